package org.polyheap.internal.heap;

/** A rectangle of block products that a scheduler walks: each row moves along the columns. Either end may grow. */
public final class Grid {
    final Blocks rows;
    final Blocks columns;
    final boolean rowsAreLeft;
    final int firstColumn;
    int endRow;
    int endColumn;
    int nextRow;
    int firstEntry = -1;
    int lastEntry = -1;

    private Grid(Blocks rows, int firstRow, int endRow, Blocks columns, int firstColumn, int endColumn, boolean rowsAreLeft) {
        this.rows = rows;
        this.nextRow = firstRow;
        this.endRow = endRow;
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
}
