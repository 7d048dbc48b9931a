package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** The partition function of an Ising strip in a field: 32,768 products by a monomial, and sums. */
final class TransferMatrix implements Program {

    private static final int WIDTH = 6;
    private static final int STATES = 1 << WIDTH;

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("u", "h");
        List<Polynomial<BigInteger>> weights = new ArrayList<>(Collections.nCopies(STATES, ring.one()));
        for (int row = 0; row < 8; row++) {
            List<Polynomial<BigInteger>> next = new ArrayList<>();
            for (int to = 0; to < STATES; to++) {
                Polynomial<BigInteger> sum = ring.zero();
                for (int from = 0; from < STATES; from++) {
                    try (Polynomial<BigInteger> monomial = ring.monomial(
                                    BigInteger.ONE,
                                    Integer.bitCount(from ^ to) + Integer.bitCount((to ^ to >> 1) & (STATES / 2 - 1)),
                                    Integer.bitCount(to));
                            Polynomial<BigInteger> product = weights.get(from).multiply(monomial);
                            Polynomial<BigInteger> last = sum) {
                        sum = last.add(product);
                    }
                }
                next.add(sum);
            }
            weights.forEach(Polynomial::close);
            weights = next;
        }
        return List.of(ring.sum(weights));
    }
}
