package org.polyheap.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.polyheap.Accumulator;
import org.polyheap.LargeProduct;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/**
 * A polynomial whose terms lie in consecutive ranges, one for each Spark task. A product is cut as in Gastineau and Laskar,
 * "Highly Scalable Multiplication for Distributed Sparse Multivariate Polynomials on Many-core Systems": every task has both
 * factors and makes its own terms of the result, so nothing is shuffled.
 *
 * <p>This is a recipe, and holds no native memory. Each action computes the terms anew, a part at a time within the task's
 * budget. To compute them once, {@link #save} and {@link #load} it.
 *
 * @param <C> the type of the coefficients
 */
public final class DistributedPolynomial<C extends Number> {
    private final JavaSparkContext spark;
    private final PolynomialRing<C> ring;
    private final List<Share> shares;

    private DistributedPolynomial(JavaSparkContext spark, PolynomialRing<C> ring, List<Share> shares) {
        this.spark = spark;
        this.ring = ring;
        this.shares = List.copyOf(shares);
    }

    /**
     * {@return the product of two polynomials of one ring} It broadcasts them, so they may be closed afterwards.
     *
     * @param tasks the most ranges to cut it into, from 1 to 65,536; a few for each core keep all of them busy
     */
    public static <C extends Number> DistributedPolynomial<C> multiply(
            JavaSparkContext spark, Polynomial<C> left, Polynomial<C> right, int tasks) {
        List<LargeProduct<C>> ranges = LargeProduct.of(left, right).ranges(tasks);
        Recipe recipe =
                new Recipe.Product(spark.broadcast(SparkRing.toBytes(left)), spark.broadcast(SparkRing.toBytes(right)));
        List<Share> shares = new ArrayList<>();
        long[] limit = null;
        for (LargeProduct<C> product : ranges) {
            Range range = new Range(left.ring().order(), product.least(), limit);
            if (!range.isEmpty()) {
                shares.add(new Share(range, recipe));
            }
            limit = range.least();
        }
        return new DistributedPolynomial<>(spark, left.ring(), shares);
    }

    /**
     * {@return the polynomial that was saved in a folder} Only the index is read now.
     *
     * @throws org.polyheap.PolynomialFormatException if the index is damaged, or is of another ring
     * @throws IOException if it cannot be read
     */
    public static <C extends Number> DistributedPolynomial<C> load(
            JavaSparkContext spark, PolynomialRing<C> ring, String folder) throws IOException {
        return new DistributedPolynomial<>(spark, ring, new SavedFolder(spark, folder).load(ring));
    }

    /** {@return the ring} */
    public PolynomialRing<C> ring() {
        return ring;
    }

    /**
     * {@return the sum} It has a task wherever the ranges of the two overlap, and needs no shuffle either.
     *
     * @throws IllegalArgumentException if the rings differ
     */
    public DistributedPolynomial<C> add(DistributedPolynomial<C> other) {
        if (!ring.equals(other.ring)) {
            throw new IllegalArgumentException("cannot mix polynomials of " + ring + " and of " + other.ring);
        }
        return new DistributedPolynomial<>(spark, ring, Share.sum(shares, other.shares));
    }

    /**
     * {@return a function's result for each part, in the order of the terms} No part is zero. It is closed when the function
     * returns, with all that the function made.
     */
    public <R> JavaRDD<R> mapParts(Function<Polynomial<C>, R> function) {
        return Share.tasks(spark, ring, shares, (own, share) -> {
                    List<R> results = new ArrayList<>();
                    share.forEachPart(own, part -> results.add(SparkRing.scoped(own, () -> function.call(part))));
                    return results;
                })
                .flatMap(List::iterator);
    }

    /** {@return the number of terms} */
    public long termCount() {
        return mapParts(Polynomial::termCount).fold(0L, Long::sum);
    }

    /**
     * {@return the value at a point}
     *
     * @param point a value for each variable, in the ring's order
     * @throws IllegalArgumentException if it has another number of values
     */
    public C evaluate(List<C> point) {
        List<C> values = List.copyOf(point);
        try (var _ = Scope.open()) {
            C _ = ring.zero().evaluate(values);
            List<byte[]> sums = Share.tasks(spark, ring, shares, (own, share) -> {
                        Accumulator<C> sum = own.accumulator();
                        share.forEachPart(own, part -> sum.add(own.constant(part.evaluate(values))));
                        return SparkRing.toBytes(sum.take());
                    })
                    .collect();
            return ring.sum(sums.stream()
                            .map(sum -> SparkRing.fromBytes(ring, sum))
                            .toList())
                    .leadingCoefficient();
        }
    }

    /** {@return all terms as one polynomial on the driver, which the caller closes} */
    public Polynomial<C> collect() {
        try (Scope scope = Scope.open()) {
            return scope.keep(ring.sum(mapParts(SparkRing::toBytes).collect().stream()
                    .map(part -> SparkRing.fromBytes(ring, part))
                    .toList()));
        }
    }

    /**
     * Writes the terms to a new folder of any file system that Spark knows. If that fails, the folder is removed.
     *
     * @throws IOException if the folder exists or cannot be written, or the driver does not find what the tasks wrote
     */
    public void save(String folder) throws IOException {
        new SavedFolder(spark, folder).save(ring, shares);
    }
}
