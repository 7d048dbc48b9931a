/** Sparse multivariate polynomials whose terms live outside the Java heap. Start at {@link org.polyheap.PolynomialRing}. */
module org.polyheap {
    requires static transitive org.jspecify;
    requires transitive org.apache.commons.numbers.fraction;
    requires jdk.management;
    requires org.polyheap.gmp;
    requires org.polyheap.kernel;

    exports org.polyheap;
    exports org.polyheap.fraction;
    exports org.polyheap.ideal;
    exports org.polyheap.matrix;
}
