package org.polyheap.internal.field;

import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Elements of one word each, off-heap. Zero is the word 0. */
class WordRow extends Row<Long> {
    final long base;

    WordRow(Field<Long> field, Work work, int cost, int length) {
        super(field, work, cost);
        this.base = work.zeroed(8L * length);
    }

    @Override
    public final Long get(int index) {
        return Mem.getLong(base + 8L * index);
    }

    @Override
    public final void set(int index, Long value) {
        Mem.putLong(base + 8L * index, value);
    }

    @Override
    public final boolean isZero(int index) {
        return Mem.getLong(base + 8L * index) == 0;
    }

    @Override
    public final void clear(int from, int count) {
        Mem.zero(base + 8L * from, 8L * count);
    }

    @Override
    public final void copy(int to, Row<Long> source, int from, int count) {
        Mem.move(address(source, from), base + 8L * to, 8L * count);
    }

    static long address(Row<Long> row, int index) {
        return ((WordRow) row).base + 8L * index;
    }
}
