package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Arithmetic on stored coefficients, which are never zero. A method that returns a boolean says whether it wrote a
 * coefficient; it writes none for a result of zero.
 */
public sealed interface Domain permits Integers, Fractions, WordResidues, BigResidues, Doubles {
    /** Returns the size of a coefficient in a term: one word, or one or two mpz heads. */
    int bytes();

    /** Returns whether a product of non-zero coefficients is exact and never zero. */
    boolean isIntegral();

    /** Returns the modulus, or zero. */
    default BigInteger characteristic() {
        return BigInteger.ZERO;
    }

    /** Returns the number of mpz heads in a coefficient. */
    default int heads() {
        return bytes() / Heads.BYTES;
    }

    default void copy(long x, Sink out) {
        long slot = out.slot();
        if (bytes() == Long.BYTES) {
            Mem.putLong(slot, Mem.getLong(x));
        }
        for (int i = 0; i < heads(); i++) {
            Heads.copy(x + (long) i * Heads.BYTES, 1, slot + (long) i * Heads.BYTES, out.limbs);
        }
    }

    void negate(long x, Sink out);

    /** Adds, or with a {@code sign} of -1 subtracts. */
    boolean add(long x, long y, int sign, Sink out);

    boolean multiply(long x, long y, Sink out);

    /**
     * Prepares to divide by a coefficient, which must stay in place.
     *
     * @throws ArithmeticException if it is a residue with no inverse
     */
    Divider divider(long divisor, Work work);

    /** Maps an integer, given as a head, into the domain. */
    boolean fromInteger(long head, Sink out);

    /** Returns a BigInteger, a BigFraction or a Double. */
    Number value(long x);

    default boolean equal(long x, long y) {
        for (long i = 0; i < heads() * (long) Heads.BYTES; i += Heads.BYTES) {
            if (Heads.size(x + i) != Heads.size(y + i) || Heads.compareMagnitudes(x + i, y + i) != 0) {
                return false;
            }
        }
        return heads() > 0 || Mem.getLong(x) == Mem.getLong(y);
    }

    boolean isOne(long x);

    /** Returns the number of limbs that a coefficient holds in slabs. */
    default int limbs(long x) {
        int heads = heads();
        return heads == 0 ? 0 : Heads.length(x) + (heads == 2 ? Heads.length(x + Heads.BYTES) : 0);
    }

    /** Division by one coefficient. */
    interface Divider {
        /** Writes the quotient, or returns false if the domain has none. */
        boolean divide(long x, Sink out);
    }
}
