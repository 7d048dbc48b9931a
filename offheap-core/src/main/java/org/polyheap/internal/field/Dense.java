package org.polyheap.internal.field;

import org.jspecify.annotations.Nullable;

/** A mutable polynomial in one variable over a field, with room up to a fixed degree. */
public final class Dense<E> {
    public final Row<E> coefficients;
    private final Field<E> field;

    /** The degree, or -1 for zero. Coefficients above it are zero. */
    private int degree = -1;

    public Dense(Field<E> field, int maxDegree) {
        this.field = field;
        this.coefficients = field.row(maxDegree + 1);
    }

    public int degree() {
        return degree;
    }

    public E get(int index) {
        return coefficients.get(index);
    }

    public void clear() {
        coefficients.clear(0, degree + 1);
        degree = -1;
    }

    /** Finds the degree after coefficients up to this one were written. */
    public Dense<E> normalize(int highest) {
        for (degree = highest; degree >= 0 && coefficients.isZero(degree); ) {
            degree--;
        }
        return this;
    }

    public Dense<E> set(Dense<E> other) {
        clear();
        coefficients.copy(0, other.coefficients, 0, other.degree + 1);
        degree = other.degree;
        return this;
    }

    /** Scales a polynomial that is not zero to this leading coefficient. */
    public Dense<E> lead(E value) {
        coefficients.scale(0, degree + 1, field.multiply(value, field.inverse(get(degree))));
        return normalize(degree);
    }

    /** Adds a multiple of another polynomial times a power of the variable. */
    public void addShifted(Dense<E> other, int shift, E factor) {
        coefficients.addMultiple(shift, other.coefficients, 0, other.degree + 1, factor);
        normalize(Math.max(degree, other.degree + shift));
    }

    /** Becomes the product of two others. */
    public Dense<E> setProduct(Dense<E> x, Dense<E> y) {
        clear();
        for (int k = 0; x.degree >= 0 && y.degree >= 0 && k <= x.degree + y.degree; k++) {
            int low = Math.max(0, k - y.degree);
            coefficients.set(k, x.coefficients.dot(low, y.coefficients, k - low, -1, Math.min(k, x.degree) - low + 1));
        }
        return normalize(x.degree < 0 || y.degree < 0 ? -1 : x.degree + y.degree);
    }

    /** Becomes its remainder by a monic divisor; the quotient goes to a zero polynomial, if one is given. */
    public Dense<E> reduce(Dense<E> monic, @Nullable Dense<E> quotient) {
        int quotientDegree = degree - monic.degree;
        while (degree >= monic.degree) {
            if (quotient != null) {
                quotient.coefficients.set(degree - monic.degree, get(degree));
            }
            addShifted(monic, degree - monic.degree, field.negate(get(degree)));
        }
        if (quotient != null) {
            quotient.normalize(Math.max(-1, quotientDegree));
        }
        return this;
    }

    /** Returns a gcd, not made monic, in one of the two arguments; it destroys both. */
    public static <E> Dense<E> gcd(Dense<E> first, Dense<E> second) {
        Dense<E> a = first.degree >= second.degree ? first : second;
        Dense<E> b = first.degree >= second.degree ? second : first;
        Field<E> field = a.field;
        while (b.degree >= 0) {
            // An inversion costs as much as a hundred products, so short remainders are scaled instead.
            if (a.degree - b.degree <= 1 && a.degree < 64) {
                while (a.degree >= b.degree) {
                    E factor = field.negate(a.get(a.degree));
                    a.coefficients.scale(0, a.degree + 1, b.get(b.degree));
                    a.addShifted(b, a.degree - b.degree, factor);
                }
            } else {
                E inverse = field.negate(field.inverse(b.get(b.degree)));
                while (a.degree >= b.degree) {
                    a.addShifted(b, a.degree - b.degree, field.multiply(a.get(a.degree), inverse));
                }
            }
            Dense<E> remainder = a;
            a = b;
            b = remainder;
        }
        return a;
    }
}
