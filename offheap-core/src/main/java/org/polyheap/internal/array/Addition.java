package org.polyheap.internal.array;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/** Sums into a new array, by one step of a merge sort. */
public final class Addition {

    /** The most terms in the operands of a sum that takes one allocation, whose spare room is then not worth giving back. */
    static final int SHORT = 32;

    private Addition() {}

    /** Returns the sum of short operands with small coefficients in one allocation, which the caller owns; or null for any others. */
    public static @Nullable Terms ofShort(Budget budget, Terms a, Terms b, int sign) {
        if (!isShort(a, b) || a.hasDenominator() || b.hasDenominator() || !a.domain.equals(b.domain)) {
            return null;
        }
        Terms sum = new Terms(budget, a.domain, a.packing, null);
        boolean complete = false;
        try {
            complete = mergeShort(a, b, sign, sum);
            return complete ? sum : null;
        } finally {
            if (!complete) {
                sum.close();
            }
        }
    }

    /** Returns {@code left + sign * right}, for a sign of 1 or -1. */
    public static Terms add(Work work, Terms left, Terms right, int sign) {
        if (isShort(left, right)) {
            Terms sum = Terms.zero(work, left.domain, left.packing);
            if (mergeShort(left, right, sign, sum)) {
                return sum;
            }
            sum.close();
        }
        try (Owner.Frame frame = work.frame()) {
            Packing packing = Repacking.common(work, left, right);
            Terms a = Repacking.to(work, left, packing);
            Terms b = Repacking.to(work, right, packing);
            Terms sum = Pass.add(work, a, b, sign);
            if (sum == null) {
                TermWriter out = new TermWriter(work, a.domain, packing, (long) a.count() + b.count());
                merge(a, b, sign, out);
                sum = out.finish();
            }
            return frame.keep(sum);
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

    private static boolean isShort(Terms a, Terms b) {
        return a.count <= SHORT
                && b.count <= SHORT - a.count
                && WordMerge.suits(a, b)
                && (!a.hasHeads() || Heads.length(a.at(0)) + Heads.length(b.at(0)) == 2);
    }

    /** Fills an empty array with a sum and its limbs, or returns false on meeting a long integer. */
    private static boolean mergeShort(Terms a, Terms b, int sign, Terms sum) {
        int total = a.count + b.count;
        sum.innerLimbs = a.hasHeads() ? total : 0;
        sum.base =
                sum.array.ensure((long) total * a.stride + 8L * sum.innerLimbs).address();
        WordMerge merge = new WordMerge(a, b);
        merge.to = sum.base;
        merge.room = sum.at(total);
        sum.innerStart = merge.room;
        if (a.domain instanceof WordResidues residues) {
            merge.residues(total, sign, residues.modulus());
        } else {
            merge.smallIntegers(total, sign);
        }
        sum.count = (int) (merge.to - sum.base) / a.stride;
        return merge.isDone();
    }
}
