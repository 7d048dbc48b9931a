package org.polyheap.internal.text;

/** The kinds of token. */
enum Token {
    NUMBER,
    NAME,
    /** A name that is being assigned to, with its {@code =} or {@code :=}. */
    LABEL,
    /** One of the calls that systems print for values, with its opening parenthesis: Mod, Rational or Poly. */
    CALL,
    /** An exponent in raised digits, or in Singular's short form; the numeral holds it. */
    RAISED,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    POWER,
    OPEN,
    CLOSE,
    OPEN_LIST,
    CLOSE_LIST,
    COMMA,
    SEMICOLON,
    END
}
