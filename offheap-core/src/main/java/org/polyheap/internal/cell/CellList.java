package org.polyheap.internal.cell;

import org.polyheap.kernel.Mem;

/** The cells of a window that hold terms, in descending order, and how to find their monomials. */
public final class CellList {
    /** The address of the 32-bit cell indices. */
    public long indices;

    /** The address of cell 0. */
    public long cells;

    /** The window's key. */
    public long[] key = {};

    /** The address of each cell's last monomial word, or 0 if that is the cell's index expanded into {@link #mask}. */
    public long lastWords;

    public long mask;

    public int index(int position) {
        return Mem.getInt(indices + 4L * position);
    }

    public long lastWord(int index) {
        return lastWords == 0 ? key[key.length - 1] | Long.expand(index, mask) : Mem.getLong(lastWords + 8L * index);
    }
}
