package org.polyheap.internal.small;

import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.monomial.Fields;

/** Terms in descending order, none zero, as two arrays that never change. A {@link SmallRing} says what the words mean. */
public final class SmallPolynomial {
    public static final SmallPolynomial ZERO = new SmallPolynomial(new long[0], new long[0], 0);
    public static final SmallPolynomial ONE = term(0, 1);

    final long[] monomials;
    final long[] coefficients;
    final int count;

    /** Every bit that some monomial has. It tells which variables occur, and whether an exponent has overflowed. */
    final long monomialBits;

    /** The length in bits of the largest coefficient. */
    final int coefficientBits;

    SmallPolynomial(long[] monomials, long[] coefficients, int count) {
        long anyMonomial = 0;
        long anyMagnitude = 0;
        for (int i = 0; i < count; i++) {
            anyMonomial |= monomials[i];
            anyMagnitude |= coefficients[i] < 0 ? -coefficients[i] : coefficients[i];
        }
        this.monomials = monomials;
        this.coefficients = coefficients;
        this.count = count;
        this.monomialBits = anyMonomial;
        this.coefficientBits = Fields.bits(anyMagnitude);
    }

    /** Returns one term, or zero. */
    public static SmallPolynomial term(long monomial, long coefficient) {
        return new SmallPolynomial(new long[] {monomial}, new long[] {coefficient}, coefficient == 0 ? 0 : 1);
    }

    public int count() {
        return count;
    }

    public long monomial(int index) {
        return monomials[index];
    }

    public long coefficient(int index) {
        return coefficients[index];
    }

    boolean isConstant() {
        return monomialBits == 0;
    }

    boolean isOne() {
        return monomialBits == 0 && count == 1 && coefficients[0] == 1;
    }

    boolean hasTermsOf(SmallPolynomial other) {
        boolean same = count == other.count;
        for (int i = 0; same && i < count; i++) {
            same = monomials[i] == other.monomials[i] && coefficients[i] == other.coefficients[i];
        }
        return same;
    }

    /** Returns the positive gcd of integer coefficients. */
    long content() {
        long content = 0;
        for (int i = 0; i < count && content != 1; i++) {
            content = Modulus.gcd(Math.abs(coefficients[i]), content);
        }
        return content;
    }
}
