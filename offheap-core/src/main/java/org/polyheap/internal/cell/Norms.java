package org.polyheap.internal.cell;

import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Magnitudes;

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

    /** Terms in one call of the kernel. */
    private static final int STEP = 1024;

    private static final int TABLE_BITS = 8;

    /** For the leading bits of a fraction, a bound on the logarithm of one plus it. */
    private static final double[] LOGARITHMS = new double[1 << TABLE_BITS];

    static {
        for (int i = 0; i < LOGARITHMS.length; i++) {
            LOGARITHMS[i] = Math.log(1 + (i + 1.0) / LOGARITHMS.length) / Math.log(2) + MARGIN;
        }
    }

    /** Returns the norms of this many coefficients that all have this many bits. */
    public static Norms uniform(long count, long bits) {
        double log = log2((double) Math.max(1, count));
        return new Norms(count, bits, count * Math.ceilDiv(bits, Long.SIZE), bits + log, bits + log / 2);
    }

    public static Norms of(Work work, Terms terms) {
        int count = terms.count();
        if (count == 0 || !(terms.domain instanceof Integers)) {
            return uniform(count, terms.domain.characteristic().bitLength());
        }
        int bits = 0;
        double sum = 0;
        double squares = 0;
        for (int left = count; left > 0; left -= STEP) {
            long packed = Kernels.active().measure(terms.at(count - left), terms.stride, Math.min(STEP, left));
            if (packed < 0) {
                return ofWide(work, terms);
            }
            bits = Math.max(bits, Magnitudes.bits(packed));
            sum += Magnitudes.sum(packed);
            squares += Magnitudes.squares(packed);
            work.tick(Math.min(STEP, left));
        }
        return new Norms(count, bits, count, log2(sum), log2(squares) / 2);
    }

    private static Norms ofWide(Work work, Terms terms) {
        long bits = 0;
        long limbs = 0;
        for (int i = 0; i < terms.count(); i++, work.tick(1)) {
            bits = Math.max(bits, Heads.bits(terms.at(i)));
            limbs += Heads.length(terms.at(i));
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

    /** Returns a little more than the logarithm of a number of at least 1. A call of the real one would show in a small product. */
    private static double log2(double x) {
        long fraction = Double.doubleToRawLongBits(x) >>> (Double.PRECISION - 1 - TABLE_BITS);
        return Math.getExponent(x) + LOGARITHMS[(int) fraction & (LOGARITHMS.length - 1)];
    }
}
