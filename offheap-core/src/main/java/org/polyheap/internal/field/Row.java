package org.polyheap.internal.field;

import org.polyheap.internal.array.Terms;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/** Field elements in native memory, where zero is zero bytes. The loops here work for any field; the prime fields replace them. */
public abstract class Row<E> {
    public final long base;
    final Field<E> field;
    final Work work;
    private final int bytes;

    Row(Field<E> field, long base) {
        this.field = field;
        this.work = field.work();
        this.base = base;
        this.bytes = field.bytes();
    }

    public abstract E get(int index);

    public abstract void set(int index, E value);

    /** Sets the first elements to the images of a polynomial's integers or residues. */
    public abstract void setImages(Terms terms);

    /** Returns the same memory from an element on. */
    public final Row<E> from(int index) {
        return index == 0 ? this : field.rowAt(at(index));
    }

    public final boolean isZero(int index) {
        return Products.isZero(bytes / Long.BYTES, at(index));
    }

    public final void clear(int from, int count) {
        work.zero(at(from), (long) bytes * count);
    }

    public final void copy(int to, Row<E> source, int from, int count) {
        Mem.copyWords(source.at(from), at(to), (long) bytes * count);
        work.tick(count / 8);
    }

    public void scale(int from, int count, E factor) {
        for (int i = from; i < from + count; i++) {
            set(i, field.multiply(get(i), factor));
        }
    }

    /** Adds a multiple of a range of another row, or of a range of this one that starts higher. */
    public void addMultiple(int to, Row<E> source, int from, int count, E factor) {
        for (int i = 0; i < count; i++) {
            set(to + i, field.add(get(to + i), field.multiply(source.get(from + i), factor)));
        }
    }

    /** As polynomials, sets {@code count + 1} elements to a times them plus {@code b + c * t} times the first {@code count} of y. */
    public void combine(E a, Row<E> y, int count, E b, E c) {
        if (!a.equals(field.one())) {
            scale(0, count + 1, a);
        }
        addMultiple(0, y, 0, count, b);
        addMultiple(1, y, 0, count, c);
    }

    /** Returns the sum of products of a range with one of another row, which is read in steps of 1 or -1. */
    public E dot(int from, Row<E> other, int otherFrom, int step, int count) {
        E sum = field.zero();
        for (int i = 0; i < count; i++) {
            sum = field.add(sum, field.multiply(get(from + i), other.get(otherFrom + step * i)));
        }
        return sum;
    }

    /**
     * As polynomials, divides so many first elements by a divisor, in place: the remainder comes to lie below its degree, and the
     * quotient from there on. Each coefficient is one sum of products, which is reduced once.
     */
    public final void divide(int length, Row<E> divisor, int degree, E leadInverse) {
        divideDownTo(0, length, divisor, degree, leadInverse);
    }

    /** As {@link #divide}, for the quotient alone. */
    public final void divideTop(int length, Row<E> divisor, int degree, E leadInverse) {
        divideDownTo(degree, length, divisor, degree, leadInverse);
    }

    void divideDownTo(int lowest, int length, Row<E> divisor, int degree, E leadInverse) {
        for (int i = length - 1; i >= lowest; i--) {
            int first = Math.max(degree, i + 1);
            E rest = field.subtract(
                    get(i), dot(first, divisor, i + degree - first, -1, Math.min(i + degree + 1, length) - first));
            set(i, i < degree ? rest : field.multiply(rest, leadInverse));
        }
    }

    /** Adds to the first elements a combination of so many rows. The factors and the rows each lie a step apart. */
    public final void addCombination(int count, Row<E> factors, int factorStep, Row<E> rows, int rowStep, int terms) {
        addSums(count, factors, factorStep, 0, rows, rowStep, terms);
    }

    /** Adds to the first elements the pointwise products of so many pairs of rows. Those of each side lie a step apart. */
    public final void addPointwise(int count, Row<E> x, int xStep, Row<E> y, int yStep, int terms) {
        addSums(count, x, xStep, 1, y, yStep, terms);
    }

