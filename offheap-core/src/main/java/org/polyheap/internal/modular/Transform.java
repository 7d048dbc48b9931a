package org.polyheap.internal.modular;

import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.ModularKernels;

/**
 * A number-theoretic transform of one length modulo one prime. Splitting t^2n - w^2 into t^n - w and t^n + w takes one twiddle
 * for a whole block, so every loop is a plain vector loop. It stops at blocks of eight, which are multiplied directly. A
 * <em>part</em> is one of the equal pieces that the first levels leave, numbered from 0. Threads may share it.
 *
 * <p>A product that ends early in the upper half needs that half only modulo its first part that is long enough, the
 * <em>tail</em>, and Chinese remaindering joins the two. So 600 residues cost as much as 512 + 128, and not 1024.
 */
public final class Transform {
    public static final long LONGEST = (long) ModularKernels.BLOCK << Prime.ROOT_BITS;

    /** Parts up to this many words go level by level, as both operands' are in the first-level cache. */
    public static final long CACHED = 2048;

    /** A pass reads a short run from each piece. More pieces would make the runs too short to prefetch, and share the cache's sets. */
    private static final int LEVELS_IN_A_PASS = 4;

    /** The most residues in one call of the kernel. */
    private static final long STEP = 1 << 14;

    private static final ModularKernels KERNELS = Kernels.active().modular();

    /** The tail is at least one such part of the length. */
    private static final long SMALLEST_TAIL = 16;

    /** In a shorter transform, a tail saves less than its calls cost. */
    private static final long TAIL_FROM = 256;

    private final Prime prime;
    private final Twiddles twiddles;
    private final long length;

    /** The length of the tail, or 0 if the transform is whole. */
    private final long tail;

    /** Prepares for products of up to this many residues, in the current frame. For a power of two, longer ones wrap round. */
    public Transform(Work work, Prime prime, long size) {
        this.prime = prime;
        this.length = lengthFor(size);
        this.tail = tailFor(size);
        this.twiddles = Twiddles.of(work, prime, length / ModularKernels.BLOCK);
    }

    /** Returns the length of the arrays for a product of up to this many residues. */
    public static long lengthFor(long size) {
        return Math.max(2 * ModularKernels.BLOCK, Long.highestOneBit(2 * size - 1));
    }

    /** Returns the rough nanoseconds of one product of this size: three transforms and the products of their blocks. */
    public static double cost(long size) {
        long length = lengthFor(size);
        long tail = tailFor(size);
        double each = KERNELS.butterflyCost() * (1.5 * Fields.bits(length) + (length > CACHED ? 8 : 4))
                + (length > 1 << 17 ? 2 : length > 1 << 14 ? 1 : 0.5);
        return each * (tail == 0 ? length : 0.58 * length + tail);
    }

    /** Returns what cancels the factors that a product of this size brings. */
    public static long scale(Prime prime, long size) {
        long blocks = lengthFor(size) / ModularKernels.BLOCK / (tailFor(size) == 0 ? 1 : 2);
        // The blocks' count divides p - 1, which gives its inverse.
        return prime.modulus().multiply(prime.radixSquared(), prime.value() - (prime.value() - 1) / blocks);
    }

    /** Replaces x by its product with y, which is destroyed unless it is x. */
    public void multiply(Work work, long x, long y) {
        if (tail == 0) {
            multiplyPart(work, x, y, length, 0, true, true);
            return;
        }
        splitOffTail(work, x);
        if (y != x) {
            splitOffTail(work, y);
        }
        multiplyPart(work, x, y, length / 2, 0, false, true);
        multiplyPart(work, x + 4 * length, y + 4 * length, tail, length / 2 / tail, false, true);
        joinTail(work, x);
    }

    /** Replaces residues by their spectrum. */
    public void forward(Work work, long x) {
        if (tail == 0) {
            run(work, x, length, 0, false, true);
            return;
        }
        splitOffTail(work, x);
        run(work, x, length / 2, 0, false, false);
        run(work, x + 4 * length, tail, length / 2 / tail, false, false);
    }

    /** Writes the product of two spectra, or adds it to one that is there. */
    public void multiplySpectra(Work work, long to, long x, long y, boolean adds) {
        convolve(work, to, x, y, tail == 0 ? length : length / 2 + tail, 0, adds);
    }

    /** Replaces a sum of products of spectra by residues. */
    public void backward(Work work, long x) {
        run(work, x, tail == 0 ? length : length / 2, 0, true, true);
        if (tail != 0) {
            run(work, x + 4 * length, tail, length / 2 / tail, true, true);
            joinTail(work, x);
        }
    }

