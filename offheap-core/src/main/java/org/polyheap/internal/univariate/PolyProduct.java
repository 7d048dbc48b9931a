package org.polyheap.internal.univariate;

import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.modular.Transform;

/** Products of dense polynomials: row by row, or by transforms, whichever costs less. */
public final class PolyProduct {
    /** The rough nanoseconds of one call on a row, beside its elements. */
    static final double CALL = 30;

    /** No transform costs less than this. */
    private static final double CHEAPEST_TRANSFORM = 1500;

    /** The coefficients of a product that are summed side by side. */
    private static final int BLOCK = 32;

    private PolyProduct() {}

    public static <E> Poly<E> of(Poly<E> x, Poly<E> y) {
        return set(new Poly<>(x.field, x.degree() + y.degree()), x, y);
    }

    /** Sets a polynomial with room for it to the product of two others. */
    public static <E> Poly<E> set(Poly<E> result, Poly<E> x, Poly<E> y) {
        Field<E> field = x.field;
        Poly<E> shorter = x.degree() <= y.degree() ? x : y;
        Poly<E> longer = shorter == x ? y : x;
        int m = shorter.degree() + 1;
        int n = longer.degree() + 1;
        result.truncate(0);
        if (m == 0) {
            return result;
        }
        if (byRows(field, m, n) && sumsCost(field, m, n) < stepsCost(field, m, n)) {
            convolve(result.coefficients, shorter, longer);
            return result.normalize(m + n - 2);
        }
        if (byRows(field, m, n)) {
            for (int i = 0; i + 1 < m; i += 2) {
                result.coefficients
                        .from(i)
                        .combine(field.one(), longer.coefficients, n, shorter.get(i), shorter.get(i + 1));
            }
            result.coefficients.addMultiple(m - 1, longer.coefficients, 0, m % 2 * n, shorter.lead());
            return result.normalize(m + n - 2);
        }
        try (var _ = field.work().frame()) {
            int piece = piece(m, n);
            Spectra<E> spectra = new Spectra<>(field, m + piece - 1, m);
            if (piece == n) {
                return spectra.setProduct(result, x, y);
            }
            long spectrum = spectra.of(shorter);
            for (int from = 0; from < n; from += piece) {
                try (var _ = field.work().frame()) {
                    result.addShifted(
                            spectra.sum(
                                    0,
                                    m + Math.min(piece, n - from) - 1,
                                    spectrum,
                                    spectra.of(longer.part(from, from + piece))),
                            from,
                            field.one());
                }
            }
            return result;
        }
    }

    /** Adds a product times a constant and a power of the variable. */
    public static <E> Poly<E> add(Poly<E> sum, Poly<E> x, Poly<E> y, int shift, E factor) {
        try (var _ = sum.field.work().frame()) {
            return sum.addShifted(of(x, y), shift, factor);
        }
    }

    /** Returns the rough nanoseconds for operands of these lengths. */
    public static double cost(Field<?> field, int m, int n) {
        return Math.min(
                rowsCost(field, Math.min(m, n), Math.max(m, n)), transformCost(field, Math.min(m, n), Math.max(m, n)));
    }

    /** Returns whether operands of these lengths, the shorter first, are better multiplied without transforms. */
    static boolean byRows(Field<?> field, int m, int n) {
        double rows = rowsCost(field, m, n);
        return rows <= CHEAPEST_TRANSFORM || rows <= transformCost(field, m, n);
    }

    /** Adds a product to a row, with one reduction for each coefficient. */
    private static <E> void convolve(Row<E> sum, Poly<E> shorter, Poly<E> longer) {
        int m = shorter.degree() + 1;
        int n = longer.degree() + 1;
        try (var _ = shorter.field.work().frame()) {
            Row<E> padded = shorter.field.row(n + 2 * BLOCK);
            padded.copy(BLOCK, longer.coefficients, 0, n);
            for (int from = 0; from < m + n - 1; from += BLOCK) {
                int count = Math.min(BLOCK, m + n - 1 - from);
                int first = Math.max(0, from - n + 1);
                sum.from(from)
                        .addCombination(
                                count,
                                shorter.coefficients.from(first),
                                1,
                                padded.from(BLOCK + from - first),
                                -1,
                                Math.min(m, from + count) - first);
            }
        }
    }

    private static double rowsCost(Field<?> field, int m, int n) {
        return Math.min(stepsCost(field, m, n), sumsCost(field, m, n));
    }

    private static double sumsCost(Field<?> field, int m, int n) {
        return 2 * CALL + (m + n) * (CALL / BLOCK + field.cost()) + m * (n + BLOCK / 2.0) * field.sumCost();
    }

    private static double stepsCost(Field<?> field, int m, int n) {
        return m * (CALL / 2 + n * field.cost());
    }

    private static double transformCost(Field<?> field, int m, int n) {
        int piece = piece(m, n);
        return Spectra.cost(field, m + piece - 1L) * Math.ceilDiv(n, Math.max(1, piece));
    }

    /** A much longer operand is cut into pieces that fill transforms of a few times the shorter's length. */
    private static int piece(int m, int n) {
        return (int) Math.min(n, Transform.lengthFor(Math.max(1024, 4L * m)) - m + 1);
    }
}
