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
 */
public final class Transform {
    public static final long LONGEST = (long) ModularKernels.BLOCK << Prime.ROOT_BITS;

    /** Parts up to this many words go level by level, as both operands' are in the first-level cache. */
    public static final long CACHED = 2048;

    /** A pass reads a short run from each piece, and more pieces would make the runs too short to prefetch. */
    private static final int LEVELS_IN_A_PASS = 5;

    /** The most residues in one call of the kernel. */
    private static final long STEP = 1 << 14;

    private static final ModularKernels KERNELS = Kernels.active().modular();

    /** The upper half of a short product shrinks to no less than this fraction. */
    private static final long SMALLEST_SHARE = 8;

    private final Modulus modulus;
    private final long prime;
    private final long forward;
    private final long backward;

    /** Prepares the twiddles in the current frame. */
    public Transform(Work work, Prime prime, long length) {
        this.modulus = prime.modulus();
        long blocks = length / ModularKernels.BLOCK;
        long root = modulus.pow(prime.root(), (1L << Prime.ROOT_BITS) / blocks);
        this.prime = prime.value();
        this.forward = work.buffer(8 * blocks).address();
        this.backward = forward + 4 * blocks;
        twiddles(work, prime, root, forward, blocks / 2);
        twiddles(work, prime, modulus.pow(root, blocks - 1), backward, blocks / 2);
    }

    /** Returns the length for a product of up to this many residues. */
    public static long lengthFor(long size) {
        return Math.max(2 * ModularKernels.BLOCK, Long.highestOneBit(2 * size - 1));
    }

    /** Returns the rough nanoseconds of one product of this length: three transforms and the products of their blocks. */
    public static double cost(long length) {
        return length
                * (KERNELS.butterflyCost() * (1.5 * Fields.bits(length) + (length > CACHED ? 10 : 4))
                        + (length > 1 << 17 ? 4 : length > 1 << 14 ? 2 : 0.5));
    }

    /** Returns what cancels the factors that a product of this length brings. */
    public static long scale(Prime prime, long length) {
        // The blocks' count divides p - 1, which gives its inverse.
        return prime.modulus()
                .multiply(prime.radixSquared(), prime.value() - (prime.value() - 1) / (length / ModularKernels.BLOCK));
    }

    /** Transforms a part, or with {@code back} undoes that. */
    public void run(Work work, long x, long size, long part, boolean back) {
        if (size <= CACHED) {
            int rows = (int) (size / ModularKernels.BLOCK);
            if (rows > 1) {
                KERNELS.levels(
                        x,
                        rows,
                        ModularKernels.BLOCK,
                        ModularKernels.BLOCK,
                        part,
                        back ? backward : forward,
                        prime,
                        back);
            }
            work.tick(size);
            return;
        }
        int pieces = pieces(size);
        if (!back) {
            levels(work, x, size, pieces, part, false);
        }
        for (int i = 0; i < pieces; i++) {
            run(work, x + 8 * (size / pieces) * i, size / pieces, part * pieces + i, back);
        }
        if (back) {
            levels(work, x, size, pieces, part, true);
        }
    }

    /** Multiplies one transformed part by another. */
    public void multiplyTransformed(Work work, long x, long y, long size, long part) {
        for (long done = 0; done < size; done += STEP, work.tick(Math.min(size, STEP))) {
            KERNELS.convolve(
                    x + 8 * done,
                    y + 8 * done,
                    Math.min(STEP, size) / ModularKernels.BLOCK,
                    forward + 4 * (part * size + done) / ModularKernels.BLOCK,
                    prime);
        }
    }

