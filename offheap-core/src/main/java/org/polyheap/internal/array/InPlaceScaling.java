package org.polyheap.internal.array;

import org.polyheap.gmp.StackRoom;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Negates and scales terms that own their memory. Heads stay where they are and keep their limbs while those suffice. A change
 * is done whole or not at all, and returns the number of limbs that no head points to any more.
 */
public final class InPlaceScaling {
    private InPlaceScaling() {}

    public static long negate(Work work, Terms terms) {
        if (terms.domain instanceof BigResidues) {
            return map(work, terms, (x, out) -> {
                terms.domain.negate(x, out);
                return true;
            });
        }
        StackRoom.requireSome();
        long modulus = terms.domain.characteristic().longValue();
        for (long term = terms.at(0), end = terms.at(terms.count); term != end; term += terms.stride) {
            if (terms.hasHeads()) {
                Heads.set(term, Heads.capacity(term), -Heads.size(term), Heads.limbs(term));
            } else {
                Mem.putLong(term, modulus == 0 ? Mem.getLong(term) ^ Long.MIN_VALUE : modulus - Mem.getLong(term));
            }
        }
        return 0;
    }

    /** Multiplies by a coefficient of the same domain. */
    public static long multiply(Work work, Terms terms, long factor) {
        return terms.domain instanceof Integers && Heads.length(factor) == 1
                ? multiplyByLimb(work, terms, Heads.limb(factor, 0), Heads.size(factor))
                : map(work, terms, (x, out) -> terms.domain.multiply(x, factor, out));
    }

    private static long map(Work work, Terms terms, Scaling.Mapping mapping) {
        try (var _ = work.frame()) {
            Rewriting rewriting = new Rewriting(work, terms);
            TermWriter staged = rewriting.staged();
            for (int i = 0; i < terms.count; i++) {
                rewriting.stage(terms.at(i), mapping.apply(terms.at(i), staged));
            }
            rewriting.reserve(0);
            for (int i = 0; i < terms.count; i++) {
                rewriting.applyStaged(terms.at(i));
            }
            return rewriting.finish(false);
        }
    }

    private static long multiplyByLimb(Work work, Terms terms, long factor, int sign) {
        Rewriting rewriting = new Rewriting(work, terms);
        for (int i = 0; i < terms.count; i++, work.tick(1)) {
            rewriting.expect(outgrows(terms.at(i), factor) ? Heads.length(terms.at(i)) + 1 : 0);
        }
        rewriting.reserve(0);
        for (int i = 0; i < terms.count; i++) {
            long head = terms.at(i);
            int length = Heads.length(head);
            boolean moves = outgrows(head, factor);
            long limbs = moves ? rewriting.replace(head, length + 1) : Heads.limbs(head);
            int size = sign * Integer.signum(Heads.size(head)) * Integers.multiplyInto(limbs, head, factor);
            Heads.set(head, moves ? length + 1 : Heads.capacity(head), size, limbs);
        }
        return rewriting.finish(false);
    }

    private static boolean outgrows(long head, long factor) {
        return Heads.bits(head) + Fields.bits(factor) > (long) Long.SIZE * Heads.capacity(head);
    }
}
