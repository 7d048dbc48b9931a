package org.polyheap.internal.gcd;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.Poly;

/**
 * One modular gcd: two polynomials in lex whose first variable is the main one, and a <em>scale</em>, which is free of it
 * and a multiple of their gcd's initial. The monic gcd of two images, times the scale's image, is the image of one
 * polynomial, the <em>scaled gcd</em>; that is what is interpolated.
 *
 * @param degrees bounds the scaled gcd's degree in each variable
 * @param totalDegree bounds its total degree in all but the main variable
 */
@SuppressWarnings("ArrayRecordComponent")
record Problem(Exponents a, Exponents b, Exponents scale, long[] degrees, long totalDegree) {
    int variables() {
        return degrees.length;
    }

    /** Returns the gcd of two images times the scale's value, or null at a point that lowers a degree. It destroys the images. */
    <E> @Nullable Poly<E> scaledGcd(Poly<E> x, Poly<E> y, Poly<E> scaleValue) {
        if (x.degree() < a.highest[0] || y.degree() < b.highest[0] || scaleValue.degree() < 0) {
            return null;
        }
        return Euclid.gcd(x, y).withLead(scaleValue.get(0));
    }

    /** Takes the terms of an interpolated polynomial, in any order. */
    interface Output<E> {
        /** Returns false if the coefficient shows that the interpolation failed. */
        boolean add(long[] exponents, E coefficient);
    }
}
