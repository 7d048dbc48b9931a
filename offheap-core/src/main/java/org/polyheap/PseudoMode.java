package org.polyheap;

/** How many factors of the divisor's initial a pseudo-division multiplies the dividend by. */
public enum PseudoMode {
    /** One more than the difference of the degrees, or none if the dividend's is the lower. */
    FULL,
    /** One for each term of the quotient in the variable. */
    LAZY
}
