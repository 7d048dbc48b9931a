package org.polyheap.internal.cell;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.heap.Operand;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Products;

/** One thread's accumulators for one product or division. A cell is zero between uses. */
public abstract class Cells {

    public final CellShape shape;
    final Work work;

    Cells(Work work, CellShape shape) {
        this.work = work;
        this.shape = shape;
    }

    /** Writes a coefficient times 1 or -1 into a record, after the position. The record has room for {@code limbs}. */
    public abstract void encode(long coefficient, int sign, long record, int limbs);

    /** Sets a zero cell to a coefficient, or returns false if it has too many bits, as {@link Kernels#load} does. */
    public boolean load(long coefficient, long cell, long bits) {
        return Products.load(shape.words(), coefficient, cell, bits);
    }

    /** As {@link Kernels#load}, from the term with this index on. */
    public int load(Terms terms, int from, int count, long cells, long marks, long slots, long mask, long bits) {
        return Kernels.active()
                .load(shape.words(), cells, marks, slots, mask, terms.at(from), terms.stride, count, bits);
    }

    /** Writes a cell's value, unless it is zero, and zeroes the cell. */
    public abstract boolean take(long cell, Sink out);

    /**
     * Returns whether a cell that does not look like zero stands for it, as a multiple of the modulus does, and then zeroes it.
     * Nearly all of a division's cells do, and stepping through them would cost far more.
     */
    public boolean clearIfZero(long cell) {
        return false;
    }

    /** Adds the product of two records to a cell. */
    public void add(long left, long right, long cell) {
        Products.add(shape, left, right, cell);
    }

    /** As {@link Kernels#accumulate}. */
    public long accumulate(long pairs, int count, long cells, long marks, long bias, long slots) {
        return Kernels.active().accumulate(shape, pairs, count, cells, marks, bias, slots);
    }

    /** Appends listed cells, none of them zero, as terms, and zeroes them. */
    public void drain(CellList list, int from, int to, TermWriter out) {
        for (int i = from; i < to; i++) {
            int index = list.index(i);
            if (take(list.cells + 8L * shape.words() * index, out)) {
                out.commit(list.key, list.lastWord(index));
            }
        }
    }

    /** Encodes all terms of an operand, on the left or the right. */
    public final Operand encode(Terms terms, int sign, Split split, boolean left) {
        long[] monomial = new long[terms.packing.words()];
        int limbs = left ? shape.leftLimbs() : shape.rightLimbs();
        Operand operand =
                new Operand(work, monomial.length, split, left ? shape.leftBytes() : shape.rightBytes(), terms.count());
        for (int i = 0; i < terms.count(); i++) {
            encode(terms.at(i), sign, operand.nextRecord(), limbs);
            operand.append(Words.read(terms.monomial(i), monomial));
            work.tick((long) limbs + monomial.length);
        }
        operand.seal();
        return operand;
    }
}
