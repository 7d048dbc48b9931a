package org.polyheap.internal.cell;

import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/** Integer sums that are reduced once, as they leave the cell. */
final class BigResidueCells extends IntegerCells {
    private final Domain domain;
    private final long head;
    private final Scalar residue;

    BigResidueCells(Work work, CellShape shape, Domain domain) {
        super(work, shape);
        this.domain = domain;
        this.residue = new Scalar(work);
        this.head = work.buffer(Heads.BYTES + 8L * shape.words()).address();
    }

    @Override
    public boolean take(long cell, Sink out) {
        int size = Products.unload(shape.words(), cell, head + Heads.BYTES);
        Heads.set(head, size, head + Heads.BYTES);
        return size != 0 && domain.fromInteger(head, out);
    }

    @Override
    public boolean clearIfZero(long cell) {
        Mem.copyWords(cell, head + Heads.BYTES, 8L * shape.words());
        if (take(head + Heads.BYTES, residue.clear())) {
            return false;
        }
        Mem.zero(cell, 8L * shape.words());
        return true;
    }

    @Override
    boolean keepsSums() {
        return false;
    }
}
