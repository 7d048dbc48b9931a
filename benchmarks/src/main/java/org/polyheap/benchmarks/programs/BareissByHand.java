package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** The determinant of a symmetric Toeplitz matrix by Bareiss's elimination: products, differences and exact quotients. */
final class BareissByHand implements Program {

    private static final int ORDER = 9;

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers(Inputs.numbered(ORDER));
        List<Polynomial<BigInteger>> x = ring.generators();
        List<List<Polynomial<BigInteger>>> rows = new ArrayList<>();
        for (int i = 0; i < ORDER; i++) {
            rows.add(new ArrayList<>());
            for (int j = 0; j < ORDER; j++) {
                rows.get(i).add(x.get(Math.abs(i - j)));
            }
        }
        Polynomial<BigInteger> previous = ring.one();
        for (int k = 0; k + 1 < ORDER; k++) {
            List<Polynomial<BigInteger>> pivot = rows.get(k);
            for (List<Polynomial<BigInteger>> row : rows.subList(k + 1, ORDER)) {
                for (int j = k + 1; j < ORDER; j++) {
                    try (Polynomial<BigInteger> kept = row.get(j).multiply(pivot.get(k));
                            Polynomial<BigInteger> lost = row.get(k).multiply(pivot.get(j));
                            Polynomial<BigInteger> difference = kept.subtract(lost)) {
                        row.set(j, difference.divideExact(previous));
                    }
                }
            }
            previous = pivot.get(k);
        }
        return List.of(rows.getLast().getLast());
    }
}
