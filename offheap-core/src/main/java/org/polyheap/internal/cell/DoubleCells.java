package org.polyheap.internal.cell;

import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Mem;

/** Plain sums of rounded products, one cell for each monomial, so a small term never meets a large one of another. */
final class DoubleCells extends Cells {
    DoubleCells(Work work, CellShape shape) {
        super(work, shape);
    }

    @Override
    public void encode(long coefficient, int sign, long record, int limbs) {
        Mem.putDouble(record + 8, sign * Mem.getDouble(coefficient));
    }

    @Override
    public boolean take(long cell, Sink out) {
        double value = Mem.getDouble(cell);
        Mem.putLong(cell, 0);
        return Doubles.write(value, out);
    }
}
