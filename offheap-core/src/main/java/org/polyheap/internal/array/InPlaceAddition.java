package org.polyheap.internal.array;

import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.InPlaceKernels;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.SumLayout;

/**
 * Adds to terms in place (Asadi, Brandt, Moir and Moreno Maza, "Algorithms and Data Structures for Sparse Polynomial
 * Arithmetic", section 7.1). Heads move within the array and keep their limbs; like terms are summed in the limbs that they
 * have.
 *
 * <p>A first pass finds each new term's place and bounds the room needed. Once that is reserved nothing can fail, so a sum is
 * done whole or not at all. Sums of integers cannot fail; those of other coefficients can, and are made before that point.
 * Coefficients are then written from the start, the way that limbs lie in memory, and heads move from the end.
 */
public final class InPlaceAddition {
    /** The terms in one call of a kernel, and about the limbs. */
    private static final int STEP = 1 << 13;

    private final InPlaceKernels kernels = Kernels.active().inPlace();
    private final Work work;
    private final Terms sum;
    private final Terms addend;
    private final Rewriting rewriting;
    private final long state;

    private InPlaceAddition(Work work, Terms sum, Terms addend, int sign) {
        this.work = work;
        this.sum = sum;
        this.addend = addend;
        this.rewriting = new Rewriting(work, sum);
        long matches = (long) SumLayout.MATCH_BYTES * addend.count;
        this.state = work.buffer(SumLayout.BYTES + 2 * matches).address();
        Mem.zero(state, SumLayout.BYTES);
        set(SumLayout.SUM, sum.base);
        set(SumLayout.ADDEND, addend.base);
        set(SumLayout.SUM_COUNT, sum.count);
        set(SumLayout.ADDEND_COUNT, addend.count);
        set(SumLayout.TERM_WORDS, sum.stride / Long.BYTES);
        set(SumLayout.COEFFICIENT_WORDS, sum.monomialOffset / Long.BYTES);
        set(SumLayout.SIGN, sign);
        set(SumLayout.LIKE, state + SumLayout.BYTES);
        set(SumLayout.FRESH, state + SumLayout.BYTES + matches);
    }

    /**
     * Adds {@code sign * addend} to {@code sum}, which owns its memory and has the same domain and packing.
     *
     * @return the number of limbs in the slabs that no head points to any more
     */
    public static long add(Work work, Terms sum, Terms addend, int sign) {
        try (var _ = work.frame()) {
            boolean signed = sign > 0 || sum.domain instanceof Integers;
            return new InPlaceAddition(work, sum, signed ? addend : Scaling.negate(work, addend), signed ? sign : 1)
                    .run();
        }
    }

    private long run() {
        while (get(SumLayout.ADDEND_MATCHED) < addend.count) {
            kernels.match(state, STEP);
            work.tick(Math.min(STEP, (long) sum.count + addend.count));
        }
        boolean integers = sum.domain instanceof Integers;
        int like = (int) get(SumLayout.LIKE_COUNT);
        int fresh = (int) get(SumLayout.FRESH_COUNT);
        for (int k = 0;
                k < like
                        && (!integers || sum.limbs.bytes() / Long.BYTES + get(SumLayout.CARRY_LIMBS) >= Work.MAX_LIMBS);
                k++) {
            prepareLike(likeTerm(sum, k, 0), likeTerm(addend, k, Integer.BYTES), integers);
        }
        long limbs = get(SumLayout.NEW_LIMBS) + (integers ? get(SumLayout.CARRY_LIMBS) : 0);
        // With nothing to interleave, the new terms are copied straight to their places.
        boolean appends = fresh == 0 || Mem.getInt(get(SumLayout.FRESH)) == sum.count;
        long copies = appends ? 0 : work.buffer((long) fresh * sum.stride).address();
        long end = TermWriter.resume(work, sum).reserve(fresh);
        rewriting.reserve(limbs);
        for (int k = 0; k < like && !integers; k++) {
            rewriting.applyStaged(likeTerm(sum, k, 0));
        }
        set(SumLayout.SUM, sum.base);
        set(SumLayout.COPIES, appends ? end : copies);
        set(SumLayout.ROOM, rewriting.take(0));
        write(integers ? like : 0, fresh);
        while (!appends && get(SumLayout.FRESH_COUNT) > 0) {
            kernels.interleave(state, STEP);
        }
        sum.count += fresh;
        sum.setBounds(null);
        rewriting.take((get(SumLayout.ROOM) - rewriting.take(0)) / Long.BYTES);
        return rewriting.finish(get(SumLayout.ZEROS) > 0) + get(SumLayout.ABANDONED);
    }

    private void prepareLike(long x, long y, boolean integers) {
        if (integers) {
            Work.requireLimbs(Math.max(Heads.length(x), Heads.length(y)) + 1.0);
        } else {
            rewriting.stage(x, sum.domain.add(x, y, 1, rewriting.staged()));
        }
    }

    /** Takes like and new terms in turns, as their limbs lie among each other in the addend. */
    private void write(int like, int fresh) {
        long limbsEach = addend.isZero() ? 0 : sum.domain.limbs(addend.at(addend.count / 2));
        long parts = 1 + (long) addend.count * Math.min(STEP, 1 + limbsEach) / STEP;
        for (long part = 0; part < parts; part++) {
            kernels.addLike(state, share(like, part, parts), share(like, part + 1, parts));
            kernels.copyNew(state, share(fresh, part, parts), share(fresh, part + 1, parts));
        }
    }

    private static int share(int count, long part, long parts) {
        return (int) (count * part / parts);
    }

    private long likeTerm(Terms terms, int k, int side) {
        return terms.at(Mem.getInt(get(SumLayout.LIKE) + (long) SumLayout.MATCH_BYTES * k + side));
    }

    private long get(int word) {
        return Mem.getLong(state + word);
    }

    private void set(int word, long value) {
        Mem.putLong(state + word, value);
    }
}
