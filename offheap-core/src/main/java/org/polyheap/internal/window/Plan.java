package org.polyheap.internal.window;

import org.polyheap.Algorithm;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.work.Work;

/** A choice of window and cells for one product or division, with its estimated cost in nanoseconds. */
public record Plan(Algorithm algorithm, Split split, CellType type, double cost) {
    public Window createWindow(Work work) {
        Cells cells = type.create(work);
        return switch (algorithm) {
            case DENSE -> new DenseWindow(work, cells, split);
            case HASHED -> new HashedWindow(work, cells);
            default -> new TermWindow(work, cells);
        };
    }
}
