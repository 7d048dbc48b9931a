package org.polyheap.internal.factor;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.univariate.PointGrid;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyModulus;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;

/**
 * Lifts factors whose terms are known in some variables to series in one more. Along the powers of a point each image is
 * a bivariate lifting, and each term's series is then a weight of a Vandermonde system (Chen and Monagan, "The complexity
 * and parallel implementation of two sparse multivariate Hensel lifting algorithms for polynomial factorization").
 *
 * @param starts the first slot of each factor, as in {@link Lifter}
 * @param skipped a factor whose terms are not given, and whose images are quotients; or -1
 * @param target the polynomial, whose cells are a row of slots for each power of the new variable
 * @param span its degree in the new variable, and the power of that which it is divided by
 * @param seeds the factors' terms, whose cells are their slots and lie in runs
 */
@SuppressWarnings("ArrayRecordComponent")
record Images<E>(
        PointGrid<E> grid, int[] starts, int skipped, Sequence<E> target, Bivariate.Span span, Sequence<E> seeds) {
    /** Below this estimated time, waking a helper gains nothing. */
    private static final double PARALLEL_FROM_NANOS = 2_000_000;

    /** Returns the first rows of the series, with a column for each of the seeds' terms; or null at an unlucky point. */
    @Nullable
    Rows<E> lift(int precision) {
        Field<E> field = grid.field();
        Work work = field.work();
        int width = grid.degree();
        Rows<E> result = new Rows<>(field, precision, seeds.count());
        int longest = 0;
        for (int from = 0, to; from < seeds.count(); from = to) {
            to = seeds.endOfRun(from);
            longest = Math.max(longest, to - from);
        }
        int count = longest;
        try (var _ = work.frame()) {
            Rows<E> images = new Rows<>(field, count, (long) precision * width);
            Rows<E> expansion = (long) count * width > 2L * span.degree() ? expansion(precision) : null;
            double cost = count
                    * (target.count() * (1 + field.cost())
                            + 4.0 * precision * width * width * field.sumCost()
                            + 200.0 * width);
            int parts = Math.min(count, cost < PARALLEL_FROM_NANOS ? 1 : work.threads());
            AtomicInteger failures = new AtomicInteger();
            Pipeline.each(work, true, parts, (share, part) -> {
                try (var _ = share.frame()) {
                    int from = (int) ((long) count * part / parts);
                    int to = (int) ((long) count * (part + 1) / parts);
                    failures.addAndGet(liftRange(field.in(share), from, to, precision, expansion, images) ? 0 : 1);
                }
            });
            if (failures.get() > 0) {
                return null;
            }
            Vandermonde<E> systems = new Vandermonde<>(field, count);
            Row<E> divisors = field.row(seeds.count());
            for (int from = 0, to; from < seeds.count(); from = to) {
                to = seeds.endOfRun(from);
                systems.solve(
                        seeds.ratios(),
                        from,
                        to - from,
                        images.all.from(seeds.cell(from)),
                        images.width,
                        width,
                        result,
                        divisors);
            }
            if (!divisors.invert(seeds.count())) {
                return null;
            }
            for (int m = 0; m < precision; m++) {
                result.row(m).setProducts(result.row(m), seeds.count(), divisors, 0);
            }
            return result;
        }
    }

    /** Returns the matrix that takes the target's rows to those of its series. */
    private Rows<E> expansion(int precision) {
        Rows<E> matrix = new Rows<>(grid.field(), Math.max(precision, span.degree() + 1), span.degree() + 1L);
        for (int e = 0; e <= span.degree(); e++) {
            matrix.row(e).set(e, grid.field().one());
        }
        Series.expand(matrix, span.degree(), span.lead(), precision);
        return matrix;
    }

    private boolean liftRange(
            Field<E> field, int from, int to, int precision, @Nullable Rows<E> expansion, Rows<E> images) {
        int width = grid.degree();
        Lifter<E> lifter = new Lifter<>(grid.in(field), starts, precision);
        Sequence<E> terms = target.from(field, from);
        Sequence<E> factors = seeds.from(field, from);
        Rows<E> cells = new Rows<>(field, Math.max(precision, span.degree() + 1), width);
        Rows<E> series = expansion == null ? cells : new Rows<>(field, precision, width);
        for (int j = from; j < to; j++) {
            cells.clear();
            terms.addTo(cells.all);
            if (expansion == null) {
                Series.expand(cells, span.degree(), span.lead(), precision);
            } else {
                series.clear();
                for (int m = 0; m < precision; m++) {
                    series.row(m)
                            .addCombination(
                                    width, field.rowAt(expansion.row(m).base), 1, cells.all, width, span.degree() + 1);
                }
            }
            lifter.slots.all.clear(0, width);
            factors.addTo(lifter.slots.all);
            if (skipped >= 0) {
                completeSeeds(lifter, series.all);
            }
            if (!lifter.lift(series)) {
                return false;
            }
            field.rowAt(images.row(j).base).copy(0, lifter.slots.all, 0, precision * width);
        }
        return true;
    }

    private void completeSeeds(Lifter<E> lifter, Row<E> image) {
        try (var _ = lifter.grid.field().work().frame()) {
            Poly<E> others = Classes.product(IntStream.range(0, starts.length - 1)
                    .filter(i -> i != skipped)
                    .mapToObj(lifter::seed)
                    .toList());
            Poly<E> quotient = PolyModulus.divide(lifter.monic(image, 0, grid.degree()), others);
            lifter.slots.all.copy(starts[skipped], quotient.coefficients, 0, quotient.degree());
        }
    }
}
