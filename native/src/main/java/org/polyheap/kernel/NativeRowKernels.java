package org.polyheap.kernel;

import java.lang.invoke.MethodHandle;

/** The C kernels on rows of residues. */
record NativeRowKernels(long level) implements RowKernels {
    private static final int IFMA_LEVEL = 3;
    private static final MethodHandle COMBINE = KernelLibrary.link("polyheap_row_combine");
    private static final MethodHandle MULTIPLY = KernelLibrary.link("polyheap_row_multiply");
    private static final MethodHandle DOT = KernelLibrary.link("polyheap_row_dot");
    private static final MethodHandle DIVIDE = KernelLibrary.link("polyheap_row_divide");
    private static final MethodHandle REMAINDERS = KernelLibrary.link("polyheap_row_remainders");
    private static final MethodHandle LIMB_SUMS = KernelLibrary.link("polyheap_row_limb_sums");
    private static final MethodHandle SUMS = KernelLibrary.link("polyheap_row_sums");
    private static final MethodHandle GATHER = KernelLibrary.link("polyheap_row_gather");
    private static final MethodHandle REDUCE = KernelLibrary.link("polyheap_row_residues");
    private static final MethodHandle MONTGOMERY = KernelLibrary.link("polyheap_row_montgomery");

    @Override
    public void combine(long to, long x, long y, int count, long a, long b, long c, WordModulus modulus) {
        KernelLibrary.call(COMBINE, level, to, x, y, count, a, b, c, modulus.value(), modulus.reciprocal(), 0);
    }

    @Override
    public long multiply(long to, long x, long y, long indices, int count, WordModulus modulus) {
        return KernelLibrary.call(
                MULTIPLY, level, to, x, y, indices, count, modulus.value(), modulus.reciprocal(), 0, 0, 0);
    }

    @Override
    public long dot(long x, long y, int step, int count, WordModulus modulus) {
        return KernelLibrary.call(DOT, level, x, y, step, count, modulus.value(), modulus.reciprocal(), 0, 0, 0, 0);
    }

    @Override
    public void sums(
            long to, long x, int xStep, int across, long y, int yStep, int terms, int count, WordModulus modulus) {
        KernelLibrary.call(
                SUMS, level, to, x, xStep, across, y, yStep, terms, count, modulus.value(), modulus.reciprocal());
    }

    @Override
    public double sumCost(WordModulus modulus) {
        if (level >= IFMA_LEVEL && modulus.value() < 1L << 50) {
            return 0.06;
        }
        if (level == 0 || NativeKernels.ARM || modulus.value() >= 1L << 50) {
            return 0.5;
        }
        return modulus.value() <= 1L << 21 ? 0.07 : modulus.value() <= 1L << 32 ? 0.13 : 0.26;
    }

    @Override
    public void gather(long to, long x, long table, long indices, long starts, int runs, WordModulus modulus) {
        KernelLibrary.call(GATHER, to, x, table, indices, starts, runs, modulus.value(), modulus.reciprocal(), 0, 0, 0);
    }

    @Override
    public void reduce(long to, long from, int step, int limbs, int count, WordModulus modulus) {
        KernelLibrary.call(REDUCE, level, to, from, step, limbs, count, modulus.value(), modulus.reciprocal(), 0, 0, 0);
    }

    @Override
    public void montgomery(
            int limbs,
            long to,
            int toStep,
            long x,
            int xStep,
            long y,
            int yStep,
            int count,
            boolean adds,
            long context) {
        KernelLibrary.call(MONTGOMERY, limbs, to, toStep, x, xStep, y, yStep, count, adds ? 1 : 0, context, 0);
    }

    @Override
    public void divide(long a, int length, long b, int degree, int from, int to, long inverse, WordModulus modulus) {
        KernelLibrary.call(
                DIVIDE, level, a, length, b, degree, from, to, inverse, modulus.value(), modulus.reciprocal(), 0);
    }

    @Override
    public int remainders(
            long rows, int count, int stop, int most, long log, long scratch, int room, WordModulus modulus) {
        return (int) KernelLibrary.call(
                REMAINDERS,
                level,
                rows,
                count,
                stop,
                most,
                log,
                scratch,
                room,
                modulus.value(),
                modulus.reciprocal(),
                0);
    }

    @Override
    public void limbSums(
            int limbs, long to, long x, int xStep, int across, long y, int yStep, int terms, int count, long context) {
        KernelLibrary.call(LIMB_SUMS, limbs, to, x, xStep, across, y, yStep, terms, count, context, 0);
    }
}
