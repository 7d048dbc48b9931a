package org.polyheap.internal.small;

import java.io.Serial;

/** Ends an attempt whose problem has turned out too large or too hard. It never reaches a caller of the library. */
public final class NotSmall extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    /** With no stack trace and no cause it has no state, so one serves all threads. */
    @SuppressWarnings("StaticAssignmentOfThrowable")
    private static final NotSmall INSTANCE = new NotSmall();

    private NotSmall() {
        super(null, null, false, false);
    }

    /** Gives up unless a condition holds. */
    public static void require(boolean condition) {
        if (!condition) {
            throw INSTANCE;
        }
    }

    static NotSmall giveUp() {
        return INSTANCE;
    }
}
