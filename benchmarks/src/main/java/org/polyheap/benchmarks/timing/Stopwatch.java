package org.polyheap.benchmarks.timing;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Times calls in this JVM as the C drivers do, for experiments with too many points for a JMH fork each. */
public final class Stopwatch {
    /** Shorter calls are timed in batches. */
    private static final double SHORT_SECONDS = 1e-4;

    /** A first call this long is its own measurement. */
    public static final double LONG_SECONDS = 2;

    /** The compiler can take many seconds over the code of a factorisation or a gcd. */
    private static final double MAX_WARM_SECONDS = 8;

    /** The most that {@link #median} spends on a call short enough to be repeated: warming up, and six more calls. */
    public static final long MOST_SPARE_SECONDS = (long) (MAX_WARM_SECONDS + 6 * LONG_SECONDS);

    private static final double STRETCH_SECONDS = 0.3;

    /** The compiler counts as quiet when it works for less than this part of a stretch. */
    private static final double QUIET = 0.05;

    private Stopwatch() {}

    /** Returns the median over cases of each one's median seconds, once the compiler has gone quiet. */
    public static double median(List<Runnable> cases, double budget) {
        double first = once(() -> cases.forEach(Runnable::run));
        if (cases.size() == 1 && first > LONG_SECONDS) {
            return first;
        }
        warmUp(() -> cases.forEach(Runnable::run));
        return median(cases.stream()
                .mapToDouble(call -> sample(call, budget / cases.size()))
                .toArray());
    }

    public static double median(Runnable call, double budget) {
        return median(List.of(call), budget);
    }

    /** Returns the median ratio of two calls' times, which take turns so that a drift in the machine's speed cancels. */
    public static double ratio(Runnable first, Runnable second, int turns) {
        return median(IntStream.range(0, turns)
                .mapToDouble(_ -> once(first) / once(second))
                .toArray());
    }

    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    public static double once(Runnable call) {
        long start = System.nanoTime();
        call.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** Runs until the JVM's compiler has been quiet for two stretches in a row. */
    public static void warmUp(Runnable call) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        double total = 0;
        for (double quiet = 0; total < MAX_WARM_SECONDS && quiet < 2 * STRETCH_SECONDS; ) {
            long before = compiler.getTotalCompilationTime();
            double spent = 0;
            while (spent < STRETCH_SECONDS) {
                spent += once(call);
            }
            quiet = compiler.getTotalCompilationTime() - before < 1000 * QUIET * spent ? quiet + spent : 0;
            total += spent;
        }
    }

    private static double sample(Runnable call, double budget) {
        DoubleStream.Builder samples = DoubleStream.builder();
        int batch = 1;
        double spent = 0;
        for (int count = 0; count < 3 || spent < budget; count++) {
            int size = batch;
            double seconds = once(() -> IntStream.range(0, size).forEach(_ -> call.run()));
            samples.add(seconds / size);
            spent += seconds;
            batch = seconds / size < SHORT_SECONDS ? 20 : 1;
        }
        return median(samples.build().toArray());
    }
}
