package org.polyheap.internal.recursive;

import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.KeySort;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Flat arrays grouped by the degree in one variable, whose slices are the coefficients. */
public final class Grouping {
    private Grouping() {}

    /**
     * Returns the terms grouped by descending degree in a variable. Each group is in order, so it is a slice that is a
     * polynomial. For the first variable in lex that is the array itself; otherwise it is a copy of the heads.
     */
    public static Terms group(Work work, Terms terms, int variable) {
        if (variable == 0 && terms.packing.order() == MonomialOrder.LEX) {
            return terms;
        }
        try (Owner.Frame frame = work.frame()) {
            long entries = work.buffer((long) KeySort.ENTRY * terms.count()).address();
            for (int i = 0; i < terms.count(); i++) {
                Mem.putLong(entries + (long) KeySort.ENTRY * i, terms.packing.exponent(terms.monomial(i), variable));
                Mem.putLong(entries + (long) KeySort.ENTRY * i + 8, i);
                work.tick(2);
            }
            new KeySort(work).sort(entries, terms.count());
            TermWriter out = TermWriter.borrowing(work, terms, terms.packing);
            out.reserve(terms.count());
            for (int i = 0; i < terms.count(); i++) {
                int index = (int) Mem.getLong(entries + (long) KeySort.ENTRY * i + 8);
                out.borrow(terms.at(index));
                out.commit(terms.monomial(index));
                work.tick(4);
            }
            return frame.keep(out.finish().over(work, terms.denominator()));
        }
    }

    /** Returns a slice of grouped terms with the variable's power taken out. It shares their limbs. */
    public static Terms strip(Algebra algebra, Terms slice, int variable) {
        long exponent = slice.isZero() ? 0 : slice.packing.exponent(slice.monomial(0), variable);
        long[] fields = Fields.ofPower(slice.packing.order(), slice.packing.fields(), variable, exponent);
        return algebra.like(slice, Scaling.divideByMonomial(algebra.work(), slice, fields));
    }
}
