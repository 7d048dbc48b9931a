/** GMP for polyheap's core; not for use by applications. */
module org.polyheap.gmp {
    requires static org.jspecify;

    exports org.polyheap.gmp to
            org.polyheap;
    exports org.polyheap.gmp.generated to
            org.polyheap;
}
