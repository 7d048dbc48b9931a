package org.polyheap.internal.heap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Yields the block products of any number of grids, one window's worth at a time, in descending order.
 *
 * <p>Each row that has started is an entry, named by a 32-bit index. It is in the heap only while it is behind the row
 * above it, as otherwise that row's product comes first. A row with no column left waits for the grid to grow.
 */
public final class Scheduler {
    /** The longs in {@link #pairs} for each pair: the first and end address of the left records, then of the right. */
    public static final int PAIR = 4;

    private static final int INITIAL = 16;

    // An entry is STRIDE ints of `entries`.
    private static final int STRIDE = 8;
    private static final int COLUMN = 0;
    private static final int ROW = 1;
    private static final int GRID = 2;
    private static final int ABOVE = 3;
    private static final int BELOW = 4;
    private static final int QUEUED = 5;
    private static final int POPPED_AT = 6;

    private final Work work;
    private final IndexHeap heap;
    private final int words;
    private final long windowMask;
    private final boolean runs;
    private final boolean ordered;
    private Grid[] grids = new Grid[4];
    private int gridCount;
    private int[] entries = new int[INITIAL * STRIDE];
    private int entryCount;
    private int[] popped = new int[INITIAL];
    private long[] pairs = new long[INITIAL * PAIR];

    /** Makes a scheduler. If {@code ordered}, the pairs of a window come by ascending row, whatever the heap's history. */
    public Scheduler(Work work, int words, Split split, boolean ordered) {
        this.work = work;
        this.heap = new IndexHeap(words);
        this.words = words;
        this.windowMask = split.windowMask();
        this.runs = split.windowMask() != split.blockMask();
        this.ordered = ordered;
    }

    /** Forgets all grids, and reports the heap's counts. */
    public void clear() {
        heap.report(work.trace());
        heap.clear();
        gridCount = 0;
        entryCount = 0;
    }

    /** Adds a grid and returns its number. Products above {@code ceiling} are skipped. */
    public int add(Grid grid, long @Nullable [] ceiling) {
        if (gridCount == grids.length) {
            grids = Arrays.copyOf(grids, 2 * gridCount);
        }
        int number = gridCount++;
        grids[number] = grid;
        int column = grid.endColumn;
        while (ceiling != null && grid.nextRow < grid.endRow && column > grid.firstColumn) {
            column = grid.columns.search(grid.rows.key(grid.nextRow), grid.firstColumn, column, ceiling, 1);
            startRow(number, column);
            work.tick(8);
        }
        resume(number);
        return number;
    }

    /** Moves a grid's last row. */
    public void extendRows(int number, int endRow) {
        grids[number].endRow = endRow;
        resume(number);
    }

    /** Moves a grid's last column. */
    public void extendColumns(int number, int endColumn) {
        grids[number].endColumn = endColumn;
        resume(number);
    }

    public boolean isEmpty() {
        return heap.isEmpty();
    }

    /** Copies the key of the next window. */
    public void top(long[] key) {
        heap.top(key);
    }

    /** Compares the key of the next window with another; with no window left it is below all. */
    public int compareTop(long[] key) {
        return heap.compareTop(key);
    }

    /** Takes all pairs of the window with this key, which no other is above, and returns how many {@link #pairs} holds. */
    public int pop(long[] key) {
        int count = 0;
        while (heap.compareTop(key) == 0) {
            // All equal products leave before any successor enters, so that successors chain at the top.
            int from = count;
            do {
                for (int entry = heap.extract(); entry >= 0; entry = heap.next(entry)) {
                    if (count == popped.length) {
                        popped = Arrays.copyOf(popped, 2 * count);
                        pairs = Arrays.copyOf(pairs, Math.multiplyExact(2 * PAIR, count));
                    }
                    popped[count++] = entry;
                }
            } while (heap.compareTop(key) == 0);
            for (int i = from; i < count; i++) {
                advance(popped[i], i, key);
            }
        }
        if (ordered && count > 1) {
            Arrays.sort(popped, 0, count);
            for (int i = 0; i < count; i++) {
                describe(popped[i] * STRIDE, i);
            }
        }
        work.tick((long) count * (3 + words) + 1);
        return count;
    }

