package org.polyheap;

import java.io.Serial;

/** An operation reached its timeout or deadline. */
public final class TimeLimitException extends LimitException {
    @Serial
    private static final long serialVersionUID = 1;

    /**
     * Makes the exception.
     *
     * @param message the cause, in one line
     */
    public TimeLimitException(String message) {
        super(message);
    }
}
