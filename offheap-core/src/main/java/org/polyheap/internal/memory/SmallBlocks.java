package org.polyheap.internal.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * A pool of short blocks, which spares small values the two calls to the C library. Each {@linkplain Stripes stripe} of threads
 * has one region. Blocks are cut from it as they are first needed, and a freed one waits in a list for its size. Once the region is
 * all cut, a request that finds its list empty goes to malloc, so the pool never grows.
 */
final class SmallBlocks {
    static final int MOST_BYTES = 2048;

    private static final int REGION_BYTES = 128 << 10;

    /** Sizes are powers of two, from this one. */
    private static final int LEAST_SHIFT = 6;

    /** Made under the class's lock. A pool that is seen without it is whole, as its first state is in final fields. */
    private static final @Nullable SmallBlocks[] POOLS = new SmallBlocks[Stripes.COUNT];

    /** It is freed with this class, when the library is unloaded. */
    private final MemorySegment region = Arena.ofAuto().allocate(REGION_BYTES, 1 << LEAST_SHIFT);

    private final long start = region.address();

    // Blocks are numbered from 1 by their place, and 0 ends a list: the first free block of each size, and the one
    // after each.
    private final short[] first = new short[Integer.SIZE];
    private final short[] following = new short[(REGION_BYTES >> LEAST_SHIFT) + 1];

    private int cutBytes;

    private SmallBlocks() {}

    /** Returns this thread's pool. */
    static SmallBlocks current() {
        SmallBlocks pool = POOLS[Stripes.current()];
        return pool != null ? pool : create(Stripes.current());
    }

    /** Returns the size of the block that holds this many bytes. */
    static int capacity(long bytes) {
        return 1 << shift(bytes);
    }

    /** Returns a block for up to {@link #MOST_BYTES}, or 0 if there is none. */
    synchronized long take(long bytes) {
        int shift = shift(bytes);
        int block = first[shift];
        if (block != 0) {
            first[shift] = following[block];
            return start + ((block - 1L) << LEAST_SHIFT);
        }
        if (cutBytes + (1 << shift) > REGION_BYTES) {
            return 0;
        }
        cutBytes += 1 << shift;
        return start + cutBytes - (1 << shift);
    }

    /** Takes back a block of this pool, on any thread. */
    synchronized void give(long address, int capacity) {
        int shift = shift(capacity);
        int block = (int) ((address - start) >> LEAST_SHIFT) + 1;
        following[block] = first[shift];
        first[shift] = (short) block;
    }

    private static int shift(long bytes) {
        return Long.SIZE - Long.numberOfLeadingZeros((bytes - 1) | ((1 << LEAST_SHIFT) - 1));
    }

    private static synchronized SmallBlocks create(int stripe) {
        SmallBlocks pool = POOLS[stripe];
        if (pool == null) {
            pool = new SmallBlocks();
            POOLS[stripe] = pool;
        }
        return pool;
    }
}
