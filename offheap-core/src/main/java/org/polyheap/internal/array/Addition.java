package org.polyheap.internal.array;

import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Sums into a new array, by one step of a merge sort. */
public final class Addition {
    /** Terms between two checks of the room and the limits. */
    private static final int STEP = 2048;

    private Addition() {}

    /** Returns {@code left + sign * right}, for a sign of 1 or -1. */
    public static Terms add(Work work, Terms left, Terms right, int sign) {
        if (left.packing.words() == 1
                && left.packing.equals(right.packing)
                && (left.domain instanceof Integers || left.domain instanceof WordResidues)) {
            return ofWords(work, left, right, sign);
        }
        try (Owner.Frame frame = work.frame()) {
            Packing packing = Repacking.common(work, left, right);
            Terms a = Repacking.to(work, left, packing);
            Terms b = Repacking.to(work, right, packing);
            if (packing.words() == 1 && (a.domain instanceof Integers || a.domain instanceof WordResidues)) {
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

    /** With monomials of one word, the place in each array stays in a register. An exhausted side reads as -1, below any monomial. */
    private static Terms ofWords(Work work, Terms a, Terms b, int sign) {
        long total = (long) a.count() + b.count();
        TermWriter out = new TermWriter(work, a.domain, a.packing, total);
        if (total > STEP) {
            out.reserve(Math.max(a.count, b.count));
        }
        long[] places = {a.at(0), b.at(0)};
        long aEnd = a.at(a.count);
        long bEnd = b.at(b.count);
        for (long left = total; left > 0; left = (aEnd - places[0] + bEnd - places[1]) / a.stride) {
            int steps = (int) Math.min(STEP, left);
            if (a.domain instanceof WordResidues residues) {
                mergeResidues(places, aEnd, bEnd, sign, steps, residues.modulus(), out);
            } else {
                mergeIntegers(places, aEnd, bEnd, sign, steps, out);
            }
            work.tick(steps);
        }
        return out.finish();
    }

    private static void mergeResidues(
            long[] places, long aEnd, long bEnd, int sign, int steps, Modulus modulus, TermWriter out) {
        long x = places[0];
        long y = places[1];
        long to = out.reserve(steps);
        for (int i = 0; i < steps && (x != aEnd || y != bEnd); i++) {
            long first = x == aEnd ? -1 : Mem.getLong(x + 8);
            long second = y == bEnd ? -1 : Mem.getLong(y + 8);
            long takesFirst = ~(first - second) >> 63;
            long takesSecond = ~(second - first) >> 63;
            long u = x == aEnd ? 0 : Mem.getLong(x) & takesFirst;
            long v = y == bEnd ? 0 : Mem.getLong(y) & takesSecond;
            long sum = sign > 0 ? modulus.add(u, v) : modulus.subtract(u, v);
            Mem.putLong(to, sum);
            Mem.putLong(to + 8, (first & takesFirst) | (second & takesSecond));
            to += 16 & (-sum >> 63);
            x += 16 & takesFirst;
            y += 16 & takesSecond;
        }
        out.advance(to);
        places[0] = x;
        places[1] = y;
    }

    private static void mergeIntegers(long[] places, long aEnd, long bEnd, int sign, int steps, TermWriter out) {
        long x = places[0];
        long y = places[1];
        long to = out.reserve(steps);
        for (int i = 0; i < steps && (x != aEnd || y != bEnd); i++) {
            long first = x == aEnd ? -1 : Mem.getLong(x + 16);
            long second = y == bEnd ? -1 : Mem.getLong(y + 16);
            long takesFirst = ~(first - second) >> 63;
            long takesSecond = ~(second - first) >> 63;
            boolean written = true;
            if (first != second) {
                long from = (x & takesFirst) | (y & takesSecond);
                int size = Heads.size(from) * (int) ((1 & takesFirst) | (sign & takesSecond));
                if (size == 1 || size == -1) {
                    long room = out.limbs.reserve(1);
                    Mem.putLong(room, Heads.limb(from, 0));
                    out.limbs.advance(room + 8);
                    Heads.set(to, 1, size, room);
                } else {
                    Heads.copy(from, first > second ? 1 : sign, to, out.limbs);
                    out.work.tick(Math.abs(size));
                }
            } else if ((Heads.length(x) | Heads.length(y)) == 1 && (Heads.limb(x, 0) | Heads.limb(y, 0)) >>> 62 == 0) {
                long sum = Heads.size(x) * Heads.limb(x, 0) + Heads.size(y) * Heads.limb(y, 0) * sign;
                written = sum != 0;
                if (written) {
                    Heads.write(sum, to, out.limbs);
                }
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
        out.advance(to);
        places[0] = x;
        places[1] = y;
    }
}
