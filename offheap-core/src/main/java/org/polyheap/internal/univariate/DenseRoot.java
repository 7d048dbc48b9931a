package org.polyheap.internal.univariate;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;

/** Square roots in odd characteristic. A root's upper half comes from the upper half of the square, and a division gives the rest. */
public final class DenseRoot {
    /** Up to this many nanoseconds, one sum for each coefficient costs less than a division. */
    private static final double BY_SUMS = 3_000;

    private DenseRoot() {}

    /** Returns the root with a given leading coefficient, or null if the polynomial, of even degree, has none. */
    public static <E> @Nullable Poly<E> of(Poly<E> a, E lead) {
        Poly<E> root = fromTop(a, lead);
        try (var _ = a.field.work().frame()) {
            return PolyProduct.of(root, root)
                            .addShifted(a, 0, a.field.negate(a.field.one()))
                            .isZero()
                    ? root
                    : null;
        }
    }

    /** Returns the polynomial whose square agrees with the upper half of the coefficients. */
    private static <E> Poly<E> fromTop(Poly<E> a, E lead) {
        Field<E> field = a.field;
        int degree = a.degree() / 2;
        Poly<E> root = new Poly<>(field, degree);
        E half = field.inverse(field.valueOf(2));
        if (degree < 2 || degree * (PolyProduct.CALL + field.sumCost() * degree / 2) <= BY_SUMS) {
            Row<E> row = root.coefficients;
            E scale = field.multiply(half, field.inverse(lead));
            row.set(degree, lead);
            for (int k = degree - 1; k >= 0; k--) {
                E known = row.dot(k + 1, row, degree - 1, -1, degree - 1 - k);
                row.set(k, field.multiply(field.subtract(a.get(degree + k), known), scale));
            }
            return root.normalize(degree);
        }
        try (var _ = field.work().frame()) {
            int low = degree / 2;
            Poly<E> upper = fromTop(a.part(2 * low, Integer.MAX_VALUE), lead);
            Poly<E> rest = a.part(low, Integer.MAX_VALUE).copy(a.degree() - low);
            PolyProduct.add(rest, upper, upper, low, field.negate(field.one()));
            return root.addShifted(upper, low, field.one()).addShifted(PolyModulus.divide(rest, upper), 0, half);
        }
    }
}
