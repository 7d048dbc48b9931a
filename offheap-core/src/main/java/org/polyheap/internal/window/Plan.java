package org.polyheap.internal.window;

import org.polyheap.Algorithm;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.work.Work;

/** A choice of window for one product or division, with its estimated cost in nanoseconds. */
public record Plan(Algorithm algorithm, Split split, double cost) {
    public Window createWindow(Work work, CellType type) {
        Cells cells = type.create(work);
        return switch (algorithm) {
            case DENSE -> new DenseWindow(work, cells, split);
            case HASHED -> new HashedWindow(work, cells, split);
            default -> new TermWindow(work, cells);
        };
    }

    /** Returns the number of low bits of the last word that lie within a block. */
    public int blockBits() {
        return Long.numberOfTrailingZeros(split.blockMask());
    }
}
