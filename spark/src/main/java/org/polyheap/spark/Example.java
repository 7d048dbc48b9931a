package org.polyheap.spark;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.polyheap.LargeProduct;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.Term;

/**
 * Factors and sums a dataset, and then counts the terms of a product on Spark and again without it. The one argument is the
 * number of terms in the longer factor; the shorter has 2,000.
 */
final class Example {
    private static final int TASKS_PER_CORE = 8;

    private Example() {}

    static void main(String[] args) throws IOException {
        try (SparkSession session = SparkSession.builder()
                        .appName("polyheap example")
                        .master("local[*]")
                        .config("spark.ui.enabled", false)
                        .getOrCreate();
                var _ = Scope.open()) {
            PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y", "z", "t", "u");
            SparkRing<BigInteger> form = SparkRing.of(ring);
            Dataset<byte[]> values = form.parse(
                    session.createDataset(List.of("x^2 - y^2", "x^3 + 1", "y^2 + 2y + 1"), Encoders.STRING()));
            form.map(
                            values,
                            value ->
                                    value + " has the factors " + value.factor().factors(),
                            Encoders.STRING())
                    .collectAsList()
                    .forEach(System.out::println);
            System.out.println("Their sum is "
                    + SparkRing.fromBytes(
                            ring, values.select(form.sum().toColumn()).first()));

            Random random = new Random(1);
            multiply(
                    JavaSparkContext.fromSparkContext(session.sparkContext()),
                    scattered(ring, 2000, random),
                    scattered(ring, args.length > 0 ? Integer.parseInt(args[0]) : 20_000, random));
        }
    }

    private static void multiply(JavaSparkContext spark, Polynomial<BigInteger> a, Polynomial<BigInteger> b) {
        TaskTimes times = new TaskTimes();
        spark.sc().addSparkListener(times);
        long start = System.nanoTime();
        long terms = DistributedPolynomial.multiply(spark, a, b, TASKS_PER_CORE * spark.defaultParallelism())
                .termCount();
        long middle = System.nanoTime();
        long[] streamed = {0};
        LargeProduct.of(a, b).forEachPart(part -> streamed[0] += part.termCount());
        System.out.printf(
                Locale.ROOT,
                "The product has %d terms on Spark, in %.1f s, and %d terms streamed, in %.1f s.%n%s%n",
                terms,
                (middle - start) / 1e9,
                streamed[0],
                (System.nanoTime() - middle) / 1e9,
                times.summary());
    }

    private static Polynomial<BigInteger> scattered(PolynomialRing<BigInteger> ring, int terms, Random random) {
        return ring.fromTerms(Stream.generate(() -> Term.of(
                        BigInteger.valueOf(random.nextInt(1, 1 << 20)),
                        random.longs(ring.variables().size(), 0, 501).toArray()))
                .limit(terms)
                .toList());
    }

    /** Collects how long tasks take. */
    private static final class TaskTimes extends SparkListener {
        private final LongSummaryStatistics millis = new LongSummaryStatistics();
        private long outside;

        @Override
        public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
            millis.accept(task.taskInfo().duration());
            outside += task.taskInfo().duration() - task.taskMetrics().executorRunTime();
        }

        synchronized String summary() {
            return String.format(
                    Locale.ROOT,
                    "%d tasks took %.0f ms on average, the longest %d ms; %.0f ms of each was Spark's own.",
                    millis.getCount(),
                    millis.getAverage(),
                    millis.getMax(),
                    (double) outside / millis.getCount());
        }
    }
}
