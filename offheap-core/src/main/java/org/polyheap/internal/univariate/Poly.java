package org.polyheap.internal.univariate;

import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;

/** A mutable polynomial in one variable over a field, with room up to a fixed degree, in the frame that it was made in. */
public final class Poly<E> {
    /** The highest degree, which keeps every length of a transform and of an extension field's digits in an int. */
    public static final int MAX_DEGREE = 1 << 26;

    public final Field<E> field;
    public final Row<E> coefficients;

    /** The degree, or -1 for zero. Coefficients above it are zero, except in a {@link #part}. */
    private int degree = -1;

    public Poly(Field<E> field, int maxDegree) {
        this(field, field.row(Math.max(0, maxDegree + 1)));
    }

    private Poly(Field<E> field, Row<E> coefficients) {
        this.field = field;
        this.coefficients = coefficients;
    }

    /** Returns a row's first elements as a polynomial, in place. */
    public static <E> Poly<E> over(Field<E> field, Row<E> row, int count) {
        return new Poly<>(field, row).normalize(count - 1);
    }

    public int degree() {
        return degree;
    }

    public boolean isZero() {
        return degree < 0;
    }

    public E get(int index) {
        return index < 0 || index > degree ? field.zero() : coefficients.get(index);
    }

    public E lead() {
        return get(degree);
    }

    /** Returns the coefficients from one degree up to another as a polynomial, in place, to be read only. */
    public Poly<E> part(int from, int to) {
        return over(field, coefficients.from(from), Math.max(0, Math.min(to, degree + 1) - from));
    }

    /** Returns a copy with room up to a degree. */
    public Poly<E> copy(int maxDegree) {
        return new Poly<>(field, maxDegree).set(this);
    }

    /** Drops the terms from this degree on. */
    public Poly<E> truncate(int length) {
        if (degree >= length) {
            coefficients.clear(length, degree + 1 - length);
            normalize(length - 1);
        }
        return this;
    }

    /** Finds the degree after coefficients up to this one were written. */
    public Poly<E> normalize(int highest) {
        for (degree = highest; degree >= 0 && coefficients.isZero(degree); ) {
            degree--;
        }
        return this;
    }

    public Poly<E> set(Poly<E> other) {
        truncate(other.degree + 1);
        coefficients.copy(0, other.coefficients, 0, other.degree + 1);
        degree = other.degree;
        return this;
    }

    /** Adds a constant times a power of the variable. */
    public Poly<E> addTerm(int exponent, E value) {
        coefficients.set(exponent, field.add(get(exponent), value));
        return normalize(Math.max(degree, exponent));
    }

    public Poly<E> scale(E factor) {
        coefficients.scale(0, degree + 1, factor);
        return normalize(degree);
    }

    /** Scales a polynomial that is not zero to this leading coefficient. */
    public Poly<E> withLead(E value) {
        return scale(field.multiply(value, field.inverse(lead())));
    }

    /** Adds a multiple of another polynomial times a power of the variable. */
    public Poly<E> addShifted(Poly<E> other, int shift, E factor) {
        coefficients.addMultiple(shift, other.coefficients, 0, other.degree + 1, factor);
        return other.isZero() ? this : normalize(Math.max(degree, other.degree + shift));
    }

    /** Becomes a times itself plus {@code b + c * t} times another. */
    public Poly<E> combine(E a, Poly<E> other, E b, E c) {
        if (other.isZero()) {
            return scale(a);
        }
        if (degree > other.degree + 1) {
            coefficients.scale(other.degree + 2, degree - other.degree - 1, a);
        }
        coefficients.combine(a, other.coefficients, other.degree + 1, b, c);
        return normalize(Math.max(degree, other.degree + 1));
    }

    public Poly<E> derivative() {
        Poly<E> result = new Poly<>(field, degree - 1);
        result.coefficients.setCounting(Math.max(0, degree));
        result.coefficients.setProducts(result.coefficients, Math.max(0, degree), coefficients.from(1), 0);
        return result.normalize(Math.max(-1, degree - 1));
    }

    /** Returns the polynomial with the coefficients below a length in the opposite order. */
    public Poly<E> reversed(int length) {
        Poly<E> result = new Poly<>(field, length - 1);
        for (int i = 0; i < Math.min(length, degree + 1); i++, field.work().tick(1)) {
            result.coefficients.copy(length - 1 - i, coefficients, i, 1);
        }
        return result.normalize(length - 1);
    }
}
