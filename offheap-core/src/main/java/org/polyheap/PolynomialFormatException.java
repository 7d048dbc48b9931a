package org.polyheap;

import java.io.Serial;

/** Text or binary input that does not hold a polynomial of the ring. For text the message has an excerpt with a caret. */
public final class PolynomialFormatException extends IllegalArgumentException {
    @Serial
    private static final long serialVersionUID = 1;

    /** The line of the fault. */
    private final long line;

    /** The column of the fault. */
    private final long column;

    /**
     * Makes the exception for a fault that has no place in a text.
     *
     * @param message the cause
     */
    public PolynomialFormatException(String message) {
        this(message, 0, 0);
    }

    /**
     * Makes the exception for a fault in a text.
     *
     * @param message the whole message
     * @param line the line, from 1
     * @param column the column, from 1
     */
    public PolynomialFormatException(String message, long line, long column) {
        super(message);
        this.line = line;
        this.column = column;
    }

    /** {@return the line of the fault, from 1, or 0 if it has none} */
    public long line() {
        return line;
    }

    /** {@return the column of the fault, from 1, or 0 if it has none} */
    public long column() {
        return column;
    }
}
