package org.polyheap.internal.modular;

import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.RowKernels;

/** The {@link RowKernels} on rows of any length, under an operation's limits. */
public final class Residues {
    public static final RowKernels KERNELS = Kernels.active().rows();

    private static final int STEP = RowKernels.MOST;

    private static final int SUM_COLUMNS = 256;

    private Residues() {}

    /** Sets {@code to[i] = a * x[i] + b * y[i]}. */
    public static void combine(Work work, long to, long x, long y, long count, long a, long b, Modulus modulus) {
        for (long i = 0; i < count; i += STEP) {
            KERNELS.combine(to + 8 * i, x + 8 * i, y + 8 * i, part(work, count - i), a, b, 0, modulus);
        }
    }

    public static long multiply(Work work, long to, long x, long y, long indices, long count, Modulus modulus) {
        long sum = 0;
        for (long i = 0; i < count; i += STEP) {
            sum = modulus.add(
                    sum,
                    KERNELS.multiply(
                            to + 8 * i,
                            x + 8 * i,
                            indices == 0 ? y + 8 * i : y,
                            indices == 0 ? 0 : indices + 8 * i,
                            part(work, count - i),
                            modulus));
        }
        return sum;
    }

    public static long dot(Work work, long x, long y, int step, long count, Modulus modulus) {
        long sum = 0;
        for (long i = 0; i < count; i += STEP) {
            sum = modulus.add(sum, KERNELS.dot(x + 8 * i, y + 8L * step * i, step, part(work, count - i), modulus));
        }
        return sum;
    }

    /** As {@link RowKernels#sums}. */
    public static void sums(
            Work work,
            long to,
            long x,
            int xStep,
            int across,
            long y,
            int yStep,
            int terms,
            int count,
            Modulus modulus) {
        for (long i = 0; i < terms; i += RowKernels.MOST_TERMS) {
            int rows = (int) Math.min(RowKernels.MOST_TERMS, terms - i);
            for (long j = 0; j < count; j += SUM_COLUMNS) {
                int columns = (int) Math.min(SUM_COLUMNS, count - j);
                KERNELS.sums(
                        to + 8 * j,
                        x + 8 * (i * xStep + j * across),
                        xStep,
                        across,
                        y + 8 * (i * yStep + j),
                        yStep,
                        rows,
                        columns,
                        modulus);
                work.tick(4 + rows * columns / 8);
            }
        }
    }

    /** As {@link RowKernels#reduce}, for integers of about {@code typicalLimbs}. */
    public static void reduce(
            Work work, long to, long from, int step, int limbs, long typicalLimbs, long count, Modulus modulus) {
        long batch = Math.max(1, STEP / Math.max(1, typicalLimbs));
        for (long i = 0; i < count; i += batch) {
            KERNELS.reduce(to + 8 * i, from + 8L * step * i, step, limbs, (int) Math.min(batch, count - i), modulus);
            work.tick(Math.min(batch, count - i) * Math.max(1, typicalLimbs));
        }
    }

    private static int part(Work work, long left) {
        int count = (int) Math.min(STEP, left);
        work.tick(4 + count / 4);
        return count;
    }
}
