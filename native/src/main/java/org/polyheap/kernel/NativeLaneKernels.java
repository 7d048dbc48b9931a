package org.polyheap.kernel;

import java.lang.invoke.MethodHandle;

/** The C kernels on lanes. */
record NativeLaneKernels(long level) implements LaneKernels {
    private static final MethodHandle ADD = KernelLibrary.link("polyheap_lanes_add");
    private static final MethodHandle SWEEP = KernelLibrary.link("polyheap_lanes_sweep");

    @Override
    public void add(long cells, long row, long factors, long moduli, boolean shared) {
        KernelLibrary.call(ADD, level, cells, row, factors, moduli, shared ? 1 : 0, 0, 0, 0, 0, 0);
    }

    @Override
    public long sweep(long cells, long pivots, int from, int to, long found, long moduli, boolean shared) {
        return KernelLibrary.call(SWEEP, level, cells, pivots, from, to, found, moduli, shared ? 1 : 0, 0, 0, 0);
    }
}
