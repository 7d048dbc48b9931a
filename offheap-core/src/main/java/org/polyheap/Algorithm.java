package org.polyheap;

/**
 * An algorithm to force, for comparisons. It applies to the operations that it names, where it is valid; all others
 * choose for themselves. Later releases may add constants.
 */
public enum Algorithm {
    /** Chooses from the shape of the operands. */
    AUTO,
    /** Sums, products, powers, divisions and normal forms, all through a heap of single terms. */
    HEAP,
    /** Multiplication and division with a heap of blocks, summed in an array indexed by the monomial. */
    DENSE,
    /** Multiplication and division with a heap of blocks, summed in a hash table. */
    HASHED,
    /** Multiplication into Sowa's sorted list. */
    SOWA,
    /** Multiplication of dense operands with exact coefficients, resultants, determinants and linear systems, by evaluation and interpolation. */
    INTERPOLATION,
    /** Multiplication and division of dense operands with exact coefficients, as long polynomials in one variable. */
    KRONECKER,
    /** Powers by Euler's recurrence. */
    EULER,
    /** Powers by repeated multiplication. */
    REPEATED,
    /** Powers by repeated squaring. */
    SQUARING,
    /** Normal forms through one heap, and pseudo-division by one member of a triangular set after another. */
    NAIVE,
    /** Normal forms and pseudo-division by a triangular set, coefficient by coefficient. */
    RECURSIVE,
    /** Greatest common divisors by dense interpolation. */
    BROWN,
    /** Greatest common divisors by sparse interpolation. */
    SPARSE,
    /** Greatest common divisors and resultants by the subresultant remainder sequence. */
    SUBRESULTANT,
    /** Determinants by expansion in minors. */
    MINORS,
    /** Determinants by fraction-free elimination, and linear systems by elimination. */
    ELIMINATION,
    /** Multiplication of monomials of several words, by sorting the products. */
    SORTED
}
