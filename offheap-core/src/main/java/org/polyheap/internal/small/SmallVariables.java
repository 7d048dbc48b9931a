package org.polyheap.internal.small;

import java.util.Arrays;
import org.polyheap.internal.monomial.Packing;

/** Small polynomials in lex, seen in one variable at a time. */
final class SmallVariables {
    /** The algorithms have arrays that are indexed by a degree. */
    static final int MOST_DEGREE = 63;

    final SmallRing ring;
    final int count;
    private final Packing packing;

    SmallVariables(SmallRing ring) {
        this.ring = ring;
        this.packing = ring.packing;
        this.count = packing.fields();
    }

    /** Returns a power of a variable as a monomial. */
    long power(int variable, long exponent) {
        NotSmall.require(exponent <= packing.capacity(variable));
        return exponent << packing.shift(variable);
    }

    long exponent(long monomial, int variable) {
        return monomial >>> packing.shift(variable) & packing.capacity(variable);
    }

    boolean occurs(SmallPolynomial a, int variable) {
        return exponent(a.monomialBits, variable) != 0;
    }

    /** Returns the degree in a variable, which is 0 for zero. */
    int degree(SmallPolynomial a, int variable) {
        long bits = exponent(a.monomialBits, variable);
        NotSmall.require(bits <= MOST_DEGREE);
        if ((bits & (bits - 1)) == 0) {
            return (int) bits;
        }
        int shift = packing.shift(variable);
        long degree = 0;
        for (int i = 0; i < a.count; i++) {
            degree = Math.max(degree, a.monomials[i] >>> shift & bits);
        }
        return (int) degree;
    }

    /** Returns the greatest monomial that divides another and every term. */
    long commonMonomial(SmallPolynomial a, long other) {
        long common = other;
        for (int i = a.count - 1; i >= 0 && common != 0; i--) {
            if (!ring.divides(common, a.monomials[i])) {
                long lower = 0;
                for (int v = 0; v < count; v++) {
                    lower |= Math.min(exponent(common, v), exponent(a.monomials[i], v)) << packing.shift(v);
                }
                common = lower;
            }
        }
        return common;
    }

    /** Divides integer terms by the greatest term that divides them all, and makes the first coefficient positive. */
    SmallPolynomial withoutTermContent(SmallPolynomial a) {
        long monomial = commonMonomial(a, a.monomials[a.count - 1]);
        long integer = a.coefficients[0] < 0 ? -a.content() : a.content();
        if (monomial == 0 && integer == 1) {
            return a;
        }
        long[] monomials = new long[a.count];
        long[] coefficients = new long[a.count];
        for (int i = 0; i < a.count; i++) {
            monomials[i] = a.monomials[i] - monomial;
            coefficients[i] = a.coefficients[i] / integer;
        }
        return new SmallPolynomial(monomials, coefficients, a.count);
    }

    /** Returns the coefficient of each power of a variable, from the constant one up. */
    SmallPolynomial[] coefficients(SmallPolynomial a, int variable) {
        int[] counts = new int[degree(a, variable) + 1];
        int shift = packing.shift(variable);
        long mask = packing.capacity(variable) << shift;
        for (int i = 0; i < a.count; i++) {
            counts[(int) ((a.monomials[i] & mask) >>> shift)]++;
        }
        SmallPolynomial[] parts = new SmallPolynomial[counts.length];
        for (int degree = 0; degree < parts.length; degree++) {
            long[] monomials = new long[counts[degree]];
            long[] coefficients = new long[counts[degree]];
            for (int i = 0, k = 0; k < monomials.length; i++) {
                monomials[k] = a.monomials[i] & ~mask;
                coefficients[k] = a.coefficients[i];
                k += (a.monomials[i] & mask) >>> shift == degree ? 1 : 0;
            }
            parts[degree] = new SmallPolynomial(monomials, coefficients, monomials.length);
        }
        ring.spend((long) a.count * parts.length);
        return parts;
    }

    SmallPolynomial derivative(SmallPolynomial a, int variable) {
        long[] monomials = new long[a.count];
        long[] coefficients = new long[a.count];
        int terms = 0;
        for (int i = 0; i < a.count; i++) {
            long exponent = exponent(a.monomials[i], variable);
            if (exponent > 0) {
                monomials[terms] = a.monomials[i] - power(variable, 1);
                coefficients[terms++] = ring.multiplyCoefficients(a.coefficients[i], ring.coefficient(exponent));
            }
        }
        return ring.collect(monomials, coefficients, terms);
    }

    /** Returns the value of each term's monomial modulo {@link Mersenne#PRIME}, at a point with a residue for each variable. */
    long[] monomialValues(SmallPolynomial a, long[] point) {
        long[] values = new long[a.count];
        Arrays.fill(values, 1);
        for (int v = 0; v < count; v++) {
            if (occurs(a, v) && point[v] != 1) {
                long[] powers = Mersenne.powers(point[v], degree(a, v));
                int shift = packing.shift(v);
                long capacity = packing.capacity(v);
                for (int i = 0; i < a.count; i++) {
                    values[i] = Mersenne.multiply(values[i], powers[(int) (a.monomials[i] >>> shift & capacity)]);
                }
                ring.spend(a.count);
            }
        }
        return values;
    }

    /** As {@link #monomialValues}, each times its coefficient. */
    long[] termValues(SmallPolynomial a, long[] point) {
        long[] values = monomialValues(a, point);
        for (int i = 0; i < a.count; i++) {
            values[i] = Mersenne.multiply(values[i], Mersenne.of(a.coefficients[i]));
        }
        return values;
    }

    /** Sums the values of the terms by their degree in a variable. It gives up if the highest sum vanishes. */
    long[] image(SmallPolynomial a, long[] values, int variable) {
        long[] image = new long[degree(a, variable) + 1];
        for (int i = 0; i < a.count; i++) {
            int degree = (int) exponent(a.monomials[i], variable);
            image[degree] = Mersenne.add(image[degree], values[i]);
        }
        NotSmall.require(image[image.length - 1] != 0);
        return image;
    }
}
