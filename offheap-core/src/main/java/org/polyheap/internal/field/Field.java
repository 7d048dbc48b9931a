package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.work.Work;

/** A finite field. Single elements are objects; all loops over many go through a {@link Row}. It is one thread's. */
public interface Field<E> {
    Work work();

    /** Returns the same field for another thread, in that one's current frame. */
    Field<E> in(Work other);

    BigInteger size();

    BigInteger characteristic();

    E zero();

    E one();

    E add(E x, E y);

    E subtract(E x, E y);

    E multiply(E x, E y);

    E inverse(E x);

    /** Returns a random element other than zero. */
    E random(SplittableRandom random);

    /** Returns the image of a number that is not negative. */
    E valueOf(long value);

    /** Returns the bytes of an element in a row. */
    int bytes();

    /** Returns the row that starts at an address. */
    Row<E> rowAt(long address);

    /** Returns the rough nanoseconds to multiply and add one element of a row. */
    double cost();

    /** Returns the same for one product of a long sum, as in {@link Row#addCombination}. */
    default double sumCost() {
        return cost();
    }

    /** Returns the rough nanoseconds to finish one sum of products that the next waits for, or infinity if rows have no kernel for that. */
    default double reductionCost() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns how rows are multiplied by transforms, in sums of up to this many products of elements. */
    Embedding<E> embedding(long products);

    /** Returns the domain of the prime field. */
    Domain residues();

    /** Writes an element that is not zero in that domain, or returns false if it lies outside the prime field. */
    boolean write(E x, Sink out);

    /** Returns a row of zeros, which the current frame owns. */
    default Row<E> row(int length) {
        return rowAt(work().zeroed((long) bytes() * length));
    }

    default boolean isZero(E x) {
        return zero().equals(x);
    }

    default E negate(E x) {
        return subtract(zero(), x);
    }

    /** Returns the power with an exponent of either sign. */
    default E signedPow(E base, long exponent) {
        return exponent < 0 ? inverse(pow(base, -exponent)) : pow(base, exponent);
    }

    default E pow(E base, long exponent) {
        E result = exponent == 0 ? one() : base;
        for (int bit = Long.SIZE - 2 - Long.numberOfLeadingZeros(exponent); bit >= 0; bit--) {
            result = multiply(result, result);
            result = (exponent >> bit & 1) == 0 ? result : multiply(result, base);
        }
        return result;
    }

    /** Returns the field of a domain of residues. Modulo a composite word, whatever needs no inverse of a zero divisor works. */
    static Field<?> of(Work work, Domain domain) {
        return domain instanceof WordResidues residues
                ? new WordField(work, residues)
                : new LargePrimeField(work, domain);
    }
}
