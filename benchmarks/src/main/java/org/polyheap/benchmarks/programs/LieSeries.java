package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/** The Taylor coefficients of a solution of Lorenz's equations: derivatives, products by short factors, and sums. */
final class LieSeries implements Program {

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y", "z", "s", "r", "b");
        List<Polynomial<BigInteger>> field =
                List.of(ring.parse("s*(y - x)"), ring.parse("x*(r - z) - y"), ring.parse("x*y - b*z"));
        Polynomial<BigInteger> f = ring.variable("x");
        for (int order = 0; order < 32; order++) {
            try (Scope scope = Scope.open()) {
                Polynomial<BigInteger> next = ring.zero();
                for (int i = 0; i < field.size(); i++) {
                    next = next.add(f.derivative(ring.variables().get(i)).multiply(field.get(i)));
                }
                f.close();
                f = scope.keep(next);
            }
        }
        return List.of(f);
    }
}