    /** Returns the part of a grid that its rows have passed. */
public double fractionDone(int number) {
  Grid grid = grids[number];
  double passed = 0;
  for (int entry = grid.firstEntry; entry >= 0; entry = entries[entry * STRIDE + BELOW]) { passed += entries[entry * STRIDE + COLUMN]; }
  return passed / grid.endRow / grid.endColumn;
}

    /** Returns the pairs that {@link #pop} found. */
    public long[] pairs() {
        return pairs;
    }

    private void advance(int entry, int pair, long[] key) {
        int at = entry * STRIDE;
        Grid grid = grids[entries[at + GRID]];
        int column = entries[at + COLUMN];
        entries[at + POPPED_AT] = column;
        entries[at + COLUMN] = runs ? grid.columns.search(grid.rows.key(entries[at + ROW]), column + 1, grid.endColumn, key, 0) : column + 1;
        entries[at + QUEUED] = 0;
        describe(at, pair);
        int below = entries[at + BELOW];
        if (below >= 0) {
            wake(below, grid);
        } else if (grid.nextRow < grid.endRow) {
            startRow(entries[at + GRID], grid.firstColumn);
        }
        wake(entry, grid);
    }

    private void describe(int at, int pair) {
        Grid grid = grids[entries[at + GRID]];
        int rowSide = PAIR * pair + (grid.rowsAreLeft ? 0 : 2);
        pairs[rowSide] = grid.rows.start(entries[at + ROW]);
        pairs[rowSide + 1] = grid.rows.start(entries[at + ROW] + 1);
        pairs[rowSide ^ 2] = grid.columns.start(entries[at + POPPED_AT]);
        pairs[(rowSide ^ 2) + 1] = grid.columns.start(entries[at + COLUMN]);
    }

    /** Wakes the rows that may have been waiting for a grid to grow. */
    private void resume(int number) {
        Grid grid = grids[number];
        if (grid.firstEntry >= 0) {
            wake(grid.firstEntry, grid);
        }
        int above = grid.lastEntry < 0 ? grid.endColumn : entries[grid.lastEntry * STRIDE + COLUMN];
        if (grid.nextRow < grid.endRow && above > grid.firstColumn) {
            startRow(number, grid.firstColumn);
        }
    }

    private void startRow(int number, int column) {
        Grid grid = grids[number];
        int entry = entryCount++;
        int at = entry * STRIDE;
        if (at == entries.length) {
            entries = Arrays.copyOf(entries, Math.multiplyExact(2, at));
        }
        heap.ensure(entryCount);
        entries[at + COLUMN] = column;
        entries[at + ROW] = grid.nextRow++;
        entries[at + GRID] = number;
        entries[at + ABOVE] = grid.lastEntry;
        entries[at + BELOW] = -1;
        entries[at + QUEUED] = 0;
        if (grid.lastEntry < 0) {
            grid.firstEntry = entry;
        } else {
            entries[grid.lastEntry * STRIDE + BELOW] = entry;
        }
        grid.lastEntry = entry;
        wake(entry, grid);
    }

    private void wake(int entry, Grid grid) {
        int at = entry * STRIDE;
        int column = entries[at + COLUMN];
        int above = entries[at + ABOVE];
        if (entries[at + QUEUED] != 0 || column >= (above < 0 ? grid.endColumn : entries[above * STRIDE + COLUMN])) {
            return;
        }
        entries[at + QUEUED] = 1;
        long x = grid.rows.key(entries[at + ROW]);
        long y = grid.columns.key(column);
        for (int w = 1; w < words; w++) {
            long word = Mem.getLong(x + 8L * w) + Mem.getLong(y + 8L * w);
            heap.setWord(entry, w, w == words - 1 ? word & windowMask : word);
        }
        long lead = Mem.getLong(x) + Mem.getLong(y);
        heap.insert(entry, words == 1 ? lead & windowMask : lead);
    }
}
