package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** The power sums of ten roots in their elementary symmetric functions, by Newton's identities. */
final class PowerSums implements Program {

    private static final int ROOTS = 10;

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers(Inputs.numbered(ROOTS));
        List<Polynomial<BigInteger>> e = ring.generators();
        List<Polynomial<BigInteger>> sums = new ArrayList<>(List.of(ring.zero()));
        for (int k = 1; k <= 64; k++) {
            Polynomial<BigInteger> sum = k <= ROOTS ? e.get(k - 1).multiply(k % 2 == 1 ? k : -k) : ring.zero();
            for (int i = 1; i < k && i <= ROOTS; i++) {
                try (Polynomial<BigInteger> product = e.get(i - 1).multiply(sums.get(k - i));
                        Polynomial<BigInteger> last = sum) {
                    sum = i % 2 == 1 ? last.add(product) : last.subtract(product);
                }
            }
            sums.add(sum);
        }
        return List.of(sums.getLast());
    }
}
