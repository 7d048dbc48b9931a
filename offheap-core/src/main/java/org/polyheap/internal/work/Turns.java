package org.polyheap.internal.work;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Makes long operations on virtual threads take turns. Nothing preempts a virtual thread, so a few such operations would hold
 * up every other request. Yielding is not enough, as a carrier stays with one queue for as long as that has work. So each turn
 * is booked on a shared clock that leaves the carriers idle for a small part of the time.
 */
final class Turns {
    /** How long an operation runs before it books its turn. */
    static final long TURN_NANOS = 2_000_000;

    private static final double BOOKED_PER_NANO = 1.06
            / Math.max(
                    1,
                    Integer.getInteger(
                            "jdk.virtualThreadScheduler.parallelism",
                            Runtime.getRuntime().availableProcessors()));

    private static final long MOST_BOOKED = 8 * TURN_NANOS;
    private static final long POLL_NANOS = 20_000_000;
    private static final AtomicLong BOOKED_UNTIL = new AtomicLong(System.nanoTime());

    private Turns() {}

    /** Books the time since a turn started, and sleeps until the next may start. An operation that is alone never sleeps long. */
    static void end(long start, boolean streaming, Work work) {
        // While a stream, a lock or a listener blocks, the carrier is free.
        long booked =
                (long) (BOOKED_PER_NANO * Math.min(System.nanoTime() - start, streaming ? TURN_NANOS : MOST_BOOKED));
        long next = BOOKED_UNTIL.updateAndGet(until -> (until - start > 0 ? until : start) + booked);
        for (long left = next - System.nanoTime(); left > 0; left = next - System.nanoTime()) {
            LockSupport.parkNanos(Math.min(left, POLL_NANOS));
            work.poll();
        }
    }
}
