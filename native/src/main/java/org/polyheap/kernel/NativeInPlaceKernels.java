package org.polyheap.kernel;

import java.lang.invoke.MethodHandle;

/** The C kernels for addition in place. They wait for memory, so all levels share one version. */
record NativeInPlaceKernels() implements InPlaceKernels {
    private static final MethodHandle MATCH = KernelLibrary.link("polyheap_match");
    private static final MethodHandle ADD_LIKE = KernelLibrary.link("polyheap_add_like");
    private static final MethodHandle COPY_NEW = KernelLibrary.link("polyheap_copy_new");
    private static final MethodHandle INTERLEAVE = KernelLibrary.link("polyheap_interleave");

    @Override
    public void match(long state, int steps) {
        KernelLibrary.call(MATCH, state, steps, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public void addLike(long state, int from, int to) {
        KernelLibrary.call(ADD_LIKE, state, from, to, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public void copyNew(long state, int from, int to) {
        KernelLibrary.call(COPY_NEW, state, from, to, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    @Override
    public void interleave(long state, int steps) {
        KernelLibrary.call(INTERLEAVE, state, steps, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }
}
