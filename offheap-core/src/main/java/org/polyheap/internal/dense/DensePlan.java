package org.polyheap.internal.dense;

import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.modular.Garner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Transform;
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
 * @param spreads whether the coefficients are first laid out as arrays of signed words, which a kernel reduces
 */
public record DensePlan(Algorithm algorithm, Shape shape, int primes, int chunks, boolean spreads, double cost) {
    /** The least that any plan costs. */
    public static final double SETUP = 2500;

    private static final double PRIME_SETUP = 1500;
    private static final double INPUT_TERM = 12;
    private static final double SPREAD_TERM = 2;
    private static final double REDUCE_LIMB = 1.2;
    private static final double OUTPUT_TERM = 3;
    private static final double REORDER_TERM = 45;

    /** Three primes hold sums of this many products of two limbs, and four hold any that fits. */
    private static final double LIMB_PRODUCTS = 1 << 20;

    private static final double MAX_LENGTH = 1 << 28;

    /** A forced method is used only within this multiple of the number of products, as its arrays could be vast. */
    private static final double FORCED_SWELL = 1000;

    /** Returns the cheapest plan, of the forced kind if there is one, or null. Its arrays must fit the budget easily. */
    public static @Nullable DensePlan choose(Work work, Terms a, Terms b, long[] bounds, Norms left, Norms right) {
        return choose(
                work,
                a.packing,
                bounds,
                left,
                right,
                () -> Fields.add(Degrees.highest(work, a), Degrees.highest(work, b)),
                () -> Degrees.total(work, a) + Degrees.total(work, b));
    }

    /** As the other, from the product's degree in each variable and its total degree, which are asked for only if they matter. */
    public static @Nullable DensePlan choose(
            Work work,
            Packing packing,
            long[] bounds,
            Norms left,
            Norms right,
            Supplier<long[]> exponents,
            LongSupplier total) {
        if (bounds.length == 0 || packing.words() > 1) {
            return null;
        }
        Algorithm forced = work.algorithm();
        double swell = forced == Algorithm.KRONECKER || forced == Algorithm.INTERPOLATION ? FORCED_SWELL : 1;
        double largest = Math.min(MAX_LENGTH, swell * left.count() * right.count());
        double box = 1;
        long highest = 0;
        for (long bound : bounds) {
            box *= bound + 1.0;
            highest = Math.max(highest, bound);
        }
        // Fields add as exponents do, and in every order they compare as the substitution does.
        DensePlan best = forced != Algorithm.INTERPOLATION && box <= largest
                ? kronecker(work, new Shape(bounds, -1), left, right)
                : null;
        // The corner of a box is at least the part that a simplex is, which rules most products out before any scan.
        if (forced == Algorithm.KRONECKER
                || highest >= ModularKernels.MAX_FIBER
                || (forced != Algorithm.INTERPOLATION
                        && (bounds.length == 1
                                || new Shape(bounds, (int) highest).size() * Interpolation.MIN_COST >= largest))) {
            return best;
        }
        long[] degrees = exponents.get();
        Shape corner = new Shape(degrees, (int) total.getAsLong());
        return corner.size() > largest
                        || Packing.fitting(MonomialOrder.LEX, degrees).words() > 1
                ? best
                : better(work, best, interpolation(corner, packing.order(), left, right));
    }

    private static @Nullable DensePlan kronecker(Work work, Shape box, Norms left, Norms right) {
        double whole = Transform.cost((long) box.size());
        DensePlan best = better(work, null, of(Algorithm.KRONECKER, box, primes(left, right), 1, whole, left, right));
        int chunks = left.widest() + right.widest() - 1;
        if (chunks == 1 || box.size() * chunks > MAX_LENGTH) {
            return best;
        }
        double split = Transform.cost((long) (box.size() * chunks));
        boolean few = (double) left.count() * Math.min(left.widest(), right.widest()) <= LIMB_PRODUCTS;
        return better(work, best, of(Algorithm.KRONECKER, box, few ? 3 : 4, chunks, split, left, right));
    }

    private static DensePlan interpolation(Shape corner, MonomialOrder order, Norms left, Norms right) {
        int primes = primes(left, right);
        double reordering = order == MonomialOrder.LEX ? 0 : REORDER_TERM * corner.size() / primes;
        double perPrime = Interpolation.cost(corner, Kernels.active().modular().cost()) * (1 + 0.5 / primes);
        return of(Algorithm.INTERPOLATION, corner, primes, 1, perPrime + reordering, left, right);
    }

    private static int primes(Norms left, Norms right) {
        return (int) Math.ceil((left.productBits(right) + 2) / Prime.BITS);
    }

    private static @Nullable DensePlan better(Work work, @Nullable DensePlan best, DensePlan plan) {
        boolean possible = plan.primes <= Garner.MAX_PRIMES
                && plan.bytes(work.threads()) <= (double) work.budget().limit() / 4;
        return possible && (best == null || plan.cost < best.cost) ? plan : best;
    }

    private static DensePlan of(
            Algorithm algorithm, Shape shape, int primes, int chunks, double perPrime, Norms left, Norms right) {
        double remaindering = chunks * (2.0 * (primes - 1) + 0.9 * primes * primes);
        boolean spreads = algorithm == Algorithm.KRONECKER
                && (chunks > 1
                        ? hasSignedLimbs(left) && hasSignedLimbs(right)
                        : Math.max(left.bits(), right.bits()) < Long.SIZE);
        double reading = spreads
                ? (left.limbs() + right.limbs()) * SPREAD_TERM
                : (left.count() + right.count()) * INPUT_TERM
                        + (3 + primes) * REDUCE_LIMB * (left.limbs() + right.limbs());
        return new DensePlan(
                algorithm,
                shape,
                primes,
                chunks,
                spreads,
                SETUP + reading + primes * (PRIME_SETUP + perPrime) + shape.size() * (OUTPUT_TERM + remaindering));
    }

    /** Limbs become signed words by borrowing from the one above, so the top one needs room. */
    private static boolean hasSignedLimbs(Norms norms) {
        return norms.bits() + 2 <= (long) Long.SIZE * norms.widest();
    }

    private double bytes(int threads) {
        return shape.size()
                * chunks
                * (algorithm == Algorithm.KRONECKER
                        ? 16.0 * (primes + threads) + (spreads ? 8 : 0)
                        : 8.0 * (primes + threads + shape.degrees.length));
    }
}
