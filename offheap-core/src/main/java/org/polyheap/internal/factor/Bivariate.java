package org.polyheap.internal.factor;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.univariate.PointGrid;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;

/**
 * Factors the image in t and one more variable y, from factors of the image in t. Those that belong together are found by
 * linear algebra: over a true factor, {@code f * g' / g} sums to a polynomial of no higher degree in y than f (Lecerf,
 * "Sharp precision in Hensel lifting for bivariate polynomial factorization").
 */
final class Bivariate<E> {
    private final PointGrid<E> grid;
    private final Field<E> field;
    private final Work work;
    private final int width;
    private final Row<E> cells;
    private final Span whole;

    /** A factor's degree in y, and the exponent of y in its leading term. */
    record Span(int degree, int lead) {}

    /** The true factors, as classes of the given ones. One alone has no span. */
    record Result(List<List<Integer>> classes, List<Span> spans) {}

    /** Takes the image without its leading term and over that term's coefficient, with a row for each power of y. */
    Bivariate(PointGrid<E> grid, Row<E> cells, Span whole) {
        this.grid = grid;
        this.field = grid.field();
        this.work = field.work();
        this.width = grid.degree();
        this.cells = cells;
        this.whole = whole;
    }

    /** Returns the factors, or null at an unlucky point. */
    @Nullable
    Result factor(List<Poly<E>> seeds) {
        List<List<Integer>> classes = Classes.of(seeds.size(), i -> i);
        for (int extra = 1; classes.size() > 1; ) {
            try (var _ = work.frame()) {
                List<Poly<E>> factors = Classes.products(classes, seeds);
                Lifter<E> lifter = new Lifter<>(grid, Lifter.starts(factors), whole.degree + 1 + extra);
                for (int i = 0; i < factors.size(); i++) {
                    lifter.slots.all.copy(
                            lifter.starts[i],
                            factors.get(i).coefficients,
                            0,
                            factors.get(i).degree());
                }
                if (!lifter.lift(series(lifter.precision, whole.lead))) {
                    return null;
                }
                List<Span> spans = spans(lifter);
                if (spans != null) {
                    return new Result(classes, spans);
                }
                List<List<Integer>> joined = join(lifter);
                if (joined == null || (joined.size() == classes.size() && extra > whole.degree + width)) {
                    return null;
                }
                extra *= joined.size() == classes.size() ? 4 : 1;
                List<List<Integer>> old = classes;
                classes = joined.stream()
                        .map(members -> members.stream()
                                .flatMap(i -> old.get(i).stream())
                                .toList())
                        .toList();
            }
        }
        return new Result(classes, List.of());
    }

    /** Returns the series of the image over a power of y. */
    private Rows<E> series(int precision, int power) {
        Rows<E> series = new Rows<>(field, precision, width);
        series.all.copy(0, cells, 0, (whole.degree + 1) * width);
        Series.expand(series, whole.degree, power, precision);
        return series;
    }

    /** Reads the spans at one point of the grid, or returns null unless the factors are polynomials there. */
    private @Nullable List<Span> spans(Lifter<E> lifter) {
        Rows<E> columns = new Rows<>(field, lifter.precision, lifter.values.size());
        for (int m = 0; m < columns.height; m++) {
            for (int i = 0; i < columns.width; i++) {
                columns.all.copy(m * columns.width + i, lifter.values.get(i).all, m * width, 1);
            }
        }
        Series.contract(columns, columns.height - 1, whole.lead);
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < columns.width; i++) {
            int low = 0;
            int high = columns.height - 1;
            while (low < whole.lead && columns.all.isZero(low * columns.width + i)) {
                low++;
            }
            while (high > whole.lead && columns.all.isZero(high * columns.width + i)) {
                high--;
            }
            spans.add(new Span(high - low, whole.lead - low));
        }
        return spans.stream().mapToLong(Span::degree).sum() == whole.degree
                        && spans.stream().mapToLong(Span::lead).sum() == whole.lead
                ? spans
                : null;
    }

    /** Returns the classes of the factors that every solution of the equations treats alike. */
    private @Nullable List<List<Integer>> join(Lifter<E> lifter) {
        int count = lifter.values.size();
        int precision = lifter.precision;
        int first = whole.degree + 1;
        int equations = (precision - first) * width;
        Rows<E> coefficients = series(precision, 0);
        Rows<E> image = new Rows<>(field, precision, width);
        grid.addPower(image.all, width);
        Series.multiply(image, first, whole.lead);
        for (int m = 0; m < first; m++) {
            grid.evaluate(image.row(m), coefficients.row(m), width);
        }
        Rows<E> system = new Rows<>(field, count, (long) equations + count);
        Rows<E> quotient = new Rows<>(field, precision, width);
        for (int i = 0; i < count; i++) {
            if (!setLogarithmicDerivative(quotient, lifter, i)) {
                return null;
            }
            for (int m = first; m < precision; m++) {
                system.row(i)
                        .from((m - first) * width)
                        .addPointwise(width, image.all, width, quotient.row(m), -width, first);
            }
            system.row(i).set(equations + i, field.one());
        }
        List<Row<E>> solutions = nullVectors(system, equations);
        return Classes.of(
                count,
                i -> solutions.stream().map(row -> row.get(equations + i)).toList());
    }

    /** Sets a series to {@code -g' / g} at the points, or returns false if one is a root. */
    private boolean setLogarithmicDerivative(Rows<E> quotient, Lifter<E> lifter, int factor) {
        int start = lifter.starts[factor];
        int degree = lifter.starts[factor + 1] - start;
        Rows<E> values = lifter.values.get(factor);
        Row<E> inverse = field.row(width);
        inverse.addMultiple(0, values.all, 0, width, field.negate(field.one()));
        if (!inverse.invert(width)) {
            return false;
        }
        Row<E> exponents = field.row(degree);
        Row<E> derivative = field.row(degree);
        for (int k = 0; k < degree; k++) {
            exponents.set(k, field.valueOf(k + 1L));
        }
        quotient.clear();
        for (int m = 0; m < quotient.height; m++) {
            Row<E> row = quotient.row(m);
            derivative.setProducts(lifter.slots.all.from(m * width + start + 1), degree - 1, exponents, 0);
            derivative.set(degree - 1, m == 0 ? exponents.get(degree - 1) : field.zero());
            grid.evaluate(row, derivative, degree);
            row.addPointwise(width, values.row(1), width, quotient.row(Math.max(0, m - 1)), -width, m);
            row.setProducts(row, width, inverse, 0);
        }
        return true;
    }

    /** Eliminates in the first columns, and returns the rows that become zero there. */
    private List<Row<E>> nullVectors(Rows<E> system, int columns) {
        List<Row<E>> found = new ArrayList<>();
        for (int i = 0; i < system.height; i++) {
            Row<E> row = system.row(i);
            int pivot = 0;
            while (pivot < columns && row.isZero(pivot)) {
                pivot++;
            }
            if (pivot == columns) {
                found.add(row);
                continue;
            }
            E scale = field.negate(field.inverse(row.get(pivot)));
            for (int below = i + 1; below < system.height; below++) {
                Row<E> other = system.row(below);
                other.addMultiple(pivot, row, pivot, system.width - pivot, field.multiply(scale, other.get(pivot)));
            }
        }
        return found;
    }
}
