package org.polyheap.internal.heap;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.work.Trace;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.HeapLayout;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/**
 * The heap of single terms with one-word monomials, whose whole loop is a kernel. This class owns the memory that
 * {@link HeapLayout} describes and turns grids into its entries.
 */
public final class TermHeap implements Schedule {
    /** Leaders for each row. With fewer, more equal keys miss each other and cost a node. */
    private static final int LEADERS_PER_ROW = 4;

    private final Work work;
    private final CellShape shape;
    private final long state;
    private final Buffer entries;

    /** The nodes, the rows that are due, and the leaders. */
    private final Buffer tables;

    private final List<Grid> grids = new ArrayList<>();
    private int reserved = 1;
    private long rows;
    private long capacity;

    public TermHeap(Work work, CellShape shape) {
        this.work = work;
        this.shape = shape;
        this.state = work.zeroed(HeapLayout.STATE_BYTES);
        this.entries = work.buffer(HeapLayout.ENTRY_BYTES);
        this.tables = work.buffer(0);
        Mem.putLong(state + HeapLayout.ENTRIES, entries.address());
        Mem.putLong(entry(0) + HeapLayout.KEY, -1);
        makeRoom(1);
    }

    /** Returns whether the kernel can run on monomials of this many words and sums of this shape. It keeps no counters. */
    public static boolean applies(int words, CellShape shape) {
        return words == 1
                && !Trace.COUNTING
                && (shape.kind() == CellShape.Kind.SIGNED
                        || (shape.kind() == CellShape.Kind.LIMBS
                                && Math.max(shape.leftLimbs(), shape.rightLimbs()) <= CellShape.MAX_KERNEL_LIMBS));
    }

    @Override
    public void clear() {
        for (Grid grid : grids) {
            for (int i = 0; i < grid.started; i++) {
                Mem.putLong(entry(grid.base + i) + HeapLayout.KEY, -1);
            }
        }
        grids.clear();
        reserved = 1;
        rows = 0;
        Mem.putLong(state + HeapLayout.SIZE, 0);
        Mem.putLong(state + HeapLayout.DUE_COUNT, 0);
    }

    @Override
    public Grid add(Grid grid, long @Nullable [] ceiling) {
        grid.base = reserved;
        reserved = Math.addExact(reserved, Math.addExact(2, grid.maxRows));
        grids.add(grid);
        if (start(grid)) {
            int column = grid.endColumn;
            for (int row = grid.firstRow, index = grid.base + 1;
                    row < grid.endRow && column > grid.firstColumn;
                    row++, index++) {
                column = ceiling == null
                        ? grid.firstColumn
                        : grid.columns.search(grid.rows.key(row), grid.firstColumn, column, ceiling, 1);
                Mem.putLong(entry(index) + HeapLayout.COLUMN, grid.columns.record(column));
                wake(index);
                work.tick(8);
            }
        }
        return grid;
    }

    @Override
    public void extend(Grid grid, int endRow, int endColumn) {
        int firstNew = grid.lastEntry() + 1;
        grid.endRow = endRow;
        grid.endColumn = endColumn;
        if (start(grid)) {
            wake(grid.base + 1);
            wake(firstNew);
        }
    }

    @Override
    public double fractionDone(Grid grid) {
        double passed = 0;
        for (int i = 1; i < grid.started; i++) {
            passed += (double) (Mem.getLong(entry(grid.base + i) + HeapLayout.COLUMN) - grid.columnRecords);
        }
        return passed / grid.columns.recordBytes / grid.endRow / grid.endColumn;
    }

    /**
     * Says what the next calls of {@link #merge} take besides the products, and where they end.
     *
     * @param terms merged in from one index up to another, if their integers have at most this many bits
     * @param end the first monomial that is left out, or null
     */
    public void prepare(Terms terms, int from, int to, long bits, long @Nullable [] end) {
        Mem.putLong(state + HeapLayout.TERM, terms.at(from));
        Mem.putLong(state + HeapLayout.TERMS_END, terms.at(to));
        Mem.putLong(state + HeapLayout.TERM_WORDS, terms.stride / Long.BYTES);
        Mem.putLong(state + HeapLayout.BITS, terms.hasHeads() ? bits : -1);
        Mem.putLong(state + HeapLayout.FLOOR, end == null ? -1 : end[0]);
        Mem.putLong(state + HeapLayout.STATUS, HeapLayout.PAUSED);
    }

    /** As {@link Kernels#merge}. */
    public int merge(long cells, long keys, int most) {
        int count = Kernels.active().merge(shape, state, cells, keys, most);
        work.tick(4 * Mem.getLong(state + HeapLayout.STEPS) + 8);
        return count;
    }

