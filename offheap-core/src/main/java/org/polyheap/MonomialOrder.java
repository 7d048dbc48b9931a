package org.polyheap;

/** The order of terms. The first variable of a ring is the greatest. */
public enum MonomialOrder {
    /** By the exponent of the first variable, then of the second, and so on. */
    LEX,
    /** By total degree, then as {@link #LEX}. */
    GRLEX,
    /** By total degree, then by the smaller exponent of the last variable, then of the one before, and so on. */
    GREVLEX
}
