package org.polyheap.internal.memory;

import org.jspecify.annotations.Nullable;

/** Something that holds native memory. It belongs to an {@link Owner} until it is detached. Closing twice is harmless. */
public abstract class Resource implements AutoCloseable {
    @Nullable
    Owner owner;

    int position;
    boolean kept;

    /** Returns the resource whose memory this one points into, which must stay open as long as this one. */
    protected @Nullable Resource parent() {
        return null;
    }

    /** Returns the native bytes that this resource owns, if it is one that a public value holds. */
    public long bytes() {
        return 0;
    }

    @Override
    public abstract void close();
}
