package org.polyheap.internal.array;

import java.util.Arrays;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.RunningSum;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Takes terms in any order, with repeats, widening the packing as needed, and sorts and combines them at the end. */
public final class TermCollector {
    private final Work work;
    private final Domain domain;
    private final long[] fields;
    private Packing packing;
    private long[] words;
    private TermWriter writer;

    public TermCollector(Work work, Domain domain, Packing packing, long expected) {
        this.work = work;
        this.domain = domain;
        this.packing = packing;
        this.writer = new TermWriter(work, domain, packing, expected);
        this.fields = new long[packing.fields()];
        this.words = new long[packing.words()];
    }

    public Domain domain() {
        return domain;
    }

    /** Starts a term with these exponents. Write its coefficient to the sink that this returns, then {@link #commit}. */
    public Sink start(long[] exponents) {
        Fields.fromExponents(packing.order(), exponents, fields);
        if (!packing.holds(fields)) {
            widen();
        }
        packing.pack(fields, words);
        work.tick(2L + fields.length);
        return writer;
    }

    public void commit() {
        writer.commit(words);
    }

    /** Adds a term with a copy of a coefficient. */
    public void add(long coefficient, long[] exponents) {
        domain.copy(coefficient, start(exponents));
        commit();
        work.tick(domain.limbs(coefficient));
    }

    /** Returns the terms so far, unsorted. */
    public Terms pending() {
        return writer.terms();
    }

    public Terms finish() {
        return sort(work, writer.finish());
    }

    /** Returns terms in order, with equal monomials summed in the order given: the same object if nothing changes. */
    public static Terms sort(Work work, Terms terms) {
        int sorted = 1;
        for (;
                sorted < terms.count() && terms.packing.compare(terms.monomial(sorted - 1), terms.monomial(sorted)) > 0;
                sorted++) {
            work.tick(1);
        }
        if (sorted >= terms.count()) {
            return terms;
        }
        try (Owner.Frame frame = work.frame()) {
            return frame.keep(combine(work, terms, order(work, terms)));
        }
    }

    /** Returns sorted entries: the first word of a monomial, and the address of its term. */
    private static long order(Work work, Terms terms) {
        long entries = work.buffer((long) KeySort.ENTRY * terms.count()).address();
        try (var _ = work.frame()) {
            KeySort sort = new KeySort(work);
            int last = terms.packing.words() - 1;
            for (int word = last; word >= 0; word--) {
                for (int i = 0; i < terms.count(); i++) {
                    long entry = entries + (long) KeySort.ENTRY * i;
                    long term = word == last ? terms.at(i) : Mem.getLong(entry + 8);
                    Mem.putLong(entry, Mem.getLong(term + terms.monomialOffset + 8L * word));
                    Mem.putLong(entry + 8, term);
                    work.tick(1);
                }
                sort.sort(entries, terms.count());
            }
        }
        return entries;
    }

    private static Terms combine(Work work, Terms terms, long entries) {
        Domain domain = terms.domain;
        TermWriter out = new TermWriter(work, domain, terms.packing, terms.count());
        RunningSum like = new RunningSum(work, domain);
        long end = entries + (long) KeySort.ENTRY * terms.count();
        for (long entry = entries; entry < end; ) {
            long key = Mem.getLong(entry);
            long sum = Mem.getLong(entry + 8);
            long first = sum;
            long monomial = first + terms.monomialOffset;
            for (entry += KeySort.ENTRY; entry < end && Mem.getLong(entry) == key; entry += KeySort.ENTRY) {
                long term = Mem.getLong(entry + 8);
                if (terms.packing.compare(monomial, term + terms.monomialOffset) != 0) {
                    break;
                }
                if (sum == first) {
                    like.clear();
                    like.add(first, 1);
                }
                like.add(term, 1);
                sum = like.value();
            }
            if (sum != 0) {
                domain.copy(sum, out);
                out.commit(monomial);
                work.tick(4L + domain.limbs(sum));
            }
        }
        return out.finish();
    }

    /** Moves to a packing with room to spare, so that exponents that keep growing cause few moves. */
    private void widen() {
        Terms old = writer.terms();
        long[] bounds = Fields.max(Degrees.scanFields(work, old), fields);
        long largest = Arrays.stream(bounds).max().orElse(0);
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = Math.max(bounds[i], Math.min(largest, 255));
        }
        packing = Packing.fitting(packing.order(), bounds);
        words = new long[packing.words()];
        TermWriter wider = new TermWriter(work, domain, packing, 0);
        Repacking.append(old, wider, packing);
        writer = wider;
        old.close();
    }
}
