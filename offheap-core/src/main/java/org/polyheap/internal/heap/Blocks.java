package org.polyheap.internal.heap;

import org.polyheap.internal.monomial.Words;
import org.polyheap.kernel.Mem;

/**
 * A read-only view of an operand: its records, and for each block its key and the offset of its first record. Blocks of
 * one term need no offsets, and where a record's position is its whole monomial they need no keys either.
 */
public class Blocks {
    final int recordBytes;
    final int keyStride;
    final boolean single;
    long records;
    long keys;
    int count;

    Blocks(int recordBytes, int keyStride, boolean single) {
        this.recordBytes = recordBytes;
        this.keyStride = keyStride;
        this.single = single;
    }

    public final int count() {
        return count;
    }

    /** Returns the address of a block's key. */
    public final long key(int block) {
        return keys + (long) block * keyStride;
    }

    /** Returns the address of a block's first record; for the block after the last, that of their end. */
    public final long start(int block) {
        return single ? record(block) : records + Mem.getLong(key(block) - Long.BYTES);
    }

    public final long record(int index) {
        return records + (long) index * recordBytes;
    }

    /**
     * Returns the first block from {@code from} up to {@code to} whose key times {@code factor} is below a bound, or with
     * a {@code slack} of 1 at most the bound; or else {@code to}. It gallops, so a near answer is cheap.
     */
    public final int search(long factor, int from, int to, long[] bound, int slack) {
        int low = from;
        int high = to;
        for (long step = 1; low < high; step *= 2) {
            int probe = (int) Math.min(low + step - 1, high - 1L);
            if (Words.compareProduct(factor, key(probe), bound) < slack) {
                high = probe;
                break;
            }
            low = probe + 1;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Words.compareProduct(factor, key(middle), bound) < slack) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
