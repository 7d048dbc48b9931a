package org.polyheap.testing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.DegreeLimit;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.PseudoMode;
import org.polyheap.internal.io.BinaryTest;

/** One call of each operation, on operands that reach its less common paths, for the tests that apply to all of them. */
public final class Operations {
    private Operations() {}

    public static List<PolynomialRing<?>> rings() {
        return Stream.of(
                        PolynomialRing.overIntegers(),
                        PolynomialRing.overRationals(),
                        PolynomialRing.modulo(7),
                        PolynomialRing.modulo(Trial.PRIMES.getLast()),
                        PolynomialRing.overDoubles())
                .<PolynomialRing<?>>map(ring -> ring.withVariables(List.of("x", "y", "z")))
                .toList();
    }

    /** Returns the calls by name. Each returns something whose text is its result. */
    public static <C extends Number> Map<String, Supplier<?>> of(PolynomialRing<C> ring) {
        boolean rational = ring.coefficientType() == BigFraction.class;
        Polynomial<C> a = ring.parse(
                rational ? "x^2*y/3^200 + z/5^200 - y/7^200 + x/11^200 + 1/13^200" : "x^2*y + 2^70*x*z - y^3 + 5");
        Polynomial<C> b = ring.parse(rational ? "x*y - 3z/2 + x + 1" : "x*y - 3z + x + 1");
        Polynomial<C> product = a.multiply(b);
        List<Polynomial<C>> set = List.of(ring.parse("x^2 - y"), ring.parse("y^2 + z"), ring.parse("z^2 - 2"));
        C three = ring.valueOf(3).leadingCoefficient();
        Map<String, Supplier<?>> calls = new LinkedHashMap<>();
        calls.put(
                "parse",
                () -> ring.parse(
                        "(x + 1)^3*(y - 123456789012345678901234567890) + z^99999999 - (x^2 - 1)/(x - 1) + 4/2"));
        calls.put(
                "fromTerms",
                () -> ring.fromTerms(Stream.concat(b.terms(), product.terms()).toList()));
        calls.put("random", () -> ring.random(5, 70, 4, 1));
        calls.put("convert", () -> ring.withOrder(MonomialOrder.GREVLEX).convert(a));
        calls.put("add", () -> a.add(b).negate().scale(three));
        calls.put(
                "accumulate",
                () -> ring.accumulator()
                        .add(a)
                        .addTerm(three, 9, 0, 1 << 30)
                        .addProduct(a, b)
                        .add(a)
                        .take());
        calls.put("multiply", () -> a.multiply(b));
        calls.put("truncate", () -> List.of(a.multiply(b, DegreeLimit.total(3)), b.pow(4, DegreeLimit.in("y", 1))));
        calls.put("pow", () -> b.pow(4));
        calls.put("divideExact", () -> product.tryDivideExact(b));
        calls.put("divideAndRemainder", () -> product.divideAndRemainder(ring.parse("2x - y^3000000")));
        calls.put("pseudoDivide", () -> a.pseudoDivide(b, "y", PseudoMode.FULL));
        calls.put("reduce", () -> product.reduce(set));
        calls.put("pseudoReduce", () -> a.pseudoReduce(set.subList(0, 2), PseudoMode.LAZY));
        calls.put("view", () -> product.recursiveView("y").initial().negate());
        calls.put("calculus", () -> a.derivative("x").integral("x", b, ring.one()));
        calls.put(
                "evaluate",
                () -> List.of(
                        a.evaluate(List.of(three, three, three)),
                        a.evaluator().evaluate(List.of(three, three, three)),
                        a.evaluate(Map.of("y", three))));
        calls.put("measure", () -> List.of(a.sparsity(), a.workPerTerm(b), a.content()));
        calls.put("binary", () -> BinaryTest.read(BinaryTest.bytes(a), ring.options()));
        if (ring.coefficientType() != Double.class) {
            calls.put("gcd", () -> product.gcdWithCofactors(b.multiply(set.getFirst())));
            calls.put("squareFree", () -> b.multiply(b).multiply(set.getFirst()).squareFree());
            calls.put("sqrt", () -> b.multiply(b).sqrt());
            calls.put("resultant", () -> set.getFirst().resultant(a, "x"));
            calls.put("interpolate", () -> ring.interpolate("x", List.of(three), List.of(ring.variable("y"))));
            calls.put("subresultants", () -> set.getFirst().subresultants(a, "x"));
        }
        return calls;
    }
}
