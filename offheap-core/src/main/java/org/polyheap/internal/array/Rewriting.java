package org.polyheap.internal.array;

import org.jspecify.annotations.Nullable;
import org.polyheap.gmp.StackRoom;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Changes coefficients where they lie, in two steps. The first may fail and changes nothing: it counts the limbs that will be
 * needed, and stages the values whose making could fail. The second cannot fail.
 */
final class Rewriting {

    private final Work work;
    private final Terms terms;
    private @Nullable TermWriter staged;
    private long nextStaged;
    private long expected;
    private long room;
    private long abandoned;
    private boolean cancelled;

    Rewriting(Work work, Terms terms) {
        this.work = work;
        this.terms = terms;
    }

    /** Counts limbs that a head may need anew. */
    void expect(int limbs) {
        if (limbs > Work.MAX_LIMBS) {
            Work.requireLimbs(limbs);
        }
        expected += limbs;
    }

    /** Returns where to write the next value, before {@link #stage}. */
    TermWriter staged() {
        if (staged == null) {
            staged = new TermWriter(work, terms.domain, Packing.fitting(terms.packing.order(), new long[0]), 0);
        }
        return staged;
    }

    /** Keeps the value that was written, or else zero, as the next to replace a coefficient. */
    void stage(long coefficient, boolean written) {
        TermWriter out = staged();
        long value = out.slot();
        if (!written) {
            Mem.zero(value, terms.monomialOffset);
        }
        for (long head = 0; head + Heads.BYTES <= terms.monomialOffset; head += Heads.BYTES) {
            int length = Heads.length(value + head);
            expect(length > Heads.capacity(coefficient + head) ? length + 1 : 0);
            work.tick(length);
        }
        out.advance(value + out.stride);
        work.tick(4);
    }

    /** Ends the first step, with room for this many more limbs. */
    void reserve(long more) {
        expected += more;
        StackRoom.requireSome();
        room = terms.limbs.reserveLoosely(expected);
        nextStaged = staged == null ? 0 : staged.address(0);
    }

    /** Returns the address of this many reserved limbs. */
    long take(long limbs) {
        room += 8 * limbs;
        return room - 8 * limbs;
    }

    /** Returns new limbs for a head, whose old ones are then abandoned. */
    long replace(long head, int limbs) {
        abandoned += Heads.capacity(head);
        return take(limbs);
    }

    /** Overwrites a coefficient with the next staged value, in its own limbs where they suffice. */
    void applyStaged(long coefficient) {
        long value = nextStaged;
        nextStaged += terms.monomialOffset + Long.BYTES;
        if (!terms.hasHeads()) {
            Mem.putLong(coefficient, Mem.getLong(value));
        }
        for (long offset = 0; offset + Heads.BYTES <= terms.monomialOffset; offset += Heads.BYTES) {
            long head = coefficient + offset;
            int length = Heads.length(value + offset);
            boolean fits = length <= Heads.capacity(head);
            long limbs = fits ? Heads.limbs(head) : replace(head, length + 1);
            Mem.copyWords(Heads.limbs(value + offset), limbs, 8L * length);
            Heads.set(head, fits ? Heads.capacity(head) : length + 1, Heads.size(value + offset), limbs);
        }
        cancelled |= isZero(coefficient);
    }

    /**
     * Drops the terms that are zero, and returns the number of limbs that no head points to any more.
     *
     * @param othersCancelled whether a coefficient that was not staged has become zero
     */
    long finish(boolean othersCancelled) {
        terms.limbs.advance(room);

        if (cancelled || othersCancelled) {
            long kept = terms.at(0);
            for (long term = kept, end = terms.at(terms.count); term != end; term += terms.stride) {
                if (!isZero(term)) {
                    Mem.copyWords(term, kept, kept == term ? 0 : terms.stride);
                    kept += terms.stride;
                } else if (terms.hasHeads()) {
                    abandoned +=
                            Heads.capacity(term) + (terms.domain.heads() == 2 ? Heads.capacity(term + Heads.BYTES) : 0);
                }
            }
            terms.count = (int) ((kept - terms.base) / terms.stride);
            terms.setBounds(null);
        }
        return abandoned;
    }

    private boolean isZero(long coefficient) {
        return terms.hasHeads() ? Heads.size(coefficient) == 0 : Mem.getLong(coefficient) == 0;
    }
}
