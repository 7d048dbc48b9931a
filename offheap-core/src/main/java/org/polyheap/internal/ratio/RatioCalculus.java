package org.polyheap.internal.ratio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Calculus;
import org.polyheap.internal.calculus.Substitution;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.recursive.Univariate;
import org.polyheap.internal.work.Work;

/** Derivatives and substitutions of quotients. */
public record RatioCalculus(Ratios ratios) {
    /** A base that holds the variable adds its logarithmic derivative, and so gains one in its exponent. */
    public Ratio derivative(Ratio a, int variable) {
        Algebra algebra = ratios.algebra;
        List<Ratio> slopes = new ArrayList<>();
        for (Base base : a.bases()) {
            Terms slope = Scaling.multiply(
                    algebra.work(),
                    Calculus.derivative(algebra, base.terms(), variable),
                    BigInteger.valueOf(-base.exponent()));
            slopes.add(new Ratio(slope, BigInteger.ONE, List.of(base.to(1))));
        }
        Ratio sum = ratios.sumUnreduced(slopes);
        return ratios.sumUnreduced(List.of(
                new Ratio(Calculus.derivative(algebra, a.numerator(), variable), a.scale(), a.bases()),
                new Ratio(
                        algebra.multiply(a.numerator(), sum.numerator()),
                        Numbers.multiply(algebra.work(), a.scale(), sum.scale()),
                        Stream.concat(a.bases().stream(), sum.bases().stream()).toList())));
    }

    /** Replaces variables, all at once. */
    public Ratio substitute(Ratio a, Map<Integer, Ratio> values) {
        Ratio result = ratios.multiply(
                polynomial(a.numerator(), values), new Ratio(ratios.algebra.one(), a.scale(), List.of()));
        for (Base base : a.bases()) {
            Ratio value = polynomial(base.terms(), values);
            if (value.isZero()) {
                throw new ArithmeticException("this is a pole: the denominator vanishes there");
            }
            result = ratios.multiply(result, ratios.pow(value, -base.exponent()));
        }
        return result;
    }

    private Ratio polynomial(Terms a, Map<Integer, Ratio> values) {
        Algebra algebra = ratios.algebra;
        Work work = algebra.work();
        long[] degrees = Degrees.highest(work, a);
        Map.Entry<Integer, Ratio> fraction = values.entrySet().stream()
                .filter(entry ->
                        degrees[entry.getKey()] > 0 && !entry.getValue().bases().isEmpty())
                .findFirst()
                .orElse(null);
        if (fraction == null) {
            Algebra field = algebra.space().isIntegers() ? algebra.overRationals() : algebra;
            Map<Integer, Terms> whole = new HashMap<>();
            values.forEach((v, value) -> {
                if (degrees[v] > 0) {
                    whole.put(v, Rationals.over(work, value.numerator(), value.scale()));
                }
            });
            return ratios.of(whole.isEmpty() ? a : Substitution.apply(field, a, whole));
        }
        try (Owner.Frame frame = work.frame()) {
            Univariate view = Univariate.of(algebra, a, fraction.getKey());
            return horner(view, 0, view.size(), 0, fraction.getValue(), values).keep(frame);
        }
    }

    /** Returns a range of the coefficients' sum, over a power of the value. */
    private Ratio horner(Univariate view, int from, int to, long degree, Ratio value, Map<Integer, Ratio> values) {
        try (Owner.Frame frame = ratios.algebra.work().frame()) {
            int middle = (from + to) >>> 1;
            long lowest = view.degree(to - 1);
            Ratio sum = to - from == 1
                    ? polynomial(view.coefficient(from), values)
                    : ratios.add(
                            horner(view, from, middle, lowest, value, values),
                            horner(view, middle, to, lowest, value, values));
            return (lowest == degree ? sum : ratios.multiply(sum, ratios.pow(value, lowest - degree))).keep(frame);
        }
    }
}
