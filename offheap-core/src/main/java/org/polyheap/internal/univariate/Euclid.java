package org.polyheap.internal.univariate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.EuclidLayout;

/**
 * Euclid's algorithm, and what follows from its remainders. A usual step scales the dividend in place of inverting, so a
 * remainder is right up to a known constant. Long polynomials go by the half-gcd (von zur Gathen and Gerhard, "Modern Computer
 * Algebra", chapter 11): the quotients of the top halves take the degree down by a quarter, twice.
 */
public final class Euclid<E> {
    /** A quotient with fewer coefficients is taken off term by term. */
    private static final int SHORT_QUOTIENT = 16;

    private final Field<E> field;
    private final Work work;
    private final @Nullable ResultantTrail<E> trail;

    /** {@code s * a + t * b = gcd}, which is monic. */
    public record Bezout<E>(Poly<E> gcd, Poly<E> s, Poly<E> t) {}

    /** Two remainders and, if wanted, the rows of the matrix that makes each from the first two. */
    private final class Pair {
        Poly<E> a;
        Poly<E> b;
        List<Poly<E>> aRow = List.of();
        List<Poly<E>> bRow = List.of();

        /** The degree of the power of the variable that the remainders have been divided by. */
        final int offset;

        /** Whether the matrix is no longer the identity. */
        boolean moved;

        Pair(Poly<E> a, Poly<E> b, int offset) {
            this.a = a;
            this.b = b;
            this.offset = offset;
        }

        Pair withMatrix(int maxDegree) {
            aRow = List.of(new Poly<>(field, maxDegree).addTerm(0, field.one()), new Poly<>(field, maxDegree));
            bRow = List.of(new Poly<>(field, maxDegree), new Poly<>(field, maxDegree).addTerm(0, field.one()));
            return this;
        }

        void swap() {
            Poly<E> remainder = a;
            List<Poly<E>> row = aRow;
            a = b;
            aRow = bRow;
            b = remainder;
            bRow = row;
            moved = true;
        }
    }

    private Euclid(Field<E> field, @Nullable ResultantTrail<E> trail) {
        this.field = field;
        this.work = field.work();
        this.trail = trail;
    }

    /** Returns a gcd, not made monic, in one of the two arguments; it destroys both. */
    public static <E> Poly<E> gcd(Poly<E> a, Poly<E> b) {
        Euclid<E> euclid = new Euclid<>(a.field, null);
        return euclid.finish(euclid.new Pair(a, b, 0)).a;
    }

    /** Returns the gcd and the cofactors of least degree, for polynomials that are not both zero. */
    public static <E> Bezout<E> extended(Poly<E> a, Poly<E> b) {
        Euclid<E> euclid = new Euclid<>(a.field, null);
        int room = Math.max(a.degree(), b.degree()) + 1;
        Euclid<E>.Pair pair = euclid.finish(euclid.new Pair(a.copy(room), b.copy(room), 0).withMatrix(room));
        E inverse = a.field.inverse(pair.a.lead());
        return new Bezout<>(
                pair.a.scale(inverse),
                pair.aRow.get(0).scale(inverse),
                pair.aRow.get(1).scale(inverse));
    }

    /** Returns Sylvester's determinant for polynomials taken to have these positive degrees, which may be above their own. It destroys both. */
    public static <E> E resultant(Poly<E> a, int aDegree, Poly<E> b, int bDegree) {
        Field<E> field = a.field;
        if (a.isZero() || b.isZero() || (a.degree() < aDegree && b.degree() < bDegree)) {
            return field.zero();
        }
        E factor = a.degree() < aDegree
                ? field.pow(bDegree % 2 == 0 ? b.lead() : field.negate(b.lead()), (long) aDegree - a.degree())
                : field.pow(a.lead(), (long) bDegree - b.degree());
        boolean swapsSign = a.degree() < b.degree() && (a.degree() & b.degree() & 1) != 0;
        ResultantTrail<E> trail = new ResultantTrail<>(field, swapsSign ? field.negate(factor) : factor);
        Euclid<E> euclid = new Euclid<>(field, trail);
        return euclid.finish(euclid.new Pair(a, b, 0)).a.degree() > 0 ? field.zero() : trail.value();
    }

