package org.polyheap.internal.dense;

import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.modular.Residues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Integers of several limbs, cut once into digits that are below every prime. Their residues are then a vector of powers times the
 * rows of digits, which a kernel forms several at a time. Threads may share it.
 */
final class DigitRows {
    /** The integers whose digits lie together, and stay in the first-level cache. */
    static final int BATCH = 128;

    private static final int BITS = 49;

    private final int digits;
    private final long rows;

    /** A negative integer is in two's complement, and the last row says which are. */
    DigitRows(Work work, Terms terms, long bits) {
        this.digits = (int) Math.ceilDiv(bits, BITS);
        this.rows = work.aligned(8L * (digits + 1) * BATCH * Math.ceilDiv(terms.count(), BATCH));
        for (int i = 0; i < terms.count(); i++, work.tick(digits)) {
            split(terms.at(i), batch(i - i % BATCH) + 8L * (i % BATCH));
        }
    }

    /** Returns the address of the rows' weights for residues times a scale, which the current frame owns. */
    long weights(Work work, Modulus modulus, long scale) {
        long weights = work.buffer(8L * (digits + 1)).address();
        long weight = scale;
        for (int k = 0; k < digits; k++, weight = modulus.multiply(weight, 1L << BITS)) {
            Mem.putLong(weights + 8L * k, weight);
        }
        Mem.putLong(weights + 8L * digits, modulus.negate(weight));
        return weights;
    }

    /** Writes the residues of up to one batch of integers. */
    void reduce(Work work, int first, int count, long weights, Modulus modulus, long to) {
        Mem.zero(to, 8L * count);
        Residues.sums(work, to, weights, 1, 0, batch(first), BATCH, digits + 1, count, modulus);
    }

    private long batch(int first) {
        return rows + 8L * (digits + 1) * first;
    }

    private void split(long head, long column) {
        int length = Heads.length(head);
        long limbs = Heads.limbs(head);
        long sign = Heads.size(head) >> 31;
        long mask = (1L << BITS) - 1;
        long carry = sign & 1;
        for (int k = 0; k < digits; k++) {
            int limb = (k * BITS) >> 6;
            int shift = k * BITS & 63;
            long low = limb < length ? Mem.getLong(limbs + 8L * limb) >>> shift : 0;
            long high = limb + 1 < length ? Mem.getLong(limbs + 8L * limb + 8) << 1 << ~shift : 0;
            long digit = (((low | high) ^ sign) & mask) + carry;
            Mem.putLong(column + 8L * BATCH * k, digit & mask);
            carry = digit >>> BITS;
        }
        Mem.putLong(column + 8L * BATCH * digits, sign & 1);
    }
}
