package org.polyheap.internal.factor;

import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;

/** Transposed Vandermonde systems: the weights of geometric sequences with known ratios, from the first values of their sum. */
final class Vandermonde<E> {
    /** The rows of the inverse that are held at a time. */
    private static final int BLOCK = 64;

    private final Field<E> field;
    private final Row<E> ones;
    private final Row<E> master;
    private final Rows<E> block;

    /** Prepares for up to this many sequences, in the current frame. */
    Vandermonde(Field<E> field, int most) {
        this.field = field;
        this.ones = field.row(most);
        this.master = field.row(most + 1);
        this.block = new Rows<>(field, Math.min(most, BLOCK) + 1L, most);
        ones.setPowers(most, field.one());
    }

    /**
     * Solves one system for each row of a result that is zero, up to a divisor of each column that all rows share. A
     * divisor is zero if two ratios are equal.
     *
     * @param values value j of system m is at {@code j * step + m * systemStep}
     * @param from the first of the columns of the ratios, the result and the divisors
     */
    void solve(
            Row<E> ratios,
            int from,
            int count,
            Row<E> values,
            int step,
            int systemStep,
            Rows<E> result,
            Row<E> divisors) {
        Row<E> nodes = ratios.from(from);
        Row<E> slopes = divisors.from(from);
        master.clear(0, count);
        master.set(count, field.one());
        for (int i = 0; i < count; i++) {
            master.addMultiple(count - i - 1, master, count - i, i + 1, field.negate(nodes.get(i)));
        }
        // Horner's rule gives the next coefficient of every quotient by a linear factor, and their values at the nodes.
        block.all.clear(0, count);
        for (int top = count - 1; top >= 0; top -= BLOCK) {
            int rows = Math.min(BLOCK, top + 1);
            for (int i = 1; i <= rows; i++) {
                Row<E> row = block.all.from(i * count);
                row.setProducts(block.all.from((i - 1) * count), count, nodes, 0);
                row.addMultiple(0, ones, 0, count, master.get(top + 2 - i));
                slopes.setProducts(slopes, count, nodes, 0);
                slopes.addMultiple(0, row, 0, count, field.one());
            }
            for (int m = 0; m < result.height; m++) {
                result.all
                        .from(m * result.width + from)
                        .addCombination(
                                count,
                                values.from(top * step + m * systemStep),
                                -step,
                                block.all.from(count),
                                count,
                                rows);
            }
            block.all.copy(0, block.all, rows * count, count);
        }
    }
}
