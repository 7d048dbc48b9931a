package org.polyheap;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.memory.Lease;

/**
 * Closes all values that its thread makes while it is open, except those that are kept.
 *
 * {@snippet :
 * try (Scope scope = Scope.open()) {
 *     return scope.keep(a.add(b).multiply(c));
 * }
 * }
 *
 * <p>Scopes nest, and belong to the thread that opened them.
 */
public final class Scope implements AutoCloseable {
    private static final ThreadLocal<@Nullable Scope> INNERMOST = new ThreadLocal<>();
    private static final int FIRST_PRUNE = 64;

    private final Thread thread = Thread.currentThread();
    private final @Nullable Scope outer = INNERMOST.get();

    /** Leases, and not values, so that a value dropped inside a long scope can still be reclaimed. */
    private final Set<Lease> leases = new HashSet<>();

    private int pruneAt = FIRST_PRUNE;
    private boolean closed;

    /** Whether a value was collected, so that another thread may be in the middle of freeing it. */
    private boolean collected;

    private Scope() {}

    /** {@return a new scope, inside any that this thread has open} */
    public static Scope open() {
        Scope scope = new Scope();
        INNERMOST.set(scope);
        return scope;
    }

    /**
     * Lets a value outlive this scope. It then belongs to the scope around this one, if there is one.
     *
     * @param <T> the kind of value
     * @param value a value; one that was made outside this scope is left as it is
     * @return the value
     * @throws IllegalStateException if this scope is closed or belongs to another thread
     */
    public <T extends NativeValue> T keep(T value) {
        requireThread();
        if (closed) {
            throw new IllegalStateException("this Scope is closed");
        }
        for (Scope scope = INNERMOST.get(); scope != null && scope != outer; scope = scope.outer) {
            if (scope.leases.remove(value.lease) && outer != null) {
                outer.add(value.lease);
            }
        }
        return value;
    }

    /**
     * Closes the values, and any scope still open inside this one. Closing again does nothing.
     *
     * @throws IllegalStateException if this scope belongs to another thread
     */
    @Override
    public void close() {
        requireThread();
        while (!closed) {
            Scope innermost = Objects.requireNonNull(INNERMOST.get());
            innermost.closed = true;
            innermost.leases.forEach(Lease::close);
            innermost.prune();
            if (innermost.collected) {
                Lease.awaitReclaimer();
            }
            INNERMOST.set(innermost.outer);
        }
    }

    static void register(Lease lease) {
        Scope scope = INNERMOST.get();
        if (scope != null) {
            scope.add(lease);
        }
    }

    private void add(Lease lease) {
        if (leases.size() >= pruneAt) {
            prune();
            pruneAt = Math.max(FIRST_PRUNE, 2 * leases.size());
        }
        leases.add(lease);
    }

    private void prune() {
        leases.removeIf(lease -> {
            boolean gone = lease.isClosed();
            collected |= gone && lease.refersTo(null);
            return gone;
        });
    }

    private void requireThread() {
        if (!thread.equals(Thread.currentThread())) {
            throw new IllegalStateException("a Scope belongs to the thread that opened it");
        }
    }
}
