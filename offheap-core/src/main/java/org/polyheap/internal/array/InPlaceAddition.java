package org.polyheap.internal.array;

import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Adds to terms in place (Asadi, Brandt, Moir and Moreno Maza, "Algorithms and Data Structures for Sparse Polynomial
 * Arithmetic", section 7.1). Heads move within the array and keep their limbs; like terms are summed in the limbs that they
 * have.
 *
 * <p>A first pass finds each new term's place and bounds the room needed. Once that is reserved nothing can fail, so a sum is
 * done whole or not at all. Sums of integers cannot fail; those of other coefficients can, and are made in that first pass.
 * Coefficients are then written from the start, the way that limbs lie in memory, and heads move from the end.
 */
public final class InPlaceAddition {
    /** A sum this many times as long as the addend is searched with branches, as those are then mostly foreseen. */
    private static final int SKIPPING = 4;

    /** The addend's terms between two checks of the limits. */
    private static final int STEP = 1 << 12;

    private final Work work;
    private final Terms sum;
    private final Terms addend;
    private final int sign;
    private final boolean integers;
    private final Rewriting rewriting;

    /** For each of the addend's terms, twice the number of the sum's terms above it, plus one if the next is like it. */
    private final long places;

    /** The indices of the addend's like terms from the start, and of its new ones from the end. */
    private final long indices;

    private int likeCount;
    private int newCount;

    private InPlaceAddition(Work work, Terms sum, Terms addend, int sign) {
        this.work = work;
        this.sum = sum;
        this.addend = addend;
        this.sign = sign;
        this.integers = sum.domain instanceof Integers;
        this.rewriting = new Rewriting(work, sum);
        this.places = work.buffer(2L * Integer.BYTES * addend.count).address();
        this.indices = places + (long) Integer.BYTES * addend.count;
    }

    /**
     * Adds {@code sign * addend} to {@code sum}, which owns its memory and has the same domain and packing.
     *
     * @return the number of limbs in the slabs that no head points to any more
     */
    public static long add(Work work, Terms sum, Terms addend, int sign) {
        try (var _ = work.frame()) {
            Terms signed = sign > 0 || sum.domain instanceof Integers ? addend : Scaling.negate(work, addend);
            return new InPlaceAddition(work, sum, signed, signed == addend ? sign : 1).run();
        }
    }

    private long run() {
        for (int from = 0, i = 0; from < addend.count; from += Math.min(STEP, addend.count - from)) {
            int to = (int) Math.min(addend.count, (long) from + STEP);
            int end = sum.packing.words() > 1
                    ? locate(i, from, to)
                    : sum.count / SKIPPING >= addend.count
                            ? locateBySkipping(i, from, to)
                            : locateByMerging(i, from, to);
            classify(from, to);
            work.tick((long) STEP + end - i);
            i = end;
        }
        long newLimbs = 0;
        for (int k = 0; k < newCount && sum.hasHeads(); k++) {
            newLimbs += Rewriting.roomFor(sum.domain, addend.at(newIndex(k)));
        }
        for (int k = 0; k < likeCount; k++) {
            prepareLike(likeIndex(k));
        }
        TermWriter.resume(work, sum).reserve(newCount);
        rewriting.reserve(newLimbs);
        for (int k = 0; k < likeCount; k++) {
            addLike(likeIndex(k));
        }
        insertNew(rewriting.take(newLimbs) + 8 * newLimbs);
        sum.setBounds(null);
        return rewriting.finish();
    }

    /** Finds the places of a range of the addend's terms, from an index of the sum on, and returns where that has got to. */
    private int locate(int start, int from, int to) {
        int i = start;
        for (int j = from; j < to; j++) {
            int order = -1;
            while (i < sum.count && (order = sum.packing.compare(sum.monomial(i), addend.monomial(j))) > 0) {
                i++;
            }
            Mem.putInt(places + 4L * j, 2 * i + (order == 0 ? 1 : 0));
        }
        return i;
    }

    private int locateBySkipping(int start, int from, int to) {
        long stride = sum.stride;
        long monomial = sum.monomial(start);
        long end = sum.monomial(sum.count);
        int i = start;
        for (int j = from; j < to; j++) {
            long wanted = Mem.getLong(addend.monomial(j));
            while (monomial + 3 * stride < end && Mem.getLong(monomial + 3 * stride) > wanted) {
                monomial += 4 * stride;
                i += 4;
            }
            for (int k = 0; k < 3 && monomial < end; k++) {
                long above = (wanted - Mem.getLong(monomial)) >> 63;
                monomial += stride & above;
                i -= (int) above;
            }
            Mem.putInt(places + 4L * j, 2 * i + (monomial < end && Mem.getLong(monomial) == wanted ? 1 : 0));
        }
        return i;
    }

    private int locateByMerging(int start, int from, int to) {
        long stride = sum.stride;
        long x = sum.monomial(start);
        long xEnd = sum.monomial(sum.count);
        long y = addend.monomial(from);
        long place = places + 4L * from;
        long end = places + 4L * to;
        long twice = 2L * start;
        while (place != end && x != xEnd) {
            long difference = Mem.getLong(x) - Mem.getLong(y);
            long takesX = ~difference >> 63;
            long takesY = (difference - 1) >> 63;
            Mem.putInt(place, (int) (twice - (takesX & takesY)));
            x += stride & takesX;
            twice += 2 & takesX;
            y += stride & takesY;
            place += 4 & takesY;
        }
        for (; place != end; place += 4) {
            Mem.putInt(place, (int) twice);
        }
        return (int) (twice / 2);
    }

    private void classify(int from, int to) {
        int like = likeCount;
        long last = indices + 4L * (addend.count - 1);
        for (int j = from; j < to; j++) {
            Mem.putInt(indices + 4L * like, j);
            Mem.putInt(last - 4L * (j - like), j);
            like += Mem.getInt(places + 4L * j) & 1;
        }
        likeCount = like;
        newCount = to - like;
    }

    private int likeIndex(int k) {
        return Mem.getInt(indices + 4L * k);
    }

    private int newIndex(int k) {
        return Mem.getInt(indices + 4L * (addend.count - 1 - k));
    }

    private int place(int j) {
        return Mem.getInt(places + 4L * j) >>> 1;
    }

    private void prepareLike(int j) {
        long x = sum.at(place(j));
        long y = addend.at(j);
        if (integers) {
            int length = Math.max(Heads.length(x), Heads.length(y));
            if (Heads.capacity(x) <= length) {
                rewriting.expect(length + 1);
            }
        } else {
            rewriting.stage(x, sum.domain.add(x, y, 1, rewriting.staged()));
        }
    }

    private void addLike(int j) {
        long x = sum.at(place(j));
        if (!integers) {
            rewriting.applyStaged(x);
            return;
        }
        long y = addend.at(j);
        int length = Math.max(Heads.length(x), Heads.length(y));
        long limbs = Heads.limbs(x);
        int capacity = Heads.capacity(x);
        if (capacity < length || (capacity == length && mayCarry(x, y, length))) {
            limbs = rewriting.replace(x, length + 1);
            capacity = length + 1;
        }
        int size = Integers.addInto(limbs, x, y, sign);
        Heads.set(x, capacity, size, limbs);
        if (size == 0) {
            rewriting.cancel();
        }
    }

    private boolean mayCarry(long head, long other, int length) {
        long x = Heads.length(head) < length ? 0 : Heads.limb(head, length - 1);
        long y = Heads.length(other) < length ? 0 : Heads.limb(other, length - 1);
        return (Heads.size(head) ^ sign * Heads.size(other)) >= 0 && Long.compareUnsigned(x, ~y) >= 0;
    }

    /** Works from the end, where the new room is, so that no term is overwritten before it has moved. */
    private void insertNew(long limbsEnd) {
        long stride = sum.stride;
        long room = limbsEnd;
        long end = sum.at(sum.count);
        for (int k = newCount - 1; k >= 0; k--) {
            int j = newIndex(k);
            long from = sum.at(place(j));
            long term = from + k * stride;
            Mem.moveUp(from, term + stride, end - from);
            Mem.copyWords(addend.at(j), term, stride);
            for (long head = term + sum.monomialOffset - Heads.BYTES; head >= term; head -= Heads.BYTES) {
                int length = Heads.length(head);
                room -= 8L * Rewriting.roomFor(length);
                Mem.copyWords(Heads.limbs(head), room, 8L * length);
                Heads.set(head, Rewriting.roomFor(length), sign * Heads.size(head), room);
            }
            end = from;
        }
        sum.count += newCount;
    }
}
