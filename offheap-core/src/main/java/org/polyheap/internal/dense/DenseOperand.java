package org.polyheap.internal.dense;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.ModularKernels;

/** An operand of a dense product, which writes its image modulo any prime. Threads may share it. */
final class DenseOperand {
    /** Terms or residues in one call of a kernel. */
    private static final int STEP = 1 << 13;

    private final Terms terms;
    private final int chunks;
    /** The 32-bit number of each term, or 0 where none is needed. */
    private final long numbers;

    /** The coefficients as signed words by their numbers, or 0 if they are read from the terms for each prime. */
    private final long words;

    /** The length of {@link #words}. */
    private final long span;

    /** The digits of coefficients that are reduced whole and have several limbs. */
    private final @Nullable DigitRows digits;

    DenseOperand(Work work, DensePlan plan, Terms terms) {
        this.digits = !plan.spreads() && plan.chunks() == 1 && terms.hasHeads()
                ? new DigitRows(work, terms, Norms.of(work, terms).bits())
                : null;
        this.terms = terms;
        this.chunks = plan.chunks();
        // In one variable a monomial is its own number.
        this.numbers = plan.spreads() && chunks == 1 && terms.packing.fields() == 1
                ? 0
                : plan.shape().numbers(work, terms);
        long highest = (numbers == 0 ? Mem.getLong(terms.monomial(0)) : Mem.getInt(numbers)) * chunks + chunks - 1;
        this.span = plan.spreads() ? (highest | (ModularKernels.BLOCK - 1)) + 1 : 0;
        this.words = plan.spreads() ? work.zeroed(8 * span + span / ModularKernels.BLOCK) : 0;
        long marks = words + 8 * span;
        long bits = terms.hasHeads() ? Long.SIZE : -1;
        for (int i = 0; plan.spreads() && chunks > 1 && i < terms.count(); i++, work.tick(chunks)) {
            spreadLimbs(terms.at(i), words + 8L * chunks * Mem.getInt(numbers + 4L * i));
        }
        for (int i = 0; plan.spreads() && chunks == 1 && i < terms.count(); i += STEP) {
            int count = Math.min(STEP, terms.count() - i);
            long slots = numbers == 0 ? 0 : numbers + 4L * i;
            Kernels.active().load(1, words, marks, slots, -1, terms.at(i), terms.stride, count, bits);
            work.tick(count);
        }
    }

    /** Sets an array of this many words to the coefficients times a scale. */
    void writeImage(Work work, long image, long length, Prime prime, long scale) {
        Modulus modulus = prime.modulus();
        work.zero(image + 8 * span, 8 * (length - span));
        if (digits != null) {
            readDigits(work, digits, image, modulus, scale);
            return;
        }
        if (words == 0) {
            readTerms(work, image, modulus, scale);
            return;
        }
        long factor = modulus.multiply(scale, prime.radix());
        long shifted = modulus.multiply(scale, prime.radixSquared());
        for (long i = 0; i < span; i += STEP) {
            long count = Math.min(STEP, span - i);
            Kernels.active().modular().residues(words + 8 * i, image + 8 * i, count, factor, shifted, prime.value());
            work.tick(count / 8);
        }
    }

    /** Writes an integer as signed words. A limb whose top bit is set counts as negative, and the next makes up for it. */
    private void spreadLimbs(long head, long place) {
        int length = Heads.length(head);
        long limbs = Heads.limbs(head);
        // A negative integer is the complement of its magnitude, plus one.
        long sign = Heads.size(head) >> 31;
        long carry = sign & 1;
        for (int k = 0; k < length; k++) {
            long limb = Mem.getLong(limbs + 8L * k) ^ sign;
            long word = limb + carry;
            Mem.putLong(place + 8L * k, word);
            carry = (word | limb) >>> 63;
        }
        if (carry + sign != 0) {
            Mem.putLong(place + 8L * length, carry + sign);
        }
    }

    private void readDigits(Work work, DigitRows rows, long image, Modulus modulus, long scale) {
        try (var _ = work.frame()) {
            long weights = rows.weights(work, modulus, scale);
            long residues = work.aligned(8 * DigitRows.BATCH);
            for (int first = 0; first < terms.count(); first += DigitRows.BATCH) {
                int count = Math.min(DigitRows.BATCH, terms.count() - first);
                rows.reduce(work, first, count, weights, modulus, residues);
                for (long i = 0; i < count; i++) {
                    Mem.putLong(image + 8L * Mem.getInt(numbers + 4 * (first + i)), Mem.getLong(residues + 8 * i));
                }
            }
        }
    }

    /** Takes each limb, or a residue of one word, by itself. */
    private void readTerms(Work work, long image, Modulus modulus, long scale) {
        long companion = modulus.companion(scale);
        long negated = modulus.negate(scale);
        long negatedCompanion = modulus.companion(negated);
        boolean heads = terms.hasHeads();
        for (int i = 0; i < terms.count(); i++) {
            long x = terms.at(i);
            long place = image + 8L * chunks * Mem.getInt(numbers + 4L * i);
            int size = heads ? Heads.size(x) : 1;
            long limbs = heads ? Heads.limbs(x) : x;
            int length = Math.abs(size);
            long sign = size >> 31;
            long factor = scale ^ (sign & (scale ^ negated));
            long factorCompanion = companion ^ (sign & (companion ^ negatedCompanion));
            for (int k = 0; k < length; k++) {
                Mem.putLong(place + 8L * k, modulus.multiply(Mem.getLong(limbs + 8L * k), factor, factorCompanion));
            }
            work.tick(length);
        }
    }
}
