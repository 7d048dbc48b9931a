package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.monomial.Fields;

/** How a field's elements become residues modulo the primes of a transform, and how sums of their products come back. */
public interface Embedding<E> {
    List<Prime> primes();

    /** Returns the residues that each element takes. */
    default int width() {
        return 1;
    }

    /** Returns the rough nanoseconds to take one element there and back. */
    double cost();

    /** Writes the residues of a row's first elements. If they take several each, the memory is zero. */
    void spread(Row<E> row, int count, long residues, Prime prime);

    /**
     * Sets a row's first elements from residues, which it may destroy.
     *
     * @param plane the distance in words from a residue to that of the next prime
     * @param scales what each prime's residues must first be multiplied by
     */
    void gather(Row<E> row, int count, long residues, long plane, long[] scales);

    /** Returns the primes for sums of this many products of numbers below a bound. */
    static List<Prime> primesFor(BigInteger bound, long products) {
        return Prime.first((int) Math.ceil(
                (2 * (bound.bitLength() - (bound.bitCount() == 1 ? 1 : 0)) + Fields.bits(products) + 1) / Prime.BITS));
    }
}
