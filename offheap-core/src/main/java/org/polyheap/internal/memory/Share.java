package org.polyheap.internal.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a lease's memory alive for resources that point into it, and closes those with itself. */
public final class Share extends Resource {
    private final Lease lease;
    private final List<Resource> views = new ArrayList<>();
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

    /** Closes the views, and returns the lease that the caller must unpin, or null if this was closed already. */
    @Nullable
    Lease closeViews() {
        if (closed) {
            return null;
        }
        closed = true;
        views.forEach(Resource::close);
        return lease;
    }
}
