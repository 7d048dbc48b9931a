package org.polyheap;

import java.io.Serial;

/** The thread that called an operation was interrupted. Its interrupt status stays set. */
public final class CancelledException extends LimitException {
    @Serial
    private static final long serialVersionUID = 1;

    /**
     * Makes the exception.
     *
     * @param message the cause, in one line
     */
    public CancelledException(String message) {
        super(message);
    }
}
