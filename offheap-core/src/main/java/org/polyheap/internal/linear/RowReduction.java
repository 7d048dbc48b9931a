package org.polyheap.internal.linear;

import java.util.Arrays;
import java.util.BitSet;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;

/**
 * The reduced echelon form of a dense matrix over a field, in place. The upper half of the rows is reduced, taken off the lower,
 * and then the other way round, so nearly all the work is in products of matrices. The rows with pivots end up first, in the order
 * in which they were found.
 */
final class RowReduction<E> {
    final Rows<E> rows;

    /** The column of each pivot, and the row that it came from. */
    private final int[] columns;

    private final int[] origins;

    private final Field<E> field;
    private final BitSet taken = new BitSet();
    private int rank;
    private E leads;

    RowReduction(Rows<E> rows) {
        this.rows = rows;
        this.field = rows.field;
        this.columns = new int[Math.min(rows.height, rows.width)];
        this.origins = new int[columns.length];
        this.leads = field.one();
        reduce(0, rows.height);
    }

    int rank() {
        return rank;
    }

    int column(int pivot) {
        return columns[pivot];
    }

    int[] sortedColumns() {
        return taken.stream().toArray();
    }

    int[] origins() {
        return Arrays.copyOf(origins, rank);
    }

    /** Returns the determinant of the pivots' rows and columns. */
    E minor() {
        int[] sorted = sortedColumns();
        int[] places = new int[rank];
        Arrays.setAll(places, k -> Arrays.binarySearch(sorted, columns[k]));
        return Table.sign(places) > 0 ? leads : field.negate(leads);
    }

    /** Reduces rows that all earlier pivots have been taken off. */
    private void reduce(int from, int to) {
        if (rank == rows.width) {
            return;
        }
        if (to - from == 1) {
            takePivot(from);
            return;
        }
        int middle = (from + to) >>> 1;
        int first = rank;
        reduce(from, middle);
        eliminate(middle, to, first, rank);
        int second = rank;
        reduce(middle, to);
        eliminate(first, second, second, rank);
    }

    private void takePivot(int index) {
        Row<E> row = rows.row(index);
        int column = taken.nextClearBit(0);
        while (column < rows.width && row.isZero(column)) {
            column++;
        }
        field.work().tick(column);
        if (column < rows.width) {
            E lead = row.get(column);
            leads = field.multiply(leads, lead);
            row.scale(column, rows.width - column, field.inverse(lead));
            if (index != rank) {
                rows.row(rank).copy(0, row, 0, rows.width);
            }
            taken.set(column);
            columns[rank] = column;
            origins[rank++] = index;
        }
    }

    /** Takes a range of the pivots off a range of the rows. */
    private void eliminate(int from, int to, int firstPivot, int endPivot) {
        if (from == to || firstPivot == endPivot) {
            return;
        }
        // Before the first column without a pivot, all that is left is zero.
        int free = taken.nextClearBit(0);
        try (var _ = field.work().frame()) {
            Rows<E> factors = new Rows<>(field, to - from, endPivot - firstPivot);
            for (int i = from; i < to; i++) {
                Row<E> row = rows.row(i);
                for (int k = firstPivot, run; k < endPivot; k += run) {
                    for (run = 1; k + run < endPivot && columns[k + run] == columns[k] + run; ) {
                        run++;
                    }
                    factors.all.copy((i - from) * factors.width + k - firstPivot, row, columns[k], run);
                    row.clear(columns[k], Math.clamp((long) free - columns[k], 0, run));
                }
            }
            factors.all.scale(0, factors.height * factors.width, field.negate(field.one()));
            rows.addProduct(from, factors, rows, firstPivot, free);
        }
    }
}
