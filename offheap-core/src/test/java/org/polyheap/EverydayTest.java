package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

/** The short methods agree with their long forms in every ring, and give known values. */
class EverydayTest {
    @Property(seed = "1", tries = 300)
    void eachAgreesWithItsLongForm(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {1, 2, 3, 12},
                EverydayTest::check,
                Trial.Kind.INTEGERS,
                Trial.Kind.RATIONALS,
                Trial.Kind.PRIME,
                Trial.Kind.COMPOSITE);
    }

    private static <C extends Number> void check(Trial<C> t) {
        PolynomialRing<C> ring = t.ring;
        Polynomial<C> a = t.polynomial(t.random.nextInt(12), 14, t.anyBits());
        Polynomial<C> b = t.polynomial(3, 2, 5);
        long small = t.random.nextLong() >> t.random.nextInt(64);
        assertEquals(a.add(ring.valueOf(small)), a.add(small));
        assertEquals(a.multiply(ring.valueOf(small)), a.multiply(small));
        assertEquals(a.add(ring.constant(b.constantTerm())), a.addConstant(b.constantTerm()));
        assertEquals(a.evaluate(Collections.nCopies(t.variables(), ring.zero().constantTerm())), a.constantTerm());
        assertEquals(a.equals(ring.one()), a.isOne());
        assertEquals(a.multiply(b).multiply(b).multiply(b), ring.product(List.of(b, a, b, b)));

        Predicate<Term<C>> even = term -> term.exponent(0) % 2 == 0;
        assertEquals(ring.fromTerms(a.terms().filter(even).toList()), a.filterTerms(even));
        assertEquals(a, a.mapCoefficients(c -> c));
        assertEquals(
                a.terms()
                        .map(term -> Model.exact(term.coefficient()).abs())
                        .max(Comparator.naturalOrder())
                        .orElse(BigFraction.ZERO),
                Model.exact(a.height()));

        int order = t.random.nextInt(9);
        Polynomial<C> derivative = a;
        for (int i = 0; i < order; i++) {
            derivative = derivative.derivative(t.name(0));
        }
        assertEquals(derivative, a.derivative(t.name(0), order));

        PolynomialRing<C> wider = ring.withVariables(
                Stream.concat(Stream.of("h"), ring.variables().stream()).toList());
        Polynomial<C> homogeneous = wider.convert(a).homogenize("h");
        assertTrue(homogeneous
                .terms()
                .allMatch(term -> Arrays.stream(term.exponents()).sum() == a.totalDegree()));
        assertEquals(a, homogeneous.substitute(ring, Map.of("h", ring.one())));
        assertEquals(
                wider.convert(a.substitute(Map.of(t.name(0), b))),
                a.substitute(wider, Map.of(t.name(0), wider.convert(b))));
        assertEquals(a, a.renameVariables(Map.of(t.name(0), "h")).renameVariables(Map.of("h", t.name(0))));
        if (ring.characteristic().signum() > 0) {
            Polynomial<BigInteger> lifted = a.symmetricLift();
            assertEquals(a, ring.convert(lifted));
            assertTrue(lifted.height().shiftLeft(1).compareTo(ring.characteristic()) <= 0);
        }
    }

    @Test
    void textNamesItsOwnVariables() {
        try (var _ = Scope.open()) {
            Polynomial<BigFraction> a = Polynomial.parse("x10/2 + x2*b - 0*a");
            assertEquals(List.of("a", "b", "x2", "x10"), a.ring().variables());
            assertEquals(List.of("b", "x2", "x10"), a.variablesInUse());
            assertEquals(
                    "z + 6*a",
                    PolynomialRing.modulo(7, "z").parseWithNewVariables("z - a").toString());
            assertThrows(PolynomialFormatException.class, () -> Polynomial.parse("x +"));
        }
    }

    @Test
    void valuesAndRefusalsOverTheIntegers() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> a = ring.parse("-2x^2*y + 6y - 4");
            assertEquals("[x, y]", ring.generators().toString());
            assertEquals("x^2*y", a.leadingMonomial().toString());
            assertEquals("x^2*y - 3*y + 2", a.monic().toString());
            assertEquals(a.monic(), a.divideExact(-2));
            assertEquals(
                    "2*x^2*y + 4",
                    a.mapCoefficients(c -> c.negate().max(BigInteger.ZERO)).toString());
            assertEquals(
                    "-2*y^2*x + 6*x - 4",
                    a.renameVariables(Map.of("x", "y", "y", "x")).toString());
            assertEquals(
                    "2", ring.gcd(List.of(a, ring.parse("4x"), ring.zero())).toString());
            assertTrue(ring.gcd(List.of()).isZero() && ring.product(List.of()).isOne());
            assertTrue(a.derivative("x", Long.MAX_VALUE).isZero());
            assertThrows(ArithmeticException.class, () -> a.divideExact(4));
            assertThrows(ArithmeticException.class, () -> a.divideByConstant(BigInteger.ZERO));
            assertThrows(ArithmeticException.class, () -> a.add(1).monic());
            assertThrows(IllegalArgumentException.class, () -> a.derivative("x", -1));
            assertThrows(IllegalArgumentException.class, () -> a.renameVariables(Map.of("x", "y")));
            assertThrows(
                    IllegalArgumentException.class, () -> a.substitute(PolynomialRing.overRationals("x"), Map.of()));
            assertThrows(UnsupportedOperationException.class, a::symmetricLift);
            assertThrows(
                    SizeLimitException.class,
                    () -> ring.parse("x^1000000000000").derivative("x", 999_999_999_999L));
        });
    }

    @Test
    void otherRingsHaveTheirOwnValues() {
        Trial.in(PolynomialRing.modulo(6, "x"), ring -> {
            assertEquals(
                    "3*x^2 - 2*x - 1",
                    ring.parse("3x^2 + 4x + 5").symmetricLift().toString());
            assertThrows(ArithmeticException.class, () -> ring.parse("2x + 1").monic());
        });
        Trial.in(PolynomialRing.modulo(1_000_003, "x"), ring -> {
            // By Wilson's theorem (p - 1)! is -1.
            assertEquals(ring.valueOf(-1), ring.parse("x^1000002 + x^1000004").derivative("x", 1_000_002));
        });
        Trial.in(PolynomialRing.overDoubles("x"), ring -> {
            assertEquals(1, ring.parse("1e-300*x^200").derivative("x", 180).termCount());
            assertEquals(8.0, ring.parse("2x^3 - 8x + 1").height());
            assertEquals(
                    ring.parse("x^3 - 4x + 0.5"), ring.parse("2x^3 - 8x + 1").monic());
            assertEquals(ring.parse("12x"), ring.parse("2x^3 - 8x + 1").derivative("x", 2));
        });
        Trial.in(PolynomialRing.overRationals("t"), ring -> {
            Polynomial<BigInteger> circle =
                    PolynomialRing.overIntegers("x", "t").parse("x^2 + t^2");
            assertEquals(
                    "5/4*t^2",
                    circle.substitute(ring, Map.of("x", ring.parse("t/2"))).toString());
            assertEquals(
                    "t + 2/3",
                    ring.gcd(List.of(ring.parse("3t + 2"), ring.parse("t^2/2 + t/3")))
                            .toString());
        });
    }
}