    /** Returns whether {@link #merge} can go on. */
    public boolean hasMore() {
        return Mem.getLong(state + HeapLayout.STATUS) == HeapLayout.PAUSED;
    }

    /** Returns whether the next term has too many bits. */
    public boolean refused() {
        return Mem.getLong(state + HeapLayout.STATUS) == HeapLayout.TOO_WIDE;
    }

    /** Returns the address of the next term to be merged in. */
    public long nextTerm() {
        return Mem.getLong(state + HeapLayout.TERM);
    }

    /** Brings a grid's entries up to date, or returns false if it has no product. */
    private boolean start(Grid grid) {
        if (grid.endRow <= grid.firstRow || grid.endColumn <= grid.firstColumn) {
            return false;
        }
        followRecords(grid);
        int count = grid.lastEntry() - grid.base + 1;
        if (count > grid.started) {
            rows += count - grid.started;
            makeRoom(rows);
            Mem.putLong(
                    state + HeapLayout.ENTRIES,
                    entries.grow(HeapLayout.ENTRY_BYTES * (grid.base + count + 1L))
                            .address());
            for (int i = grid.started; i <= count; i++, work.tick(1)) {
                long entry = entry(grid.base + i);
                Mem.putLong(entry + HeapLayout.ROW, grid.rows.record(grid.firstRow + i - 1));
                Mem.putLong(entry + HeapLayout.COLUMN, grid.columns.record(grid.firstColumn));
                Mem.putLong(entry + HeapLayout.KEY, -1);
                Mem.putByte(entry + HeapLayout.QUEUED, (byte) (i == 0 || i == count ? 1 : 0));
                Mem.putByte(entry + HeapLayout.SWAPPED, (byte) (grid.rowsAreLeft ? 0 : 1));
            }
            grid.started = count;
        }
        Mem.putLong(entry(grid.base) + HeapLayout.COLUMN, grid.columns.record(grid.endColumn));
        return true;
    }

    /** A quotient's records move as it grows. */
    private void followRecords(Grid grid) {
        long rowShift = grid.rows.records - grid.rowRecords;
        long columnShift = grid.columns.records - grid.columnRecords;
        for (int i = 0; (rowShift | columnShift) != 0 && i < grid.started; i++) {
            long entry = entry(grid.base + i);
            Mem.putLong(entry + HeapLayout.ROW, Mem.getLong(entry + HeapLayout.ROW) + rowShift);
            Mem.putLong(entry + HeapLayout.COLUMN, Mem.getLong(entry + HeapLayout.COLUMN) + columnShift);
        }
        grid.rowRecords = grid.rows.records;
        grid.columnRecords = grid.columns.records;
    }

    private void wake(int index) {
        long entry = entry(index);
        if (Mem.getByte(entry + HeapLayout.QUEUED) == 0
                && Mem.getLong(entry + HeapLayout.COLUMN)
                        < Mem.getLong(entry - HeapLayout.ENTRY_BYTES + HeapLayout.COLUMN)) {
            long count = Mem.getLong(state + HeapLayout.DUE_COUNT);
            Mem.putByte(entry + HeapLayout.QUEUED, (byte) 1);
            Mem.putInt(Mem.getLong(state + HeapLayout.DUE) + Integer.BYTES * count, index);
            Mem.putLong(state + HeapLayout.DUE_COUNT, count + 1);
        }
    }

    /** Makes the tables large enough for this many rows. The nodes stay at their start, and the leaders may be forgotten. */
    private void makeRoom(long needed) {
        if (needed <= capacity) {
            return;
        }
        long oldDue = HeapLayout.NODE_BYTES * (capacity + 2);
        capacity = Math.max(16, Long.highestOneBit(2 * needed - 1));
        long due = HeapLayout.NODE_BYTES * (capacity + 2);
        long leaders = due + Integer.BYTES * (capacity + 2);
        long leaderBytes = Integer.BYTES * LEADERS_PER_ROW * capacity;
        long address = tables.ensure(leaders + leaderBytes).address();
        Mem.move(address + oldDue, address + due, Integer.BYTES * Mem.getLong(state + HeapLayout.DUE_COUNT));
        work.zero(address + leaders, leaderBytes);
        Mem.putLong(address, Long.MAX_VALUE);
        Mem.putLong(state + HeapLayout.NODES, address);
        Mem.putLong(state + HeapLayout.DUE, address + due);
        Mem.putLong(state + HeapLayout.LEADERS, address + leaders);
        Mem.putLong(state + HeapLayout.LEADER_SHIFT, Long.numberOfLeadingZeros(LEADERS_PER_ROW * capacity) + 1L);
    }

    private long entry(int index) {
        return entries.address() + (long) HeapLayout.ENTRY_BYTES * index;
    }
}
