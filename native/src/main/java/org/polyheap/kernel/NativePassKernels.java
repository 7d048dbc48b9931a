package org.polyheap.kernel;

import java.lang.invoke.MethodHandle;

/** The C kernels for one pass over terms. */
record NativePassKernels(long level) implements PassKernels {
    private static final MethodHandle COMBINE = KernelLibrary.link("polyheap_combine");
    private static final MethodHandle DERIVE = KernelLibrary.link("polyheap_derive");
    private static final MethodHandle OFFSET = KernelLibrary.link("polyheap_offset");
    private static final MethodHandle PRINT = KernelLibrary.link("polyheap_print");
    private static final MethodHandle GREATEST = KernelLibrary.link("polyheap_greatest");
    private static final MethodHandle MOVE_FIELDS = KernelLibrary.link("polyheap_move_fields");
    private static final MethodHandle COPY_COLUMNS = KernelLibrary.link("polyheap_copy_columns");

    @Override
    public long combine(long state, int steps) {
        return KernelLibrary.call(COMBINE, state, steps, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public long derive(long state, int steps, long plusPlace, long plusMask, long minusPlace, long minusMask) {
        return KernelLibrary.call(DERIVE, state, steps, plusPlace, plusMask, minusPlace, minusMask, 0, 0, 0, 0, 0);
    }

    @Override
    public long greatest(long first, int stride, int count, long guards, long greatest) {
        return KernelLibrary.call(GREATEST, first, stride, count, guards, greatest, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public void moveFields(
            long from, int fromStride, long to, int toStride, int count, long fromMask, long toMask, boolean keeps) {
        KernelLibrary.call(
                MOVE_FIELDS, level, from, fromStride, to, toStride, count, fromMask, toMask, keeps ? 1 : 0, 0, 0);
    }

    @Override
    public void copyColumns(long from, int fromStride, long to, int toStride, int count, int words) {
        KernelLibrary.call(COPY_COLUMNS, from, fromStride, to, toStride, count, words, 0, 0, 0, 0, 0);
    }

    @Override
    public void offset(long from, long to, int count, int words, long offsets) {
        KernelLibrary.call(OFFSET, from, to, count, words, offsets, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public long print(long table, long terms, int stride, int count, long out) {
        return KernelLibrary.call(PRINT, table, terms, stride, count, out, 0, 0, 0, 0, 0, 0);
    }
}
