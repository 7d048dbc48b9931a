package org.polyheap.internal.window;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellList;
import org.polyheap.internal.heap.Schedule;
import org.polyheap.internal.heap.TermHeap;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Merges single terms in the term heap's kernel, which comes back to Java only with sums that are not zero. */
final class KernelMerger extends Merger {
    /** The sums of one call, which should stay in the first-level cache. */
    private static final int BATCH = 256;

    private final Work work;
    private final TermHeap heap;
    private final CellList list = new CellList();
    private long firstTerm;
    private int stride = 1;

    KernelMerger(Work work, Plan plan) {
        super(plan.createWindow(work), 1);
        this.work = work;
        this.heap = new TermHeap(work, plan.type().shape());
        list.key = key;
        list.lastWords = work.buffer(Long.BYTES * BATCH).address();
    }

    @Override
    public Schedule schedule() {
        return heap;
    }

    @Override
    public void start(Terms terms, int from, int to, long bits, long @Nullable [] end) {
        firstTerm = terms.at(0);
        stride = terms.stride;
        heap.prepare(terms, from, to, bits, end);
    }

    @Override
    public boolean fill() {
        while (heap.hasMore()) {
            if (heap.merge(window.cell(), list.lastWords, 1) == 1) {
                key[0] = Mem.getLong(list.lastWords);
                window.open(key);
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean drain(TermWriter out) {
        if (list.cells == 0) {
            list.cells = work.zeroed(8L * window.cells.shape.words() * BATCH);
            list.indices = work.buffer(Integer.BYTES * BATCH).address();
            Mem.putInts(list.indices, IntStream.range(0, BATCH).toArray(), BATCH);
        }
        window.cells.drain(list, 0, heap.merge(list.cells, list.lastWords, BATCH), out);
        return heap.hasMore();
    }

    @Override
    public int nextTerm() {
        return (int) ((heap.nextTerm() - firstTerm) / stride);
    }

    @Override
    public boolean refused() {
        return heap.refused();
    }

    @Override
    public void skipWindow() {
        // A new quotient term's products are all below its own monomial.
    }
}
