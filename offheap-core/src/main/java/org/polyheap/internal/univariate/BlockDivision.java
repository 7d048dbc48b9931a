package org.polyheap.internal.univariate;

import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;

/**
 * Schoolbook division in blocks of coefficients. Taken one at a time, each coefficient of a quotient waits for the reduction of the
 * one before. Here the known part of the quotient is taken off a whole block at once, and a product with the first few terms of
 * the divisor's reciprocal finishes the block, so all sums are formed side by side.
 */
final class BlockDivision<E> {
    private static final int BLOCK = 16;

    /** The columns of the remainder that are summed in one call. */
    private static final int COLUMNS = 32;

    private final Field<E> field;
    private final int degree;

    /** The divisor's negative, with zeros on both sides. */
    private final Row<E> negated;

    /** The quotient of a power of the variable that has one block, with zeros after it. */
    private final Row<E> reciprocal;

    private final Row<E> block;

    /** Prepares in the current frame. */
    BlockDivision(Poly<E> divisor, E leadInverse) {
        this.field = divisor.field;
        this.degree = divisor.degree();
        Row<E> room = field.row(degree + 1 + 2 * COLUMNS + 5 * BLOCK);
        this.block = room;
        this.negated = room.from(5 * BLOCK + COLUMNS);
        negated.addMultiple(0, divisor.coefficients, 0, degree + 1, field.negate(field.one()));
        int top = Math.min(degree, BLOCK - 1);
        Row<E> power = room.from(2 * BLOCK - top);
        power.set(top + BLOCK - 1, field.one());
        power.divideTop(top + BLOCK, divisor.coefficients.from(degree - top), top, leadInverse);
        this.reciprocal = room.from(2 * BLOCK);
    }

    /** Returns the rough nanoseconds for a quotient of this many coefficients and its remainder. */
    static double cost(Field<?> field, int degree, int quotientLength) {
        return 400 + 5.0 * quotientLength + 1.5 * degree + field.sumCost() * quotientLength * (degree + 2.0 * BLOCK);
    }

    /** As {@link Row#divide}. */
    void divide(Row<E> a, int length) {
        int count = length - degree;
        Row<E> quotient = a.from(degree);
        for (int end = count; end > 0; end -= BLOCK) {
            int from = Math.max(0, end - BLOCK);
            int size = end - from;
            subtract(a, degree + from, size, end, count);
            block.copy(0, quotient, from, size);
            quotient.clear(from, size);
            quotient.from(from).addCombination(size, block, 1, reciprocal.from(BLOCK - 1), -1, size);
        }
        for (int from = 0; from < degree; from += COLUMNS) {
            subtract(a, from, Math.min(COLUMNS, degree - from), 0, count);
        }
    }

    /** Takes from some columns the products of the divisor with the quotient's coefficients from {@code first} up to {@code end}. */
    private void subtract(Row<E> a, int column, int columns, int first, int end) {
        int terms = Math.min(end, column + columns) - first;
        if (terms > 0) {
            a.from(column).addCombination(columns, a.from(degree + first), 1, negated.from(column - first), -1, terms);
        }
    }
}
