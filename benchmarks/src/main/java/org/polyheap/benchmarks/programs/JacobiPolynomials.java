package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/** Jacobi's polynomials with symbolic parameters, by Rodrigues's formula: a derivative and short products with long coefficients. */
final class JacobiPolynomials implements Program {

    private static final int DEGREE = 56;

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "a", "b");
        Polynomial<BigInteger> square = ring.parse("x^2 - 1");
        Polynomial<BigInteger> slope = ring.parse("(a + b)*x + a - b");
        Polynomial<BigInteger> x = ring.variable("x");
        Polynomial<BigInteger> p = ring.one();
        for (int k = DEGREE; k > 0; k--) {
            try (Scope scope = Scope.open()) {
                Polynomial<BigInteger> next =
                        p.derivative("x").multiply(square).add(p.multiply(slope.add(x.multiply(2L * k))));
                p.close();
                p = scope.keep(next);
            }
        }
        return List.of(p);
    }
}
