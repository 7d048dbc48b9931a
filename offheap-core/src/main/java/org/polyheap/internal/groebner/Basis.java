package org.polyheap.internal.groebner;

import java.io.Serial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.MonomialOrder;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * The polynomials of one run of F4: first the generators, and then the members of the basis, which are monic and sorted.
 * Their monomials are an order's fields in one packing, which widens when a product would not fit.
 */
final class Basis {
    /** The highest total degree, so that the leads fit 32-bit numbers. */
    private static final long MAX_DEGREE = 1L << 30;

    final Work work;
    final Ordering ordering;
    final Leads leads;
    final List<Entry> entries = new ArrayList<>();
    final int generators;
    Packing packing;

    /** One polynomial. */
    static final class Entry {
        final int count;
        final Buffer coefficients;
        final Buffer monomials;

        /** The largest value of each field, packed. */
        long[] bounds = new long[0];

        Entry(Work work, int count, int coefficientBytes, int words) {
            this.count = count;
            this.coefficients = work.buffer((long) coefficientBytes * count);
            this.monomials = work.buffer(8L * words * count);
        }
    }

    /** A product of monomials does not fit the packing. */
    static final class Overflow extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;

        Overflow() {
            super(null, null, false, false);
        }
    }

    /** Takes generators that are not zero, over Z or over the field. */
    Basis(Field<?> field, Ordering ordering, List<Terms> given) {
        this.work = field.work();
        this.ordering = ordering;
        this.leads = new Leads(ordering.variables());
        this.generators = given.size();
        this.packing = packingUpTo(
                ordering,
                given.stream()
                        .mapToLong(terms -> Degrees.total(work, terms))
                        .max()
                        .orElse(0));
        for (Terms terms : given) {
            Entry entry = new Entry(work, terms.count(), field.bytes(), packing.words());
            field.rowAt(entry.coefficients.address()).setImages(terms);
            for (int i = 0; i < terms.count(); i++, work.tick(8L * ordering.variables())) {
                Words.write(packing.pack(ordering.fields(terms.exponents(i))), monomial(entry, i));
            }
            add(entry);
        }
    }

    /** Returns a packing of the order's fields. That of grevlex says so, and needs no conversion later. */
    static Packing packingUpTo(Ordering ordering, long degree) {
        if (degree > MAX_DEGREE) {
            throw new SizeLimitException("a degree of " + degree + " is beyond the limit of 2^30 for Groebner bases");
        }
        long[] bounds = new long[ordering.variables()];
        Arrays.fill(bounds, degree);
        return Packing.fitting(
                ordering.equals(Ordering.of(bounds.length, MonomialOrder.GREVLEX))
                        ? MonomialOrder.GREVLEX
                        : MonomialOrder.LEX,
                bounds);
    }

    long monomial(Entry entry, int term) {
        return entry.monomials.address() + 8L * packing.words() * term;
    }

    /** Returns the exponents of a monomial in memory, in an array for them. */
    long[] exponents(long monomial, long[] result) {
        packing.unpack(monomial, result);
        return ordering.toExponents(result);
    }

    /** Returns a monomial's words, or throws if it does not fit. */
    long[] pack(long[] exponents) {
        long[] fields = ordering.fields(exponents);
        if (!packing.holds(fields)) {
            throw new Overflow();
        }
        return packing.pack(fields);
    }

    /** Adds a polynomial whose monomials have been written. */
    void add(Entry entry) {
        long[] fields = new long[ordering.variables()];
        entry.bounds = new long[packing.words()];
        for (int i = 0; i < entry.count; i++) {
            long monomial = monomial(entry, i);
            long borrows = 0;
            for (int w = 0; w < entry.bounds.length; w++) {
                borrows |= (entry.bounds[w] - Mem.getLong(monomial + 8L * w)) & packing.guards(w);
            }
            if (borrows != 0) {
                Arrays.setAll(fields, f -> Math.max(fields[f], packing.field(monomial, f)));
                packing.pack(fields, entry.bounds);
            }
        }
        work.tick(entry.count);
        entries.add(entry);
    }

    void widen() {
        Packing old = packing;
        packing = packingUpTo(
                ordering,
                IntStream.range(0, old.fields()).mapToLong(old::capacity).min().orElseThrow() + 1);
        long[] fields = new long[old.fields()];
        long[] words = new long[packing.words()];
        for (Entry entry : entries) {
            entry.monomials.ensure(8L * packing.words() * entry.count);
            for (int i = entry.count - 1; i >= 0; i--, work.tick(fields.length)) {
                old.unpack(entry.monomials.address() + 8L * old.words() * i, fields);
                packing.pack(fields, words);
                Words.write(words, monomial(entry, i));
            }
            entry.bounds = packing.pack(old.unpack(entry.bounds));
        }
    }
}
