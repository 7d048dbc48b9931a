package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** Prints two million terms, and reads them back. */
final class TextRoundTrip implements Program {

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y", "z", "t", "u");
        Polynomial<BigInteger> product = ring.parse("(1 + x + y + 2*z^2 + 3*t^3 + 5*u^5)^10")
                .multiply(ring.parse("(1 + u + t + 2*z^2 + 3*y^3 - 5*x^5)^10"));
        return List.of(ring.parse(product.toString()));
    }
}