    /** Splits a part into two of this size, or joins them, for threads that share a whole transform. */
    public void level(Work work, long x, long half, long part, boolean back) {
        levels(work, x, 2 * half, 2, part, back, 2 * half == length);
    }

    /** As {@link #multiply}, on a part that {@link #level} has left. */
    public void multiplyPart(Work work, long x, long y, long size, long part) {
        multiplyPart(work, x, y, size, part, size == length, size == length);
    }

    private static long tailFor(long size) {
        long length = lengthFor(size);
        return length < TAIL_FROM || 4 * size > 3 * length
                ? 0
                : Math.max(length / SMALLEST_TAIL, lengthFor(size - length / 2));
    }

    /** Each piece is finished while it is in cache. */
    private void multiplyPart(
            Work work, long x, long y, long size, long part, boolean fromResidues, boolean toResidues) {
        int pieces = pieces(size);
        levels(work, x, size, pieces, part, false, fromResidues);
        if (y != x) {
            levels(work, y, size, pieces, part, false, fromResidues);
        }
        if (size <= CACHED) {
            convolve(work, x, x, y, size, part * size, false);
        }
        for (int i = 0; i < pieces && size > CACHED; i++) {
            long offset = 8 * (size / pieces) * i;
            multiplyPart(work, x + offset, y + offset, size / pieces, part * pieces + i, false, false);
        }
        levels(work, x, size, pieces, part, true, toResidues);
    }

    /** Transforms a part, or with {@code back} undoes that. */
    private void run(Work work, long x, long size, long part, boolean back, boolean outermost) {
        int pieces = pieces(size);
        if (!back) {
            levels(work, x, size, pieces, part, false, outermost);
        }
        for (int i = 0; i < pieces && size > CACHED; i++) {
            run(work, x + 8 * (size / pieces) * i, size / pieces, part * pieces + i, back, false);
        }
        if (back) {
            levels(work, x, size, pieces, part, true, outermost);
        }
    }

    /** Multiplies the blocks of a range that starts at the residue with the number {@code first}. */
    private void convolve(Work work, long to, long x, long y, long size, long first, boolean adds) {
        for (long done = 0; done < size; done += STEP) {
            long count = Math.min(STEP, size - done);
            KERNELS.convolve(
                    to + 8 * done,
                    x + 8 * done,
                    y + 8 * done,
                    count / ModularKernels.BLOCK,
                    twiddles.forward() + 4 * (first + done) / ModularKernels.BLOCK,
                    prime.value(),
                    adds);
            work.tick(count);
        }
    }

    private void splitOffTail(Work work, long x) {
        levels(work, x, length, 2, 0, false, true);
        for (long size = length / 2; size > tail; size /= 2) {
            levels(work, x + 4 * length, size, 2, length / 2 / size, false, false);
        }
    }

    /**
     * With L the product modulo t^half - 1, the whole is L + (t^half - 1) H. In the tail t^half is -1 and t^tail is a twiddle, so H
     * is half the difference between L and the product there. The tail lacks the doublings of the levels above it.
     */
    private void joinTail(Work work, long x) {
        Modulus modulus = prime.modulus();
        long part = length / 2 / tail;
        long upper = x + 4 * length;
        long twiddle = prime.fromMontgomery(Mem.getLong(twiddles.forward() + 8 * (part / 2)));
        long factor = (prime.value() + 1) / 2;
        for (long i = 0; i < part; i++, factor = modulus.multiply(factor, twiddle)) {
            Residues.combine(
                    work, upper, upper, x + 8 * i * tail, tail, i == 0 ? modulus.negate(part / 2) : 1, factor, modulus);
        }
        Residues.combine(work, x, x, upper, tail, 1, prime.value() - 1, modulus);
    }

    /** Splits a part into so many pieces in one pass through memory, or joins them. */
    private void levels(Work work, long x, long size, int pieces, long part, boolean back, boolean outermost) {
        long stride = size / pieces;
        long step = Math.min(stride, STEP / pieces);
        for (long done = 0; done < stride; done += step) {
            KERNELS.levels(
                    x + 8 * done,
                    pieces,
                    stride,
                    step,
                    part,
                    back ? twiddles.backward() : twiddles.forward(),
                    prime.value(),
                    back,
                    outermost);
            work.tick(step * pieces / 2);
        }
    }

    /** Returns the pieces for the next pass over a part: blocks if it is in cache. The passes over a long one share the levels evenly. */
    private static int pieces(long size) {
        if (size <= CACHED) {
            return (int) (size / ModularKernels.BLOCK);
        }
        int levels = Long.numberOfTrailingZeros(size / CACHED);
        return 1 << Math.ceilDiv(levels, Math.ceilDiv(levels, LEVELS_IN_A_PASS));
    }
}
