package org.polyheap.internal.multiply;

import java.util.List;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.dense.DensePlan;
import org.polyheap.internal.dense.DenseProduct;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Method;
import org.polyheap.internal.work.Work;

/** Multiplies two arrays of one domain. */
public final class Multiplication {
    private static final List<Method<Factors, Terms>> METHODS = List.of(
            ShortConvolution::offer,
            SmallProduct::offer,
            Multiplication::offerList,
            Multiplication::offerDense,
            BlockProduct::offer);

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
                    : Choice.solve(
                            work,
                            Factors.of(
                                    work,
                                    Repacking.to(work, shorter, packing),
                                    Repacking.to(work, longer, packing),
                                    bounds,
                                    truncated ? limit : -1),
                            METHODS,
                            (double) x.count() * y.count());
            if (x.domain.isIntegral() && !truncated) {
                product.setBounds(bounds);
            }
            return frame.keep(product);
        }
    }

    /** Sowa's list never wins, so it runs only when it is forced. */
    private static void offerList(Factors f, Choice<Terms> choice) {
        if (f.work().algorithm() == Algorithm.SOWA && f.limit() < 0 && !f.type().inRegister()) {
            choice.offer(
                    Algorithm.SOWA,
                    Double.POSITIVE_INFINITY,
                    () -> ListProduct.multiply(f.work(), f.a(), f.b(), f.type()));
        }
    }

    private static void offerDense(Factors f, Choice<Terms> choice) {
        if (f.type().rounds()
                || f.a().domain instanceof Fractions
                || !(choice.wants(Algorithm.KRONECKER, DensePlan.SETUP)
                        || choice.wants(Algorithm.INTERPOLATION, DensePlan.SETUP))) {
            return;
        }
        DensePlan plan = DensePlan.choose(f.work(), f.a(), f.b(), f.bounds(), f.left(), f.right());
        if (plan != null) {
            CellType cells = f.type().inRegister()
                    ? CellType.ofSums(f.a().domain, f.left().productBits(f.right()))
                    : f.type();
            choice.offer(
                    plan.algorithm(),
                    plan.cost(),
                    () -> f.wanted(DenseProduct.multiply(f.work(), plan, f.a(), f.b(), cells)));
        }
    }
}
