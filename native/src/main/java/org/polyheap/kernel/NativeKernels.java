package org.polyheap.kernel;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;

/** The C kernels at one level of the instruction set. */
record NativeKernels(long level, String name) implements Kernels {
    /** In the order of {@code enum level} in kernels.h. */
    private static final List<String> LEVELS = List.of("c", "avx2", "avx512", "avx512-ifma");

    private static final MethodHandle ACCUMULATE = KernelLibrary.link("polyheap_accumulate", 7);
    private static final MethodHandle COLLECT = KernelLibrary.link("polyheap_collect", 6);

    static List<Kernels> supported() {
        long best;
        try {
            best = (long) KernelLibrary.link("polyheap_level", 0).invokeExact();
        } catch (Throwable e) {
            throw unchecked(e);
        }
        List<Kernels> kernels = new ArrayList<>();
        for (int level = 0; level <= best; level++) {
            kernels.add(new NativeKernels(level, LEVELS.get(level)));
        }
        return kernels;
    }

    @Override
    public long accumulate(CellShape shape, long pairs, int count, long cells, long marks, long bias, long slots) {
        try {
            return (long) ACCUMULATE.invokeExact(shape.code() | level, pairs, (long) count, cells, marks, bias, slots);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public int collect(int words, long cells, long marks, long top, long out) {
        try {
            return (int) (long) COLLECT.invokeExact(level, (long) words, cells, marks, top, out);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static Error unchecked(Throwable e) {
        return e instanceof Error error ? error : new AssertionError(e);
    }
}
