package org.polyheap;

import java.io.Serial;

/** A result would pass a fixed limit: on exponents, on the size of a coefficient or on the number of terms. */
public final class SizeLimitException extends LimitException {
    @Serial
    private static final long serialVersionUID = 1;

    /**
     * Makes the exception.
     *
     * @param message the cause, in one line
     */
    public SizeLimitException(String message) {
        super(message);
    }
}
