package org.polyheap;

import java.io.Serial;

/** The memory budget, or the machine's memory, has no room for an operation. */
public final class MemoryLimitException extends LimitException {
    @Serial
    private static final long serialVersionUID = 1;

    /**
     * Makes the exception.
     *
     * @param message the cause, in one line
     */
    public MemoryLimitException(String message) {
        super(message);
    }
}
