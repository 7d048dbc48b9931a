package org.polyheap.kernel;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;

/** The C kernels at one level of the instruction set. */
record NativeKernels(long level, String name) implements Kernels {
    static final boolean ARM = System.getProperty("os.arch", "").equals("aarch64");

    /** In the order of {@code enum level} in kernels.h. */
    private static final List<String> LEVELS =
            ARM ? List.of("c", "neon") : List.of("c", "avx2", "avx512", "avx512-ifma");

    private static final MethodHandle ACCUMULATE = KernelLibrary.link("polyheap_accumulate");
    private static final MethodHandle CONVOLVE = KernelLibrary.link("polyheap_convolve_words");
    private static final MethodHandle COLLECT = KernelLibrary.link("polyheap_collect");
    private static final MethodHandle EMIT = KernelLibrary.link("polyheap_emit");
    private static final MethodHandle LOAD = KernelLibrary.link("polyheap_load");
    private static final MethodHandle MEASURE = KernelLibrary.link("polyheap_measure");
    private static final MethodHandle LOCATE = KernelLibrary.link("polyheap_locate");
    private static final MethodHandle ORDER = KernelLibrary.link("polyheap_order");
    private static final MethodHandle JOIN = KernelLibrary.link("polyheap_join");

    private static final MethodHandle MERGE = KernelLibrary.link("polyheap_merge");

    static List<Kernels> supported() {
        long best = KernelLibrary.call(KernelLibrary.link("polyheap_level"), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        List<Kernels> kernels = new ArrayList<>();
        for (int level = 0; level <= best; level++) {
            kernels.add(new NativeKernels(level, LEVELS.get(level)));
        }
        return kernels;
    }

    @Override
    public long accumulate(CellShape shape, long pairs, int count, long cells, long marks, long bias, long slots) {
        return KernelLibrary.call(
                ACCUMULATE, shape.code() | level, pairs, count, cells, marks, bias, slots, 0, 0, 0, 0);
    }

    @Override
    public void convolve(
            int words,
            Magnitude magnitude,
            long left,
            int leftCount,
            long right,
            int rightCount,
            int count,
            long cells,
            long marks) {
        long kind = switch (magnitude) {
            case ANY -> 0;
            case NARROW -> 1;
            case TINY -> 2;
        };
        KernelLibrary.call(CONVOLVE, level, words, kind, left, leftCount, right, rightCount, cells, marks, count, 0);
    }

    @Override
    public int lanes() {
        return level == 0 ? 1 : ARM ? 2 : level == 1 ? 4 : 8;
    }

    @Override
    public int collect(int words, long cells, long marks, long top, long out) {
        return (int) KernelLibrary.call(COLLECT, level, words, cells, marks, top, out, 0, 0, 0, 0, 0);
    }

    @Override
    public long emit(
            int words,
            long cells,
            long indices,
            int count,
            long key,
            long mask,
            long lastWords,
            long terms,
            int stride,
            long room) {
        return KernelLibrary.call(EMIT, level, words, cells, indices, count, key, mask, lastWords, terms, stride, room);
    }

    @Override
    public int load(
            int words, long cells, long marks, long slots, long mask, long terms, int stride, int count, long bits) {
        return (int) KernelLibrary.call(LOAD, level, words, cells, marks, slots, mask, terms, stride, count, bits, 0);
    }

    @Override
    public long measure(long terms, int stride, int count) {
        return KernelLibrary.call(MEASURE, level, terms, stride, count, 0, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public int locate(
            long pairs,
            int count,
            int leftBytes,
            int rightBytes,
            long table,
            int bits,
            long lastWords,
            int used,
            long slots) {
        return (int) KernelLibrary.call(
                LOCATE, pairs, count, leftBytes, rightBytes, table, bits, lastWords, used, slots, 0, 0);
    }

    @Override
    public int order(int words, long cells, long lastWords, int count, long scratch, long out) {
        return (int) KernelLibrary.call(ORDER, level, words, cells, lastWords, count, scratch, out, 0, 0, 0, 0);
    }

    @Override
    public int join(int words, long cells, long indices, int count) {
        return (int) KernelLibrary.call(JOIN, level, words, cells, indices, count, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public int merge(CellShape shape, long state, long cells, long keys, int most) {
        return (int) KernelLibrary.call(MERGE, shape.code() | level, state, cells, keys, most, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public ModularKernels modular() {
        double cost = favoursDigits() ? 0.13 : level == 0 ? 1 : ARM ? 0.7 : 0.4;
        // In doubles, butterflies are spared the conversions that other products pay.
        return new NativeModularKernels(level, cost, favoursDigits() || level == 0 ? cost : 0.55 * cost);
    }

    @Override
    public boolean favoursDigits() {
        return name.equals("avx512-ifma");
    }

    @Override
    public InPlaceKernels inPlace() {
        return new NativeInPlaceKernels();
    }

    @Override
    public PassKernels passes() {
        return new NativePassKernels(level);
    }

    @Override
    public LaneKernels elimination() {
        return new NativeLaneKernels(level);
    }

    @Override
    public RowKernels rows() {
        return new NativeRowKernels(level);
    }
}
