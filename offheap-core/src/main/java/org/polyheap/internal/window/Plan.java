package org.polyheap.internal.window;

import org.polyheap.Algorithm;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.work.Work;

/** A choice of window and cells for one product or division, with its estimated cost in nanoseconds. */
public record Plan(Algorithm algorithm, Split split, CellType type, double cost) {
    /** The rough time of one product in the term heap. */
    private static final double TERM_HEAP_NANOS = 20;

    /** Returns the plan of the term heap for this many products. */
    public static Plan termHeap(CellType type, double products) {
        return new Plan(Algorithm.HEAP, Split.TERMS, type, products * TERM_HEAP_NANOS);
    }

    /** Returns whether an algorithm is one of the kinds of window. */
    public static boolean isWindow(Algorithm algorithm) {
        return algorithm == Algorithm.HEAP || algorithm == Algorithm.DENSE || algorithm == Algorithm.HASHED;
    }

    Window createWindow(Work work) {
        Cells cells = type.create(work);
        return switch (algorithm) {
            case DENSE -> new DenseWindow(work, cells, split);
            case HASHED -> new HashedWindow(work, cells);
            default -> new TermWindow(work, cells);
        };
    }
}
