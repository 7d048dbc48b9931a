package org.polyheap.internal.univariate;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;

/**
 * As many points as a degree, at which polynomials of lower degree multiply pointwise. They are the powers of one element,
 * so the matrices to them and back are symmetric. Threads may share the addresses.
 *
 * @param powers row k holds the points' k-th powers, up to the degree itself
 * @param back takes values to the negated coefficients
 */
public record PointGrid<E>(Field<E> field, int degree, Row<E> powers, Row<E> back) {
    /** Returns a grid in the current frame, or null if the element's order is too low. */
    public static <E> @Nullable PointGrid<E> of(Field<E> field, int degree, E element) {
        Rows<E> powers = new Rows<>(field, degree + 1L, degree);
        Rows<E> back = new Rows<>(field, degree, degree);
        powers.row(0).setPowers(degree, field.one());
        Row<E> points = powers.row(1);
        points.setPowers(degree, element);
        for (int k = 2; k <= degree; k++) {
            powers.row(k).setProducts(powers.row(k - 1), degree, points, 0);
        }
        try (var _ = field.work().frame()) {
            Points<E> tree = new Points<>(field, points, degree);
            Row<E> weights = tree.weights();
            if (weights == null) {
                return null;
            }
            // Row k holds coefficient k of each of Lagrange's polynomials, by Horner's rule from the top.
            weights.scale(0, degree, field.negate(field.one()));
            for (int k = degree - 1; k >= 0; k--) {
                back.row(k).setProducts(back.row(Math.min(k + 1, degree - 1)), degree, points, 0);
                back.row(k).addMultiple(0, weights, 0, degree, tree.product().get(k + 1));
            }
        }
        return new PointGrid<>(field, degree, powers.all, back.all);
    }

    public PointGrid<E> in(Field<E> own) {
        return new PointGrid<>(own, degree, own.rowAt(powers.base), own.rowAt(back.base));
    }

    /** Adds to some values those of a polynomial with this many coefficients. */
    public void evaluate(Row<E> values, Row<E> coefficients, int count) {
        values.addCombination(degree, coefficients, 1, powers, degree, count);
    }

    /** Adds to some values those of a power of the variable. */
    public void addPower(Row<E> values, int exponent) {
        values.addMultiple(0, powers, exponent * degree, degree, field.one());
    }

    /** Subtracts from some coefficients those of the polynomial with these values. */
    public void subtractInterpolated(Row<E> coefficients, Row<E> values) {
        coefficients.addCombination(degree, values, 1, back, degree, degree);
    }
}
