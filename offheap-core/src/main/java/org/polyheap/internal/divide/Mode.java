package org.polyheap.internal.divide;

/** What a division does with a term that it cannot move to a quotient. */
public enum Mode {
    /** Gives up, and tries cheap tests that would tell it so sooner. */
    TRIAL,
    /** Gives up; the caller expects no such term, so no test is worth its time. */
    EXACT,
    /** The caller has proved that there is none, so a method may skip the terms that cannot reach the quotient. */
    PROVED,
    /** Moves it to the remainder. */
    REMAINDER,
    /** Over Z: scales the dividend if only the coefficient is in the way, and otherwise moves it to the remainder. */
    SCALED;

    boolean isExact() {
        return this == TRIAL || this == EXACT || this == PROVED;
    }
}
