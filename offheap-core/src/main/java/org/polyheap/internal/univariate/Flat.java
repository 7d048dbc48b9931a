package org.polyheap.internal.univariate;

import org.polyheap.MonomialOrder;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.PassKernels;

/** Terms with integer or residue coefficients as a polynomial in one variable: each has a degree, which may be vast. */
public final class Flat {
    /** Terms count as dense while they fill one part in so many of an array. */
    private static final int SPARSE_PART = 8;

    /** Terms in one call of a kernel. */
    private static final int STEP = 1 << 13;

    private static final PassKernels PASSES = Kernels.active().passes();

    public final long degree;
    private final Terms terms;
    private final long[] weights;

    /** Takes the degree of a term to be the sum of its exponents times these weights. It must fall from term to term. */
    public Flat(Terms terms, long[] weights) {
        this.terms = terms;
        this.weights = weights;
        this.degree = terms.isZero() ? -1 : degreeOf(0);
    }

    /** Returns the weights that read one variable alone. */
    public static long[] only(int variable, int variables) {
        long[] weights = new long[variables];
        weights[variable] = 1;
        return weights;
    }

    /** Returns the only variable that some polynomials hold, or -1 if they hold several or none. */
    public static int soleVariable(Work work, Terms... all) {
        int found = -1;
        for (Terms terms : all) {
            long[] highest = Degrees.highest(work, terms);
            for (int v = 0; v < highest.length; v++) {
                if (highest[v] > 0 && found >= 0 && found != v) {
                    return -1;
                }
                found = highest[v] > 0 ? v : found;
            }
        }
        return found;
    }

    /** Returns whether a polynomial holds this variable alone, and fills enough of an array to be worth one. */
    public static boolean isDense(Work work, Terms a, int variable) {
        return soleVariable(work, a) == variable
                && Degrees.total(a, 0) <= Math.min(Poly.MAX_DEGREE / 2, (long) SPARSE_PART * a.count());
    }

    /** Returns a degree, or refuses one that is too high for a dense array. */
    public static int denseDegree(long degree) {
        if (degree > Poly.MAX_DEGREE) {
            throw new SizeLimitException(
                    "a degree of " + degree + " is beyond the limit of " + Poly.MAX_DEGREE + " for this operation");
        }
        return (int) degree;
    }

    public <E> Poly<E> in(Field<E> field) {
        Poly<E> result = new Poly<>(field, denseDegree(degree));
        writeTo(field, result.coefficients);
        return result.normalize((int) degree);
    }

    /** Writes the coefficients' images to a row of zeros, by their degrees. */
    public <E> void writeTo(Field<E> field, Row<E> row) {
        if (terms.domain instanceof WordResidues && field instanceof WordField) {
            scatterWords(field.work(), terms.at(0), terms.stride, row.base);
            return;
        }
        try (var _ = field.work().frame()) {
            Row<E> values = values(field);
            if (field.bytes() == Long.BYTES) {
                scatterWords(field.work(), values.base, Long.BYTES, row.base);
            }
            for (int i = 0; field.bytes() > Long.BYTES && i < terms.count(); i++) {
                row.copy((int) degreeOf(i), values, i, 1);
            }
        }
    }

    /** Returns a polynomial that is congruent to this: all of it, or its remainder if that is cheaper to find term by term. */
    public <E> Poly<E> modulo(Poly<E> divisor) {
        return PolyModulus.prefersTerms(divisor, terms.count(), degree)
                ? new PolyModulus<>(divisor, divisor.degree())
                        .ofTerms(values(divisor.field), this::degreeOf, terms.count())
                : in(divisor.field);
    }

