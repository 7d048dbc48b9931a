package org.polyheap.benchmarks;

/** What a problem asks for. In lower case these are the operations of a problem file. */
enum Task {
    MULTIPLY,
    /** The product of the two operands, divided exactly by the first. */
    DIVIDE,
    /** The first operand, divided exactly by the second. */
    QUOTIENT,
    REMAINDER,
    PSEUDO_LAZY,
    PSEUDO_FULL,
    /** The first operand, reduced by the others, with quotients. */
    NORMAL_FORM,
    /** The first operand, pseudo-divided by the others, with quotients. */
    TRIANGULAR,
    POWER,
    /** The second operand, added in place to a copy of the first. Making the copy is not timed. */
    ADD_IN_PLACE,
    /** The gcd of each pair of operands. */
    GCD,
    RESULTANT
}
