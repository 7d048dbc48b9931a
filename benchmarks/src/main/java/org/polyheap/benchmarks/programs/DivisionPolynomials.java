package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/** The division polynomials of the curve y^2 = x^3 + a x + b, the even ones over 2y: powers and middling products. */
final class DivisionPolynomials implements Program {

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "a", "b");
        Polynomial<BigInteger> curve = ring.parse("16*(x^3 + a*x + b)^2");
        List<Polynomial<BigInteger>> f = new ArrayList<>(List.of(
                ring.zero(),
                ring.one(),
                ring.one(),
                ring.parse("3*x^4 + 6*a*x^2 + 12*b*x - a^2"),
                ring.parse("2*(x^6 + 5*a*x^4 + 20*b*x^3 - 5*a^2*x^2 - 4*a*b*x - 8*b^2 - a^3)")));
        for (int n = 5; n <= 26; n++) {
            int m = n / 2;
            try (Scope scope = Scope.open()) {
                if (n % 2 == 0) {
                    f.add(f.get(m)
                            .multiply(f.get(m + 2)
                                    .multiply(f.get(m - 1).pow(2))
                                    .subtract(f.get(m - 2).multiply(f.get(m + 1).pow(2)))));
                } else {
                    Polynomial<BigInteger> first =
                            f.get(m + 2).multiply(f.get(m).pow(3));
                    Polynomial<BigInteger> second =
                            f.get(m - 1).multiply(f.get(m + 1).pow(3));
                    f.add(m % 2 == 0 ? first.multiply(curve).subtract(second) : first.subtract(second.multiply(curve)));
                }
                scope.keep(f.getLast());
            }
        }
        return List.of(f.get(25), f.get(26));
    }
}
