package org.polyheap.internal.factor;

import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.kernel.Mem;

/**
 * Terms along the powers of a point: each has a first value, a ratio, and a cell that it is added to.
 *
 * @param cells the address of a word for each term
 */
record Sequence<E>(int count, Row<E> values, Row<E> ratios, long cells) {
    int cell(int term) {
        return (int) Mem.getLong(cells + 8L * term);
    }

    /** Returns the end of the run of terms with the same cell as this one. */
    int endOfRun(int from) {
        int to = from + 1;
        while (to < count && cell(to) == cell(from)) {
            to++;
        }
        return to;
    }

    /** Returns a copy for one thread, in its current frame, that starts at a power of the point. */
    Sequence<E> from(Field<E> field, int power) {
        Row<E> own = field.rowAt(ratios.base);
        Row<E> current = field.row(count);
        current.copy(0, values, 0, count);
        try (var _ = field.work().frame()) {
            Row<E> square = field.row(power == 0 ? 0 : count);
            for (int rest = power; rest > 0; rest >>= 1) {
                if (rest == power) {
                    square.copy(0, own, 0, count);
                } else {
                    square.setProducts(square, count, square, 0);
                }
                current.setProducts(current, (rest & 1) * count, square, 0);
            }
        }
        return new Sequence<>(count, current, own, cells);
    }

    /** Adds the values to their cells, and moves on to the next power. */
    void addTo(Row<E> target) {
        target.addScattered(values, count, cells);
        values.setProducts(values, count, ratios, 0);
    }
}
