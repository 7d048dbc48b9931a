package org.polyheap.internal.field;

import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** A fixed number of field elements. The loops here work for any field; the prime fields of one word replace them. */
public abstract class Row<E> {
    final Field<E> field;
    final Work work;

    /** The ticks for one multiplication. */
    private final int cost;

    Row(Field<E> field, Work work, int cost) {
        this.field = field;
        this.work = work;
        this.cost = cost;
    }

    public abstract E get(int index);

    public abstract void set(int index, E value);

    public boolean isZero(int index) {
        return field.isZero(get(index));
    }

    public void clear(int from, int count) {
        for (int i = from; i < from + count; i++) {
            set(i, field.zero());
        }
        work.tick(count);
    }

    public void copy(int to, Row<E> source, int from, int count) {
        for (int i = 0; i < count; i++) {
            set(to + i, source.get(from + i));
        }
        work.tick(count);
    }

    public void scale(int from, int count, E factor) {
        for (int i = from; i < from + count; i++, work.tick(cost)) {
            set(i, field.multiply(get(i), factor));
        }
    }

    /** Adds a multiple of a range of another row, or of a separate range of this one. */
    public void addMultiple(int to, Row<E> source, int from, int count, E factor) {
        for (int i = 0; i < count; i++, work.tick(cost)) {
            set(to + i, field.add(get(to + i), field.multiply(source.get(from + i), factor)));
        }
    }

    /** Returns the sum of products of a range with one of another row, which is read in steps of 1 or -1. */
    public E dot(int from, Row<E> other, int otherFrom, int step, int count) {
        E sum = field.zero();
        for (int i = 0; i < count; i++, work.tick(cost)) {
            sum = field.add(sum, field.multiply(get(from + i), other.get(otherFrom + step * i)));
        }
        return sum;
    }

    /** Returns the sum of a range, and then multiplies each of its elements by the same one of another row. */
    public E sumThenMultiply(int from, int to, Row<E> factors) {
        E sum = field.zero();
        for (int i = from; i < to; i++, work.tick(cost)) {
            sum = field.add(sum, get(i));
            set(i, field.multiply(get(i), factors.get(i)));
        }
        return sum;
    }

    /** Sets each element to the same one of a source times the table's entry for it; the indices are longs in memory. */
    public void setProducts(Row<E> source, int count, Row<E> table, long indices) {
        for (int i = 0; i < count; i++, work.tick(cost)) {
            set(i, field.multiply(source.get(i), table.get((int) Mem.getLong(indices + 8L * i))));
        }
    }

    /** Adds each element of a source to the element that its index, a long in memory, names. */
    public void addScattered(Row<E> source, int count, long indices) {
        for (int i = 0; i < count; i++, work.tick(cost)) {
            int index = (int) Mem.getLong(indices + 8L * i);
            set(index, field.add(get(index), source.get(i)));
        }
    }

    /** Fills this row with the powers of an element from 1 on. */
    public void setPowers(int count, E base) {
        E power = field.one();
        for (int i = 0; i < count; i++, work.tick(cost)) {
            set(i, power);
            power = field.multiply(power, base);
        }
    }
}
