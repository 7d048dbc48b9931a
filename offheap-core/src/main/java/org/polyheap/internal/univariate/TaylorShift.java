package org.polyheap.internal.univariate;

import java.math.BigInteger;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;

/** Substitutes {@code t + c} for t. */
public final class TaylorShift {
    private static final int SHORT = 64;

    private TaylorShift() {}

    public static <E> Poly<E> of(Poly<E> a, E shift) {
        Field<E> field = a.field;
        int n = a.degree();
        Poly<E> result = a.copy(n);
        try (var _ = field.work().frame()) {
            if (n < SHORT) {
                for (int k = n - 1; k >= 0; k--) {
                    result.coefficients.addMultiple(k, result.coefficients, k + 1, n - k, shift);
                }
            } else if (field.characteristic().compareTo(BigInteger.valueOf(n)) > 0) {
                result.set(byConvolution(a, shift));
            } else {
                // A power of t + c whose exponent is one of the characteristic has two terms.
                int p = field.characteristic().intValueExact();
                int block = 1;
                while (block <= n / p) {
                    block *= p;
                }
                result.set(byBlocks(a, shift, block, n / block + 1));
            }
        }
        return result;
    }

    /** Coefficient k is the sum of {@code a[j] * j! * c^(j - k) / (j - k)!}, over k!. */
    private static <E> Poly<E> byConvolution(Poly<E> a, E shift) {
        Field<E> field = a.field;
        int length = a.degree() + 1;
        Row<E> factorials = field.row(length);
        E factorial = field.one();
        for (int i = 0;
                i < length;
                factorial = field.multiply(factorial, field.valueOf(++i)),
                        field.work().tick(2)) {
            factorials.set(i, factorial);
        }
        Poly<E> weighted = a.copy(length);
        weighted.coefficients.setProducts(weighted.coefficients, length, factorials, 0);
        factorials.invert(length);
        Row<E> series = field.row(length);
        series.setPowers(length, shift);
        series.setProducts(series, length, factorials, 0);
        Poly<E> result = PolyProduct.of(
                        weighted, Poly.over(field, series, length).reversed(length))
                .part(length - 1, Integer.MAX_VALUE);
        result.coefficients.setProducts(result.coefficients, length, factorials, 0);
        return result;
    }

    /** Splits in halves along blocks of a length that is a power of the characteristic. */
    private static <E> Poly<E> byBlocks(Poly<E> a, E shift, int block, int blocks) {
        Field<E> field = a.field;
        if (blocks == 1) {
            return of(a, shift);
        }
        int low = blocks / 2;
        Poly<E> result = new Poly<>(field, block * blocks);
        try (var _ = field.work().frame()) {
            Poly<E> power = of(new Poly<>(field, low).addTerm(low, field.one()), field.pow(shift, block));
            Poly<E> spread = new Poly<>(field, low * block);
            for (int i = low; i >= 0; i--) {
                spread.addTerm(i * block, power.get(i));
            }
            PolyProduct.set(
                    result, byBlocks(a.part(low * block, Integer.MAX_VALUE), shift, block, blocks - low), spread);
            return result.addShifted(byBlocks(a.part(0, low * block), shift, block, low), 0, field.one());
        }
    }
}
