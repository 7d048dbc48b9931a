package org.polyheap.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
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

    /** Returns the cheapest plan below a cost, or one of the forced kind, or null. Its arrays must fit the budget easily. */
    public static @Nullable DensePlan choose(Work work, Terms a, Terms b, Norms left, Norms right, double rivalCost) {
        Algorithm forced = work.algorithm();
        boolean forcing = forced == Algorithm.KRONECKER || forced == Algorithm.INTERPOLATION;
        double products = (double) a.count() * b.count();
        double fixed = SETUP + (a.count() + b.count()) * INPUT_TERM;
        if (a.packing.fields() == 0 || (!forcing && rivalCost < 2 * fixed)) {
            return null;
        }
        long[] first = Degrees.highest(work, a);
        long[] second = Degrees.highest(work, b);
        long[] degrees = IntStream.range(0, first.length).mapToLong(v -> Math.min(first[v], 1 << 28) + Math.min(second[v], 1 << 28)).toArray();
        if (Packing.fitting(MonomialOrder.LEX, degrees).words() > 1) {
            return null;
        }
        int[] small = Arrays.stream(degrees).mapToInt(Math::toIntExact).toArray();
        int primes = (int) Math.ceil((left.productBits(right) + 2) / Primes.BITS);
        double multiplication = Kernels.active().modular().cost();
        double limbs = (double) left.limbs() + right.limbs();
        List<DensePlan> plans = new ArrayList<>();
        Shape box = new Shape(small, -1);
        int chunks = left.widest() + right.widest() - 1;
        if (forced != Algorithm.INTERPOLATION && box.size() <= MAX_LENGTH) {
            plans.add(of(Algorithm.KRONECKER, box, primes, 1, Convolution.of((long) box.size()).cost(multiplication), limbs));
            if (chunks > 1 && box.size() * chunks <= MAX_LENGTH && (double) a.count() * Math.min(left.widest(), right.widest()) <= LIMB_PRODUCTS) {
                plans.add(of(Algorithm.KRONECKER, box, 3, chunks, Convolution.of((long) box.size() * chunks).cost(multiplication), limbs));
            }
        }
        if (forced != Algorithm.KRONECKER && Arrays.stream(small).allMatch(degree -> degree < ModularKernels.MAX_FIBER)) {
            Shape corner = new Shape(small, (int) (Degrees.total(work, a) + Degrees.total(work, b)));
            plans.add(of(Algorithm.INTERPOLATION, corner, primes, 1, Interpolation.cost(corner, multiplication) * (1 + 0.5 / primes), limbs));
        }
        double reordering = a.packing.order() == MonomialOrder.LEX ? 0 : REORDER_TERM;
        return plans.stream()
                .filter(plan -> plan.primes <= Primes.MAX_COUNT && plan.shape.size() <= MAX_LENGTH && plan.bytes(work.threads()) <= work.budget().limit() / 4.0)
                .filter(plan -> forcing ? plan.shape.size() <= FORCED_SWELL * products : fixed + plan.cost + reordering * Math.min(products, plan.shape.size()) < rivalCost)
                .min(Comparator.comparingDouble(DensePlan::cost))
                .orElse(null);
    }

    private static DensePlan of(Algorithm algorithm, Shape shape, int primes, int chunks, double perPrime, double limbs) {
        double remaindering = chunks * (2.0 * primes + 0.9 * primes * primes);
        return new DensePlan(algorithm, shape, primes, chunks, primes * (PRIME_SETUP + perPrime + limbs * REDUCE_LIMB) + shape.size() * (OUTPUT_TERM + remaindering));
    }

    private double bytes(int threads) {
        return shape.size() * chunks * (algorithm == Algorithm.KRONECKER ? 16.0 * (primes + threads) : 8.0 * (primes + threads + shape.degrees.length));
    }
}
