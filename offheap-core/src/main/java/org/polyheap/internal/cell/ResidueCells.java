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

    // The residues of 2^64 and of its square.
    private final long radix;
    private final long radixCompanion;
    private final long square;
    private final long squareCompanion;

    ResidueCells(Work work, CellShape shape, Modulus modulus) {
        super(work, shape);
        this.modulus = modulus;
        this.radix = shape.words() > 1 ? modulus.reduce(1, 0) : 0;
        this.radixCompanion = shape.words() > 1 ? modulus.companion(radix) : 0;
        this.square = shape.words() > 2 ? modulus.multiply(radix, radix) : 0;
        this.squareCompanion = shape.words() > 2 ? modulus.companion(square) : 0;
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
    public boolean clearIfZero(long cell) {
        long residue = unload(cell);
        Mem.putLong(cell, residue);
        return residue == 0;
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

    /** A cell has one to three words. */
    private long unload(long cell) {
        long low = Mem.getLong(cell);
        if (shape.words() == 1) {
            Mem.putLong(cell, 0);
            return modulus.reduce(low);
        }
        // The words are reduced side by side, as one after another would wait for each other.
        long residue = modulus.add(modulus.reduce(low), modulus.multiply(Mem.getLong(cell + 8), radix, radixCompanion));
        Mem.putLong(cell, 0);
        Mem.putLong(cell + 8, 0);
        if (shape.words() > 2) {
            residue = modulus.add(residue, modulus.multiply(Mem.getLong(cell + 16), square, squareCompanion));
            Mem.putLong(cell + 16, 0);
        }
        return residue;
    }
}
