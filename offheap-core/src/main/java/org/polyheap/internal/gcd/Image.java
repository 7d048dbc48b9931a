package org.polyheap.internal.gcd;

import java.util.List;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;

/** A polynomial's terms as elements of a finite field, ready to be evaluated. */
public final class Image<E> {
    /** Images in one variable are dense arrays, so their degree is bounded. */
    static final int MAX_DEGREE = 1 << 24;

    public final Exponents exponents;
    public final int count;
    public final Row<E> coefficients;
    private final Work work;
    private final Field<E> field;

    public Image(Work work, Field<E> field, Exponents exponents) {
        this.work = work;
        this.field = field;
        this.exponents = exponents;
        this.count = exponents.count;
        this.coefficients = field.row(count);
        coefficients.setImages(exponents.terms);
    }

    /** Sets each element of a row to that of a source times a value to the term's exponent of one variable. */
    public void multiply(Row<E> target, Row<E> source, int variable, E value) {
        long degree = exponents.highest[variable];
        if (degree > 16L * count + 64 || degree > MAX_DEGREE) {
            for (int i = 0; i < count; i++, work.tick(64)) {
                target.set(i, field.multiply(source.get(i), field.pow(value, exponents.get(variable, i))));
            }
            return;
        }
        try (var _ = work.frame()) {
            Row<E> powers = field.row((int) degree + 1);
            powers.setPowers((int) degree + 1, value);
            target.setProducts(source, count, powers, exponents.column(variable));
        }
    }

    /** Returns a new row: a source times each term's monomial at a point. A coordinate of 1 costs nothing. */
    public Row<E> at(Row<E> source, List<E> point) {
        Row<E> values = field.row(count);
        values.copy(0, source, 0, count);
        for (int v = 0; v < point.size(); v++) {
            if (exponents.highest[v] > 0 && !field.one().equals(point.get(v))) {
                multiply(values, values, v, point.get(v));
            }
        }
        return values;
    }

    /** Returns the polynomial in one variable that has each term's value at the degree that a column gives it. */
    public Poly<E> collect(Row<E> values, long column, long degree) {
        Poly<E> polynomial = new Poly<>(field, (int) degree);
        polynomial.coefficients.addScattered(values, count, column);
        return polynomial.normalize((int) degree);
    }
}