    /** Returns the rough nanoseconds of a whole sequence of remainders from this degree. */
    public static double cost(Field<?> field, int degree) {
        return degree <= gcdCutoff(field)
                ? degree * (3 * PolyProduct.CALL + field.cost() * degree)
                : degree * 12 * PolyProduct.CALL
                        + 6 * PolyProduct.cost(field, degree / 2, degree / 2) * Fields.bits(degree / halfCutoff(field));
    }

    /** Up to this degree a half-gcd takes single steps. A field whose rows are slow gains from transforms sooner. */
    private static int halfCutoff(Field<?> field) {
        return field.cost() < 1 ? 512 : field instanceof WordField ? 320 : 96;
    }

    private static int gcdCutoff(Field<?> field) {
        return 3 * halfCutoff(field);
    }

    private Pair finish(Pair pair) {
        if (pair.a.degree() < pair.b.degree()) {
            pair.swap();
        }
        int cutoff = gcdCutoff(field);
        while (!pair.b.isZero()) {
            if (pair.b.degree() <= cutoff) {
                stepBelow(pair, 0);
                break;
            }
            step(pair);
            if (pair.b.degree() > cutoff) {
                halve(pair);
            }
        }
        return pair;
    }

    /** Takes steps until the second remainder has less than half the degree that the first had. */
    private void halve(Pair pair) {
        int half = (pair.a.degree() + 1) / 2;
        if (pair.a.degree() <= halfCutoff(field)) {
            stepBelow(pair, half);
            return;
        }
        if (pair.b.degree() >= half) {
            halveTop(pair, half);
        }
        if (pair.b.degree() >= half) {
            step(pair);
        }
        if (pair.b.degree() >= half) {
            halveTop(pair, 2 * half - pair.a.degree());
        }
    }

    /** Halves the parts of the remainders from a degree on, and takes the same steps on the whole. */
    private void halveTop(Pair pair, int cut) {
        try (var _ = work.frame()) {
            int degree = pair.a.degree() - cut;
            Pair top = new Pair(
                            pair.a.part(cut, Integer.MAX_VALUE).copy(degree),
                            pair.b.part(cut, Integer.MAX_VALUE).copy(degree),
                            pair.offset + cut)
                    .withMatrix(degree / 2 + 1);
            halve(top);
            if (!top.moved) {
                return;
            }
            apply(top, List.of(pair.a.truncate(cut)), List.of(pair.b.truncate(cut)));
            pair.a.addShifted(top.a, cut, field.one());
            pair.b.addShifted(top.b, cut, field.one());
            if (!pair.aRow.isEmpty() && !pair.moved) {
                for (int i = 0; i < 2; i++) {
                    pair.aRow.get(i).set(top.aRow.get(i));
                    pair.bRow.get(i).set(top.bRow.get(i));
                }
            } else if (!pair.aRow.isEmpty()) {
                apply(top, pair.aRow, pair.bRow);
            }
            pair.moved = true;
        }
    }

    /** Multiplies columns, given by their upper and their lower entries, by a pair's matrix in place. */
    private void apply(Pair by, List<Poly<E>> upper, List<Poly<E>> lower) {
        int m = by.bRow.get(1).degree() + 1;
        int n = 0;
        for (int i = 0; i < upper.size(); i++) {
            n = Math.max(n, 1 + Math.max(upper.get(i).degree(), lower.get(i).degree()));
        }
        try (var _ = work.frame()) {
            // Shared transforms cost about half as much.
            Spectra<E> spectra = PolyProduct.byRows(field, Math.min(2 * m, 2 * n), Math.max(m, n))
                    ? null
                    : new Spectra<>(field, m + n - 1, 2L * Math.min(m, n));
            long[] matrix = spectra == null
                    ? new long[0]
                    : new long[] {
                        spectra.of(by.aRow.get(0)),
                        spectra.of(by.aRow.get(1)),
                        spectra.of(by.bRow.get(0)),
                        spectra.of(by.bRow.get(1))
                    };
            for (int i = 0; i < upper.size(); i++) {
                Poly<E> x = upper.get(i);
                Poly<E> y = lower.get(i);
                if (spectra == null) {
                    Poly<E> first = inner(by.aRow, x, y, m + n);
                    y.set(inner(by.bRow, x, y, m + n));
                    x.set(first);
                } else {
                    int length = m + Math.max(x.degree(), y.degree());
                    long xSpectrum = spectra.of(x);
                    long ySpectrum = spectra.of(y);
                    x.set(spectra.sum(0, length, matrix[0], xSpectrum, matrix[1], ySpectrum));
                    y.set(spectra.sum(0, length, matrix[2], xSpectrum, matrix[3], ySpectrum));
                }
            }
        }
    }

