package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/** Factors 20,000 products of two or three linear and quadratic forms, as a check of exercises would. */
final class TinyFactors implements Program {

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y");
        Inputs inputs = new Inputs();
        long digest = 0;
        for (int exercise = 0; exercise < 20000; exercise++) {
            try (var _ = Scope.open()) {
                List<String> variables = ring.variables().subList(0, 1 + exercise % 2);
                Polynomial<BigInteger> product = ring.one();
                for (int i = 0; i < 2 + exercise % 3 / 2; i++) {
                    product = product.multiply(ring.parse(inputs.polynomial(variables, 3, 1 + i % 2)));
                }
                if (!product.isZero()) {
                    for (Map.Entry<Polynomial<BigInteger>, Long> factor :
                            product.factor().factors().entrySet()) {
                        digest += factor.getKey().termCount() * factor.getValue();
                    }
                }
            }
        }
        return List.of(ring.valueOf(digest));
    }
}
