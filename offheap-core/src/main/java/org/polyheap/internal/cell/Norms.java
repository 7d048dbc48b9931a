package org.polyheap.internal.cell;

import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.work.Work;

/**
 * The size of a polynomial's coefficients. Norms are base-2 logarithms, rounded up by a margin.
 *
 * @param count the number of terms
 * @param bits the bits of the largest coefficient
 * @param limbs the limbs of all coefficients together
 * @param sum bounds the sum of the magnitudes
 * @param euclidean bounds the root of the sum of the squares
 */
public record Norms(long count, long bits, long limbs, double sum, double euclidean) {
    /** Covers the rounding of 2^31 additions of doubles. */
    private static final double MARGIN = 1e-5;

    /** Returns the norms of this many coefficients that all have this many bits. */
    public static Norms uniform(long count, long bits) {
        double log = log2((double) Math.max(1, count));
        return new Norms(count, bits, count * Math.ceilDiv(bits, Long.SIZE), bits + log, bits + log / 2);
    }

    public static Norms of(Work work, Terms terms) {
        if (!(terms.domain instanceof Integers)) {
            return uniform(terms.count(), terms.domain.characteristic().bitLength());
        }
        long bits = 0;
        long limbs = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < terms.count(); i++, work.tick(1)) {
            long head = terms.at(i);
            int length = Heads.length(head);
            long top = Heads.limb(head, length - 1);
            bits = Math.max(bits, 64L * length - Long.numberOfLeadingZeros(top));
            limbs += length;
            sum += (double) top;
            squares += (double) top * (double) top;
        }

        if (bits < Long.SIZE && limbs > 0) {
            return new Norms(terms.count(), bits, limbs, log2(sum), log2(squares) / 2);
        }
        Norms uniform = uniform(terms.count(), bits);
        return new Norms(terms.count(), bits, limbs, uniform.sum, uniform.euclidean);
    }

    /** Returns a bound on the bits of any sum of products that make one term of the product of two polynomials. */
    public long productBits(Norms other) {
        return (long) Math.min(euclidean + other.euclidean, Math.min(sum + other.bits, bits + other.sum)) + 1;
    }

    /** Returns the norms of the coefficients of two polynomials together. */
    public Norms join(Norms other) {
        return new Norms(
                count + other.count,
                Math.max(bits, other.bits),
                limbs + other.limbs,
                Math.max(sum, other.sum) + log2(1 + Math.pow(2, -Math.abs(sum - other.sum))),
                Math.max(euclidean, other.euclidean) + 0.5);
    }

    /** Returns the limbs of the largest coefficient. */
    public int widest() {
        return (int) Math.max(1, Math.ceilDiv(bits, Long.SIZE));
    }

    private static double log2(double x) {
        return Math.log(x) / Math.log(2) + MARGIN;
    }
}
