package org.polyheap;

import java.util.Map;
import org.polyheap.internal.work.Trace;
import org.polyheap.kernel.Kernels;

/** What a finished operation did. */
public final class OperationReport {
    private final String operation;
    private final Algorithm algorithm;
    private final int threads;
    private final Map<String, Long> counters;

    OperationReport(String operation, Trace trace) {
        this.operation = operation;
        this.algorithm = trace.algorithm();
        this.threads = trace.threads();
        this.counters = trace.counters();
    }

    /** {@return the name of the method} */
    public String operation() {
        return operation;
    }

    /** {@return the algorithm of its main step, or {@link Algorithm#AUTO} if it had none to choose} */
    public Algorithm algorithm() {
        return algorithm;
    }

    /** {@return the most threads that worked on it at once} */
    public int threads() {
        return threads;
    }

    /** {@return the instruction set of the leaf kernels, or "java" with the reason that the C ones are not in use} */
    public String kernel() {
        return Kernels.active().name();
    }

    /**
     * {@return counts such as "comparisons", "extractions" and "heapSize"} There are none unless the JVM started with the
     * system property {@code polyheap.counters} set to true.
     */
    public Map<String, Long> counters() {
        return counters;
    }

    @Override
    public String toString() {
        return operation + ": " + algorithm + " on " + threads + " threads, " + kernel() + " kernel";
    }
}
