package org.polyheap;

/** How to read the few notations on which systems disagree. Later releases may add constants. */
public enum Dialect {
    /** Reads all that has only one meaning, and refuses the rest. */
    DEFAULT,
    /** Singular's short form, {@code 3x2y}, when all variables are single letters; {@code x^2^3} is {@code x^6}, and {@code x/2y} is {@code x/(2*y)}. */
    SINGULAR,
    /** Python, Sage and PARI/GP: {@code x^2^3} is {@code x^8}. */
    PYTHON,
    /** Mathematica: {@code x^2^3} is {@code x^8}, and {@code x(2)}, {@code 2e3} and {@code 2 3} are products. */
    MATHEMATICA
}
