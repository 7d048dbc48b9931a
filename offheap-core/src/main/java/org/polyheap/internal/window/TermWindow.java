package org.polyheap.internal.window;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.cell.RegisterCells;
import org.polyheap.internal.heap.Scheduler;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/** A window of one monomial, which turns the scheduler into Monagan and Pearce's term heap. */
final class TermWindow extends Window {
    private static final int BATCH = 64;

    /** Room for the kernel's pairs, then their slots, which are all 0; or 0 where a product costs less than listing it. */
    private final long batch;

    TermWindow(Work work, Cells cells) {
        super(work, cells);
        boolean batched = cells.shape.kind() == CellShape.Kind.LIMBS
                && cells.shape.words() > 2
                && !(cells instanceof RegisterCells);
        cell = work.zeroed(8L * cells.shape.words() + (batched ? BATCH * (Kernels.PAIR_BYTES + 4L) : 0));
        batch = batched ? cell + 8L * cells.shape.words() : 0;
    }

    @Override
    public int load(Terms terms, int from, int to, long bits) {
        if (from == to || Words.compare(terms.monomial(from), key) != 0) {
            return from;
        }
        return loadRun(terms, from, 1, terms.hasHeads() ? bits : -1) == 1 ? from + 1 : ~from;
    }

    @Override
    public void add(long[] pairs, int count) {
        if (batch != 0) {
            addInBatches(pairs, count);
            return;
        }
        for (int i = 0; i != count * Scheduler.PAIR; i += Scheduler.PAIR) {
            cells.add(pairs[i], pairs[i + 2], cell);
        }
    }

    private void addInBatches(long[] pairs, int count) {
        for (int i = 0; i < count; i++) {
            long pair = batch + (long) Kernels.PAIR_BYTES * (i & BATCH - 1);
            Mem.putLong(pair, pairs[Scheduler.PAIR * i]);
            Mem.putLong(pair + 8, pairs[Scheduler.PAIR * i] + cells.shape.leftBytes());
            Mem.putLong(pair + 16, pairs[Scheduler.PAIR * i + 2]);
            Mem.putLong(pair + 24, pairs[Scheduler.PAIR * i + 2] + cells.shape.rightBytes());
            if (i % BATCH == BATCH - 1 || i == count - 1) {
                cells.accumulate(batch, i % BATCH + 1, cell, 0, 0, batch + (long) BATCH * Kernels.PAIR_BYTES);
            }
        }
    }

    @Override
    public void drain(TermWriter out) {
        if (cells.take(cell, out)) {
            out.commit(key);
        }
    }

    @Override
    public boolean first() {
        lastWord = key[key.length - 1];
        return cells instanceof RegisterCells || !Products.isZero(cells.shape.words(), cell);
    }

    @Override
    public boolean next() {
        return false;
    }

    @Override
    public void addBelow(long left, long right, long rightEnd) {
        throw new IllegalStateException("a window of one monomial has nothing below it");
    }

    @Override
    int loadRun(Terms terms, int from, int count, long bits) {
        return cells.load(terms.at(from), cell, bits) ? 1 : 0;
    }
}
