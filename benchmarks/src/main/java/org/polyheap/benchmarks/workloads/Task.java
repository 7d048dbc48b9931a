package org.polyheap.benchmarks.workloads;

/** What a problem asks for. In lower case these are the operations of a problem file. */
public enum Task {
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
    RESULTANT,
    ADD,
    /** The product of the first operand and the second, up to the degree that the parameter gives. */
    TRUNCATED,
    /** The results are compared by the product of the factors. */
    SQUARE_FREE,
    /** The first operand, with its variables replaced by the others. */
    SUBSTITUTE,
    CONTENT,
    SQRT,
    EXTENDED_GCD,
    DERIVATIVE,
    /** The factors of every operand, timed together. */
    FACTOR,
    /** The quotients of pairs of operands, added one by one. */
    FRACTION_SUM,
    FRACTION_SUM_AT_ONCE,
    /** Reading the problem's text as a rational function. */
    CANCEL,
    /** The operands are a matrix row by row, whose order is the parameter. */
    DETERMINANT,
    /** As for a determinant, with one more column as the right side. */
    SOLVE,
    GROEBNER;

    /** Returns whether the results are numerators and denominators. */
    public boolean givesFractions() {
        return compareTo(FRACTION_SUM) >= 0 && this != GROEBNER;
    }
}
