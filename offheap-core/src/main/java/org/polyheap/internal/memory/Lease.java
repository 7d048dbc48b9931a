package org.polyheap.internal.memory;

import java.lang.ref.PhantomReference;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Ties a resource to the Java object that stands for it. The resource is closed once the holder is closed or collected
 * and no reader is left, so closing never pulls memory from under another thread.
 */
public final class Lease extends PhantomReference<Object> {
    private static final int CLOSED = Integer.MIN_VALUE;
    private static final AtomicIntegerFieldUpdater<Lease> STATE =
            AtomicIntegerFieldUpdater.newUpdater(Lease.class, "state");

    /** The scope that will close this, if any. Only that scope's thread changes it. */
    public @Nullable Object scope;

    final Budget budget;
    final int stripe = Stripes.current();

    @Nullable
    Lease previous;

    @Nullable
    Lease next;

    private final Resource resource;

    /** The number of readers, with the sign bit set once closed. */
    private volatile int state;

    private Lease(Object holder, Resource resource, Budget budget) {
        super(holder, Reclaimer.QUEUE);
        this.resource = resource;
        this.budget = budget;
    }

    /** Takes charge of a resource on behalf of its holder. */
    public static Lease of(Object holder, Resource resource, Budget budget) {
        Lease lease = new Lease(holder, resource, budget);
        Reclaimer.watch(lease);
        return lease;
    }

    /** Keeps the resource open until {@link #unpin}, or returns false if it is closed. The holder must be reachable. */
    public boolean pin() {
        for (int seen = state; seen >= 0; seen = state) {
            if (STATE.compareAndSet(this, seen, seen + 1)) {
                return true;
            }
        }
        return false;
    }

    /** Adds a reader beside one that is already there, whether or not the holder has been closed since. */
    void pinAgain() {
        STATE.incrementAndGet(this);
    }

    public void unpin() {
        if (leave()) {
            release();
        }
    }

    public void close() {
        for (int seen = state; seen >= 0; seen = state) {
            if (STATE.compareAndSet(this, seen, seen | CLOSED)) {
                if (seen == 0) {
                    release();
                }
                return;
            }
        }
    }

    /** Closes a lease whose holder is gone, and returns the bytes that it held. */
    long closeDropped() {
        long bytes = 0;
        if (pin()) {
            bytes = resource.bytes();
            unpin();
        }
        close();
        return bytes;
    }

    /** Waits until any dropped resource whose closing has begun is free. */
    public static void awaitReclaimer() {
        Reclaimer.await();
    }

    public Budget budget() {
        return budget;
    }

    public boolean isClosed() {
        return state < 0;
    }

    /** Removes a reader, and returns whether it was the last of a closed lease. */
    private boolean leave() {
        return STATE.getAndAdd(this, -1) == CLOSED + 1;
    }

    /** A view of a view may be the end of a chain of any length, so this does not recurse. */
    private void release() {
        for (Lease lease = this; lease != null; ) {
            Lease held = null;
            if (lease.resource instanceof Share share) {
                held = share.closeViews();
            } else {
                lease.resource.close();
            }
            Reclaimer.forget(lease);
            lease = held != null && held.leave() ? held : null;
        }
    }
}
