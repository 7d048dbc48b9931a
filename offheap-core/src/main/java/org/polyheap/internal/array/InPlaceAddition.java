package org.polyheap.internal.array;

import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Adds to integer terms in place (Asadi, Brandt, Moir and Moreno Maza, "Algorithms and Data Structures for Sparse
 * Polynomial Arithmetic", section 7.1). Heads move within the array and keep their limbs; like terms are summed in the
 * limbs that they have.
 *
 * <p>A first pass over the heads bounds the room needed. Once that is reserved nothing can fail, so a sum is done whole
 * or not at all. Like terms are then summed from the start, the way that limbs lie in memory, and heads move from the end.
 */
public final class InPlaceAddition {
    /** Room reserved for carries that did not come is given back if it may be more than this. */
    private static final long KEPT_LIMBS = 1 << 16;

    private final Terms sum;
    private final Terms addend;
    private final int sign;
    /** The indices of like terms, in pairs. */
    private final long likeTerms;

    private long likeEnd;
    private int newTerms;
    private long newLimbs;
    private long carryLimbs;
    private long abandoned;
    private boolean cancelled;

    private InPlaceAddition(Work work, Terms sum, Terms addend, int sign) {
        this.likeTerms = work.buffer(2L * Integer.BYTES * Math.min(sum.count, addend.count))
                .address();
        this.likeEnd = likeTerms;
        this.sum = sum;
        this.addend = addend;
        this.sign = sign;
    }

    /**
     * Adds {@code sign * addend} to {@code sum}, which owns its memory and has the same packing.
     *
     * @return the number of limbs in the slabs that no head points to any more
     */
    public static long add(Work work, Terms sum, Terms addend, int sign) {
        InPlaceAddition addition = new InPlaceAddition(work, sum, addend, sign);
        addition.measure(work);
        TermWriter.resume(work, sum).reserve(addition.newTerms);
        long room = addition.addLikeTerms(sum.limbs.reserve(addition.newLimbs + addition.carryLimbs));
        if (addition.newTerms > 0 || addition.cancelled) {
            addition.merge(room + 8 * addition.newLimbs);
        }
        sum.limbs.advance(room + 8 * addition.newLimbs);
        if (addition.carryLimbs > KEPT_LIMBS) {
            sum.limbs.trim();
        }
        sum.setBounds(null);
        return addition.abandoned;
    }

    private void measure(Work work) {
        for (int i = 0, j = 0; j < addend.count; work.tick(1)) {
            int order = i == sum.count ? -1 : sum.packing.compare(sum.monomial(i), addend.monomial(j));
            if (order < 0) {
                newTerms++;
                newLimbs += roomFor(Heads.length(addend.at(j++)));
            } else if (order > 0) {
                i++;
            } else {
                Mem.putInt(likeEnd, i);
                Mem.putInt(likeEnd + Integer.BYTES, j);
                likeEnd += 2 * Integer.BYTES;
                int length = Math.max(Heads.length(sum.at(i)), Heads.length(addend.at(j++)));
                if (Heads.capacity(sum.at(i++)) <= length) {
                    Work.requireLimbs(length + 1.0);
                    carryLimbs += length + 1;
                }
            }
        }
    }

    private long addLikeTerms(long limbs) {
        long room = limbs;
        for (long pair = likeTerms; pair < likeEnd; pair += 2 * Integer.BYTES) {
            long term = sum.at(Mem.getInt(pair));
            room = addTo(term, addend.at(Mem.getInt(pair + Integer.BYTES)), room);
            cancelled |= Heads.size(term) == 0;
        }
        return room;
    }

    /** Merges from the end, where the new room is, so that no term is overwritten before it has moved. */
    private void merge(long limbsEnd) {
        long room = limbsEnd;
        int stride = sum.stride;
        long end = sum.at(sum.count + newTerms);
        long to = end;
        int i = sum.count - 1;
        for (int j = addend.count - 1; j >= 0; ) {
            int order = i < 0 ? 1 : sum.packing.compare(sum.monomial(i), addend.monomial(j));
            long term = order > 0 ? addend.at(j) : sum.at(i--);
            if (order == 0) {
                j--;
                if (Heads.size(term) == 0) {
                    abandoned += Heads.capacity(term);
                    continue;
                }
            }
            to -= stride;
            if (to != term) {
                Mem.copyWords(term, to, stride);
            }
            if (order > 0) {
                int length = Heads.length(term);
                room -= 8L * roomFor(length);
                Mem.copyWords(Heads.limbs(term), room, 8L * length);
                Heads.set(to, roomFor(length), sign * Heads.size(term), room);
                j--;
            }
        }
        if (to != sum.at(i + 1)) {
            Mem.move(to, sum.at(i + 1), end - to);
        }
        sum.count = i + 1 + (int) ((end - to) / stride);
    }

    private long addTo(long head, long other, long room) {
        int needed = roomToAdd(head, other);
        long target = needed == 0 ? Heads.limbs(head) : room;
        int capacity = Heads.capacity(head);
        abandoned += needed == 0 ? 0 : capacity;
        Heads.set(head, needed == 0 ? capacity : needed, Integers.addInto(target, head, other, sign), target);
        return room + 8L * needed;
    }

    /** Returns the limbs that a sum needs anew, or 0 if it fits where it is. */
    private int roomToAdd(long head, long other) {
        int length = Math.max(Heads.length(head), Heads.length(other));
        if (Heads.capacity(head) > length || (Heads.capacity(head) == length && !mayCarry(head, other, length))) {
            return 0;
        }
        return length + 1;
    }

    private boolean mayCarry(long head, long other, int length) {
        long x = Heads.length(head) < length ? 0 : Heads.limb(head, length - 1);
        long y = Heads.length(other) < length ? 0 : Heads.limb(other, length - 1);
        return (Heads.size(head) ^ sign * Heads.size(other)) >= 0 && Long.compareUnsigned(x, ~y) >= 0;
    }

    /** A spare limb is cheap beside several, and saves moving them at the first carry. */
    private static int roomFor(int length) {
        return length > 2 ? length + 1 : length;
    }
}
