package org.polyheap.internal.heap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Yields the block products of any number of grids, one window's worth at a time, in descending order.
 *
 * <p>Each row is an entry, named by a 32-bit index. It is in the heap only while it is behind the row above it, as
 * otherwise that row's product comes first. A row with no column left waits for the grid to grow.
 */
public final class Scheduler implements Schedule {
    /** The longs in {@link #pairs} for each pair: the first and end address of the left records, then of the right. */
    public static final int PAIR = 4;

    private static final int INITIAL = 16;

    /** Marks the column of a row that is in the heap. */
    private static final int QUEUED = Integer.MIN_VALUE;

    private final Work work;
    private final IndexHeap heap;
    private final int words;
    private final long windowMask;
    private final boolean runs;

    /** Whether windows are single terms with one-word monomials. */
    private final boolean plain;

    private final boolean ordered;

    /** Each entry's next column, counted from its grid's first, and its grid. Rows that have not started are at 0. */
    private int[] columns = new int[INITIAL];

    private Grid[] gridOf = new Grid[INITIAL];
    private int entryCount;
    private int touched;
    private int[] popped = new int[INITIAL];

    /** The rows that {@link #popTerms} has found due, and their keys. */
    private int[] waking = new int[INITIAL];

    private long[] wakingKeys = new long[INITIAL];
    private long[] pairs = new long[INITIAL * PAIR];

    /** Makes a scheduler. If {@code ordered}, the pairs of a window come by ascending left block, whatever the heap's history. */
    public Scheduler(Work work, int words, Split split, boolean ordered) {
        this.work = work;
        this.heap = new IndexHeap(words);
        this.words = words;
        this.windowMask = split.windowMask();
        this.runs = split.windowMask() != split.blockMask();
        this.plain = words == 1 && (windowMask & split.positionMask()) == -1;
        this.ordered = ordered;
        heap.ensure(INITIAL);
    }

    /** Also reports the heap's counts. */
    @Override
    public void clear() {
        heap.report(work.trace());
        heap.clear();

        Arrays.fill(columns, 0, touched, 0);
        entryCount = 0;
        touched = 0;
    }

    @Override
    public Grid add(Grid grid, long @Nullable [] ceiling) {
        grid.base = entryCount;
        entryCount = Math.addExact(entryCount, 1 + grid.maxRows);

        int column = grid.endColumn;
        if (column == grid.firstColumn || grid.endRow <= grid.firstRow) {
            return grid;
        }
        start(grid);
        columns[grid.base] = column - grid.firstColumn;
        for (int row = grid.firstRow, entry = grid.base + 1;
                row < grid.endRow && column > grid.firstColumn;
                row++, entry++) {
            column = ceiling == null
                    ? grid.firstColumn
                    : grid.columns.search(grid.rows.key(row), grid.firstColumn, column, ceiling, 1);
            columns[entry] = column - grid.firstColumn;
            wake(grid, entry);
            work.tick(8);
        }
        return grid;
    }

    @Override
    public void extend(Grid grid, int endRow, int endColumn) {
        int firstNew = grid.base + 1 + grid.endRow - grid.firstRow;
        boolean moreRows = endRow > grid.endRow;
        grid.endRow = endRow;
        grid.endColumn = endColumn;
        if (endRow > grid.firstRow && endColumn > grid.firstColumn) {
            start(grid);
            columns[grid.base] = endColumn - grid.firstColumn;
            wake(grid, grid.base + 1);
            if (moreRows) {
                wake(grid, firstNew);
            }
        }
    }

    public boolean isEmpty() {
        return heap.isEmpty();
    }

    /** Copies the key of the next window. */
    public void top(long[] key) {
        heap.top(key);
    }

    /** Finds the key of the next window that has a product or one of a range of terms, or returns false if there is none. */
    public boolean nextKey(Terms terms, int from, int to, long[] key) {
        if (from < to) {
            Words.read(terms.monomial(from), key)[words - 1] &= windowMask;
        }
        if (from < to ? heap.compareTop(key) > 0 : !heap.isEmpty()) {
            heap.top(key);
            return true;
        }
        return from < to;
    }

    /**
     * Takes all pairs of the window with this key, which no other is above, and returns how many {@link #pairs} holds. With
     * windows of one term the pairs may have no end addresses.
     */
    public int pop(long[] key) {
        int count = plain ? popTerms(key) : popBlocks(key);
        if (ordered && count > 1) {
            sortPairs(count);
        }
        work.tick((long) count * (3 + words) + 1);
        return count;
    }

    private int popBlocks(long[] key) {
        int count = 0;
        while (heap.hasTop(key)) {
            // All equal products leave before any successor enters, so that successors chain at the top.
            int from = count;
            do {
                count = heap.extractChain(popped, count);
            } while (heap.hasTop(key));
            if (PAIR * count > pairs.length) {
                pairs = Arrays.copyOf(pairs, Math.multiplyExact(2 * PAIR, count));
            }
            for (int i = from; i < count; i++) {
                advance(popped[i], PAIR * i, key);
            }
        }
        return count;
    }

    /** Returns the pairs that {@link #pop} found. */
    public long[] pairs() {
        return pairs;
    }

