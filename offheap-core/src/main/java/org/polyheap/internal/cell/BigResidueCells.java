package org.polyheap.internal.cell;

import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Products;

/** Integer sums that are reduced once, as they leave the cell. */
final class BigResidueCells extends IntegerCells {
    private final Domain domain;
    private final long head;

    BigResidueCells(Work work, CellShape shape, Domain domain) {
        super(work, shape);
        this.domain = domain;
        this.head = work.buffer(Heads.BYTES + 8L * shape.words()).address();
    }

    @Override
    public boolean take(long cell, Sink out) {
        int size = Products.unload(shape.words(), cell, head + Heads.BYTES);
        Heads.set(head, size, head + Heads.BYTES);
        return size != 0 && domain.fromInteger(head, out);
    }

    @Override
    boolean keepsSums() {
        return false;
    }
}
