package org.polyheap.internal.window;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/** An array with a cell for every monomial of the window, indexed by its low bits. Marks tell which parts were touched. */
final class DenseWindow extends BatchedWindow {
    /** About 30 microseconds in the kernel. */
    private static final int MAX_PRODUCTS = 1 << 16;

    /** Up to this many products, Java is done before a call to the kernel would return. */
    private static final int FEW = 4;

    private final long positionMask;
    private final long marks;
    private final int markShift;
    private long bias;
    private long top = -1;
    private long current;

    DenseWindow(Work work, Cells cells, Split split) {
        super(work, cells, MAX_PRODUCTS);
        positionMask = split.positionMask();
        markShift = CellShape.markShift(cells.shape.words());
        list.mask = positionMask & ~split.windowMask();
        long count = Math.max(8, 1L << Long.bitCount(list.mask));
        long markBytes = Math.max(64, count >> markShift);
        marks = work.zeroed(markBytes + count * cellBytes);
        list.cells = marks + markBytes;
        list.indices = work.buffer(4 * (count + 8)).address();
    }

    @Override
    public void open(long[] windowKey) {
        super.open(windowKey);
        bias = Long.compress(windowKey[windowKey.length - 1], positionMask);
    }

    @Override
    void accumulate(long pairs, int count, int products) {
        top = Math.max(top, cells.accumulate(pairs, count, list.cells, marks, bias, 0));
    }

    @Override
    public void drain(TermWriter out) {
        drainList(collect(), out);
    }

    @Override
    public boolean first() {
        int count = collect();
        int highest = -1;
        for (int i = 0; i < count; i++, work.tick(cells.shape.words())) {
            int index = list.index(i);
            if (!cells.clearIfZero(list.cells + index * cellBytes)) {
                mark(index);
                highest = Math.max(highest, index);
            }
        }
        return highest >= 0 && moveTo(highest);
    }

    @Override
    public boolean next() {
        // In a dense quotient the next cell is the one.
        boolean inGroup = (current & ((1 << markShift) - 1)) != 0;
        return (inGroup && !isZero(cell - cellBytes)) ? moveTo(current - 1) : search();
    }

    private boolean search() {
        long group = current >> markShift;
        for (long index = current - 1; group >= 0; index = ((group + 1) << markShift) - 1) {
            for (; index >> markShift == group; index--) {
                if (!isZero(list.cells + index * cellBytes)) {
                    return moveTo(index);
                }
            }
            group = clearAndFindBelow(group);
        }
        top = -1;
        return false;
    }

    @Override
    public void addBelow(long left, long right, long rightEnd) {
        if (rightEnd - right > (long) FEW * rightBytes) {
            super.addBelow(left, right, rightEnd);
            return;
        }
        for (long record = right; record != rightEnd; record += rightBytes) {
            cells.add(left, record, mark(Mem.getLong(left) + Mem.getLong(record) - bias));
        }
    }

    @Override
    int loadRun(Terms terms, int from, int count, long bits) {
        top = Math.max(top, Long.compress(Mem.getLong(terms.at(from + 1) - Long.BYTES), list.mask));
        return cells.load(terms, from, count, list.cells, marks, 0, list.mask, bits);
    }

    /** Clears a group's mark and returns the next marked group below, or -1. */
    private long clearAndFindBelow(long group) {
        long base = group & -8;
        long eight = Mem.getLong(marks + base) & ((1L << (8 * (group & 7))) - 1);
        Mem.putLong(marks + base, eight);
        while (eight == 0 && base > 0) {
            base -= 8;
            eight = Mem.getLong(marks + base);
        }
        return eight == 0 ? -1 : base + (63 - Long.numberOfLeadingZeros(eight)) / 8;
    }

    private boolean moveTo(long index) {
        current = index;
        cell = list.cells + index * cellBytes;
        lastWord = key[key.length - 1] | Long.expand(index, list.mask);
        return true;
    }

    private long mark(long index) {
        Mem.putByte(marks + (index >> markShift), (byte) 1);
        return list.cells + index * cellBytes;
    }

    private int collect() {
        int count = top < 0 ? 0 : Kernels.active().collect(cells.shape.words(), list.cells, marks, top, list.indices);
        work.tick(top >> 9);
        top = -1;
        return count;
    }
}
