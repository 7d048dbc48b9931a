package org.polyheap.internal.array;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Sums into a new array, by one step of a merge sort. */
public final class Addition {
    /** Terms between two checks of the room and the limits. */
    private static final int STEP = 2048;

    /** The most terms in the operands of a sum that takes one allocation, whose spare room is then not worth giving back. */
    private static final int SHORT = 64;

    private Addition() {}

    /** Returns the sum of short operands with small coefficients in one allocation, which the caller owns; or null for any others. */
    public static @Nullable Terms ofShort(Budget budget, Terms a, Terms b, int sign) {
        int total = a.count + b.count;
        if (a.count > SHORT
                || b.count > SHORT - a.count
                || !WordMerge.suits(a, b)
                || a.hasDenominator()
                || b.hasDenominator()
                || !a.domain.equals(b.domain)
                || (a.hasHeads() && Heads.length(a.at(0)) + Heads.length(b.at(0)) > 2)) {
            return null;
        }
        Terms sum = new Terms(budget, a.domain, a.packing, null);
        WordMerge merge = new WordMerge(a, b);
        boolean complete = false;
        try {
            sum.base = sum.array
                    .ensure((long) total * (a.stride + (a.hasHeads() ? Long.BYTES : 0)))
                    .address();
            sum.innerLimbs = a.hasHeads() ? total : 0;
            merge.to = sum.base;
            merge.room = sum.at(total);
            if (a.domain instanceof WordResidues residues) {
                merge.residues(total, sign, residues.modulus());
            } else {
                merge.smallIntegers(total, sign);
            }
            sum.count = (int) (merge.to - sum.base) / a.stride;
            complete = merge.isDone();
            return complete ? sum : null;
        } finally {
            if (!complete) {
                sum.close();
            }
        }
    }

    /** Returns {@code left + sign * right}, for a sign of 1 or -1. */
    public static Terms add(Work work, Terms left, Terms right, int sign) {
        if (WordMerge.suits(left, right)) {
            return ofWords(work, left, right, sign);
        }
        try (Owner.Frame frame = work.frame()) {
            Packing packing = Repacking.common(work, left, right);
            Terms a = Repacking.to(work, left, packing);
            Terms b = Repacking.to(work, right, packing);
            if (WordMerge.suits(a, b)) {
                return frame.keep(ofWords(work, a, b, sign));
            }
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

    private static Terms ofWords(Work work, Terms a, Terms b, int sign) {
        long total = (long) a.count() + b.count();
        TermWriter out = new TermWriter(work, a.domain, a.packing, total);
        if (total > STEP) {
            out.reserve(Math.max(a.count, b.count));
        }
        WordMerge merge = new WordMerge(a, b);
        while (!merge.isDone()) {
            int steps = (int) Math.min(STEP, (merge.xEnd - merge.x + merge.yEnd - merge.y) / a.stride);
            merge.to = out.reserve(steps);
            if (a.domain instanceof WordResidues residues) {
                merge.residues(steps, sign, residues.modulus());
            } else {
                merge.room = out.limbs.reserve(steps);
                int done = merge.smallIntegers(steps, sign);
                out.limbs.advance(merge.room);
                mergeIntegers(merge, sign, steps - done, out);
            }
            out.advance(merge.to);
            work.tick(steps);
        }
        return out.finish();
    }

    private static void mergeIntegers(WordMerge merge, int sign, int steps, TermWriter out) {
        long x = merge.x;
        long y = merge.y;
        long to = merge.to;
        for (int i = 0; i < steps && (x != merge.xEnd || y != merge.yEnd); i++) {
            long first = x == merge.xEnd ? -1 : Mem.getLong(x + 16);
            long second = y == merge.yEnd ? -1 : Mem.getLong(y + 16);
            long takesFirst = ~(first - second) >> 63;
            long takesSecond = ~(second - first) >> 63;
            boolean written = true;
            if (first != second) {
                long from = (x & takesFirst) | (y & takesSecond);
                Heads.copy(from, (int) ((1 & takesFirst) | (sign & takesSecond)), to, out.limbs);
                out.work.tick(Heads.length(from));
            } else {
                out.advance(to);
                out.work.tick((long) Heads.length(x) + Heads.length(y));
                written = Integers.DOMAIN.add(x, y, sign, out);
            }
            Mem.putLong(to + 16, (first & takesFirst) | (second & takesSecond));
            to += written ? 24 : 0;
            x += 24 & takesFirst;
            y += 24 & takesSecond;
        }
        merge.x = x;
        merge.y = y;
        merge.to = to;
    }
}
