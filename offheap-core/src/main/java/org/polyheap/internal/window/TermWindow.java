package org.polyheap.internal.window;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.heap.Scheduler;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;

/** A window of one monomial, which turns the scheduler into the papers' term heap. */
final class TermWindow extends Window {
    TermWindow(Work work, Cells cells) {
        super(work, cells);
        cell = work.zeroed(8L * cells.shape.words());
    }

    @Override public int load(Terms terms, int from, int to, long bits) {
  if (from == to || Words.compare(terms.monomial(from), key) != 0) { return from; }
  return loadRun(terms, from, 1, terms.domain.heads() == 0 ? -1 : bits) == 1 ? from + 1 : ~from;
}

    @Override public void add(long[] pairs, int count) {
        for (int i = 0; i < count * Scheduler.PAIR; i += Scheduler.PAIR) {
            cells.add(pairs[i], pairs[i + 2], cell);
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
        return true;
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
    int loadRun(Terms terms, int from, int count, long bits) { return cells.load(terms.at(from), cell, bits) ? 1 : 0; }
}
