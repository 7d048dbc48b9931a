package org.polyheap.internal.window;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.cell.CellList;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.heap.Scheduler;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/** A window that hands its pairs to the kernel in batches, each short enough for a call that cannot be interrupted. */
abstract class BatchedWindow extends Window {
    private static final int MAX_PAIRS = 128;

    /** Terms to drain between two checks of the limits. */
    private static final int DRAIN_STEP = 4096;

    final CellList list = new CellList();
    final int leftBytes;
    final int rightBytes;
    final long cellBytes;
    private final long batch;

    /** Sizes of pairs are kept as left bytes times right bytes, which saves two divisions a pair. */
    private final long maxArea;

    private int pairCount;
    private long area;

    BatchedWindow(Work work, Cells cells, int maxProducts) {
        super(work, cells);
        this.leftBytes = cells.shape.leftBytes();
        this.rightBytes = cells.shape.rightBytes();
        this.cellBytes = 8L * cells.shape.words();
        this.batch = work.buffer((long) MAX_PAIRS * Kernels.PAIR_BYTES).address();
        this.maxArea =
                Math.max(1, maxProducts / Math.max(1L, (long) cells.shape.leftLimbs() * cells.shape.rightLimbs() / 4))
                        * leftBytes
                        * rightBytes;
    }

    /** Adds a batch of pairs with at most this many products. */
    abstract void accumulate(long pairs, int count, int products);

    @Override
    public final void add(long[] pairs, int count) {
        for (int i = 0; i < count * Scheduler.PAIR; i += Scheduler.PAIR) {
            queue(pairs[i], pairs[i + 1], pairs[i + 2], pairs[i + 3]);
        }
        flush();
    }

    @Override
    public void addBelow(long left, long right, long rightEnd) {
        queue(left, left + leftBytes, right, rightEnd);
        flush();
    }

    /** Appends the first {@code count} cells of {@link #list}. */
    final void drainList(int count, TermWriter out) {
        list.key = key;
        for (int from = 0; from < count; from += DRAIN_STEP) {
            int to = Math.min(count, from + DRAIN_STEP);
            cells.drain(list, from, to, out);
            work.tick((long) (to - from) * cells.shape.words());
        }
    }

    final boolean isZero(long address) {
        return Products.isZero(cells.shape.words(), address);
    }

    private void queue(long left, long leftEnd, long right, long rightEnd) {
        long size = (leftEnd - left) * (rightEnd - right);
        if (size > maxArea || (leftEnd - left | rightEnd - right) > Integer.MAX_VALUE) {
            split(left, leftEnd, right, rightEnd);
            return;
        }
        if (pairCount == MAX_PAIRS || area + size > maxArea) {
            flush();
        }
        long pair = batch + (long) Kernels.PAIR_BYTES * pairCount++;
        Mem.putLong(pair, left);
        Mem.putLong(pair + 8, leftEnd);
        Mem.putLong(pair + 16, right);
        Mem.putLong(pair + 24, rightEnd);
        area += size;
    }

    /** Halves a large pair, rows first, which keeps the order in which each cell gets its products. */
    private void split(long left, long leftEnd, long right, long rightEnd) {
        if (leftEnd - left > leftBytes) {
            long middle = left + (leftEnd - left) / leftBytes / 2 * leftBytes;
            queue(left, middle, right, rightEnd);
            queue(middle, leftEnd, right, rightEnd);
        } else {
            long middle = right + (rightEnd - right) / rightBytes / 2 * rightBytes;
            queue(left, leftEnd, right, middle);
            queue(left, leftEnd, middle, rightEnd);
        }
    }

    private void flush() {
        if (pairCount > 0) {
            int products = (int) (area / ((long) leftBytes * rightBytes));
            accumulate(batch, pairCount, products);
            work.tick(area >> 10);
            pairCount = 0;
            area = 0;
        }
    }
}
