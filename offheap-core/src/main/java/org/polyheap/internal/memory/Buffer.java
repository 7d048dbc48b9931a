package org.polyheap.internal.memory;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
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

    /** What a new allocation is for. */
    private enum Use {
        FIXED,
        GROWING,
        ZEROED
    }

    private final Budget budget;

    private @Nullable Mapping pages;

    /** The pool that the block came from, if it did, and the block's whole size there. */
    private @Nullable SmallBlocks pool;

    private int capacity;

    // The segment's bounds. Making its object could fail, which nothing may once the memory has moved.
    private long address;
    private long size;

    private long expected;

    /** Makes an empty buffer. */
    public Buffer(Budget budget) {
        this.budget = budget;
    }

    /** Returns the memory, which is valid until this buffer is resized or closed. */
    public MemorySegment segment() {
        return Mem.segment(address, size);
    }

    public long address() {
        return address;
    }

    public long size() {
        return size;
    }

    boolean isMapped() {
        return pages != null;
    }

    /** Grows to at least this size, keeping the content. The address may change. */
    public Buffer ensure(long bytes) {
        return enlarge(bytes, Use.FIXED);
    }

    /** As {@link #ensure}, with room to spare: half while it is small, an eighth once growing needs no copy. */
    public Buffer grow(long bytes) {
        return bytes <= size ? this : enlarge(withSpare(bytes), Use.GROWING);
    }

    /** Returns whether {@link #grow} would leave the buffer where it is. */
    public boolean growsInPlace(long bytes) {
        return bytes <= size || (pages != null && inHugePages(withSpare(bytes)) <= size + pages.reserve);
    }

    /** Says how large the buffer is likely to grow, so that a mapping can take its addresses in one step. */
    public void expect(long bytes) {
        expected = bytes;
    }

    /** Allocates an empty buffer, filled with zeros. */
    public Buffer zeroed(long bytes) {
        enlarge(bytes, Use.ZEROED);
        if (!isMapped()) {
            Mem.zero(address, size);
        }
        return this;
    }

    /** Gives back what lies beyond this size. The address may change. */
    public void shrink(long bytes) {
        if (pages != null) {
            Pages.dropReserve(pages);
        }
        if (bytes == 0) {
            close();
        } else if (shrinksInPlace(bytes)) {
            shrinkInPlace(bytes);
        } else if (bytes < size) {
            resize(bytes, false, Use.FIXED);
        }
    }

    /** Gives back what it can beyond this size without moving. */
    public void shrinkInPlace(long bytes) {
        long kept = bytes + (-bytes & (Pages.SMALL - 1));
        if (isMapped() && kept < size) {
            resize(kept, true, Use.FIXED);
        }
    }

    /** Returns whether this is a mapping, and would still be worth one at this size. */
    boolean shrinksInPlace(long bytes) {
        return isMapped() && bytes >= MAP_FROM;
    }

    @Override
    public void close() {
        if (address != 0) {
            long block = address;
            long bytes = size;
            Mapping range = pages;
            SmallBlocks from = pool;
            pages = null;
            pool = null;
            address = 0;
            size = 0;
            release(block, bytes, range, from, capacity);
            budget.refund(bytes);
        }
    }

    private long withSpare(long bytes) {
        return Math.max(bytes, size + (isMapped() ? size / 8 : size / 2));
    }

    /** Linux aligns a mapping to huge pages only if its size is a multiple of one. */
    private static long inHugePages(long bytes) {
        return bytes + (-bytes & (Pages.HUGE - 1));
    }

    private Buffer enlarge(long bytes, Use use) {
        if (bytes > size) {
            boolean map = isMapped() || (bytes >= MAP_FROM && Libc.LINUX && !Mem.CHECKED && Pages.available());
            resize(map ? inHugePages(bytes) : bytes, map, use);
        }
        return this;
    }

    private void resize(long bytes, boolean map, Use use) {
        boolean inPlace = address != 0
                && !Mem.CHECKED
                && map == isMapped()
                && (pool != null ? bytes <= capacity : map || size < COPY_FROM || bytes > size / 2);
        long charge = inPlace ? Math.max(0, bytes - size) : bytes;
        int pooledBytes = inPlace ? capacity : SmallBlocks.capacity(Math.min(bytes, SmallBlocks.MOST_BYTES));
        if (charge > 0) {
            budget.charge(charge);
        }
        Mapping range = null;
        SmallBlocks from = inPlace ? pool : null;
        long moved = 0;
        try {
            if (map) {
                range = pages != null
                        ? Pages.resize(
                                pages, bytes, Math.min(Math.max(bytes, 2 * expected - bytes), budget.limit() - bytes))
                        : Pages.take(bytes, use == Use.GROWING, use == Use.ZEROED);
                moved = range == null ? 0 : range.address();
            } else if (inPlace) {
                moved = from != null ? address : Libc.realloc(address, bytes);
            } else {
                from = bytes <= SmallBlocks.MOST_BYTES && !Mem.CHECKED ? SmallBlocks.current() : null;
                moved = from == null ? 0 : from.take(bytes);
                if (moved == 0) {
                    from = null;
                    moved = Libc.malloc(bytes);
                }
            }
        } finally {
            if (moved == 0) {
                budget.refund(charge);
            }
        }
        if (moved == 0) {
            throw new MemoryLimitException("the system refused " + bytes + " bytes of native memory");
        }
        // The old address is forgotten before anything else can fail.
        long old = address;
        long oldSize = size;
        Mapping oldRange = pages;
        SmallBlocks oldPool = pool;
        int oldCapacity = capacity;
        pool = from;
        capacity = pooledBytes;
        address = moved;
        size = bytes;
        pages = range;

        if (Mem.CHECKED) {
            LiveSegments.add(segment());
        }
        if (!inPlace && old != 0) {
            Mem.move(old, moved, Math.min(oldSize, bytes));
            release(old, oldSize, oldRange, oldPool, oldCapacity);
        }
        long refund = oldSize + charge - bytes;
        if (refund > 0) {
            budget.refund(refund);
        }
    }

    private static void release(
            long block, long bytes, @Nullable Mapping range, @Nullable SmallBlocks pool, int capacity) {
        if (pool != null) {
            pool.give(block, capacity);
        } else if (range != null) {
            Pages.release(range);
        } else if (Mem.CHECKED) {
            Quarantine.free(Mem.segment(block, bytes));
        } else {
            Libc.free(block);
        }
    }
}