    /** Replaces a part of x by its product with that of y, which is destroyed. Each piece is finished while it is in cache. */
    public void multiply(Work work, long x, long y, long size, long part) {
        if (size > CACHED) {
            int pieces = pieces(size);
            levels(work, x, size, pieces, part, false);
            levels(work, y, size, pieces, part, false);
            for (int i = 0; i < pieces; i++) {
                long offset = 8 * (size / pieces) * i;
                multiply(work, x + offset, y + offset, size / pieces, part * pieces + i);
            }
            levels(work, x, size, pieces, part, true);
        } else {
            run(work, x, size, part, false);
            run(work, y, size, part, false);
            multiplyTransformed(work, x, y, size, part);
            run(work, x, size, part, true);
        }
    }

    /**
     * As {@link #multiply} on the whole, for a product that ends early in the upper half. That half is then wanted only
     * modulo its first part that is long enough, and Chinese remaindering joins the two.
     */
    public void multiplyShort(Work work, long x, long y, long length, long size) {
        long half = length / 2;
        long part = 1;
        level(work, x, half, 0, false);
        level(work, y, half, 0, false);
        multiply(work, x, y, half, 0);
        for (; part < SMALLEST_SHARE && half / part / 2 >= size - half; part *= 2) {
            level(work, x + 8 * half, half / part / 2, part, false);
            level(work, y + 8 * half, half / part / 2, part, false);
        }
        long rest = half / part;
        multiply(work, x + 8 * half, y + 8 * half, rest, part);
        // The parts lack the doublings of the levels above them. Modulo the small one, t^half is -1 and t^rest is a
        // twiddle.
        long twiddle = part == 1
                ? 0
                : modulus.multiply(
                        modulus.reduce(Mem.getLong(forward + 8 * (part / 2))),
                        modulus.inverse(modulus.reduce(1L << ModularKernels.RADIX_BITS)));
        long upper = x + 8 * half;
        Residues.combine(work, upper, upper, x, rest, modulus.negate(part), 1, modulus);
        for (long i = 1, power = twiddle; i < part; i++, power = modulus.multiply(power, twiddle)) {
            Residues.combine(work, upper, upper, x + 8 * i * rest, rest, 1, power, modulus);
        }
        Residues.combine(work, x, x, upper, rest, 2, prime - 1, modulus);
        Residues.combine(work, x + 8 * rest, x + 8 * rest, x + 8 * rest, half - rest, 2, 0, modulus);
    }

    /** Splits a part into two of this size, or joins them. */
    public void level(Work work, long x, long half, long part, boolean back) {
        levels(work, x, 2 * half, 2, part, back);
    }

    /** Splits a part into so many pieces in one pass through memory, or joins them. */
    private void levels(Work work, long x, long size, int pieces, long part, boolean back) {
        long stride = size / pieces;
        long step = Math.min(stride, STEP / pieces);
        for (long done = 0; done < stride; done += step) {
            KERNELS.levels(x + 8 * done, pieces, stride, step, part, back ? backward : forward, prime, back);
            work.tick(step * pieces / 2);
        }
    }

    /** Returns the pieces for the next pass over a long part. The passes share the levels evenly. */
    private static int pieces(long size) {
        int levels = Long.numberOfTrailingZeros(size / CACHED);
        return 1 << Math.ceilDiv(levels, Math.ceilDiv(levels, LEVELS_IN_A_PASS));
    }

    /** Writes the powers of a root in bit-reversed order, so that block k splits into blocks 2k and 2k + 1 at any level. */
    private static void twiddles(Work work, Prime prime, long root, long table, long count) {
        Modulus modulus = prime.modulus();
        Mem.putLong(table, prime.radix());
        // Each half of the table is the part before it times a root of the next order.
        long[] roots = new long[Fields.bits(count)];
        roots[roots.length - 1] = root;
        for (int level = roots.length - 2; level >= 0; level--) {
            roots[level] = modulus.multiply(roots[level + 1], roots[level + 1]);
        }
        for (int level = 1; level < roots.length; level++) {
            long filled = 1L << (level - 1);
            Residues.combine(work, table + 8 * filled, table, table, filled, roots[level], 0, modulus);
        }
    }
}
