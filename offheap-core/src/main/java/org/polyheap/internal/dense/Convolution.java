package org.polyheap.internal.dense;

import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Transform;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;

/** Multiplies as univariate polynomials, by a {@link Transform}. */
record Convolution(long length, long size) implements Scheme {
    private static final int MAX_PARTS = 64;

    /** Returns the scheme for a product of up to this many residues. */
    static Convolution of(long size) {
        return new Convolution(Transform.lengthFor(size), size);
    }

    @Override
    public long scale(Prime prime, boolean parallel) {
        return Transform.scale(prime, parallel ? length : size);
    }

    @Override
    public void multiply(Work work, long x, long y, Prime prime, boolean parallel) {
        try (var _ = work.frame()) {
            Transform transform = new Transform(work, prime, parallel ? length : size);
            if (!parallel) {
                transform.multiply(work, x, y);
                return;
            }
            // The first levels split the product into independent parts, at least one for each thread.
            int parts = Math.clamp(
                    length / Transform.CACHED, 1, Integer.highestOneBit(2 * Math.min(work.threads(), MAX_PARTS) - 1));
            for (int blocks = 1; blocks < parts; blocks *= 2) {
                int count = blocks;
                Pipeline.each(
                        work,
                        true,
                        2 * count,
                        (share, i) -> transform.level(
                                share,
                                (i < count ? x : y) + 8 * length / count * (i % count),
                                length / count / 2,
                                i % count,
                                false));
            }
            Pipeline.each(
                    work,
                    true,
                    parts,
                    (share, i) -> transform.multiplyPart(
                            share, x + 8 * length / parts * i, y + 8 * length / parts * i, length / parts, i));
            for (int blocks = parts / 2; blocks > 0; blocks /= 2) {
                int count = blocks;
                Pipeline.each(
                        work,
                        true,
                        count,
                        (share, i) -> transform.level(share, x + 8 * length / count * i, length / count / 2, i, true));
            }
        }
    }
}
