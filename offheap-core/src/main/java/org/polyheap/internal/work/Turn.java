package org.polyheap.internal.work;

import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A long operation's right to run on a virtual thread for a moment.
 *
 * <p>Nothing preempts a virtual thread, so a few long operations would hold up every other request. Yielding is not enough, as a
 * carrier stays with one queue for as long as that has work. So there is one seat for each carrier, and the operations without
 * one wait in line. At the end of its turn an operation sleeps briefly on its seat. Its carrier then has no long operation to
 * run, and looks at all the queues. None of this depends on how fast the machine is.
 */
final class Turn {
    /** How long a turn lasts. An operation needs no seat for its first one. */
    static final long NANOS = 2_000_000;

    private static final long REST_NANOS = 50_000;

    /** After this long in a step that cannot stop, an operation loses its seat. */
    private static final long OVERDUE_NANOS = 100_000_000;

    /** The first in line looks for a seat whose holder has blocked; the others only check their limits. */
    private static final long FIRST_POLL_NANOS = 500_000;

    private static final long POLL_NANOS = 20_000_000;

    private static final AtomicReferenceArray<@Nullable Turn> SEATS = new AtomicReferenceArray<>(Math.max(
            1,
            Integer.getInteger(
                    "jdk.virtualThreadScheduler.parallelism",
                    Runtime.getRuntime().availableProcessors())));

    private static final ConcurrentLinkedQueue<Turn> LINE = new ConcurrentLinkedQueue<>();

    private enum State {
        WAITING,
        RUNNING,
        RESTING,
        OVER
    }

    private final Thread thread = Thread.currentThread();
    private volatile State state = State.WAITING;
    private volatile long start;

    private Turn() {}

    /** Ends a turn, if there was one, and waits for the next under an operation's limits. */
    static Turn after(@Nullable Turn last, Work work) {
        if (last != null) {
            last.rest();
        }
        Turn turn = new Turn();
        try {
            LINE.add(turn);
            while (true) {
                boolean first = turn.equals(firstInLine());
                if (first && turn.takeSeat()) {
                    break;
                }
                LockSupport.parkNanos(first ? FIRST_POLL_NANOS : POLL_NANOS);
                work.poll();
            }
        } finally {
            // A write to a field cannot overflow the stack, so the line never keeps a thread that has left.
            if (turn.state == State.WAITING) {
                turn.state = State.OVER;
            }
        }
        wakeFirst();
        return turn;
    }

    /** Gives up the seat. */
    void end() {
        state = State.OVER;
        for (int i = 0; i < SEATS.length(); i++) {
            if (equals(SEATS.get(i))) {
                SEATS.compareAndSet(i, this, null);
            }
        }
        wakeFirst();
    }

    private void rest() {
        state = State.RESTING;
        try {
            long now = System.nanoTime();
            start = now;
            // With a seat to spare, a carrier is free already.
            for (long left = freeSeat(now) >= 0 ? 0 : REST_NANOS;
                    left > 0;
                    left = now + REST_NANOS - System.nanoTime()) {
                LockSupport.parkNanos(left);
            }
        } finally {
            end();
        }
    }

    /** Only the first in line calls this, so no other thread takes the seat in between. */
    private boolean takeSeat() {
        start = System.nanoTime();
        int seat = freeSeat(start);
        if (seat >= 0) {
            SEATS.set(seat, this);
            state = State.RUNNING;
        }
        return seat >= 0;
    }

    private static int freeSeat(long now) {
        for (int i = 0; i < SEATS.length(); i++) {
            Turn holder = SEATS.get(i);
            if (holder == null || holder.hasLeft(now)) {
                return i;
            }
        }
        return -1;
    }

    /** A holder that is blocked, in a stream or in an operation inside its own, leaves its carrier free. */
    private boolean hasLeft(long now) {
        return state == State.OVER
                || now - start > OVERDUE_NANOS
                || (state == State.RUNNING
                        && (thread.equals(Thread.currentThread()) || thread.getState() != Thread.State.RUNNABLE));
    }

    private static @Nullable Turn firstInLine() {
        Turn first = LINE.peek();
        while (first != null && first.state != State.WAITING) {
            LINE.remove(first);
            first = LINE.peek();
        }
        return first;
    }

    private static void wakeFirst() {
        Turn first = firstInLine();
        if (first != null) {
            LockSupport.unpark(first.thread);
        }
    }
}
