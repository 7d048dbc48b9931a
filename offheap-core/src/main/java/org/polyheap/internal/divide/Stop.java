package org.polyheap.internal.divide;

import java.io.Serial;
import java.math.BigInteger;

/** Ends an attempt at a division, on any thread. What it has written stands, and the next attempt goes on from there. */
final class Stop extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Why the attempt ended. */
    enum Reason {
        /** The division is not exact. */
        INEXACT,
        /** A product needs the fields in {@link #needs}. */
        FIELDS,
        /** A coefficient of the dividend has {@code needs[0]} bits, too many for the cells. */
        DIVIDEND_BITS,
        /** A coefficient of the quotient has {@code needs[0]} bits, too many for the cells. */
        QUOTIENT_BITS,
        /** The quotient has outgrown the estimate that the plan rests on. */
        ESTIMATE,
        /** The dividend must be multiplied by {@link #factor}. */
        SCALE
    }

    final Reason reason;
    final long[] needs;
    final BigInteger factor;

    Stop(Reason reason, long... needs) {
        this(reason, needs, BigInteger.ONE);
    }

    Stop(BigInteger factor) {
        this(Reason.SCALE, new long[0], factor);
    }

    private Stop(Reason reason, long[] needs, BigInteger factor) {
        super(null, null, false, false);
        this.reason = reason;
        this.needs = needs;
        this.factor = factor;
    }
}
