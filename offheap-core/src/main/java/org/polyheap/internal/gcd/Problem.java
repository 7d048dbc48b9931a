package org.polyheap.internal.gcd;

import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.Poly;

/**
 * One modular gcd: two polynomials in lex whose first variable is the main one, and a <em>scale</em>, which is free of it
 * and a multiple of their gcd's initial. The monic gcd of two images, times the scale's image, is the image of one
 * polynomial, the <em>scaled gcd</em>; that is what is interpolated.
 *
 * @param degrees bounds the scaled gcd's degree in each variable
 * @param totalDegree bounds its total degree in all but the main variable
 * @param resultant whether the resultant in the main variable is interpolated in the gcd's place
 */
@SuppressWarnings("ArrayRecordComponent")
record Problem(Exponents a, Exponents b, Exponents scale, long[] degrees, long totalDegree, boolean resultant) {
    int variables() {
        return degrees.length;
    }

    /** Returns the highest degree that is interpolated in one variable. */
    long longestAxis() {
        long longest = 0;
        for (int v = 1; v < degrees.length; v++) {
            longest = Math.max(longest, degrees[v]);
        }
        return Math.min(longest, totalDegree);
    }

    /** Returns the elements that a grid needs. A gcd wants twice as many as it uses, since some points are unlucky. */
    long leastField() {
        return resultant ? longestAxis() + 2 : 2 * longestAxis() + 2;
    }

    /** Returns the gcd of two images times the scale's value, or null at a point that lowers a degree; or their resultant. It destroys them. */
    <E> @Nullable Poly<E> image(Poly<E> x, Poly<E> y, Poly<E> scaleValue) {
        if (resultant) {
            E value = Euclid.resultant(x, (int) a.highest[0], y, (int) b.highest[0]);
            return x.truncate(0).addTerm(0, value);
        }
        if (x.degree() < a.highest[0] || y.degree() < b.highest[0] || scaleValue.degree() < 0) {
            return null;
        }
        return Euclid.gcd(x, y).withLead(scaleValue.get(0));
    }

    /** Returns the polynomial over the prime field that a method interpolates, or null if it fails. */
    <E> @Nullable Terms interpolate(Field<E> field, ToIntFunction<Output<E>> method) {
        try (Owner.Frame frame = field.work().frame()) {
            Terms image = collect(field, method);
            return image == null ? null : frame.keep(image);
        }
    }

    private <E> @Nullable Terms collect(Field<E> field, ToIntFunction<Output<E>> method) {
        TermCollector terms = new TermCollector(
                field.work(), field.residues(), Packing.choose(degrees, a.terms.packing, b.terms.packing), 16);
        int degree = method.applyAsInt((exponents, coefficient) -> {
            boolean written = !field.isZero(coefficient) && field.write(coefficient, terms.start(exponents));
            if (written) {
                terms.commit();
            }
            return written;
        });
        Terms image = terms.finish();
        // A gcd's certificate needs a candidate of the degree that the univariate images had.
        return degree >= 0 && (resultant || (!image.isZero() && image.fields(0)[0] == degree)) ? image : null;
    }

    /** Takes the terms of an interpolated polynomial, in any order. */
    interface Output<E> {
        /** Returns false if the coefficient shows that the interpolation failed. */
        boolean add(long[] exponents, E coefficient);
    }
}
