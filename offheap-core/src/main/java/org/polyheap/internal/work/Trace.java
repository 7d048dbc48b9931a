package org.polyheap.internal.work;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.polyheap.Algorithm;

/** What an operation did, for its report. The largest step names the algorithm. */
public final class Trace {
    /** Whether the heaps count their steps. It is a constant, so that counting costs nothing when off. */
    public static final boolean COUNTING = Boolean.getBoolean("polyheap.counters");

    private final Map<String, Long> counters = COUNTING ? new ConcurrentHashMap<>() : Map.of();
    private Algorithm algorithm = Algorithm.AUTO;
    private double weight = -1;
    private int threads = 1;

    /** Records that a step of this much work used an algorithm. */
    public void used(Algorithm stepAlgorithm, double stepWeight) {
        if (stepWeight >= weight) {
            algorithm = stepAlgorithm;
            weight = stepWeight;
        }
    }

    /** Records the algorithm of an operation that is built from products and quotients, which it outranks. */
    public void led(Algorithm leadingAlgorithm) {
        used(leadingAlgorithm, Double.MAX_VALUE);
    }

    void usedThreads(int count) {
        threads = Math.max(threads, count);
    }

    /** Adds to a counter. Call it only if {@link #COUNTING}. */
    public void count(String name, long amount) {
        counters.merge(name, amount, Long::sum);
    }

    /** Raises a counter. Call it only if {@link #COUNTING}. */
    public void raise(String name, long value) {
        counters.merge(name, value, Math::max);
    }

    public Algorithm algorithm() {
        return algorithm;
    }

    public int threads() {
        return threads;
    }

    public Map<String, Long> counters() {
        return Map.copyOf(counters);
    }
}
