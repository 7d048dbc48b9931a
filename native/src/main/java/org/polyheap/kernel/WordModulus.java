package org.polyheap.kernel;

/** A modulus from 2 to 2^63 - 1, as the kernels on rows need it. */
public interface WordModulus {
    long value();

    /** Returns the reciprocal of Moller and Granlund, "Improved division by invariant integers". */
    long reciprocal();

    /** Reduces an unsigned word. */
    long reduce(long word);

    /** Reduces an unsigned double word whose high word is already reduced. */
    long reduce(long high, long low);
}
