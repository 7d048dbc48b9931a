package org.polyheap.internal.univariate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.polyheap.Algorithm;
import org.polyheap.DegreeLimit;
import org.polyheap.DivisionResult;
import org.polyheap.ExtendedGcdResult;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.PseudoMode;
import org.polyheap.Term;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

/** The operations that stand on the dense layer, each against a method that does not. */
class DenseOperationsTest {
    private static final Trial.Kind[] FACTORIAL = {Trial.Kind.INTEGERS, Trial.Kind.RATIONALS, Trial.Kind.PRIME};

    private static <C extends Number> Polynomial<C> dense(Trial<C> t, int most, int bits) {
        long degree = 1 + t.random.nextInt((int) Math.pow(most, 1.0 / t.variables()));
        Polynomial<C> a = t.polynomial(2 * (int) Math.pow(degree + 1.0, t.variables()), degree, bits);
        return a.isConstant() ? t.ring.parse("x0 + 1") : a;
    }

    @Property(seed = "1", tries = 120)
    void denseDivisionAgreesWithTheWindows(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 1, 2, 3}, DenseOperationsTest::divides, Trial.Kind.INTEGERS, Trial.Kind.PRIME);
    }

    private static <C extends Number> void divides(Trial<C> t) {
        Polynomial<C> q = dense(t, 900, Math.min(200, t.anyBits()));
        Polynomial<C> b = dense(t, 900, Math.min(200, t.anyBits()));
        Polynomial<C> product = q.multiply(b);
        Polynomial<C> near = product.add(t.nonZero(3, 2, 3));
        for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.KRONECKER)) {
            assertEquals(q, Trial.forcing(algorithm, product).divideExact(b));
            assertEquals(
                    Trial.forcing(Algorithm.HASHED, near).tryDivideExact(b),
                    Trial.forcing(algorithm, near).tryDivideExact(b));
            Polynomial<C> a = t.variables() == 1 && !t.isIntegers()
                    ? dense(t, 2000, 70)
                    : t.variables() == 1 ? near.add(q) : near;
            assertEquals(
                    Trial.forcing(Algorithm.HASHED, a).divideAndRemainder(b),
                    Trial.forcing(algorithm, a).divideAndRemainder(b));
        }
    }

    @Property(seed = "2", tries = 150)
    void modularResultantsAgreeWithSubresultants(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2, 2, 3}, DenseOperationsTest::resultants, FACTORIAL);
    }

    private static <C extends Number> void resultants(Trial<C> t) {
        int bits = t.variables() == 1 ? Math.min(200, t.anyBits()) : 4;
        int most = t.ring.coefficientType() == BigFraction.class ? 8 : 26;
        Polynomial<C> a = dense(t, most, bits);
        Polynomial<C> b = dense(t, most, bits);
        String variable = t.name(t.random.nextInt(t.variables()));
        assertEquals(
                Trial.forcing(Algorithm.SUBRESULTANT, a).resultant(b, variable),
                Trial.forcing(Algorithm.INTERPOLATION, a).resultant(b, variable));
    }

    @Property(seed = "3", tries = 200)
    void multipliersGiveTheGcd(@ForAll long seed) {
        Trial.run(seed, new int[] {1}, DenseOperationsTest::bezout, Trial.Kind.RATIONALS, Trial.Kind.PRIME);
    }

    private static <C extends Number> void bezout(Trial<C> t) {
        int degree = t.random.nextInt(t.ring.characteristic().signum() == 0 ? 7 : 200);
        Polynomial<C> g = t.nonZero(3, 2, 4);
        Polynomial<C> a = t.polynomial(t.random.nextInt(degree + 2), degree, 9).multiply(g);
        Polynomial<C> b = t.polynomial(t.random.nextInt(degree + 2), degree, 9).multiply(g);
        ExtendedGcdResult<C> found = a.extendedGcd(b);
        assertEquals(Trial.forcing(Algorithm.SUBRESULTANT, a).gcd(b), found.gcd());
        assertEquals(found.gcd(), found.s().multiply(a).add(found.t().multiply(b)));
        if (!b.isZero()) {
            Polynomial<C> m = b.divideExact(found.gcd());
            assertTrue(found.s().totalDegree() < m.totalDegree());
            assertEquals(found.s(), a.divideExact(found.gcd()).modInverse(m));
        }
    }

    @Property(seed = "4", tries = 400)
    void squaresAndOnlySquaresHaveRoots(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 1, 2, 3, 6}, DenseOperationsTest::roots, FACTORIAL);
    }

    private static <C extends Number> void roots(Trial<C> t) {
        Polynomial<C> a = t.variables() == 0 || t.ring.coefficientType() == BigFraction.class || t.random.nextBoolean()
                ? t.any(12)
                : dense(t, 400, 40);
        Polynomial<C> square = a.multiply(a);
        Polynomial<C> root = square.sqrt();
        assertTrue(root.equals(a) || root.equals(a.negate()));
        BigFraction lead = Model.exact(root.leadingCoefficient());
        assertTrue(lead.signum() >= 0
                && (t.ring.characteristic().signum() == 0
                        || lead.getNumerator().compareTo(t.ring.characteristic().shiftRight(1)) <= 0));
        if (t.variables() > 0 && !a.isZero()) {
            assertTrue(square.multiply(t.ring.parse("x0^2 + x0 + 1")
                            .pow(t.ring.characteristic().intValue() == 3 ? 0 : 1))
                    .multiply(t.ring.parse("x0^2 + x0"))
                    .trySqrt()
                    .isEmpty());
        }
    }

    @Property(seed = "5", tries = 150)
    void interpolationUndoesEvaluation(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2, 3}, DenseOperationsTest::interpolates, FACTORIAL);
    }

    private static <C extends Number> void interpolates(Trial<C> t) {
        List<C> points = Stream.generate(
                        () -> t.ring.constant(t.coefficient(9, 2)).leadingCoefficient())
                .limit(1 + t.random.nextInt(t.ring.characteristic().signum() == 0 ? 12 : 90))
                .distinct()
                .toList();
        Polynomial<C> a = t.polynomial(t.random.nextInt(30), points.size() - 1L, 20);
        String variable = t.name(t.random.nextInt(t.variables()));
        assertEquals(
                a,
                t.ring.interpolate(
                        variable,
                        points,
                        points.stream()
                                .map(point -> a.evaluate(Map.of(variable, point)))
                                .toList()));
    }

    @Property(seed = "6", tries = 150)
    void longSubstitutionsAgreeWithTheirValues(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {1, 2},
                DenseOperationsTest::substitutes,
                Trial.Kind.INTEGERS,
                Trial.Kind.RATIONALS,
                Trial.Kind.PRIME,
                Trial.Kind.COMPOSITE);
    }

    private static <C extends Number> void substitutes(Trial<C> t) {
        Polynomial<C> a = t.polynomial(60, t.variables() == 1 ? 120 : 24, 8);
        Map<String, Polynomial<C>> values = new HashMap<>();
        for (String name : t.ring.variables()) {
            values.put(
                    name,
                    t.random.nextInt(3) == 0
                            ? t.ring.variable(name).add(t.ring.valueOf(5))
                            : t.ring.parse(List.of("-3x0^2", "x0", "x0^2 - x0 + 2", t.name(t.variables() - 1))
                                    .get(t.random.nextInt(4))));
        }
        List<C> point =
                t.ring.variables().stream().map(_ -> t.coefficient(20, 2)).toList();
        assertEquals(
                a.evaluate(t.ring.variables().stream()
                        .map(name -> values.get(name).evaluate(point))
                        .toList()),
                a.substitute(values).evaluate(point));
    }

    @Property(seed = "7", tries = 100)
    void denseTruncatedProductsAreTheWholeOnesCutOff(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {1, 2, 3},
                DenseOperationsTest::truncates,
                Trial.Kind.INTEGERS,
                Trial.Kind.PRIME,
                Trial.Kind.COMPOSITE);
    }

    private static <C extends Number> void truncates(Trial<C> t) {
        Polynomial<C> a = dense(t, 300, t.anyBits());
        Polynomial<C> b = dense(t, 300, t.anyBits());
        long degree = t.random.nextLong(a.totalDegree() + b.totalDegree());
        DegreeLimit limit = t.random.nextBoolean()
                ? DegreeLimit.total(degree)
                : DegreeLimit.in(t.name(t.random.nextInt(t.variables())), degree / t.variables());
        Polynomial<C> expected = Trial.forcing(Algorithm.HASHED, a).multiply(b).truncate(limit);
        for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.KRONECKER, Algorithm.INTERPOLATION)) {
            assertEquals(expected, Trial.forcing(algorithm, a).multiply(b, limit), algorithm::name);
        }
    }

    @Test
    void hugeDegreesAndMultiplicitiesAreCheap() {
        Trial.in(PolynomialRing.modulo(2, "x", "y"), ring -> {
            assertEquals(
                    "{65537=x + 1}",
                    ring.parse("(x + 1)^65537").squareFree().factors().toString());
            assertEquals(
                    "{3=x + y, 4=x*y + 1, 1025=y + 1}",
                    ring.parse("(x + y)^3 (x*y + 1)^4 (y + 1)^1025")
                            .squareFree()
                            .factors()
                            .toString());
            assertEquals(
                    "x^2 + x + 1",
                    ring.parse("x^1000000000001 + x + 1")
                            .gcd(ring.parse("x^3 + 1"))
                            .toString());
        });
        Trial.in(PolynomialRing.overIntegers("x"), ring -> {
            assertEquals(
                    "1",
                    ring.parse("x^17000000 + x + 1")
                            .gcd(ring.parse("x^2 + x + 3"))
                            .toString());
            assertEquals(
                    "{1=x - 2, 2000=x + 1}",
                    ring.parse("(x + 1)^2000 (x - 2)").squareFree().factors().toString());
            assertEquals(
                    "x + " + BigInteger.valueOf(3).pow(5000),
                    ring.parse("(x + 3^5000)(x^2 + 1)")
                            .gcd(ring.parse("(x + 3^5000)(x - 7)"))
                            .toString());
            assertEquals(
                    ring.parse("x^500000*(x + 1)^600"),
                    ring.parse("x^400000*(x + 1)^300").multiply(ring.parse("x^100000*(x + 1)^300")));
        });
        Trial.in(
                PolynomialRing.modulo(101, "x"),
                ring -> assertTrue(ring.parse("x^2000000000000 + x^1999999999999 + 1")
                        .trySqrt()
                        .isEmpty()));
    }

    @Test
    void resultantsWithAVastGapInDegreeAreCheap() {
        Trial.in(PolynomialRing.modulo(101, "x", "y"), ring -> {
            // At the root x = 1/2, whose order is 100, a is 1/2 + y; the leading coefficient gives a factor of 2.
            Polynomial<BigInteger> a = ring.parse("x^1000000000001 + y");
            assertEquals(ring.parse("2y + 1"), ring.parse("2x - 1").resultant(a, "x"));
            assertEquals(ring.parse("y^1000000000001 + y"), ring.parse("x - y").resultant(a, "x"));
        });
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            assertEquals(
                    ring.parse("y^2 - y + 1"),
                    ring.parse("x^3000000001 + y").resultant(ring.parse("x^2 + x + 1"), "x"));
            Polynomial<BigInteger> sparse = ring.parse("x^6501 - 7y*x");
            for (String text : List.of("3x^2 - x + 5", "y*x^3 + 2")) {
                Polynomial<BigInteger> b = ring.parse(text);
                assertEquals(
                        sparse.pseudoDivide(b, "x", PseudoMode.FULL).remainder(),
                        sparse.pseudoRemainder(List.of(b), PseudoMode.FULL).remainder());
            }
        });
    }

    @Test
    void aSparseMultipleOfVastDegreeCostsNothing() {
        Trial.in(PolynomialRing.overIntegers("x", "y", "z"), ring -> {
            for (String text : List.of("x - 2", "x^2 + y*x + z")) {
                Polynomial<BigInteger> b = ring.parse(text);
                Polynomial<BigInteger> a = b.multiply(ring.parse("x^1000000000000 - y*x^500000000000"))
                        .add(ring.one());
                assertEquals(ring.one(), b.resultant(a, "x"));
                for (PseudoMode mode : PseudoMode.values()) {
                    assertEquals(ring.one(), a.pseudoRemainder(List.of(b), mode).remainder());
                }
            }
        });
    }

    @Test
    void sparseRemaindersAreThoseOfTheWholeDivision() {
        for (PolynomialRing<BigInteger> base :
                List.of(PolynomialRing.overIntegers("x", "y"), PolynomialRing.modulo(101, "x", "y"))) {
            Trial.in(base, ring -> {
                for (String divisor : List.of("2x - 3", "x + y", "y*x^3 + 2", "2x^2 + 1")) {
                    Polynomial<BigInteger> b = ring.parse(divisor);
                    for (String dividend : List.of(
                            "x^5000",
                            "x^9001 + y*x^8999 - x^2",
                            "(" + divisor + ")*x^15000 + x^7",
                            "(" + divisor + ")*x^9000")) {
                        Polynomial<BigInteger> a = ring.parse(dividend);
                        for (PseudoMode mode : PseudoMode.values()) {
                            assertEquals(
                                    a.pseudoDivide(b, "x", mode).remainder(),
                                    a.pseudoRemainder(List.of(b), mode).remainder());
                        }
                    }
                }
            });
        }
    }

    @Test
    void modulo2ASquareHasEvenExponentsInEveryOrder() {
        for (MonomialOrder order : MonomialOrder.values()) {
            Trial.in(PolynomialRing.modulo(2, "x", "y", "z").withOrder(order), ring -> {
                for (String text :
                        List.of("1", "x*y + z^3 + 1", "x^1000000000000*z + y^999999999999 + z^77777777777")) {
                    Polynomial<BigInteger> root = ring.parse(text);
                    assertEquals(root, root.multiply(root).sqrt());
                    for (String odd : List.of("x*y", "y*z", "z^3", "x")) {
                        assertTrue(root.multiply(root)
                                .add(ring.parse(odd))
                                .trySqrt()
                                .isEmpty());
                    }
                }
            });
        }
    }

    @Test
    void denseSubstitutionsAreStillAllAtOnce() {
        for (PolynomialRing<BigInteger> base :
                List.of(PolynomialRing.overIntegers("x", "y", "z"), PolynomialRing.modulo(101, "x", "y", "z"))) {
            Trial.in(base, ring -> {
                Polynomial<BigInteger> a = ring.parse("(x + 2y + 3z + 4)^9");
                assertEquals(
                        ring.parse("(x + 2y^2 + 5z + 3)^9"),
                        a.substitute(Map.of("x", ring.parse("x - 1"), "y", ring.parse("y^2 + z"))));
                assertEquals(
                        ring.parse("(y + 2x + 3z + 7)^9"),
                        a.substitute(Map.of("x", ring.parse("y + 1"), "y", ring.parse("x + 1"))));
                assertEquals(
                        ring.parse("(x + 2y + 3z + 12)^9"),
                        a.substitute(
                                Map.of("x", ring.parse("x + z"), "y", ring.parse("y + z + 1"), "z", ring.parse("2"))));
            });
        }
    }

    @Test
    void longDenseSquaresHaveRootsAndTheirNeighboursHaveNone() {
        for (PolynomialRing<BigInteger> base : List.of(
                PolynomialRing.overIntegers("x"),
                PolynomialRing.modulo(3, "x"),
                PolynomialRing.modulo(Trial.PRIMES.getLast(), "x"))) {
            Trial.in(base, ring -> {
                for (int terms : new int[] {2, 700, 2501}) {
                    Polynomial<BigInteger> root = ring.random(terms, 70, 2, terms)
                            .add(ring.variable("x").pow(terms + 1L));
                    Polynomial<BigInteger> square = root.multiply(root);
                    assertEquals(root, square.sqrt());
                    assertTrue(square.add(ring.variable("x")).trySqrt().isEmpty());
                }
            });
        }
    }

    @Test
    void aQuotientMayHaveFarLargerCoefficientsThanItsDividend() {
        Trial.in(PolynomialRing.overIntegers("x"), ring -> {
            Polynomial<BigInteger> a = Trial.forcing(Algorithm.KRONECKER, ring.parse("(x^30 - 1)^20"));
            Polynomial<BigInteger> b = ring.parse("(x - 1)^20");
            assertEquals(ring.parse("x^30 - 1").divideExact(ring.parse("x - 1")).pow(20), a.divideExact(b));
        });
    }

    @Test
    void longDivisionsByFractionsAreRight() {
        Trial.in(PolynomialRing.overRationals("x", "y"), ring -> {
            Random random = new Random(1);
            IntFunction<Polynomial<BigFraction>> operand = degree -> ring.fromTerms(LongStream.rangeClosed(0, degree)
                    .mapToObj(e -> Term.of(BigFraction.of(1 + random.nextInt(1000), 1 + random.nextInt(1 << 20)), 0, e))
                    .toList());
            Polynomial<BigFraction> a = operand.apply(120);
            Polynomial<BigFraction> b = operand.apply(30);
            DivisionResult<BigFraction> result = a.divideAndRemainder(b);
            assertEquals(29, result.remainder().totalDegree());
            assertEquals(a, result.quotient().multiply(b).add(result.remainder()));
            assertEquals(a, a.multiply(b).divideExact(b));
            assertTrue(operand.apply(2000).tryDivideExact(operand.apply(1000)).isEmpty());
        });
    }

    @Test
    void badInputNamesItsCause() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            List<BigInteger> points = List.of(BigInteger.ZERO, BigInteger.TWO);
            refused("needs a field", () -> ring.one().extendedGcd(ring.one()));
            refused("not a square", () -> ring.parse("-x^2").sqrt());
            refused("has fractions", () -> ring.interpolate("x", points, List.of(ring.zero(), ring.one())));
            refused("as many values", () -> ring.interpolate("x", points, List.of()));
            refused("value 2 holds", () -> ring.interpolate("x", points, List.of(ring.zero(), ring.variable("x"))));
        });
        Trial.in(PolynomialRing.modulo(2, "x", "y"), ring -> {
            refused(
                    "points 1 and 2",
                    () -> ring.interpolate(
                            "x", List.of(BigInteger.ZERO, BigInteger.TWO), List.of(ring.zero(), ring.one())));
            refused("same variable", () -> ring.variable("x").extendedGcd(ring.variable("y")));
            refused("factor of degree 1", () -> ring.parse("x + 1").modInverse(ring.parse("x^2 + 1")));
            refused("division by zero", () -> ring.one().modInverse(ring.zero()));
            refused(
                    "beyond the limit",
                    () -> ring.parse("x^1000000000000 + 1").modInverse(ring.parse("x^100000000 + x + 1")));
        });
    }

    private static void refused(String cause, Executable call) {
        String message = assertThrows(RuntimeException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