    private Poly<E> inner(List<Poly<E>> row, Poly<E> x, Poly<E> y, int room) {
        return PolyProduct.add(PolyProduct.set(new Poly<>(field, room), row.get(0), x), row.get(1), y, 0, field.one());
    }

    /** Takes single steps until the second remainder is below a degree. */
    private void stepBelow(Pair pair, int degree) {
        while (pair.b.degree() >= degree) {
            if (field instanceof WordField words
                    && pair.b.degree() >= WordSteps.LEAST_DEGREE
                    && pair.a.degree() - pair.b.degree() <= EuclidLayout.MOST_GAP) {
                List<Poly<E>> rows = pair.aRow.isEmpty()
                        ? List.of(pair.a, pair.b)
                        : List.of(
                                pair.a, pair.b, pair.aRow.get(0), pair.bRow.get(0), pair.aRow.get(1), pair.bRow.get(1));
                pair.moved = true;
                if (WordSteps.take(words, rows, degree, trail, pair.offset) % 2 == 1) {
                    pair.swap();
                }
            } else {
                step(pair);
            }
        }
    }

    /** Replaces the remainders by the second and the next. */
    private void step(Pair pair) {
        Poly<E> a = pair.a;
        Poly<E> b = pair.b;
        int degree = a.degree();
        int gap = degree - b.degree();
        E lead = b.lead();
        E scale = field.one();
        if (gap == 1) {
            scale = field.multiply(lead, lead);
            E linear = field.negate(field.multiply(lead, a.lead()));
            E constant = field.subtract(
                    field.multiply(a.lead(), b.get(degree - 2)), field.multiply(lead, a.get(degree - 1)));
            a.combine(scale, b, constant, linear);
            for (int i = 0; i < pair.aRow.size(); i++) {
                pair.aRow.get(i).combine(scale, pair.bRow.get(i), constant, linear);
            }
        } else if (gap == 0 && pair.aRow.isEmpty()) {
            E factor = field.negate(a.lead());
            scale = lead;
            a.scale(lead).addShifted(b, 0, factor);
        } else {
            divide(pair);
        }
        if (trail != null) {
            trail.step(degree + pair.offset, b.degree() + pair.offset, lead, scale);
        }
        pair.swap();
    }

    private void divide(Pair pair) {
        if (pair.a.degree() - pair.b.degree() >= SHORT_QUOTIENT) {
            try (var _ = work.frame()) {
                Poly<E> quotient = PolyModulus.divide(pair.a, pair.b);
                for (int i = 0; i < pair.aRow.size(); i++) {
                    PolyProduct.add(pair.aRow.get(i), quotient, pair.bRow.get(i), 0, field.negate(field.one()));
                }
            }
            return;
        }
        E inverse = field.negate(field.inverse(pair.b.lead()));
        for (int shift = pair.a.degree() - pair.b.degree(); shift >= 0; shift = pair.a.degree() - pair.b.degree()) {
            E factor = field.multiply(pair.a.lead(), inverse);
            if (shift == 1) {
                // The last two terms of a quotient take one pass.
                E constant = field.multiply(
                        field.add(pair.a.get(pair.b.degree()), field.multiply(factor, pair.b.get(pair.b.degree() - 1))),
                        inverse);
                pair.a.combine(field.one(), pair.b, constant, factor);
                for (int i = 0; i < pair.aRow.size(); i++) {
                    pair.aRow.get(i).combine(field.one(), pair.bRow.get(i), constant, factor);
                }
                return;
            }
            pair.a.addShifted(pair.b, shift, factor);
            for (int i = 0; i < pair.aRow.size(); i++) {
                pair.aRow.get(i).addShifted(pair.bRow.get(i), shift, factor);
            }
        }
    }
}
