package org.polyheap.internal.memory;

import java.lang.foreign.MemorySegment;
import org.polyheap.MemoryLimitException;
import org.polyheap.kernel.LiveSegments;
import org.polyheap.kernel.Mem;

/**
 * One allocation, as a bounded segment that is charged to a budget. Large ones are page mappings, which grow without a copy. In
 * the checked mode none is, and each moves whenever it may, so that a stale address shows.
 */
public final class Buffer extends Resource {
    /** From this size on, one huge page is cheaper than the faults of the small ones. */
    static final long MAP_FROM = 1 << 20;

    /** From this size on, a block that shrinks by half is copied: malloc may have given it a mapping of its own. */
    private static final long COPY_FROM = 128 << 10;

    /** Splitting a huge page takes as long as filling it, so the last one stays whole if that adds at most this part. */
    private static final int SLACK = 64;

    private final Budget budget;
    private MemorySegment segment = MemorySegment.NULL;

    // The segment's bounds, for the loops.
    private long address;
    private long size;

    private boolean mapped;

    /** Makes an empty buffer. */
    public Buffer(Budget budget) {
        this.budget = budget;
    }

    /** Returns the memory, which is valid until this buffer is resized or closed. */
    public MemorySegment segment() {
        return segment;
    }

    public long address() {
        return address;
    }

    public long size() {
        return size;
    }

    boolean isMapped() {
        return mapped;
    }

    /** Grows to at least this size, keeping the content. The address may change. */
    public Buffer ensure(long bytes) {
        if (bytes > size) {
            boolean map = mapped || (Libc.LINUX && !Mem.CHECKED && bytes >= MAP_FROM && Pages.available());
            // Linux aligns a mapping to huge pages only if its size is a multiple of one.
            resize(map ? bytes + (-bytes & (Pages.HUGE - 1)) : bytes, map);
        }
        return this;
    }

    /** As {@link #ensure}, with room to spare: half while it is small, an eighth once growing needs no copy. */
    public Buffer grow(long bytes) {
        return bytes <= size ? this : ensure(Math.max(bytes, size + (mapped ? size / 8 : size / 2)));
    }

    /** Allocates an empty buffer, filled with zeros. */
    public Buffer zeroed(long bytes) {
        ensure(bytes);
        if (!mapped) {
            Mem.zero(address, size);
        }
        return this;
    }

    /** Gives back what lies beyond this size. The address may change. */
    public void shrink(long bytes) {
        if (bytes == 0) {
            close();
        } else if (shrinksInPlace(bytes)) {
            shrinkInPlace(bytes);
        } else if (bytes < size) {
            resize(bytes, false);
        }
    }

    /** Gives back what it can beyond this size without moving. */
    public void shrinkInPlace(long bytes) {
        long tail = -bytes & (Pages.HUGE - 1);
        long kept = bytes + (tail <= bytes / SLACK ? tail : -bytes & (Pages.SMALL - 1));
        if (mapped && kept < size) {
            resize(kept, true);
        }
    }

    /** Returns whether this is a mapping, and would still be worth one at this size. */
    public boolean shrinksInPlace(long bytes) {
        return mapped && bytes >= MAP_FROM;
    }

    @Override
    public void close() {
        if (address != 0) {
            release();
            long freed = size;
            segment = MemorySegment.NULL;
            address = 0;
            size = 0;
            mapped = false;
            budget.refund(freed);
        }
    }

    private void resize(long bytes, boolean map) {
        boolean inPlace =
                address != 0 && !Mem.CHECKED && map == mapped && (map || size < COPY_FROM || bytes > size / 2);
        long charge = inPlace ? Math.max(0, bytes - size) : bytes;
        if (charge > 0) {
            budget.charge(charge);
        }
        long moved = 0;
        try {
            if (inPlace) {
                moved = map ? Pages.remap(address, size, bytes) : Libc.realloc(address, bytes);
            } else {
                moved = map ? Pages.map(bytes) : Libc.malloc(bytes);
            }
        } finally {
            if (moved == 0) {
                budget.refund(charge);
            }
        }
        if (moved == 0) {
            throw new MemoryLimitException("the system refused " + bytes + " bytes of native memory");
        }
        if (Mem.CHECKED) {
            LiveSegments.add(Mem.segment(moved, bytes));
        }
        if (!inPlace && address != 0) {
            Mem.move(address, moved, Math.min(size, bytes));
            release();
        }
        long refund = size + charge - bytes;
        address = moved;
        size = bytes;
        mapped = map;
        if (refund > 0) {
            budget.refund(refund);
        }
        segment = Mem.segment(moved, bytes);
    }

    private void release() {
        if (mapped) {
            Pages.unmap(address, size);
        } else if (Mem.CHECKED) {
            Quarantine.free(segment);
        } else {
            Libc.free(address);
        }
    }
}
