package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** Prints the seconds that a fresh JVM takes to make a ring, read two short polynomials and multiply them. */
public final class FirstProduct {
    private FirstProduct() {}

    static void main() {
        long start = System.nanoTime();
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y", "z");
        try (Polynomial<BigInteger> a = ring.parse("x + y + 1");
                Polynomial<BigInteger> b = ring.parse("x - y + 2*z");
                var _ = a.multiply(b)) {
            System.out.println((System.nanoTime() - start) / 1e9);
        }
    }
}