    /**
     * Returns the terms of a polynomial over a prime field. The weights that are not zero are falling multiples of each other
     * down to 1, and there is only one unless the order is lex. The packing holds the result.
     */
    public static <E> Terms terms(Poly<E> a, long[] weights, Packing packing) {
        Work work = a.field.work();
        TermWriter out = new TermWriter(work, a.field.residues(), packing, a.degree() + 1L);
        long[] exponents = new long[weights.length];
        long[] fields = new long[weights.length];
        long[] words = new long[packing.words()];
        if (words.length == 1 && a.field instanceof WordField && unitOf(weights) >= 0) {
            // In one variable a monomial is a multiple of the variable's own word.
            Fields.fromExponents(packing.order(), weights, fields);
            long unit = packing.pack(fields)[0];
            long to = out.reserve(a.degree() + 1L);
            for (long i = a.degree(); i >= 0; i--) {
                long value = Mem.getLong(a.coefficients.base + 8 * i);
                Mem.putLong(to, value);
                Mem.putLong(to + 8, i * unit);
                to += 16 & (-value >> 63);
            }
            out.advance(to);
            work.tick(a.degree() + 1L);
            return out.finish();
        }
        for (int i = a.degree(); i >= 0; i--, work.tick(2L + weights.length)) {
            if (!a.coefficients.isZero(i) && a.field.write(a.get(i), out)) {
                long rest = i;
                for (int v = 0; v < weights.length; v++) {
                    exponents[v] = weights[v] <= 1 ? rest * weights[v] : rest / weights[v];
                    rest -= exponents[v] * weights[v];
                }
                Fields.fromExponents(packing.order(), exponents, fields);
                packing.pack(fields, words);
                out.commit(words);
            }
        }
        return out.finish();
    }

    /** As {@link #terms(Poly, long[], Packing)}, in one variable, and in a packing like a given one. */
    public static Terms terms(Poly<?> a, int variable, Packing like) {
        long[] fields = Fields.ofPower(like.order(), like.fields(), variable, Math.max(0, a.degree()));
        return terms(a, only(variable, fields.length), Packing.choose(fields, like, like));
    }

    /** Returns the one variable that some weights read as it is, or -1. */
    private static int unitOf(long[] weights) {
        long sum = 0;
        int found = -1;
        for (int v = 0; v < weights.length; v++) {
            sum += weights[v];
            found = weights[v] == 0 ? found : v;
        }
        return sum == 1 ? found : -1;
    }

    private <E> Row<E> values(Field<E> field) {
        Row<E> values = field.row(terms.count());
        values.setImages(terms);
        return values;
    }

    private long degreeOf(int term) {
        long sum = 0;
        for (int v = 0; v < weights.length; v++) {
            sum += weights[v] == 0 ? 0 : weights[v] * terms.packing.exponent(terms.monomial(term), v);
        }
        return sum;
    }

    /** Copies a word for each term, from places a step apart, to the place of its degree. */
    private void scatterWords(Work work, long from, int step, long to) {
        int count = terms.count();
        if (count == degree + 1) {
            // No degree is missing, so none has to be read.
            for (int done = 0; done < count; done += STEP, work.tick(Math.min(STEP, count))) {
                PASSES.copyColumns(
                        from + (long) step * done,
                        step,
                        to + 8L * (count - 1 - done),
                        -Long.BYTES,
                        Math.min(STEP, count - done),
                        1);
            }
            return;
        }
        int variable = terms.packing.order() == MonomialOrder.LEX ? unitOf(weights) : -1;
        if (variable >= 0) {
            int shift = terms.packing.shift(variable);
            long mask = terms.packing.capacity(variable);
            long word = terms.monomial(0) + 8L * terms.packing.word(variable);
            for (long i = 0; i < count; i++) {
                Mem.putLong(
                        to + 8 * (Mem.getLong(word + i * terms.stride) >>> shift & mask), Mem.getLong(from + step * i));
            }
            work.tick(count);
            return;
        }
        for (int i = 0; i < count; i++, work.tick(weights.length)) {
            Mem.putLong(to + 8 * degreeOf(i), Mem.getLong(from + (long) step * i));
        }
    }
}
