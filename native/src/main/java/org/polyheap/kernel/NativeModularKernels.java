package org.polyheap.kernel;

import java.lang.invoke.MethodHandle;

/** The C kernels on residues. They multiply with IFMA, in vectors of doubles, or at the lowest level one at a time. */
record NativeModularKernels(long level, double cost, double butterflyCost) implements ModularKernels {
    private static final MethodHandle RESIDUES = KernelLibrary.link("polyheap_residues");
    private static final MethodHandle LEVELS = KernelLibrary.link("polyheap_levels");
    private static final MethodHandle CONVOLVE = KernelLibrary.link("polyheap_convolve");
    private static final MethodHandle TRANSFORM = KernelLibrary.link("polyheap_transform");
    private static final MethodHandle POINTWISE = KernelLibrary.link("polyheap_pointwise");
    private static final MethodHandle RECONSTRUCT = KernelLibrary.link("polyheap_reconstruct");

    @Override
    public void residues(long from, long to, long count, long factor, long shifted, long prime) {
        KernelLibrary.call(RESIDUES, level, from, to, count, factor, shifted, prime, 0, 0, 0, 0);
    }

    @Override
    public void levels(
            long data,
            int rows,
            long stride,
            long count,
            long part,
            long twiddles,
            long prime,
            boolean back,
            boolean outermost) {
        KernelLibrary.call(
                LEVELS, level, data, rows, stride, count, part, twiddles, prime, back ? 1 : 0, outermost ? 1 : 0, 0);
    }

    @Override
    public void convolve(long to, long x, long y, long blocks, long roots, long prime, boolean adds) {
        KernelLibrary.call(CONVOLVE, level, to, x, y, blocks, roots, prime, adds ? 1 : 0, 0, 0, 0);
    }

    @Override
    public void transform(long data, long fibers, long fibersEnd, long matrix, long pitch, long prime, boolean upper) {
        KernelLibrary.call(TRANSFORM, level, data, fibers, fibersEnd, matrix, pitch, prime, upper ? 1 : 0, 0, 0, 0);
    }

    @Override
    public void pointwise(long x, long y, long count, long prime) {
        KernelLibrary.call(POINTWISE, x, y, count, prime, level, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public void reconstruct(
            int primes,
            long constants,
            long residues,
            long plane,
            int chunks,
            int count,
            long cells,
            int words,
            long scratch) {
        KernelLibrary.call(
                RECONSTRUCT, primes, constants, residues, plane, chunks, count, cells, words, scratch, level, 0);
    }
}
