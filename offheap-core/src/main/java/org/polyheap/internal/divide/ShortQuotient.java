package org.polyheap.internal.divide;

import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Addition;
import org.polyheap.internal.array.Pass;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/**
 * Exact division where the degrees leave room for only a few terms in the quotient, as when a fraction cancels. Each term is
 * taken off in one pass, as at school, and nothing is planned.
 */
public final class ShortQuotient {
    private static final int MOST_TERMS = 6;

    private ShortQuotient() {}

    /** Returns whether this method takes two polynomials. */
    public static boolean applies(Work work, Terms a, Terms b) {
        if (work.algorithm() != Algorithm.AUTO
                || a.isZero()
                || !a.domain.isIntegral()
                || a.domain instanceof Fractions) {
            return false;
        }
        long[] above = a.bounds(work);
        long[] below = b.bounds(work);
        double room = 1;
        for (int i = 0; i < above.length; i++) {
            room *= Math.max(0, above[i] - below[i] + 1.0);
        }
        return room <= MOST_TERMS;
    }

    /** Returns the quotient, or null if there is none. */
    static @Nullable Terms divide(Work work, Terms a, Terms b) {
        long[] room = a.bounds(work).clone();
        for (int i = 0; i < room.length; i++) {
            room[i] -= b.bounds(work)[i];
            if (room[i] < 0) {
                return null;
            }
        }
        Packing packing = a.packing;
        Terms divisor = Repacking.to(work, b, packing);
        Domain.Divider lead = a.domain.divider(divisor.at(0), work);
        long[] monomial = new long[packing.words()];
        TermWriter quotient = new TermWriter(work, a.domain, packing, MOST_TERMS);
        try (Owner.Frame frame = work.frame()) {
            for (Terms rest = a; !rest.isZero(); frame.retain(rest)) {
                if (!packing.divide(rest.words(0), divisor.words(0), monomial)
                        || !packing.isWithin(monomial, packing.pack(room))
                        || !lead.divide(rest.at(0), quotient)) {
                    return null;
                }
                quotient.commit(monomial);
                Terms found = quotient.terms();
                Terms term = found.slice(work, found.count() - 1, found.count());
                Terms next = Pass.subtractMultiple(work, rest, divisor, term);
                rest = next != null
                        ? next
                        : Repacking.to(
                                work,
                                Addition.add(work, rest, Scaling.multiplyByTerm(work, divisor, term), -1),
                                packing);
            }
        }
        return quotient.finish();
    }
}
