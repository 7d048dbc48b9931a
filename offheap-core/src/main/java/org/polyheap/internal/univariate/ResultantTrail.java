package org.polyheap.internal.univariate;

import org.polyheap.internal.field.Field;

/**
 * Builds a resultant from the steps of Euclid's algorithm. If {@code s * a = q * b + r}, then Res(a, b) is
 * {@code (-1)^(deg a deg b) * lc(b)^(deg a - deg r) * Res(b, r) / s^(deg b)}. A step's remainder is known only at the next.
 */
final class ResultantTrail<E> {
    private final Field<E> field;
    private E numerator;
    private E denominator;

    /** The product of all scales so far, each of which owes one factor for every degree that is still to go. */
    private E scales;

    private E lastLead;
    private int lastDividend = -1;
    private int lastDivisor;
    private boolean negative;

    ResultantTrail(Field<E> field, E factor) {
        this.field = field;
        this.numerator = factor;
        this.denominator = field.one();
        this.scales = field.one();
        this.lastLead = field.one();
    }

    void step(int dividendDegree, int divisorDegree, E divisorLead, E scale) {
        if (lastDividend >= 0) {
            settle(divisorDegree);
        }
        negative ^= (dividendDegree & divisorDegree & 1) != 0;
        scales = field.multiply(scales, scale);
        lastLead = divisorLead;
        lastDividend = dividendDegree;
        lastDivisor = divisorDegree;
    }

    /** Returns the resultant, after a last step by a constant. */
    E value() {
        settle(0);
        E value = field.multiply(numerator, field.inverse(denominator));
        return negative ? field.negate(value) : value;
    }

    private void settle(int remainderDegree) {
        numerator = field.multiply(numerator, pow(lastLead, lastDividend - remainderDegree));
        denominator = field.multiply(denominator, pow(scales, lastDivisor - remainderDegree));
    }

    /** In a usual step the degrees fall by one. */
    private E pow(E base, int exponent) {
        return exponent == 1 ? base : exponent == 2 ? field.multiply(base, base) : field.pow(base, exponent);
    }
}
