package org.polyheap.internal.heap;

import org.jspecify.annotations.Nullable;

/** Something that walks the products of grids in descending order. */
public interface Schedule {
    /** Adds a grid. Products above {@code ceiling} are skipped. */
    Grid add(Grid grid, long @Nullable [] ceiling);

    /** Moves the ends of a grid's rows and columns. */
    void extend(Grid grid, int endRow, int endColumn);

    /** Forgets all grids. */
    void clear();

    /** Returns the part of a grid that its rows have passed. */
    double fractionDone(Grid grid);
}
