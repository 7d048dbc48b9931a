package org.polyheap.internal.array;

import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/** Sums into a new array, by one step of a merge sort. */
public final class Addition {
    private Addition() {}

    /** Returns {@code left + sign * right}, for a sign of 1 or -1. */
    public static Terms add(Work work, Terms left, Terms right, int sign) {
        try (Owner.Frame frame = work.frame()) {
            Packing packing = Repacking.common(work, left, right);
            Terms a = Repacking.to(work, left, packing);
            Terms b = Repacking.to(work, right, packing);
            TermWriter out = new TermWriter(work, a.domain, packing, (long) a.count() + b.count());
            merge(a, b, sign, out);
            return frame.keep(out.finish());
        }
    }

    private static void merge(Terms a, Terms b, int sign, TermWriter out) {
        Domain domain = a.domain;
        int i = 0;
        int j = 0;
        while (i < a.count || j < b.count) {
            int order = i == a.count ? -1 : j == b.count ? 1 : a.packing.compare(a.monomial(i), b.monomial(j));
            out.work.tick(a.packing.words() + (order > 0 ? domain.limbs(a.at(i)) : (long) domain.limbs(b.at(j))));
            if (order > 0) {
                out.copy(a, i++);
            } else if (order == 0) {
                out.work.tick(domain.limbs(a.at(i)));
                if (domain.add(a.at(i++), b.at(j), sign, out)) {
                    out.commit(b.monomial(j));
                }
                j++;
            } else if (sign > 0) {
                out.copy(b, j++);
            } else {
                domain.negate(b.at(j), out);
                out.commit(b.monomial(j++));
            }
        }
    }
}
