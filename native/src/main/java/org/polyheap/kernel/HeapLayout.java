package org.polyheap.kernel;

/**
 * The memory of the term heap that {@link Kernels#merge} runs, as offsets in bytes.
 *
 * <p>An <em>entry</em> is a row: one record that moves along a run of others, its columns. Entries are named by 32-bit indices.
 * A row is queued only while its column is before that of the entry above it, so the entry before a first row holds the end of
 * the columns, and the entry after a last row is marked as queued. Entry 0 is no row.
 *
 * <p>A <em>node</em> of the heap is a key and the first index of a chain of rows. A small table remembers, for each hash of a
 * key, the row that last made a node. Nearly all rows with equal keys meet there, and join a chain without a comparison in the
 * heap. A row's key is -1 until it makes a node.
 */
public final class HeapLayout {
    public static final int ENTRY_BYTES = 32;
    public static final int ROW = 0;
    public static final int COLUMN = 8;
    public static final int KEY = 16;
    public static final int NEXT = 24;
    public static final int QUEUED = 28;

    /** A byte that is 1 if the row is a right record, and its columns left ones. */
    public static final int SWAPPED = 29;

    /** Node 0 has the largest key there is, and there is a spare node after the last. */
    public static final int NODE_BYTES = 16;

    // The state is words. These four are addresses; the list of rows that are due to enter the heap has two spare
    // places.
    public static final int ENTRIES = 0;
    public static final int NODES = 8;
    public static final int DUE = 16;
    public static final int LEADERS = 24;

    /** 64 less the base-2 logarithm of the number of leaders. */
    public static final int LEADER_SHIFT = 32;

    public static final int SIZE = 40;
    public static final int DUE_COUNT = 48;

    // Terms that are merged in as they stand: the next, their end, their words, and the bits as for Kernels.load.
    public static final int TERM = 56;
    public static final int TERMS_END = 64;
    public static final int TERM_WORDS = 72;
    public static final int BITS = 80;

    /** The merge ends before this monomial; -1 is below all. */
    public static final int FLOOR = 88;

    /** The products and terms of the last call. */
    public static final int STEPS = 96;

    public static final int STATUS = 104;
    public static final int STATE_BYTES = 112;

    // Why a call ended: it has done enough, nothing is left above the floor, or the next term has too many bits.
    public static final long PAUSED = 0;
    public static final long FINISHED = 1;
    public static final long TOO_WIDE = 2;

    static final int MOST_STEPS = 1 << 15;

    private HeapLayout() {}
}
