package org.polyheap.internal.window;

import java.util.BitSet;
import org.polyheap.internal.array.KeySort;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.heap.IndexHeap;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/** A hash table from the last word of a monomial to its cell, for windows too sparse for an array. It sorts as it drains. */
final class HashedWindow extends BatchedWindow {
    /** The cell indices of one batch stay in the first-level cache. */
    private static final int MAX_PRODUCTS = 2048;

    /** The kernel sorts up to this many cells; more would hold up the garbage collector. */
    private static final int KERNEL_SORT = 1 << 17;

    private final Buffer table;
    private final Buffer lastWords;
    private final Buffer sums;
    private final Buffer entries;
    private final long single;
    private final long slots;
    private final KeySort sort;
    private final IndexHeap pending = new IndexHeap(1);
    private final BitSet queued = new BitSet();

    private boolean stepping;
    private int capacity;
    private int count;

    /** The table has 2^bits entries, each a cell index plus one, or none if this is 0. */
    private int bits;

    private int previousCount;

    HashedWindow(Work work, Cells cells) {
        super(work, cells, MAX_PRODUCTS);
        table = work.buffer(0);
        lastWords = work.buffer(0);
        sums = work.buffer(0);
        entries = work.buffer(0);
        single = work.buffer(Kernels.PAIR_BYTES + Long.BYTES + 4L * Math.max(MAX_PRODUCTS, LOAD_STEP))
                .address();
        slots = single + Kernels.PAIR_BYTES + Long.BYTES;
        sort = new KeySort(work);
    }

    @Override
    void accumulate(long pairs, int pairCount, int products) {
        reserve(products);
        count = Kernels.active()
                .locate(pairs, pairCount, leftBytes, rightBytes, table.address(), bits, list.lastWords, count, slots);
        cells.accumulate(pairs, pairCount, list.cells, 0, 0, slots);
        for (int i = 0; stepping && i < products; i++) {
            enqueue(Mem.getInt(slots + 4L * i));
        }
        work.tick(products);
    }

    @Override
    public void drain(TermWriter out) {
        list.indices = entries.grow(20L * count).address() + 16L * count;
        int live = count > KERNEL_SORT
                ? -1
                : Kernels.active()
                        .order(cells.shape.words(), list.cells, list.lastWords, count, entries.address(), list.indices);
        drainList(live < 0 ? orderInSteps() : live, out);
        clear();
    }

    @Override
    public boolean first() {
        stepping = true;
        for (int i = 0; i < count; i++, work.tick(4)) {
            if (!isZero(list.cells + i * cellBytes) && !cells.clearIfZero(list.cells + i * cellBytes)) {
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
        lastWord = pending.topWord();
        cell = list.cells + pending.extract() * cellBytes;
        return true;
    }

    @Override
    int loadRun(Terms terms, int from, int run, long maxBits) {
        reserve(run);
        locateWords(terms.at(from + 1) - Long.BYTES, terms.stride, run);
        return cells.load(terms, from, run, list.cells, 0, slots, 0, maxBits);
    }

    private int orderInSteps() {
        long sorted = entries.address();
        int live = 0;
        for (int i = 0; i < count; i++, work.tick(1)) {
            Mem.putLong(sorted + (long) KeySort.ENTRY * live, Mem.getLong(list.lastWords + 8L * i));
            Mem.putLong(sorted + (long) KeySort.ENTRY * live + 8, i);
            live += isZero(list.cells + i * cellBytes) ? 0 : 1;
        }
        sort.sort(sorted, live);
        for (int i = 0; i < live; i++) {
            Mem.putInt(list.indices + 4L * i, (int) Mem.getLong(sorted + (long) KeySort.ENTRY * i + 8));
        }
        return live;
    }

    /** Locates words that lie a stride apart, as the products of a record at position 0 with a run. */
    private void locateWords(long first, int stride, int run) {
        long zero = single + Kernels.PAIR_BYTES;
        Mem.putLong(single, zero);
        Mem.putLong(single + 8, zero + Long.BYTES);
        Mem.putLong(single + 16, first);
        Mem.putLong(single + 24, first + (long) stride * run);
        Mem.putLong(zero, 0);
        count = Kernels.active()
                .locate(single, 1, Long.BYTES, stride, table.address(), bits, list.lastWords, count, slots);
        work.tick(run);
    }

    private void enqueue(int index) {
        if (!queued.get(index)) {
            queued.set(index);
            pending.ensure(index + 1);
            pending.insert(index, Mem.getLong(list.lastWords + 8L * index));
        }
    }

    /** Makes room for this many new words. */
    private void reserve(int more) {
        long needed = count + 1L + more;
        if (needed > capacity) {
            TermWriter.foresee(work, 2.0 * needed, Doubles.DOMAIN);
            long filled = capacity * cellBytes;
            list.cells = sums.ensure((needed + needed / 2) * cellBytes).address();
            list.lastWords =
                    lastWords.ensure((needed + needed / 2) * Long.BYTES).address();
            capacity = (int) (needed + needed / 2);
            work.zero(list.cells + filled, capacity * cellBytes - filled);
        }
        if (3 * needed > 1L << bits) {
            // Neighbouring windows are alike, so the last one's size saves most rehashing. Collisions are mispredicted
            // branches, so the table is kept very sparse.
            int newBits = Fields.bits(Math.max(needed, previousCount)) + 2;
            work.zero(table.ensure(4L << newBits).address(), 4L << newBits);
            bits = newBits;
            int old = count;
            for (count = 0; count < old; ) {
                locateWords(list.lastWords + 8L * count, Long.BYTES, Math.min(old - count, LOAD_STEP));
            }
        }
    }

    private void clear() {
        previousCount = count;
        count = 0;
        bits = 0;
    }
}
