package org.polyheap.internal.text;

/** The kinds of token. */
enum Token {
    NUMBER,
    NAME,
    /** A name that is being assigned to, with its {@code =} or {@code :=}, or a system's prompt. */
    LABEL,
    /** The sign of an equation, where those are read. */
    EQUALS,
    /** BPAS's list of variables before a polynomial. */
    PREFIX,
    /** The parenthesis that opens a list, with any word such as Ideal before it. */
    IDEAL,
    /** One of the calls that systems print for values, with its opening parenthesis. See {@link Call}. */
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
    END;

    /** Returns whether a polynomial may start right after this. Before the first token, the last one is {@link #END}. */
    boolean precedesPolynomial() {
        return this == END || this == SEMICOLON || this == COMMA || this == LABEL || this == OPEN_LIST;
    }

    boolean endsOperand() {
        return this == NAME || this == NUMBER || this == RAISED || this == CLOSE || this == CLOSE_LIST;
    }
}
