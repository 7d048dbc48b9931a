package org.polyheap.internal.heap;

import org.jspecify.annotations.Nullable;

/**
 * How the last word of a monomial divides into key and position; all other words belong to the key.
 *
 * @param blockMask keeps the bits that the terms of a block share. It ends between two fields, so the keys of blocks add
 *     without a carry.
 * @param windowMask keeps the bits that the products in a window share. It may end inside the next field, and a row then
 *     passes several blocks at a time.
 * @param positionMask selects the bits that are compressed into a record's position
 */
public record Split(long blockMask, long windowMask, long positionMask) {
    /** Blocks and windows of one term: Monagan and Pearce's algorithm. */
    public static final Split TERMS = new Split(-1, -1, -1);

    /** Returns the largest monomial of the window that holds this one. */
    public long[] ceiling(long[] monomial) {
        long[] ceiling = monomial.clone();
        ceiling[ceiling.length - 1] |= ~windowMask & Long.MAX_VALUE;
        return ceiling;
    }

    /** Returns the greatest key below the window that holds this monomial, or null if there is none. */
    public long @Nullable [] below(long[] monomial) {
        long[] key = monomial.clone();
        key[key.length - 1] &= windowMask;
        for (int w = key.length - 1; w >= 0; w--) {
            if (--key[w] >= 0) {
                key[key.length - 1] &= windowMask;
                return key;
            }
            key[w] = Long.MAX_VALUE;
        }
        return null;
    }
}
