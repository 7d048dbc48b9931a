package org.polyheap.internal.groebner;

import java.util.List;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.LaneKernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/**
 * Eight dense rows of a matrix, as the {@link LaneKernels} hold them: eight rows modulo one prime, or one row modulo eight.
 * They are zero between uses, and one thread's at a time.
 */
final class Lanes {
    static final int COUNT = LaneKernels.LANES;
    private static final LaneKernels KERNELS = Kernels.active().elimination();

    /** The address of the cells, and that of a factor for each lane. */
    final long cells;

    final long factors;

    /** The address of the 32-bit columns that the last sweep left. */
    final long found;

    int foundCount;
    private final int width;
    private final int bytes;
    private final long moduli;
    private final boolean shared;
    private final long row;

    /** The first column that may not be zero. */
    private int first = Integer.MAX_VALUE;

    /**
     * Makes lanes in the current frame.
     *
     * @param bytes those of one lane of a cell
     * @param primes one that all lanes share, one for each, or none for a prime beyond a word
     */
    Lanes(Work work, int width, int bytes, List<Modulus> primes) {
        this.width = width;
        this.bytes = bytes;
        this.cells = work.zeroed((long) COUNT * bytes * width);
        this.found = work.buffer(4L * width).address();
        this.factors = work.zeroed((long) COUNT * bytes + 8 * (COUNT + 1) + LaneKernels.ROW_BYTES);
        this.row = factors + (long) COUNT * bytes;
        this.moduli = primes.isEmpty() ? 0 : row + LaneKernels.ROW_BYTES;
        this.shared = primes.size() <= 1;
        for (int lane = 0; lane <= COUNT && moduli != 0; lane++) {
            Mem.putLong(
                    moduli + 8L * lane,
                    lane == COUNT
                            ? primes.getFirst().reciprocal()
                            : primes.get(lane % primes.size()).value());
        }
    }

    /** Writes a row where the kernels read it. */
    static void describe(long row, long columns, long coefficients, int length) {
        Mem.putLong(row, columns);
        Mem.putLong(row + 8, coefficients);
        Mem.putLong(row + 16, length);
    }

    int found(int index) {
        return Mem.getInt(found + 4L * index);
    }

    long cell(int column) {
        return cells + (long) COUNT * bytes * column;
    }

    /**
     * Adds a row times the {@link #factors}.
     *
     * @param lowest no column of it is before this one
     */
    void add(Field<?> field, long columns, long coefficients, int length, int lowest) {
        first = Math.min(first, lowest);
        describe(row, columns, coefficients, length);
        if (moduli == 0) {
            addLarge(field, row);
        } else {
            KERNELS.add(cells, row, factors, moduli, shared);
        }
        field.work().tick(8L + length);
    }

    /** Clears every column that has a pivot, and lists the others that are not zero. */
    void sweep(Field<?> field, long pivots) {
        foundCount = 0;
        for (int column = first; column < width; ) {
            if (moduli == 0) {
                sweepLarge(field, pivots, column++);
                continue;
            }
            long reached = KERNELS.sweep(cells, pivots, column, width, found + 4L * foundCount, moduli, shared);
            field.work()
                    .tick(
                            (int) reached == width
                                    ? Math.min(LaneKernels.MOST_ENTRIES, 16L * (width - column))
                                    : LaneKernels.MOST_ENTRIES);
            column = (int) reached;
            foundCount += (int) (reached >>> 32);
        }
        first = foundCount == 0 ? Integer.MAX_VALUE : found(0);
    }

    /** Zeroes the columns that the last sweep left. */
    void clear() {
        for (int i = 0; i < foundCount; i++) {
            for (long at = cell(found(i)), end = at + (long) COUNT * bytes; at < end; at += 8) {
                Mem.putLong(at, 0);
            }
        }
        first = Integer.MAX_VALUE;
    }

    private <E> void sweepLarge(Field<E> field, long pivots, int column) {
        long pivot = pivots + (long) LaneKernels.ROW_BYTES * column;
        field.work().tick(4);
        if (Products.isZero(COUNT * bytes / Long.BYTES, cell(column))) {
            return;
        }
        if (Mem.getLong(pivot) == 0) {
            Mem.putInt(found + 4L * foundCount++, column);
            return;
        }
        field.rowAt(factors).copy(0, field.rowAt(cell(column)), 0, COUNT);
        field.rowAt(factors).scale(0, COUNT, field.negate(field.one()));
        field.rowAt(cell(column)).clear(0, COUNT);
        addLarge(field, pivot);
    }

    private <E> void addLarge(Field<E> field, long sparse) {
        Row<E> coefficients = field.rowAt(Mem.getLong(sparse + 8));
        Row<E> multiples = field.rowAt(factors);
        for (int i = 0; i < Mem.getLong(sparse + 16); i++) {
            field.rowAt(cell(Mem.getInt(Mem.getLong(sparse) + 4L * i)))
                    .addMultiple(0, multiples, 0, COUNT, coefficients.get(i));
        }
    }
}
