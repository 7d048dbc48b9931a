package org.polyheap;

import java.io.Serial;

/** An operation stopped at a limit. Its operands are intact and its memory is returned. */
public abstract sealed class LimitException extends RuntimeException
        permits MemoryLimitException, SizeLimitException, TimeLimitException, CancelledException {
    @Serial
    private static final long serialVersionUID = 1;

    LimitException(String message) {
        super(message);
    }
}
