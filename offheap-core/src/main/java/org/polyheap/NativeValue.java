package org.polyheap;

import java.lang.ref.Reference;
import org.polyheap.internal.memory.Lease;
import org.polyheap.internal.memory.Resource;

/**
 * A value that owns native memory. {@link #close} frees it now; if the value is dropped instead, it is freed after garbage
 * collection. Using a closed value throws {@link IllegalStateException}.
 */
public abstract sealed class NativeValue implements AutoCloseable
        permits Polynomial, Accumulator, RecursiveView, Evaluator {
    final Lease lease;

    NativeValue(Resource resource, Options options) {
        this.lease = Scope.lease(this, resource, options);
    }

    /** {@return the bytes of native memory that this value owns} */
    public abstract long nativeBytes();

    /** {@return whether this value is closed} */
    public final boolean isClosed() {
        return lease.isClosed();
    }

    /** Frees the memory, as soon as the operations that other threads are running on it end. Closing again does nothing. */
    @Override
    public final void close() {
        lease.close();
    }

    /** Keeps the memory until the lease is unpinned. */
    final void pin() {
        try {
            if (!lease.pin()) {
                throw closed();
            }
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    final void requireOpen() {
        if (isClosed()) {
            throw closed();
        }
    }

    private IllegalStateException closed() {
        return new IllegalStateException("this " + getClass().getSimpleName() + " is closed");
    }
}
