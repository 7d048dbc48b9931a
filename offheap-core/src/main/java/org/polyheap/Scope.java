package org.polyheap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.memory.Lease;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.work.Settings;

/**
 * Closes all values that its thread makes while it is open, except those that are kept.
 *
 * {@snippet :
 * try (Scope scope = Scope.open()) {
 *     return scope.keep(a.add(b).multiply(c));
 * }
 * }
 *
 * <p>Scopes nest, and belong to the thread that opened them. One that is {@linkplain #open(Options) opened with options}
 * holds a whole request to one budget and one deadline.
 */
public final class Scope implements AutoCloseable {
    private static final ThreadLocal<@Nullable Scope> INNERMOST = new ThreadLocal<>();
    private static final int FIRST_PRUNE = 64;

    private final Thread thread = Thread.currentThread();
    private final @Nullable Scope outer = INNERMOST.get();

    /** Leases, and not values, so that a value dropped inside a long scope can still be reclaimed. Those that were kept name another scope. */
    private final ArrayList<Lease> leases = new ArrayList<>();

    /** What operations in this scope run under, or null for their rings' options. */
    private final @Nullable Settings settings;

    private int pruneAt = FIRST_PRUNE;
    private boolean closed;

    /** Whether a value was collected, so that another thread may be in the middle of freeing it. */
    private boolean collected;

    private Scope(@Nullable Options options) {
        Settings inherited = outer == null ? null : outer.settings;
        this.settings = options == null ? inherited : options.settings.forScope(inherited);
    }

    /** {@return a new scope, inside any that this thread has open} */
    public static Scope open() {
        return enter(new Scope(null));
    }

    /**
     * {@return a new scope in which every operation of this thread runs under these options, in place of its ring's} A timeout
     * counts from now, for the whole scope. The budget, deadline, text limit and threads of a scope around it still hold.
     *
     * @param options the limits of the request
     */
    public static Scope open(Options options) {
        return enter(new Scope(Objects.requireNonNull(options)));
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
        requireOpen();
        for (Scope scope = INNERMOST.get(); scope != null && scope != outer; scope = scope.outer) {
            if (value.lease.scope == scope && outer != null) {
                outer.add(value.lease);
            } else if (value.lease.scope == scope) {
                value.lease.scope = null;
            }
        }
        return value;
    }

    /**
     * Lets all parts of a result outlive this scope, as {@link #keep(NativeValue)} does.
     *
     * @param <T> the kind of result
     * @param result such as a quotient with its remainder
     * @return the result
     * @throws IllegalStateException if this scope is closed or belongs to another thread
     */
    public <T extends Composite> T keep(T result) {
        keepAll(result.parts());
        return result;
    }

    /**
     * Lets several values outlive this scope, as {@link #keep(NativeValue)} does.
     *
     * @param <T> the kind of collection
     * @param values such as the list that {@link PolynomialRing#readAll} returns
     * @return the collection
     * @throws IllegalStateException if this scope is closed or belongs to another thread
     */
    public <T extends Collection<? extends NativeValue>> T keepAll(T values) {
        requireOpen();
        for (NativeValue value : values) {
            keep(value);
        }
        return values;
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
            for (Lease lease : innermost.leases) {
                if (lease.scope == innermost) {
                    lease.close();
                }
            }
            innermost.prune();
            if (innermost.collected) {
                Lease.awaitReclaimer();
            }
            INNERMOST.set(innermost.outer);
        }
    }

    /** Returns what an operation of this thread runs under, given the options of its ring. */
    static Settings settings(Options ofRing) {
        Scope scope = INNERMOST.get();
        return scope == null || scope.settings == null ? ofRing.settings : scope.settings;
    }

    /** Leases a new value's memory, in this thread's scope if there is one. */
    static Lease lease(NativeValue value, Resource resource, Options ofRing) {
        Scope scope = INNERMOST.get();
        Lease lease = Lease.of(
                value, resource, (scope == null || scope.settings == null ? ofRing.settings : scope.settings).budget());
        if (scope != null) {
            scope.add(lease);
        }
        return lease;
    }

    private static Scope enter(Scope scope) {
        INNERMOST.set(scope);
        return scope;
    }

    private void requireOpen() {
        requireThread();
        if (closed) {
            throw new IllegalStateException("this Scope is closed");
        }
    }

    private void add(Lease lease) {
        if (leases.size() >= pruneAt) {
            prune();
            pruneAt = Math.max(FIRST_PRUNE, 2 * leases.size());
        }
        leases.add(lease);
        lease.scope = this;
    }

    private void prune() {
        int kept = 0;
        for (int i = 0; i < leases.size(); i++) {
            Lease lease = leases.get(i);
            if (lease.scope == this && !lease.isClosed()) {
                leases.set(kept++, lease);
            } else if (lease.scope == this) {
                collected |= lease.refersTo(null);
            }
        }
        while (leases.size() > kept) {
            leases.removeLast();
        }
    }

    private void requireThread() {
        if (!thread.equals(Thread.currentThread())) {
            throw new IllegalStateException("a Scope belongs to the thread that opened it");
        }
    }
}
