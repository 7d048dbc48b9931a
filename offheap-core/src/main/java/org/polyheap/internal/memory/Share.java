package org.polyheap.internal.memory;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Keeps a lease's memory alive for resources that point into it, and closes those with itself. */
public final class Share extends Resource {
    private static final long RETRY_NANOS = 10_000_000;

    private final Lease lease;
    private final List<Resource> views = new ArrayList<>();
    private @Nullable Arena exposed;
    private boolean closed;

    private Share(Lease lease) {
        this.lease = lease;
    }

    /** Takes a view out of an operation, with all that it points into there. The operation has the lease pinned. */
    public static Share of(Owner owner, Lease lease, Resource view) {
        Share share = new Share(lease);
        for (Resource resource = view; resource != null && owner.owns(resource); resource = resource.parent()) {
            share.views.add(resource);
        }
        share.views.forEach(owner::detach);
        lease.pinAgain();
        return share;
    }

    /** Returns an arena for segments that are given to callers. It is closed before the memory goes. */
    public Arena expose() {
        exposed = Arena.ofShared();
        return exposed;
    }

    /** Returns the bytes that the views own themselves. */
    @Override
    public long bytes() {
        return views.stream().mapToLong(Resource::bytes).sum();
    }

    @Override
    public void close() {
        Lease held = closeViews();
        if (held != null) {
            held.unpin();
        }
    }

    /** Closes the views, and returns the lease that the caller must unpin, or null if there is none to unpin now. */
    @Nullable
    Lease closeViews() {
        if (closed || !withdraw()) {
            return null;
        }
        closed = true;
        views.forEach(Resource::close);
        return lease;
    }

    /** Closes the arena. While a native call holds one of its segments that is refused, and another thread tries again. */
    private boolean withdraw() {
        try {
            if (exposed != null) {
                exposed.close();
            }
            return true;
        } catch (IllegalStateException inUse) {
            Thread.ofVirtual().name("polyheap-view").start(() -> {
                LockSupport.parkNanos(RETRY_NANOS);
                close();
            });
            return false;
        }
    }
}
