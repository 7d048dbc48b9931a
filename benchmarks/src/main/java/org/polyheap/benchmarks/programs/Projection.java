package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** The projection of a cylindrical decomposition: discriminants and resultants in one variable after another, each factored. */
final class Projection implements Program {

    private static final int MOST_TERMS = 14;
    private static final int MOST_DEGREE = 5;

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers(Inputs.numbered(9));
        Inputs inputs = new Inputs();
        List<Polynomial<BigInteger>> results = new ArrayList<>();
        for (int system = 0; system < 48; system++) {
            Set<Polynomial<BigInteger>> level = new LinkedHashSet<>();
            for (int i = 0; i < 6; i++) {
                addFactors(ring.parse(inputs.polynomial(ring.variables(), 4, 3)), level);
            }
            for (String variable : ring.variables().subList(0, 4)) {
                level = project(level, variable);
            }
            results.addAll(level);
        }
        return results;
    }

    private static Set<Polynomial<BigInteger>> project(Set<Polynomial<BigInteger>> level, String variable) {
        Set<Polynomial<BigInteger>> next = new LinkedHashSet<>();
        List<Polynomial<BigInteger>> earlier = new ArrayList<>();
        for (Polynomial<BigInteger> f : level) {
            if (f.degree(variable) == 0) {
                next.add(f);
                continue;
            }
            addFactors(f.discriminant(variable), next);
            for (Polynomial<BigInteger> g : earlier) {
                addFactors(f.resultant(g, variable), next);
            }
            earlier.add(f);
        }
        return next;
    }

    private static void addFactors(Polynomial<BigInteger> product, Set<Polynomial<BigInteger>> set) {
        try (product) {
            for (Polynomial<BigInteger> factor : product.factor().factors().keySet()) {
                if (factor.termCount() > MOST_TERMS || factor.totalDegree() > MOST_DEGREE || !set.add(factor)) {
                    factor.close();
                }
            }
        }
    }
}
