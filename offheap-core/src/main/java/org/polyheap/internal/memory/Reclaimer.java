package org.polyheap.internal.memory;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Frees what was dropped without being closed: in the background after a collection, and at once when a budget is full. Its
 * thread also gives freed memory back to the system.
 */
final class Reclaimer {
    static final ReferenceQueue<Object> QUEUE = new ReferenceQueue<>();

    /** The thread ends after this long with nothing to watch, so that the library can be unloaded. */
    private static final long IDLE_MILLIS = 10_000;

    /** The least time between two trims. */
    private static final long TRIM_MILLIS = 1000;

    /** A trim holds up other threads' allocations, so the time until the next is at least this multiple of its own. */
    private static final int TRIM_SPACING = 100;

    /**
     * Dropped values pile up between collections, in whichever of glibc's heaps their threads use. Each heap would grow to the
     * largest pile that it has ever seen, so freeing this much brings the next trim forward.
     */
    private static final long TRIM_AFTER_BYTES = 16 << 20;

    /** While values are being dropped, new ones spread over all the room that the piles left, so trims come sooner. */
    private static final long BUSY_TRIM_MILLIS = 40;

    private static final int BUSY_TRIM_SPACING = 10;

    private static final Watched[] STRIPES = new Watched[Stripes.COUNT];
    private static final AtomicBoolean RUNNING = new AtomicBoolean();

    /** Held while freeing, so that a full budget waits for memory that is already on its way back. */
    private static final ReentrantLock FREEING = new ReentrantLock();

    static {
        for (int i = 0; i < STRIPES.length; i++) {
            STRIPES[i] = new Watched();
        }
    }

    /** A list of open leases, padded so that two lists share no cache line. */
    @SuppressWarnings("unused")
    private static final class Watched {
        @Nullable
        Lease first;

        long pad0;
        long pad1;
        long pad2;
        long pad3;
        long pad4;
        long pad5;
        long pad6;
        long pad7;
        long pad8;
        long pad9;
        long pad10;
        long pad11;
        long pad12;
        long pad13;
    }

    private Reclaimer() {}

    static void watch(Lease lease) {
        startThread();
        Watched list = STRIPES[lease.stripe];
        synchronized (list) {
            lease.next = list.first;
            if (list.first != null) {
                list.first.previous = lease;
            }
            list.first = lease;
        }
        // The thread may have decided to end between the first check and the insertion.
        startThread();
    }

    static void forget(Lease lease) {
        Watched list = STRIPES[lease.stripe];
        synchronized (list) {
            if (lease.previous == null) {
                list.first = lease.next;
            } else {
                lease.previous.next = lease.next;
            }
            if (lease.next != null) {
                lease.next.previous = lease.previous;
            }
            lease.previous = null;
            lease.next = null;
        }
    }

    /** Waits for any freeing that is under way. */
    static void await() {
        FREEING.lock();
        try {
            // Getting the lock is all there is to do.
        } finally {
            FREEING.unlock();
        }
    }

    /** Collects garbage, frees what was dropped, and returns whether to try again. */
    static boolean reclaim(Budget budget) {
        if (!FREEING.tryLock()) {
            // Another thread is freeing, which may be enough.
            await();
            return true;
        }
        try {
            int watched = find(lease -> lease.budget.charges(budget)).size();
            if (watched == 0) {
                return false;
            }
            System.gc();
            find(lease -> lease.refersTo(null)).forEach(Lease::close);
            return find(lease -> lease.budget.charges(budget)).size() != watched;
        } finally {
            FREEING.unlock();
        }
    }

    private static List<Lease> find(Predicate<Lease> test) {
        List<Lease> found = new ArrayList<>();
        for (Watched list : STRIPES) {
            synchronized (list) {
                for (Lease lease = list.first; lease != null; lease = lease.next) {
                    if (test.test(lease)) {
                        found.add(lease);
                    }
                }
            }
        }
        return found;
    }

    /** Starts the thread if that is possible now; whoever frees memory must not fail. */
    static void ensureRunning() {
        try {
            startThread();
        } catch (VirtualMachineError e) {
            SparePages.sweep(true);
        }
    }

    private static void startThread() {
        if (!RUNNING.get() && RUNNING.compareAndSet(false, true)) {
            boolean started = false;
            try {
                Thread thread = Thread.ofPlatform()
                        .name("polyheap-reclaimer")
                        .daemon()
                        .inheritInheritableThreadLocals(false)
                        .unstarted(Reclaimer::run);
                thread.setContextClassLoader(null);
                thread.start();
                started = true;
            } finally {
                if (!started) {
                    RUNNING.set(false);
                }
            }
        }
    }

    private static void run() {
        do {
            try {
                drain();
            } catch (VirtualMachineError e) {
                // The Java heap is full for now; what is left to free waits for the next round.
                LockSupport.parkNanos(TRIM_MILLIS * 1_000_000);
            } finally {
                RUNNING.set(false);
            }
        } while ((anyWatched() || !SparePages.isEmpty()) && RUNNING.compareAndSet(false, true));
    }

    private static boolean anyWatched() {
        for (Watched list : STRIPES) {
            synchronized (list) {
                if (list.first != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Frees dropped leases until none has come for a while. */
    private static void drain() {
        try {
            long lastDrop = millis() - TRIM_MILLIS;
            long nextTrim = millis() + TRIM_MILLIS;
            long nextSweep = nextTrim;
            long freed = 0;
            for (long now = lastDrop; now - lastDrop < IDLE_MILLIS; now = millis()) {
                if (now >= nextSweep) {
                    SparePages.sweep(false);
                    nextSweep = now + TRIM_MILLIS;
                }
                if (now >= nextTrim || freed >= TRIM_AFTER_BYTES) {
                    Libc.trim();
                    freed = 0;
                    nextTrim = now
                            + (now - lastDrop < TRIM_MILLIS
                                    ? Math.max(BUSY_TRIM_MILLIS, BUSY_TRIM_SPACING * (millis() - now))
                                    : Math.max(TRIM_MILLIS, TRIM_SPACING * (millis() - now)));
                }
                Reference<?> dropped = QUEUE.remove(Math.clamp(nextTrim - now, 1, TRIM_MILLIS));
                if (dropped != null) {
                    freed += free(dropped);
                    lastDrop = millis();
                }
            }
        } catch (InterruptedException e) {
            // Nobody else may stop this thread: the memory of dropped polynomials depends on it.
            return;
        }
    }

    /** Frees all dropped leases that are waiting, and returns their bytes. */
    private static long free(Reference<?> first) {
        FREEING.lock();
        try {
            long bytes = 0;
            for (Reference<?> dropped = first; dropped != null; dropped = QUEUE.poll()) {
                bytes += ((Lease) dropped).closeDropped();
            }
            return bytes;
        } finally {
            FREEING.unlock();
        }
    }

    private static long millis() {
        return System.nanoTime() / 1_000_000;
    }
}
