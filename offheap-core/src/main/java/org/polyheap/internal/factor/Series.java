package org.polyheap.internal.factor;

import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;

/** Changes between Laurent polynomials in y and power series in z, where y = 1 + z. Row m holds the coefficients of the m-th power. */
final class Series {
    private Series() {}

    /** Replaces a polynomial of a degree by the first rows of the series of its quotient by a power of y. */
    static <E> void expand(Rows<E> rows, int degree, int power, int precision) {
        shift(rows, degree, precision, rows.field.one());
        E minusOne = rows.field.negate(rows.field.one());
        for (int k = 0; k < power; k++) {
            for (int m = 1; m < precision; m++) {
                rows.all.addMultiple(m * rows.width, rows.all, (m - 1) * rows.width, rows.width, minusOne);
            }
        }
    }

    /** Undoes {@link #expand}, for a polynomial of at most this degree. */
    static <E> void contract(Rows<E> rows, int degree, int power) {
        multiply(rows, degree + 1, power);
        shift(rows, degree, degree, rows.field.negate(rows.field.one()));
    }

    /** Multiplies the first rows of a series by a power of y. */
    static <E> void multiply(Rows<E> rows, int precision, int power) {
        int count = (precision - 1) * rows.width;
        try (var _ = rows.field.work().frame()) {
            Row<E> old = power == 0 ? rows.all : rows.field.row(count);
            for (int k = 0; k < power; k++) {
                old.copy(0, rows.all, 0, count);
                rows.all.addMultiple(rows.width, old, 0, count, rows.field.one());
            }
        }
    }

    /** Taylor's shift by Horner's rule, on all columns at once. Only the first rows come out right. */
    private static <E> void shift(Rows<E> rows, int degree, int wanted, E by) {
        for (int k = degree - 1; k >= 0; k--) {
            rows.all.addMultiple(
                    k * rows.width, rows.all, (k + 1) * rows.width, Math.min(degree - k, wanted) * rows.width, by);
        }
    }
}
