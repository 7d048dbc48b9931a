package org.polyheap;

import java.util.Arrays;
import org.polyheap.internal.monomial.Fields;

/** The order of terms. The first variable of a ring is the greatest. */
public enum MonomialOrder {
    /** By the exponent of the first variable, then of the second, and so on. */
    LEX,
    /** By total degree, then as {@link #LEX}. */
    GRLEX,
    /** By total degree, then by the smaller exponent of the last variable, then of the one before, and so on. */
    GREVLEX;

    /**
     * {@return a negative number, zero or a positive number as the first exponents are less than, equal to or greater than
     * the second}
     *
     * @throws IllegalArgumentException if they differ in length, or one is negative
     */
    public int compare(long[] first, long[] second) {
        if (first.length != second.length) {
            throw new IllegalArgumentException("cannot compare " + first.length + " exponents with " + second.length);
        }
        return Arrays.compare(fields(first), fields(second));
    }

    private long[] fields(long[] exponents) {
        if (Arrays.stream(exponents).anyMatch(exponent -> exponent < 0)) {
            throw new IllegalArgumentException("an exponent cannot be negative: " + Arrays.toString(exponents));
        }
        return Fields.of(this, exponents);
    }
}
