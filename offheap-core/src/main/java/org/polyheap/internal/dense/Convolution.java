package org.polyheap.internal.dense;

import java.util.function.Function;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.ModularKernels;

/**
 * Multiplies as univariate polynomials, by a number-theoretic transform. Splitting t^2n - w^2 into t^n - w and t^n + w
 * takes one twiddle for a whole block, so every loop is a plain vector loop. It stops at blocks of eight, which are
 * multiplied directly.
 */
record Convolution(long length) implements Scheme {
    /** Blocks up to this many words go level by level, as both operands' are in the first-level cache. */
    private static final long CACHED = 2048;

    /** The most butterflies in one call of the kernel. */
    private static final long STEP = 1 << 14;

    private static final int MAX_PARTS = 64;

    /** Returns the scheme for a product of up to this many residues. */
    static Convolution of(long size) {
        return new Convolution(Math.max(2 * ModularKernels.BLOCK, Long.highestOneBit(2 * size - 1)));
    }

    /** Returns the rough nanoseconds for one prime. */
    double cost(double multiplication) {
        return length
                * (multiplication * (1.5 * Fields.bits(length) + 4)
                        + (length > 1 << 17 ? 4 : length > 1 << 14 ? 2 : 0.5));
    }

    @Override
    public long scale(Primes.Prime prime) {
        // The blocks' count divides p - 1, which gives its inverse.
        return prime.modulus()
                .multiply(prime.radixSquared(), prime.value() - (prime.value() - 1) / (length / ModularKernels.BLOCK));
    }

    @Override
    public void multiply(Work work, long x, long y, Primes.Prime prime, boolean parallel) {
        try (var _ = work.frame()) {
            Modulus modulus = prime.modulus();
            long root = modulus.pow(prime.root(), (1L << Primes.ROOT_BITS) / (length / ModularKernels.BLOCK));
            long back = modulus.pow(root, length / ModularKernels.BLOCK - 1);
            long forward = twiddles(work, prime, root, length / ModularKernels.BLOCK / 2);
            long backward = twiddles(work, prime, back, length / ModularKernels.BLOCK / 2);
            Function<Work, Run> on =
                    share -> new Run(share, Kernels.active().modular(), prime.value(), forward, backward);
            // The first levels split the product into independent parts, at least one for each thread.
            int parts = parallel
                    ? Math.clamp(length / CACHED, 1, Integer.highestOneBit(2 * Math.min(work.threads(), MAX_PARTS) - 1))
                    : 1;
            for (int blocks = 1; blocks < parts; blocks *= 2) {
                int count = blocks;
                Pipeline.each(
                        work,
                        true,
                        2 * count,
                        (share, i) -> on.apply(share)
                                .level(
                                        (i < count ? x : y) + 8 * length / count * (i % count),
                                        length / count / 2,
                                        forward + 8L * (i % count),
                                        false));
            }
            Pipeline.each(
                    work,
                    true,
                    parts,
                    (share, i) -> on.apply(share)
                            .multiply(x + 8 * length / parts * i, y + 8 * length / parts * i, length / parts, i));
            for (int blocks = parts / 2; blocks > 0; blocks /= 2) {
                int count = blocks;
                Pipeline.each(
                        work,
                        true,
                        count,
                        (share, i) -> on.apply(share)
                                .level(x + 8 * length / count * i, length / count / 2, backward + 8L * i, true));
            }
        }
    }

    /** Returns the powers of a root in bit-reversed order, so that block k splits into blocks 2k and 2k + 1 at any level. */
    private static long twiddles(Work work, Primes.Prime prime, long root, long count) {
        Modulus modulus = prime.modulus();
        long table = work.buffer(8 * count).address();
        Mem.putLong(table, prime.radix());
        // Each half of the table is the part before it times a root of the next order.
        long[] roots = new long[Fields.bits(count)];
        roots[roots.length - 1] = root;
        for (int level = roots.length - 2; level >= 0; level--) {
            roots[level] = modulus.multiply(roots[level + 1], roots[level + 1]);
        }
        for (int level = 1; level < roots.length; level++) {
            long filled = 1L << (level - 1);
            long companion = modulus.companion(roots[level]);
            for (long i = 0; i < filled; i++) {
                Mem.putLong(
                        table + 8 * (filled + i),
                        modulus.multiply(Mem.getLong(table + 8 * i), roots[level], companion));
            }
            work.tick(filled);
        }
        return table;
    }

    private record Run(Work work, ModularKernels kernels, long prime, long forward, long backward) {
        void multiply(long x, long y, long size, long block) {
            long half = size / 2;
            if (size > CACHED) {
                level(x, half, forward + 8 * block, false);
                level(y, half, forward + 8 * block, false);
                multiply(x, y, half, 2 * block);
                multiply(x + 8 * half, y + 8 * half, half, 2 * block + 1);
                level(x, half, backward + 8 * block, true);
                return;
            }
            long leaves = size / ModularKernels.BLOCK;
            for (long blocks = 1; blocks < leaves; blocks *= 2) {
                kernels.butterflies(
                        x, blocks, half / blocks, half / blocks, forward + 8 * block * blocks, prime, false);
                kernels.butterflies(
                        y, blocks, half / blocks, half / blocks, forward + 8 * block * blocks, prime, false);
            }
            kernels.convolve(x, y, leaves, forward + 4 * block * leaves, prime);
            for (long blocks = leaves / 2; blocks > 0; blocks /= 2) {
                kernels.butterflies(
                        x, blocks, half / blocks, half / blocks, backward + 8 * block * blocks, prime, true);
            }
            work.tick(2 * size);
        }

        void level(long data, long half, long twiddle, boolean back) {
            for (long done = 0; done < half; done += STEP) {
                kernels.butterflies(data + 8 * done, 1, half, Math.min(STEP, half), twiddle, prime, back);
                work.tick(STEP / 4);
            }
        }
    }
}
