package org.polyheap.internal.memory;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicLongArray;
import org.polyheap.MemoryLimitException;

/**
 * Counts bytes against a limit, exactly.
 *
 * <p>So that threads with small operands share no cache line, a small refund stays behind as credit in the thread's
 * stripe and pays for its next charge. Bytes in use plus credit never pass the peak: a charge that would take them
 * there first calls in all credit. That keeps the peak and the limit exact.
 */
public class Budget {
    private static final int STRIPE_LONGS = 16;
    private static final long MAX_CREDIT = 256 << 10;

    /** A collection that frees something may lose the room to another thread, so try a few times. */
    private static final int RECLAIM_ATTEMPTS = 8;

    private final long limit;
    private final AtomicLongArray credit = new AtomicLongArray((Stripes.COUNT + 1) * STRIPE_LONGS);
    private long committed;
    private long peak;

    public Budget(long limit) {
        this.limit = limit;
    }

    /** Takes bytes from the budget, reclaiming dropped polynomials before it refuses. */
    public void charge(long bytes) {
        int stripe = stripe();
        long spare = credit.get(stripe);
        if ((spare >= bytes && credit.compareAndSet(stripe, spare, spare - bytes)) || commit(bytes)) {
            return;
        }
        boolean freed = bytes <= limit;
        for (int attempt = 0; freed && attempt < RECLAIM_ATTEMPTS; attempt++) {
            freed = Reclaimer.reclaim(this);
            if (commit(bytes)) {
                return;
            }
        }
        throw new MemoryLimitException("the memory limit of " + limit + " bytes is reached: " + current()
                + " are in use and " + bytes + " more are needed");
    }

    /** Refuses, before any work, a result that is known to need at least this many bytes. */
    public final void foresee(double bytes) {
        if (bytes > limit) {
            throw new MemoryLimitException(String.format(
                    Locale.ROOT,
                    "the result needs at least %.3g bytes, beyond the memory limit of %d bytes",
                    Math.min(bytes, Double.MAX_VALUE),
                    limit));
        }
    }

    public void refund(long bytes) {
        int stripe = stripe();
        if (credit.get(stripe) + bytes <= MAX_CREDIT) {
            credit.addAndGet(stripe, bytes);
            return;
        }
        synchronized (this) {
            committed -= bytes;
        }
    }

    public final long limit() {
        return limit;
    }

    public final synchronized long current() {
        for (int i = 1; i <= Stripes.COUNT; i++) {
            if (credit.get(i * STRIPE_LONGS) != 0) {
                committed -= credit.getAndSet(i * STRIPE_LONGS, 0);
            }
        }
        return committed;
    }

    public final synchronized long peak() {
        return peak;
    }

    public final synchronized void resetPeak() {
        peak = current();
    }

    /** Returns whether what this is charged counts against a budget. */
    boolean charges(Budget other) {
        return this == other;
    }

    private synchronized boolean commit(long bytes) {
        if (bytes > peak - committed && bytes > limit - current()) {
            return false;
        }
        committed += bytes;
        peak = Math.max(peak, committed);
        return true;
    }

    private static int stripe() {
        return (Stripes.current() + 1) * STRIPE_LONGS;
    }
}
