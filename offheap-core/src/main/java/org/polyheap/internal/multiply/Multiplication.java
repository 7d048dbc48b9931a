package org.polyheap.internal.multiply;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Pass;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.dense.DensePlan;
import org.polyheap.internal.dense.DenseProduct;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.small.Small;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Method;
import org.polyheap.internal.work.Work;

/** Multiplies two arrays of one domain. */
public final class Multiplication {
    /** Linked with the first product that needs a choice. */
    private static final class Methods {
        static final List<Method<Multiplicands, Terms>> ALL = List.of(
                ShortConvolution::offer,
                SmallProduct::offer,
                Multiplication::offerList,
                Multiplication::offerShifted,
                Multiplication::offerDense,
                SortedProduct::offer,
                BlockProduct::offer);

        private Methods() {}
    }

    /** A merge looks at every row for each term that it writes, so beyond this many an array or a table is faster, where there is one. */
    private static final int MERGED_ROWS = 5;

    private static final double SHIFT_FROM = 1 << 16;

    /** Putting the monomial back costs about this many products for each term. */
    private static final double SHIFT_PRODUCTS = 64;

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
        Terms small = limit == Long.MAX_VALUE ? Small.multiply(work, shorter, longer) : null;
        if (small != null) {
            work.trace().used(shorter.count() == 1 ? Algorithm.AUTO : Algorithm.HEAP, (double) x.count() * y.count());
            return small;
        }
        try (Owner.Frame frame = work.frame()) {
            long[] bounds = Fields.add(shorter.bounds(work), longer.bounds(work));
            boolean truncated = bounds.length > 0 && limit < bounds[0];
            // The longer operand's packing comes first, as it costs more to change.
            Packing packing = Packing.choose(bounds, longer.packing, shorter.packing);
            Terms product = truncated ? null : byFewTerms(work, shorter, longer, packing);
            if (product == null) {
                Multiplicands operands = Multiplicands.of(
                        work,
                        Repacking.to(work, shorter, packing),
                        Repacking.to(work, longer, packing),
                        bounds,
                        truncated ? limit : -1);
                product = Choice.solve(work, operands, Methods.ALL, (double) x.count() * y.count());
            }
            if (x.domain.isIntegral() && !truncated) {
                product.setBounds(bounds);
            }
            return frame.keep(product);
        }
    }

    /** Returns whether products by a polynomial are made by one merge of their rows. */
    public static boolean mergesRows(Terms few) {
        return few.count() <= MERGED_ROWS && Pass.takes(few);
    }

    /** Returns the product by one merge of its rows, or null if they are too many. It needs no scan of the coefficients and no plan. */
    private static @Nullable Terms byFewTerms(Work work, Terms shorter, Terms longer, Packing packing) {
        if (shorter.count() == 1) {
            return Scaling.multiplyByTerm(work, longer, shorter);
        }
        if (work.algorithm() != Algorithm.AUTO || !(packing.words() == 1 ? mergesRows(shorter) : Pass.takes(shorter))) {
            return null;
        }
        work.trace().used(Algorithm.HEAP, (double) shorter.count() * longer.count());
        return Pass.multiply(work, Repacking.to(work, longer, packing), shorter);
    }

    /** Sowa's list never wins, so it runs only when it is forced. */
    private static void offerList(Multiplicands f, Choice<Terms> choice) {
        if (f.work().algorithm() == Algorithm.SOWA && f.limit() < 0 && !f.type().inRegister()) {
            choice.offer(
                    Algorithm.SOWA,
                    Double.POSITIVE_INFINITY,
                    () -> ListProduct.multiply(f.work(), f.a(), f.b(), f.type()));
        }
    }

    /** A monomial factor moves the terms away from the corner where the dense methods start, so it is taken out first. */
    private static void offerShifted(Multiplicands f, Choice<Terms> choice) {
        Work work = f.work();
        if (f.products() < SHIFT_FROM
                || f.limit() >= 0
                || work.algorithm() != Algorithm.AUTO
                || !f.a().domain.isIntegral()) {
            return;
        }
        Packing packing = f.a().packing;
        long[] left = Fields.of(packing.order(), Degrees.lowest(work, f.a()));
        long[] right = Fields.of(packing.order(), Degrees.lowest(work, f.b()));
        double box = 1;
        double shifted = 1;
        for (int i = 0; i < left.length; i++) {
            box *= f.bounds()[i] + 1.0;
            shifted *= f.bounds()[i] - left[i] - right[i] + 1.0;
        }
        if (2 * shifted <= box && SHIFT_PRODUCTS * shifted <= f.products()) {
            choice.offer(Algorithm.AUTO, 0, () -> {
                Terms product = multiply(
                        work,
                        Scaling.divideByMonomial(work, f.a(), left),
                        Scaling.divideByMonomial(work, f.b(), right));
                TermWriter out = new TermWriter(work, product.domain, packing, product.count());
                Scaling.appendShifted(
                        Repacking.to(work, product, packing), packing.pack(Fields.add(left, right)), 0, out);
                return out.finish();
            });
        }
    }

    private static void offerDense(Multiplicands f, Choice<Terms> choice) {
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
                    () -> f.wanted(DenseProduct.multiply(f.work(), plan, f.a(), f.b(), cells, f.limit())));
        }
    }
}
