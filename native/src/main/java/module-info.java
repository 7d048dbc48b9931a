/** Leaf kernels for polyheap's core; not for use by applications. */
module org.polyheap.kernel {
    requires static org.jspecify;

    exports org.polyheap.kernel to
            org.polyheap;
}
