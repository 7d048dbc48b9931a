package org.polyheap.internal.window;

import java.util.BitSet;
import org.polyheap.internal.array.KeySort;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.heap.IndexHeap;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/** A hash table from the last word of a monomial to its cell, for windows too sparse for an array. It sorts as it drains. */
final class HashedWindow extends BatchedWindow {
    /** The cell indices of one batch stay in the first-level cache. */
    private static final int MAX_PRODUCTS = 2048;

    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final Buffer table;
    private final Buffer lastWords;
    private final Buffer sums;
    private final Buffer entries;
    private final long slots;
    private final KeySort sort;
    private final IndexHeap pending = new IndexHeap(1);
    private final BitSet queued = new BitSet();
    private final long[] top = new long[1];
    private boolean stepping;
    private int capacity;
    private int count;

    /** The table has 2^bits entries, each a cell index plus one, or none if this is 0. */
    private int bits;

    private int previousCount;

    HashedWindow(Work work, Cells cells, Split split) {
        super(work, cells, split, MAX_PRODUCTS);
        table = work.buffer(0);
        lastWords = work.buffer(0);
        sums = work.buffer(0);
        entries = work.buffer(0);
        slots = work.buffer(4L * MAX_PRODUCTS).address();
        sort = new KeySort(work);
    }

    @Override
    void accumulate(long pairs, int pairCount, int products) {
        reserve(products);
        long slot = slots;
        for (long pair = pairs; pair < pairs + (long) pairCount * Kernels.PAIR_BYTES; pair += Kernels.PAIR_BYTES) {
            for (long left = Mem.getLong(pair); left < Mem.getLong(pair + 8); left += leftBytes) {
                slot = locateRun(Mem.getLong(left), Mem.getLong(pair + 16), Mem.getLong(pair + 24), slot);
            }
        }
        cells.accumulate(pairs, pairCount, list.cells, 0, 0, slots);
        for (int i = 0; stepping && i < products; i++) {
            enqueue(Mem.getInt(slots + 4L * i));
        }
        work.tick(products);
    }

    @Override
    public void drain(TermWriter out) {
        long sorted = entries.grow((long) KeySort.ENTRY * count).address();
        int live = 0;
        for (int i = 0; i < count; i++) {
            Mem.putLong(sorted + (long) KeySort.ENTRY * live, Mem.getLong(list.lastWords + 8L * i));
            Mem.putLong(sorted + (long) KeySort.ENTRY * live + 8, i);
            live += isZero(list.cells + i * cellBytes) ? 0 : 1;
        }
        sort.sort(sorted, live);
        for (int i = 0; i < live; i++) {
            Mem.putInt(sorted + 4L * i, (int) Mem.getLong(sorted + (long) KeySort.ENTRY * i + 8));
        }
        list.indices = sorted;
        drainList(live, out);
        clear();
    }

    @Override
    public boolean first() {
        stepping = true;
        for (int i = 0; i < count; i++) {
            if (!isZero(list.cells + i * cellBytes)) {
                enqueue(i);
            }
        }
        return next();
    }

    @Override
    public boolean next() {
        if (pending.isEmpty()) {
            stepping = false;
            queued.clear();
            clear();
            return false;
        }
        pending.top(top);
        lastWord = top[0];
        cell = list.cells + pending.extract() * cellBytes;
        return true;
    }

    @Override
    long cellFor(long word) {
        reserve(1);
        return locate(word) * cellBytes + list.cells;
    }

    private void enqueue(int index) {
        if (!queued.get(index)) {
            queued.set(index);
            pending.ensure(index + 1);
            pending.insert(index, Mem.getLong(list.lastWords + 8L * index));
        }
    }

    private long locateRun(long position, long right, long rightEnd, long firstSlot) {
        long slot = firstSlot;
        for (long record = right; record < rightEnd; record += rightBytes, slot += Integer.BYTES) {
            Mem.putInt(slot, locate(position + Mem.getLong(record)));
        }
        return slot;
    }

    /** Returns the cell index for a word, giving it the next cell if it is new. */
    private int locate(long word) {
        long base = table.address();
        long mask = (1L << bits) - 1;
        for (long probe = word * GOLDEN >>> -bits; ; probe = (probe + 1) & mask) {
            int index = Mem.getInt(base + 4 * probe) - 1;
            if (index < 0) {
                Mem.putLong(list.lastWords + 8L * count, word);
                Mem.putInt(base + 4 * probe, ++count);
                return count - 1;
            }
            if (Mem.getLong(list.lastWords + 8L * index) == word) {
                return index;
            }
        }
    }

    /** Makes room for this many new words. */
    private void reserve(int more) {
        long needed = (long) count + more;
        if (needed > capacity) {
            TermWriter.foresee(work, 2.0 * needed, Doubles.DOMAIN);
            long filled = capacity * cellBytes;
            list.cells = sums.ensure((needed + needed / 2) * cellBytes).address();
            list.lastWords = lastWords.ensure((needed + needed / 2) * Long.BYTES).address();
            capacity = (int) (needed + needed / 2);
            Mem.zero(list.cells + filled, capacity * cellBytes - filled);
        }
        if (3 * needed > 1L << bits) {
            // Neighbouring windows are alike, so the last one's size saves most rehashing. Collisions are mispredicted
            // branches, so the table is kept very sparse.
            int newBits = Fields.bits(Math.max(needed, previousCount)) + 2;
            Mem.zero(table.ensure(4L << newBits).address(), 4L << newBits);
            bits = newBits;
            int old = count;
            for (count = 0; count < old; work.tick(1)) {
                locate(Mem.getLong(list.lastWords + 8L * count));
            }
        }
    }

    private void clear() {
        previousCount = count;
        count = 0;
        bits = 0;
    }
}
