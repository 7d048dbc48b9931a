package org.polyheap.internal.univariate;

import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import org.polyheap.internal.field.Field;

/**
 * Yun's algorithm on dense arrays. In characteristic p it finds the multiplicities modulo p, and leaves a p-th power.
 *
 * @param factors the monic product of the factors of each multiplicity
 * @param rest what their powers leave of the polynomial
 */
public record DenseYun<E>(Map<Integer, Poly<E>> factors, Poly<E> rest) {
    /** Decomposes a monic polynomial, in the current frame. */
    public static <E> DenseYun<E> of(Poly<E> a) {
        Field<E> field = a.field;
        Poly<E> derivative = a.derivative();
        Poly<E> rest = gcd(a, derivative);
        Map<Integer, Poly<E>> factors = new TreeMap<>();
        // With b the product of the factors f that are left, c becomes the sum of (multiplicity - i) * f' * b / f.
        Poly<E> b = PolyModulus.quotient(a, rest);
        Poly<E> c = PolyModulus.quotient(derivative, rest).copy(b.degree());
        Poly<E> slope = b.derivative();
        Poly<E> common = new Poly<>(field, b.degree());
        for (int i = 1; b.degree() > 0; i++) {
            c.addShifted(slope, 0, field.negate(field.one()));
            // Where all that are left have one multiplicity, c is a multiple of b', and there is no gcd to find.
            if (!c.isZero() && isMultiple(c, slope, common)) {
                continue;
            }
            try (var _ = field.work().frame()) {
                common.set(gcd(b, c));
                b.set(PolyModulus.quotient(b, common));
                c.set(PolyModulus.quotient(c, common));
                slope.set(b.derivative());
            }
            if (common.degree() > 0) {
                factors.put(i, common.copy(common.degree()));
            }
        }
        if (field.characteristic().compareTo(BigInteger.valueOf(a.degree())) > 0) {
            return new DenseYun<>(factors, rest.truncate(0).addTerm(0, field.one()));
        }
        factors.forEach((multiplicity, factor) -> {
            try (var _ = field.work().frame()) {
                rest.set(PolyModulus.quotient(rest, power(factor, multiplicity - 1)));
            }
        });
        return new DenseYun<>(factors, rest);
    }

    private static <E> boolean isMultiple(Poly<E> a, Poly<E> b, Poly<E> spare) {
        return a.degree() == b.degree()
                && spare.set(a)
                        .scale(b.lead())
                        .addShifted(b, 0, a.field.negate(a.lead()))
                        .isZero();
    }

    private static <E> Poly<E> gcd(Poly<E> a, Poly<E> b) {
        return Euclid.gcd(a.copy(a.degree()), b.copy(a.degree())).withLead(a.field.one());
    }

    private static <E> Poly<E> power(Poly<E> base, int exponent) {
        if (exponent <= 1) {
            return exponent == 1 ? base : new Poly<>(base.field, 0).addTerm(0, base.field.one());
        }
        Poly<E> half = power(base, exponent / 2);
        Poly<E> square = PolyProduct.of(half, half);
        return exponent % 2 == 0 ? square : PolyProduct.of(square, base);
    }
}
