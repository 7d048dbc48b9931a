package org.polyheap.internal.dense;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.ModularKernels;

/**
 * A choice of dense method, with its estimated nanoseconds.
 *
 * @param chunks 1 if coefficients are reduced whole; otherwise each limb is a residue of its own, as if of one more
 *     variable, and a coefficient of the product takes this many
 */
public record DensePlan(Algorithm algorithm, Shape shape, int primes, int chunks, double cost) {
    private static final double SETUP = 4000;
    private static final double PRIME_SETUP = 2500;
    private static final double INPUT_TERM = 12;
    private static final double REDUCE_LIMB = 4;
    private static final double OUTPUT_TERM = 6;
    private static final double REORDER_TERM = 45;

    /** Three primes hold sums of this many products of two limbs. */
    private static final double LIMB_PRODUCTS = 1 << 20;

    private static final double MAX_LENGTH = 1 << 28;

    /** A forced method is used only within this multiple of the number of products, as its arrays could be vast. */
    private static final double FORCED_SWELL = 1000;

    /** Returns the cheapest plan, of the forced kind if there is one, or null. Its arrays must fit the budget easily. */
    public static @Nullable DensePlan choose(Work work, Terms a, Terms b, long[] bounds, Norms left, Norms right) {
        Algorithm forced = work.algorithm();
        double largest = Math.min(
                MAX_LENGTH,
                (double) a.count()
                        * b.count()
                        * (forced == Algorithm.KRONECKER || forced == Algorithm.INTERPOLATION ? FORCED_SWELL : 1));
        int primes = (int) Math.ceil((left.productBits(right) + 2) / Primes.BITS);
        double multiplication = Kernels.active().modular().cost();
        double box = 1;
        long highest = 0;
        for (long bound : bounds) {
            box *= bound + 1.0;
            highest = Math.max(highest, bound);
        }
        if (bounds.length == 0 || a.packing.words() > 1) {
            return null;
        }
        DensePlan best = null;
        if (forced != Algorithm.INTERPOLATION && box <= largest) {
            // Fields add as exponents do, and in every order they compare as the substitution does.
            Shape shape = new Shape(bounds, -1);
            int chunks = left.widest() + right.widest() - 1;
            best = better(
                    work,
                    null,
                    of(
                            Algorithm.KRONECKER,
                            shape,
                            primes,
                            1,
                            Convolution.of((long) box).cost(multiplication),
                            left,
                            right));
            if (chunks > 1
                    && box * chunks <= MAX_LENGTH
                    && (double) a.count() * Math.min(left.widest(), right.widest()) <= LIMB_PRODUCTS) {
                best = better(
                        work,
                        best,
                        of(
                                Algorithm.KRONECKER,
                                shape,
                                3,
                                chunks,
                                Convolution.of((long) box * chunks).cost(multiplication),
                                left,
                                right));
            }
        }
        // The corner of a box is at least the part that a simplex is, which rules most products out before any scan.
        if (forced != Algorithm.KRONECKER
                && highest < ModularKernels.MAX_FIBER
                && (forced == Algorithm.INTERPOLATION
                        || (bounds.length > 1
                                && new Shape(bounds, (int) highest).size() * Interpolation.MIN_COST < largest))) {
            Shape corner = new Shape(Fields.add(Degrees.highest(work, a), Degrees.highest(work, b)), (int)
                    (Degrees.total(work, a) + Degrees.total(work, b)));
            double reordering = a.packing.order() == MonomialOrder.LEX ? 0 : REORDER_TERM * corner.size() / primes;
            best = corner.size() > largest
                            || Packing.fitting(
                                                    MonomialOrder.LEX,
                                                    Arrays.stream(corner.degrees)
                                                            .asLongStream()
                                                            .toArray())
                                            .words()
                                    > 1
                    ? best
                    : better(
                            work,
                            best,
                            of(
                                    Algorithm.INTERPOLATION,
                                    corner,
                                    primes,
                                    1,
                                    Interpolation.cost(corner, multiplication) * (1 + 0.5 / primes) + reordering,
                                    left,
                                    right));
        }
        return best;
    }

    private static @Nullable DensePlan better(Work work, @Nullable DensePlan best, DensePlan plan) {
        boolean possible = plan.primes <= Primes.MAX_COUNT
                && plan.bytes(work.threads()) <= (double) work.budget().limit() / 4;
        return possible && (best == null || plan.cost < best.cost) ? plan : best;
    }

    private static DensePlan of(
            Algorithm algorithm, Shape shape, int primes, int chunks, double perPrime, Norms left, Norms right) {
        double remaindering = chunks * (2.0 * primes + 0.9 * primes * primes);
        double reading =
                (left.count() + right.count()) * INPUT_TERM + primes * REDUCE_LIMB * (left.limbs() + right.limbs());
        return new DensePlan(
                algorithm,
                shape,
                primes,
                chunks,
                SETUP + reading + primes * (PRIME_SETUP + perPrime) + shape.size() * (OUTPUT_TERM + remaindering));
    }

    private double bytes(int threads) {
        return shape.size()
                * chunks
                * (algorithm == Algorithm.KRONECKER
                        ? 16.0 * (primes + threads)
                        : 8.0 * (primes + threads + shape.degrees.length));
    }
}
