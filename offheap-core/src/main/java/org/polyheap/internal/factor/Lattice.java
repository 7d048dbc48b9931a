package org.polyheap.internal.factor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/**
 * A lattice that holds the vector of zeros and ones of each true factor among some modular ones, and shrinks as it is
 * fed linear forms that those vectors make small (van Hoeij, "Factoring polynomials and the knapsack problem"; Hart, van
 * Hoeij and Novocin, "Practical polynomial factoring in polynomial time").
 *
 * <p>The basis is exact. Doubles only steer its reduction, and a vector is dropped only on a proven bound.
 */
final class Lattice {
    /** The bits fed at a time, which leaves doubles enough of their own. */
    private static final int STEP = 20;

    /** A form must have this many bits to spare. */
    static final int FEWEST_BITS = 24;

    private static final int PROBE_BITS = 60;
    private static final double LOVASZ = 0.9;
    private static final double LARGEST_ENTRY = 0x1p62;

    private final Work work;
    private final int factors;

    /** A form's column counts in units of 2^-guard, so that the rounding of all its values adds up to little. */
    private final int guard;

    private final List<long[]> basis = new ArrayList<>();
    private int width;

    /** Bounds the square of a true factor's vector. */
    private double bound;

    Lattice(Work work, int factors) {
        work.budget().foresee(48.0 * factors * factors);
        this.work = work;
        this.factors = factors;
        this.guard = Fields.bits(factors) + 4;
        this.width = factors;
        this.bound = factors;
        for (int i = 0; i < factors; i++) {
            basis.add(new long[factors]);
            basis.getLast()[i] = 1;
        }
    }

    int dimension() {
        return basis.size();
    }

    /** Returns the sets of modular factors that no vector tells apart. Each true factor is a union of them. */
    List<List<Integer>> classes() {
        return Classes.of(factors, i -> basis.stream().map(vector -> vector[i]).toList());
    }

    /** Takes a form whose sum over a true factor is, modulo a number, below that number over 2^(spare + 1). */
    void feed(List<BigInteger> form, BigInteger modulus, int spare) {
        List<BigInteger> digits = form.stream()
                .map(value -> Numbers.floor(work, value.shiftLeft(spare + guard), modulus))
                .toList();
        int probed = Math.min(PROBE_BITS, spare);
        long[] probe = window(digits, spare + guard - probed, probed);
        for (int left = spare - STEP; left >= 0 && basis.size() > 1 && isInformative(probe, probed); left -= STEP) {
            if (left == spare - STEP) {
                addColumn(window(digits, left, STEP + guard));
            } else {
                refine(window(digits, left, STEP));
            }
            dropLongVectors(reduce());
        }
    }

    private static long[] window(List<BigInteger> digits, int from, int bits) {
        return digits.stream()
                .mapToLong(value -> value.shiftRight(from).longValue() & ((1L << bits) - 1))
                .toArray();
    }

    /** Returns whether some vector makes the form larger than a combination of true factors would. */
    private boolean isInformative(long[] probe, int bits) {
        for (long[] vector : basis) {
            double tolerance = 0;
            for (int i = 0; i < factors; i++) {
                tolerance += 2 * Math.abs((double) vector[i]);
            }
            if (Math.abs((double) centred(vector, probe, bits)) > Math.min(tolerance, Math.scalb(1.0, bits - 3))) {
                return true;
            }
        }
        return false;
    }

    /** Returns a vector's value of a form, modulo a power of two and nearest to zero. */
    private long centred(long[] vector, long[] form, int bits) {
        long sum = 0;
        for (int i = 0; i < factors; i++) {
            sum += vector[i] * form[i];
        }
        return sum << -bits >> -bits;
    }

    private void addColumn(long[] form) {
        width++;
        basis.replaceAll(vector -> Arrays.copyOf(vector, width));
        basis.forEach(vector -> vector[width - 1] = centred(vector, form, STEP + guard));
        basis.addFirst(new long[width]);
        basis.getFirst()[width - 1] = 1L << (STEP + guard);
        // A true factor's entry is at most a half, and a sixteenth from rounding.
        bound += 0.32;
    }

    private void refine(long[] nextDigits) {
        for (long[] vector : basis) {
            if (largest(vector) * (factors + 1) * (1L << STEP) >= LARGEST_ENTRY) {
                throw beyondPrecision();
            }
            vector[width - 1] <<= STEP;
            for (int i = 0; i < factors; i++) {
                vector[width - 1] += vector[i] * nextDigits[i];
            }
        }
    }

    private double[][] real() {
        double[][] vectors = new double[basis.size()][width];
        double unit = Math.scalb(1.0, -guard);
        for (int k = 0; k < vectors.length; k++) {
            long[] vector = basis.get(k);
            Arrays.setAll(vectors[k], i -> (double) vector[i] * (i < factors ? 1 : unit));
        }
        return vectors;
    }

    /** The algorithm of Lenstra, Lenstra and Lovasz, with Givens's rotations. Returns the basis in its own orthogonal frame. */
    private double[][] reduce() {
        double[][] frame = Orthogonal.triangular(work, real());
        double[] sizes = basis.stream().mapToDouble(Lattice::largest).toArray();
        for (int k = 1; k < frame.length; work.tick(8L + k)) {
            shorten(frame, sizes, k, k - 1);
            double x = frame[k][k - 1];
            double y = frame[k][k];
            if (x * x + y * y < LOVASZ * frame[k - 1][k - 1] * frame[k - 1][k - 1]) {
                Collections.swap(basis, k, k - 1);
                double size = sizes[k];
                sizes[k] = sizes[k - 1];
                sizes[k - 1] = size;
                Orthogonal.swap(frame, k);
                k = Math.max(1, k - 1);
            } else {
                for (int j = k - 2; j >= 0; j--) {
                    shorten(frame, sizes, k, j);
                }
                k++;
            }
        }
        return frame;
    }

    /** Subtracts from one vector the best multiple of an earlier one. The sizes bound the entries, so that none overflows. */
    private void shorten(double[][] frame, double[] sizes, int k, int j) {
        if (Math.abs(frame[k][j]) <= 0.51 * Math.abs(frame[j][j])) {
            return;
        }
        double multiple = Math.rint(frame[k][j] / frame[j][j]);
        long[] target = basis.get(k);
        long[] source = basis.get(j);
        if (!(sizes[k] + Math.abs(multiple) * sizes[j] < LARGEST_ENTRY)) {
            sizes[k] = largest(target);
            sizes[j] = largest(source);
        }
        sizes[k] += Math.abs(multiple) * sizes[j];
        if (!(sizes[k] < LARGEST_ENTRY)) {
            throw beyondPrecision();
        }
        long exact = (long) multiple;
        for (int i = 0; i < target.length; i++) {
            target[i] -= exact * source[i];
        }
        Orthogonal.addMultiple(frame[k], frame[j], 0, j + 1, -multiple);
    }

    /** No vector within the bound can use the last one of the basis if that one's orthogonal part is longer. */
    private void dropLongVectors(double[][] frame) {
        int last = frame.length - 1;
        if (frame[last][last] * frame[last][last] > bound) {
            double[] lengths = Orthogonal.provenLengths(work, real(), frame);
            for (; last > 0 && lengths[last] * lengths[last] > bound; last--) {
                basis.removeLast();
            }
        }
    }

    private static double largest(long[] vector) {
        long bits = 0;
        for (long entry : vector) {
            bits |= Math.abs(entry);
        }
        return (double) bits;
    }

    private SizeLimitException beyondPrecision() {
        return new SizeLimitException(
                "recombining " + factors + " modular factors is beyond the precision of the lattice");
    }
}