    @Override
    public double fractionDone(Grid grid) {
        double passed = 0;
        for (int entry = grid.base + 1; entry < grid.base + grid.started; entry++) {
            passed += columns[entry] & ~QUEUED;
        }
        return passed / grid.endRow / grid.endColumn;
    }

    /**
     * As {@link #popBlocks}, where a record starts with its whole monomial, so that a product's successors are its neighbours
     * in memory. Whether they are due is a toss of a coin, so they are listed without a branch.
     */
    private int popTerms(long[] key) {
        int due = 0;
        int count = 0;
        for (int entry = IndexHeap.END; entry != IndexHeap.END || heap.hasTop(key); ) {
            entry = entry == IndexHeap.END ? heap.extract() : entry;
            Grid grid = gridOf[entry];
            long rowBytes = grid.rows.recordBytes;
            long columnBytes = grid.columns.recordBytes;
            long rows = grid.rows.record(grid.firstRow - grid.base - 1);
            long firstColumn = grid.columns.record(grid.firstColumn);
            int side = grid.rowsAreLeft ? 0 : 2;
            int base = grid.base;
            int last = grid.lastEntry();
            do {
                int passed = columns[entry] & ~QUEUED;
                long x = rows + entry * rowBytes;
                long y = firstColumn + passed * columnBytes;
                pairs[PAIR * count + side] = x;
                pairs[PAIR * count + 2 - side] = y;
                popped[count++] = entry;
                if (entry < last) {
                    int below = columns[entry + 1];
                    int next = (below - passed - 1) & ~below & QUEUED;
                    columns[entry + 1] = below | next;
                    waking[due] = entry + 1;
                    wakingKeys[due] = Mem.getLong(x + rowBytes) + Mem.getLong(y);
                    due += next >>> 31;
                }
                int again = (passed + 1 - (columns[entry - 1] & ~QUEUED)) >> 31;
                columns[entry] = (passed + 1) | (again & QUEUED);
                waking[due] = entry;
                wakingKeys[due] = Mem.getLong(x) + Mem.getLong(y + (columnBytes & again));
                due -= again;
                entry = heap.next(entry);
            } while (entry > base && entry <= last);
        }
        for (int i = 0; i < due; i++) {
            heap.insert(waking[i], wakingKeys[i]);
        }
        return count;
    }

    private void advance(int entry, int pair, long[] key) {
        Grid grid = gridOf[entry];
        int row = grid.firstRow + entry - grid.base - 1;
        int passed = columns[entry] & ~QUEUED;
        int from = grid.firstColumn + passed;
        int to = runs ? grid.columns.search(grid.rows.key(row), from + 1, grid.endColumn, key, 0) : from + 1;
        columns[entry] = to - grid.firstColumn;
        int rowSide = pair + (grid.rowsAreLeft ? 0 : 2);
        pairs[rowSide] = grid.rows.start(row);
        pairs[rowSide + 1] = grid.rows.start(row + 1);
        pairs[rowSide ^ 2] = grid.columns.start(from);
        pairs[(rowSide ^ 2) + 1] = grid.columns.start(to);
        if (row + 1 < grid.endRow) {
            wake(grid, entry + 1);
        }
        wake(grid, entry);
    }

    private void wake(Grid grid, int entry) {
        int passed = columns[entry];
        // As unsigned numbers, the columns of queued rows are above all others.
        if (Integer.compareUnsigned(passed, columns[entry - 1] & ~QUEUED) < 0) {
            columns[entry] = passed | QUEUED;
            long x = grid.rows.key(grid.firstRow + entry - grid.base - 1);
            long y = grid.columns.key(grid.firstColumn + passed);
            long lead = Mem.getLong(x) + Mem.getLong(y);
            heap.insert(entry, words == 1 ? lead & windowMask : withOtherWords(entry, x, y, lead));
        }
    }

    private long withOtherWords(int entry, long x, long y, long lead) {
        for (int w = 1; w < words; w++) {
            long word = Mem.getLong(x + 8L * w) + Mem.getLong(y + 8L * w);
            heap.setWord(entry, w, w == words - 1 ? word & windowMask : word);
        }
        return lead;
    }

    /** Makes a grid's entries. Only one with columns needs them, so a long divisor costs nothing beside a short quotient. */
    private void start(Grid grid) {
        int end = grid.lastEntry() + 1;
        if (end > columns.length) {
            int capacity = (int) Math.min(entryCount, Math.max(end, 2L * columns.length));
            columns = Arrays.copyOf(columns, capacity);
            gridOf = Arrays.copyOf(gridOf, capacity);
            popped = Arrays.copyOf(popped, capacity);
            heap.ensure(capacity);
            if (plain) {
                waking = new int[capacity];
                wakingKeys = new long[capacity];
                pairs = new long[Math.multiplyExact(PAIR, capacity)];
            }
        }
        for (; grid.base + grid.started < end; grid.started++) {
            gridOf[grid.base + grid.started] = grid;
        }
        touched = Math.max(touched, end);
    }

    private void sortPairs(int count) {
        long[] order = new long[count];
        Arrays.setAll(order, i -> (long) popped[i] << Integer.SIZE | i);
        Arrays.sort(order);
        long[] unsorted = Arrays.copyOf(pairs, PAIR * count);
        for (int i = 0; i < count; i++) {
            System.arraycopy(unsorted, PAIR * (int) order[i], pairs, PAIR * i, PAIR);
        }
    }
}
