package org.polyheap.internal.array;

import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.kernel.Mem;

/**
 * The inner loops of a sum, for monomials of one word and coefficients of one word or one limb. They have no branch that
 * depends on the order of the terms. An exhausted side reads as -1, below any monomial.
 */
final class WordMerge {
    /** The next term of each operand, and the ends of their arrays. */
    long x;

    long y;
    final long xEnd;
    final long yEnd;

    /** Where the next term and the next limb go. */
    long to;

    long room;

    /** Takes operands that are not zero. */
    WordMerge(Terms a, Terms b) {
        this.x = a.at(0);
        this.y = b.at(0);
        this.xEnd = a.at(a.count);
        this.yEnd = b.at(b.count);
    }

    static boolean suits(Terms a, Terms b) {
        return a.packing.words() == 1
                && a.count > 0
                && b.count > 0
                && (a.domain instanceof Integers || a.domain instanceof WordResidues)
                && a.packing.equals(b.packing);
    }

    boolean isDone() {
        return x == xEnd && y == yEnd;
    }

    void residues(int steps, int sign, Modulus modulus) {
        long left = x;
        long right = y;
        long term = to;
        for (int i = 0; i < steps && (left != xEnd || right != yEnd); i++) {
            long first = left == xEnd ? -1 : Mem.getLong(left + 8);
            long second = right == yEnd ? -1 : Mem.getLong(right + 8);
            long takesFirst = ~(first - second) >> 63;
            long takesSecond = ~(second - first) >> 63;
            long u = left == xEnd ? 0 : Mem.getLong(left) & takesFirst;
            long v = right == yEnd ? 0 : Mem.getLong(right) & takesSecond;
            long sum = sign > 0 ? modulus.add(u, v) : modulus.subtract(u, v);
            Mem.putLong(term, sum);
            Mem.putLong(term + 8, (first & takesFirst) | (second & takesSecond));
            term += 16 & (-sum >> 63);
            left += 16 & takesFirst;
            right += 16 & takesSecond;
        }
        x = left;
        y = right;
        to = term;
    }

    /** Takes up to so many steps, each with room for a term and a limb, and returns how many. It stops at an integer of 62 bits or more. */
    int smallIntegers(int steps, int sign) {
        long left = x;
        long right = y;
        long term = to;
        long limb = room;
        int done = 0;
        for (; done < steps && (left != xEnd || right != yEnd); done++) {
            long first = -1;
            long second = -1;
            long u = 0;
            long v = 0;
            long large = 0;
            if (left != xEnd) {
                long size = Heads.size(left);
                long magnitude = Heads.limb(left, 0);
                first = Mem.getLong(left + 16);
                large = ((size + 1) & ~2L) | (magnitude >>> 62);
                u = size * magnitude;
            }
            if (right != yEnd) {
                long size = Heads.size(right);
                long magnitude = Heads.limb(right, 0);
                second = Mem.getLong(right + 16);
                large |= ((size + 1) & ~2L) | (magnitude >>> 62);
                v = size * sign * magnitude;
            }
            if (large != 0) {
                break;
            }
            long takesFirst = ~(first - second) >> 63;
            long takesSecond = ~(second - first) >> 63;
            long sum = (u & takesFirst) + (v & takesSecond);
            long negative = sum >> 63;
            long written = (sum | -sum) >> 63;
            Mem.putLong(limb, (sum ^ negative) - negative);
            Mem.putLong(term, (negative | 1) << 32 | 1);
            Mem.putLong(term + 8, limb);
            Mem.putLong(term + 16, (first & takesFirst) | (second & takesSecond));
            term += 24 & written;
            limb += 8 & written;
            left += 24 & takesFirst;
            right += 24 & takesSecond;
        }
        x = left;
        y = right;
        to = term;
        room = limb;
        return done;
    }
}
