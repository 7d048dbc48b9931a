package org.polyheap.internal.multiply;

import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.dense.DensePlan;
import org.polyheap.internal.dense.DenseProduct;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.window.Planner;
import org.polyheap.internal.window.Profile;
import org.polyheap.internal.work.Work;

/** Multiplies two arrays of one domain. */
public final class Multiplication {
    /** Below this many products, planning costs more than it saves (the sweep's smallest rows). */
    private static final int PLAN_FROM = 128;

    private Multiplication() {}

    public static Terms multiply(Work work, Terms x, Terms y) {
        return multiply(work, x, y, Long.MAX_VALUE);
    }

    /** Returns the terms of the product whose first field is at most {@code limit}, without forming the others. */
    public static Terms multiply(Work work, Terms x, Terms y, long limit) {
        Terms shorter = x.count() <= y.count() ? x : y;
        Terms longer = x.count() <= y.count() ? y : x;
        if (shorter.isZero()) {
            return Terms.zero(work, x.domain, x.packing);
        }
        try (Owner.Frame frame = work.frame()) {
            long[] bounds = Fields.add(shorter.bounds(work), longer.bounds(work));
            boolean truncated = bounds.length > 0 && limit < bounds[0];
            Packing packing = Packing.choose(bounds, x.packing, y.packing);
            Terms product = shorter.count() == 1 && !truncated
                    ? Scaling.multiplyByTerm(work, longer, shorter)
                    : dispatch(
                            work,
                            Repacking.to(work, shorter, packing),
                            Repacking.to(work, longer, packing),
                            bounds,
                            truncated ? limit : -1);
            if (x.domain.isIntegral() && !truncated) {
                product.setBounds(bounds);
            }
            return frame.keep(product);
        }
    }

    private static @Nullable Terms ifSmall(
            Work work, Terms a, Terms b, long[] bounds, CellType type, Norms left, Norms right) {
        long mask = a.packing.mask(bounds);
        ShortConvolution convolution = new ShortConvolution(a, b, type, mask, Math.max(left.bits(), right.bits()));
        double cost = convolution.cost();
        if (cost == Double.POSITIVE_INFINITY) {
            return SmallProduct.multiply(work, a, b, mask, type);
        }
        DensePlan rival = cost < DensePlan.SETUP ? null : DensePlan.choose(work, a, b, bounds, left, right);
        return rival == null || cost < rival.cost() ? convolution.run(work) : null;
    }

    private static Terms dispatch(Work work, Terms a, Terms b, long[] bounds, long limit) {
        double products = (double) a.count() * b.count();
        Norms left = Norms.of(work, a);
        Norms right = Norms.of(work, b);
        Work.requireLimbs((left.bits() + right.bits() - 2.0) / Long.SIZE);
        CellType type = CellType.choose(a.domain, left, right, left.productBits(right));
        Algorithm forced = work.algorithm();
        boolean scheduled = Plan.isWindow(forced) || limit >= 0 || type.inRegister();
        boolean forcedDense = forced == Algorithm.KRONECKER || forced == Algorithm.INTERPOLATION;
        if (forced == Algorithm.SOWA && !scheduled) {
            work.trace().used(forced, products);
            return ListProduct.multiply(work, a, b, type);
        }
        Terms small = scheduled || forcedDense || a.packing.words() > 1
                ? null
                : ifSmall(work, a, b, bounds, type, left, right);
        if (small != null) {
            return small;
        }
        CellType alternative = type.forWindows(left.bits(), right.bits());
        DensePlan dense = scheduled || type.rounds() ? null : DensePlan.choose(work, a, b, bounds, left, right);
        // No window can beat a dense method that costs less than the bare products.
        if (dense == null
                || (!forcedDense
                        && dense.cost() > products * Math.min(type.productCost(), alternative.productCost()))) {
            Plan plan = Plan.termHeap(type, products);
            double terms = products;
            if (forced != Algorithm.HEAP
                    && (products >= PLAN_FROM || forced == Algorithm.DENSE || forced == Algorithm.HASHED)) {
                Planner planner =
                        new Planner(a.packing, bounds, Profile.of(a), Profile.of(b), type, alternative, work.threads());
                if (planner.terms() > products / Sampling.DENSE) {
                    Sampling.estimateTerms(work, a, b).ifPresent(planner::expectTerms);
                }
                // A truncated product skips whole blocks, so the first field must stay out of them.
                plan = planner.plan(forced, limit < 0 || a.packing.words() > 1 ? Long.SIZE : a.packing.shift(0));
                terms = planner.terms();
            }
            if (dense == null || plan.cost() <= dense.cost()) {
                work.trace().used(plan.algorithm(), products);
                return new BlockProduct(work, a, b, plan, limit).run(terms);
            }
        }
        work.trace().used(dense.algorithm(), products);
        return DenseProduct.multiply(work, dense, a, b, type);
    }
}
