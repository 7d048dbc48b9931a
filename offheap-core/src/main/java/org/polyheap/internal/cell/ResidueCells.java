package org.polyheap.internal.cell;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Mem;

/** Sums of products of word residues, which are never negative and are reduced once, as they leave the cell. */
final class ResidueCells extends Cells {
    private final Modulus modulus;

    ResidueCells(Work work, CellShape shape, Modulus modulus) {
        super(work, shape);
        this.modulus = modulus;
    }

    @Override
    public void encode(long coefficient, int sign, long record, int limbs) {
        long residue = Mem.getLong(coefficient);
        Mem.putLong(record + 8, sign > 0 ? residue : modulus.negate(residue));
    }

    @Override
    public boolean take(long cell, Sink out) {
        return WordResidues.write(unload(cell), out);
    }

    @Override
    public void drain(CellList list, int from, int to, TermWriter out) {
        if (list.key.length > 1) {
            super.drain(list, from, to, out);
            return;
        }
        long term = out.reserve(to - from);
        long cells = list.cells;
        for (int i = from; i < to && shape.words() == 1; i++) {
            int index = list.index(i);
            long residue = modulus.reduce(Mem.getLong(cells + 8L * index));
            Mem.putLong(cells + 8L * index, 0);
            Mem.putLong(term, residue);
            Mem.putLong(term + Long.BYTES, list.lastWord(index));
            term += (-residue >> 63) & 2 * Long.BYTES;
        }
        for (int i = from; i < to && shape.words() > 1; i++) {
            int index = list.index(i);
            long residue = unload(list.cells + 8L * shape.words() * index);
            Mem.putLong(term, residue);
            Mem.putLong(term + Long.BYTES, list.lastWord(index));
            term += (-residue >> 63) & 2 * Long.BYTES;
        }
        out.advance(term);
    }

    private long unload(long cell) {
        long residue = modulus.reduceLimbs(cell, shape.words());
        for (int i = 0; i < shape.words(); i++) {
            Mem.putLong(cell + 8L * i, 0);
        }
        return residue;
    }
}
