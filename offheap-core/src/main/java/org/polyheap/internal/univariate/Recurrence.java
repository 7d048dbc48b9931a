package org.polyheap.internal.univariate;

import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;

/** The shortest linear recurrence of a sequence, found a value at a time (Berlekamp and Massey). */
public final class Recurrence<E> {
    private static final int INITIAL = 16;

    private final Field<E> field;
    private Row<E> values;
    private Row<E> current;
    private Row<E> previous;
    private Row<E> spare;
    private E previousInverse;
    private int capacity = INITIAL;
    private int count;
    private int length;
    private int previousLength;
    private int gap = 1;

    public Recurrence(Field<E> field) {
        this.field = field;
        values = field.row(capacity);
        current = field.row(capacity + 1);
        previous = field.row(capacity + 1);
        spare = field.row(capacity + 1);
        current.set(0, field.one());
        previous.set(0, field.one());
        previousInverse = field.one();
    }

    /** Takes the next value. It may allocate, so call it in the frame that this was made in. */
    public void add(E value) {
        if (count == capacity) {
            values = doubled(values, count);
            current = doubled(current, count + 1);
            previous = doubled(previous, count + 1);
            spare = doubled(spare, 0);
            capacity *= 2;
        }
        values.set(count, value);
        E discrepancy = current.dot(0, values, count, -1, length + 1);
        count++;
        if (field.isZero(discrepancy)) {
            gap++;
            return;
        }
        boolean grows = 2 * length < count;
        if (grows) {
            spare.copy(0, current, 0, length + 1);
        }
        current.addMultiple(
                gap, previous, 0, previousLength + 1, field.negate(field.multiply(discrepancy, previousInverse)));
        gap++;
        if (grows) {
            Row<E> old = previous;
            previous = spare;
            spare = old;
            previousLength = length;
            previousInverse = field.inverse(discrepancy);
            length = count - length;
            gap = 1;
        }
    }

    public int length() {
        return length;
    }

    /** Returns whether the recurrence has predicted values that it was not fitted to. */
    public boolean isSettled() {
        return count >= 2 * length + 2;
    }

    public Row<E> values() {
        return values;
    }

    /** Returns the monic characteristic polynomial. */
    public Poly<E> polynomial() {
        Poly<E> polynomial = new Poly<>(field, length);
        for (int i = 0; i <= length; i++) {
            polynomial.coefficients.set(length - i, current.get(i));
        }
        return polynomial.normalize(length);
    }

    private Row<E> doubled(Row<E> row, int filled) {
        Row<E> larger = field.row(Math.addExact(capacity, capacity + 1));
        larger.copy(0, row, 0, filled);
        return larger;
    }
}
