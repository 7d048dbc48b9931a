package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/** 3,000 small requests to a service: parse, multiply, gcd, factor, print. */
final class Requests implements Program {

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y", "z");
        Inputs inputs = new Inputs();
        long digest = 0;
        for (int request = 0; request < 3000; request++) {
            try (var _ = Scope.open()) {
                Polynomial<BigInteger> a = ring.parse(inputs.polynomial(ring.variables(), 4, 3));
                Polynomial<BigInteger> b = ring.parse(inputs.polynomial(ring.variables(), 4, 3));
                Polynomial<BigInteger> c = ring.parse(inputs.polynomial(ring.variables(), 3, 2));
                Polynomial<BigInteger> product = a.multiply(c);
                digest += product.gcd(b.multiply(c)).toString().replace(" ", "").length();
                for (Polynomial<BigInteger> factor : product.isZero()
                        ? Set.<Polynomial<BigInteger>>of()
                        : product.factor().factors().keySet()) {
                    digest += factor.toString().replace(" ", "").length();
                }
            }
        }
        return List.of(ring.valueOf(digest));
    }
}