    /** As {@link org.polyheap.kernel.RowKernels#sums}. */
    void addSums(int count, Row<E> x, int xStep, int across, Row<E> y, int yStep, int terms) {
        for (int i = 0; i < terms; i++) {
            if (across == 0 && !x.isZero(i * xStep)) {
                addMultiple(0, y, i * yStep, count, x.get(i * xStep));
            }
            for (int j = 0; j < across * count; j++) {
                set(j, field.add(get(j), field.multiply(x.get(i * xStep + j), y.get(i * yStep + j))));
            }
        }
    }

    /** Returns the sum of a range, and then multiplies each of its elements by the same one of another row. */
    public E sumThenMultiply(int from, int to, Row<E> factors) {
        E sum = field.zero();
        for (int i = from; i < to; i++) {
            sum = field.add(sum, get(i));
            set(i, field.multiply(get(i), factors.get(i)));
        }
        return sum;
    }

    /** Sets each element to the same one of a source times a table's entry: its own, or the one that a word in memory names. */
    public void setProducts(Row<E> source, int count, Row<E> table, long indices) {
        for (int i = 0; i < count; i++) {
            set(i, field.multiply(source.get(i), table.get(indices == 0 ? i : (int) Mem.getLong(indices + 8L * i))));
        }
    }

    /** Sets each element to the sum of one run of such products. Run r goes from the 32-bit start r up to the next. */
    public void setRunSums(Row<E> source, Row<E> table, long indices, long starts, int runs) {
        for (int run = 0; run < runs; run++) {
            E sum = field.zero();
            for (int i = Mem.getInt(starts + 4L * run); i < Mem.getInt(starts + 4L * run + 4); i++) {
                sum = field.add(sum, field.multiply(source.get(i), table.get((int) Mem.getLong(indices + 8L * i))));
            }
            set(run, sum);
        }
    }

    /** Adds each element of a source to the element that its index, a word in memory, names. */
    public void addScattered(Row<E> source, int count, long indices) {
        for (int i = 0; i < count; i++, work.tick(4)) {
            int index = (int) Mem.getLong(indices + 8L * i);
            set(index, field.add(get(index), source.get(i)));
        }
    }

    /** Fills this row with the powers of an element from 1 on, doubling the part that is done. */
    public final void setPowers(int count, E element) {
        E power = element;
        for (int done = 0; done < count; done = (int) Math.min(count, Math.max(1, 2L * done))) {
            if (done == 0) {
                set(0, field.one());
            } else {
                copy(done, this, 0, Math.min(done, count - done));
                scale(done, Math.min(done, count - done), power);
                power = field.multiply(power, power);
            }
        }
    }

    /** Inverts the first elements with one inversion, or returns false if one of them is zero. */
    public final boolean invert(int count) {
        if (count <= 1) {
            boolean invertible = count == 0 || !isZero(0);
            if (count == 1 && invertible) {
                set(0, field.inverse(get(0)));
            }
            return invertible;
        }
        int half = count / 2;
        int rest = count - half;
        try (var _ = work.frame()) {
            Row<E> products = field.row(rest);
            products.setProducts(this, half, from(rest), 0);
            products.copy(half, this, half, rest - half);
            if (!products.invert(rest)) {
                return false;
            }
            Row<E> upper = field.row(half);
            upper.setProducts(this, half, products, 0);
            setProducts(from(rest), half, products, 0);
            copy(half, products, half, rest - half);
            copy(rest, upper, 0, half);
            return true;
        }
    }

    /** Sets the first elements to the images of 1, 2, 3 and so on. */
    public void setCounting(int count) {
        for (int i = 0; i < count; i++, work.tick(2)) {
            set(i, field.valueOf(i + 1L));
        }
    }

    final long at(int index) {
        return base + (long) bytes * index;
    }
}
