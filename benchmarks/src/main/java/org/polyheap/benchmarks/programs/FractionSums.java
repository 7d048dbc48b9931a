package org.polyheap.benchmarks.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;

/** Sums of 1,000 small fractions whose denominators come from a few linear forms, as in a Feynman amplitude. */
final class FractionSums implements Program {

    @Override
    public List<Polynomial<BigInteger>> run() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("s", "t", "d");
        FractionField<BigInteger> field = FractionField.over(ring);
        List<Polynomial<BigInteger>> forms = List.of(
                ring.parse("s"),
                ring.parse("t"),
                ring.parse("s + t"),
                ring.parse("d - 4"),
                ring.parse("d - 3"),
                ring.parse("2*d - 7"));
        Inputs inputs = new Inputs();
        List<Polynomial<BigInteger>> results = new ArrayList<>();
        for (int amplitude = 0; amplitude < 10; amplitude++) {
            try (Scope scope = Scope.open()) {
                RationalFunction<BigInteger> sum = field.zero();
                for (int i = 0; i < 1000; i++) {
                    Polynomial<BigInteger> numerator = ring.parse(inputs.polynomial(ring.variables(), 2, 2));
                    Polynomial<BigInteger> denominator =
                            forms.get(inputs.below(forms.size())).multiply(forms.get(inputs.below(forms.size())));
                    sum = sum.add(field.of(numerator, denominator));
                }
                results.addAll(scope.keepAll(List.of(sum.numerator(), sum.denominator())));
            }
        }
        return results;
    }
}
