package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Domain;

/** A finite field. Single elements are objects; all loops over many go through a {@link Row}. */
public interface Field<E> {
    BigInteger size();

    E zero();

    E one();

    E add(E x, E y);

    E subtract(E x, E y);

    E multiply(E x, E y);

    E inverse(E x);

    /** Returns a random element other than zero. */
    E random(SplittableRandom random);

    /** Returns a row of zeros, which the current frame owns. */
    Row<E> row(int length);

    /** Returns the image of a stored integer or residue. */
    E image(Domain domain, long coefficient);

    /** Returns an element of the prime field as its least non-negative integer, or null for any other. */
    @Nullable
    BigInteger lift(E x);

    default boolean isZero(E x) {
        return zero().equals(x);
    }

    default E negate(E x) {
        return subtract(zero(), x);
    }

    default E pow(E base, long exponent) {
        E result = one();
        for (int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(exponent); bit >= 0; bit--) {
            result = multiply(result, result);
            result = (exponent >> bit & 1) == 0 ? result : multiply(result, base);
        }
        return result;
    }
}
