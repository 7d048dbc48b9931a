package org.polyheap.internal.heap;

/** A rectangle of block products that a scheduler walks: each row moves along the columns. Either end may grow. */
public final class Grid {
    final Blocks rows;
    final Blocks columns;
    final boolean rowsAreLeft;
    final int firstRow;
    final int firstColumn;
    int endRow;
    int maxRows;

    /** The scheduler's entry before that of the first row; it holds the end of the columns. */
    int base;

    int endColumn;

    /** The entries that the scheduler has made, from {@link #base} on. */
    int started;

    // Where the records lay when a term heap last pointed its entries at them.
    long rowRecords;
    long columnRecords;

    private Grid(
            Blocks rows,
            int firstRow,
            int endRow,
            Blocks columns,
            int firstColumn,
            int endColumn,
            boolean rowsAreLeft) {
        this.rows = rows;
        this.firstRow = firstRow;
        this.endRow = endRow;
        this.maxRows = Math.max(0, endRow - firstRow);
        this.columns = columns;
        this.firstColumn = firstColumn;
        this.endColumn = endColumn;
        this.rowsAreLeft = rowsAreLeft;
    }

    /** Makes the grid of two ranges of blocks, with the left ones as rows. */
    public static Grid byLeft(Blocks left, int leftFrom, int leftTo, Blocks right, int rightFrom, int rightTo) {
        return new Grid(left, leftFrom, leftTo, right, rightFrom, rightTo, true);
    }

    /** Makes the grid of two ranges of blocks, with the right ones as rows. */
    public static Grid byRight(Blocks left, int leftFrom, int leftTo, Blocks right, int rightFrom, int rightTo) {
        return new Grid(right, rightFrom, rightTo, left, leftFrom, leftTo, false);
    }

    int lastEntry() {
        return base + endRow - firstRow;
    }

    /** Lets the rows grow up to this end. */
    public Grid growingTo(int lastEnd) {
        maxRows = lastEnd - firstRow;
        return this;
    }
}
