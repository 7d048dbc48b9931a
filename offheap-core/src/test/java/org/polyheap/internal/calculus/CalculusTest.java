package org.polyheap.internal.calculus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Term;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

class CalculusTest {
    private static final int[] SOME = {1, 2, 3, 6};

    @Property(seed = "1", tries = 300)
    void derivativesMatchTheModel(@ForAll long seed) {
        Trial.run(seed, SOME, CalculusTest::differentiates);
    }

    private static <C extends Number> void differentiates(Trial<C> t) {
        Polynomial<C> a = t.any(20);
        int v = t.random.nextInt(t.variables());
        Model expected = Model.zero(t.ring);
        Model.of(a)
                .terms()
                .forEach((m, c) -> expected.put(Model.with(m, v, Math.max(0, m.get(v) - 1)), c.multiply(m.get(v))));
        t.check(expected, a.derivative(t.name(v)));
        if (t.ring.characteristic().signum() == 0) {
            t.check(
                    Model.of(a).filter(m -> m.get(v) > 0),
                    a.derivative(t.name(v)).integral(t.name(v)));
        }
    }

    @Test
    void integralsSayWhenTheyLeaveTheRing() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            assertTrue(assertThrows(
                            ArithmeticException.class, () -> ring.parse("x").integral("x"))
                    .getMessage()
                    .contains("Q"));
            assertEquals(
                    "2*y^3",
                    ring.parse("x*y")
                            .integral("x", ring.zero(), ring.parse("2y"))
                            .toString());
            assertThrows(ArithmeticException.class, () -> ring.parse("x").integral("x", ring.zero(), ring.one()));
            assertEquals(
                    "3 has no inverse modulo 3",
                    assertThrows(
                                    ArithmeticException.class,
                                    () -> PolynomialRing.modulo(3, "x")
                                            .parse("x^2")
                                            .integral("x"))
                            .getMessage());
            assertEquals(
                    "4*x^2",
                    PolynomialRing.modulo(7, "x").parse("x").integral("x").toString());
        });
    }

    @Property(seed = "2", tries = 400)
    void evaluationAndSubstitutionMatchTheModel(@ForAll long seed) {
        Trial.run(seed, SOME, CalculusTest::substitutes);
    }

    private static <C extends Number> void substitutes(Trial<C> t) {
        Polynomial<C> a = t.polynomial(t.random.nextInt(15), t.variables() > 3 ? 1 : 3, t.anyBits());
        List<C> point = Stream.generate(() -> t.coefficient(3, 1 + t.random.nextInt(3)))
                .limit(t.variables())
                .toList();
        Map<String, Polynomial<C>> constants = new HashMap<>();
        Map<String, Polynomial<C>> some = new HashMap<>();
        Map<String, C> values = new HashMap<>();
        for (int v = 0; v < t.variables(); v++) {
            constants.put(t.name(v), t.ring.constant(point.get(v)));
            if (t.random.nextBoolean()) {
                some.put(t.name(v), t.polynomial(t.random.nextInt(3), t.random.nextInt(2), 3));
                values.put(t.name(v), point.get(v));
            }
        }
        Model value = substitute(a, constants);
        t.check(value, t.ring.constant(a.evaluate(point)));
        t.check(value, t.ring.constant(a.evaluator().evaluate(point)));
        t.check(substitute(a, some), a.substitute(some));
        constants.keySet().retainAll(values.keySet());
        t.check(substitute(a, constants), a.evaluate(values));
    }

    private static <C extends Number> Model substitute(Polynomial<C> a, Map<String, Polynomial<C>> replacements) {
        Model sum = Model.zero(a.ring());
        for (Term<C> term : a) {
            Model product = sum.constant(Model.exact(term.coefficient()));
            for (int v = 0; v < sum.variables(); v++) {
                String name = a.ring().variables().get(v);
                product = product.multiply(
                        Model.of(replacements.getOrDefault(name, a.ring().variable(name)))
                                .pow(term.exponent(v)));
            }
            sum = sum.add(product);
        }
        return sum;
    }

    @Test
    void randomPolynomialsHaveTheirParameters() {
        Trial.in(PolynomialRing.overIntegers("x", "y", "z"), ring -> {
            Polynomial<BigInteger> a = ring.random(500, 70, 20, 7);
            assertEquals(500, a.termCount());
            assertEquals(a, ring.random(500, 70, 20, 7));
            assertNotEquals(a, ring.random(500, 70, 20, 8));
            assertEquals(
                    70,
                    a.terms()
                            .mapToInt(term -> term.coefficient().abs().bitLength())
                            .max()
                            .orElseThrow());
            assertEquals(BigInteger.valueOf(20), a.sparsity());
            assertEquals(BigInteger.TWO, ring.parse("(x + 1)(y + 1)(z + 1)").sparsity());
        });
    }

    @Test
    void workPerTermIsThePapers() {
        Trial.in(PolynomialRing.overIntegers("x", "y", "z", "t"), ring -> {
            Polynomial<BigInteger> f = ring.parse("(1 + x + y + z + t)^20");
            assertEquals(831.76, f.workPerTerm(f.add(ring.one())), 0.005);
            assertEquals(4.0 / 3, ring.parse("x + 1").workPerTerm(ring.parse("x - 1")));
        });
    }

    @Test
    void aTermThatVanishesNeedsNoneOfItsPowers() {
        for (List<String> names : List.of(List.of("x", "y", "z"), List.of("z", "y", "x"))) {
            Stream.of(PolynomialRing.overIntegers(), PolynomialRing.overRationals(), PolynomialRing.overDoubles())
                    .forEach(base -> Trial.in(base.withVariables(names), ring -> checkVanishing(ring)));
        }
    }

    private static <C extends Number> void checkVanishing(PolynomialRing<C> ring) {
        Polynomial<C> a = ring.parse("x^4611686018427387904*z + y");
        Map<String, C> point = Map.of(
                "x",
                ring.valueOf(2).leadingCoefficient(),
                "y",
                ring.valueOf(5).leadingCoefficient(),
                "z",
                ring.zero().leadingCoefficient());
        assertEquals(ring.variable("y"), a.substitute(Map.of("x", ring.valueOf(2), "z", ring.zero())));
        assertEquals(ring.variable("y"), a.substitute(Map.of("x", ring.parse("y + 2"), "z", ring.zero())));
        assertEquals(ring.valueOf(5), a.evaluate(point));
        assertEquals(
                point.get("y"),
                a.evaluator().evaluate(ring.variables().stream().map(point::get).toList()));
    }
}
