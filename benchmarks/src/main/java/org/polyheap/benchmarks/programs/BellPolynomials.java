package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** The complete Bell polynomials in 45 variables: products by a term, and sums. */
final class BellPolynomials implements Program {

    private static final int ORDER = 45;

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers(Inputs.numbered(ORDER));
        List<Polynomial<BigInteger>> x = ring.generators();
        List<Polynomial<BigInteger>> bell = new ArrayList<>(List.of(ring.one()));
        for (int n = 0; n < ORDER; n++) {
            Polynomial<BigInteger> sum = ring.zero();
            long binomial = 1;
            for (int i = 0; i <= n; i++) {
                try (Polynomial<BigInteger> term = x.get(i).multiply(binomial);
                        Polynomial<BigInteger> product = bell.get(n - i).multiply(term);
                        Polynomial<BigInteger> last = sum) {
                    sum = last.add(product);
                }
                binomial = binomial * (n - i) / (i + 1);
            }
            bell.add(sum);
        }
        return List.of(bell.getLast());
    }
}
