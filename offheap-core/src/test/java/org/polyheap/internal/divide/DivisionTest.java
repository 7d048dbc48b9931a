package org.polyheap.internal.divide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polyheap.Algorithm;
import org.polyheap.DivisionResult;
import org.polyheap.FractionFreeResult;
import org.polyheap.MonomialOrder;
import org.polyheap.OperationListener;
import org.polyheap.OperationReport;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.SizeLimitException;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

/** Every kind of division against the model. */
public class DivisionTest {
    private static final int[] ANY = {0, 1, 1, 2, 3, 3, 5, 30};
    private static final List<Algorithm> ALGORITHMS =
            List.of(Algorithm.AUTO, Algorithm.HEAP, Algorithm.DENSE, Algorithm.HASHED);

    @Property(seed = "1", tries = 600)
    void exactDivisionUndoesMultiplication(@ForAll long seed) {
        Trial.run(seed, ANY, DivisionTest::undoes);
    }

    private static <C extends Number> void undoes(Trial<C> t) {
        Polynomial<C> q = t.any(40);
        Polynomial<C> b = divisor(t, t.any(30));
        Polynomial<C> a = q.multiply(b);
        for (Algorithm algorithm : ALGORITHMS) {
            assertEquals(q, Trial.forcing(algorithm, a).divideExact(b), algorithm::name);
            assertEquals(
                    new DivisionResult<>(q, t.ring.zero()),
                    Trial.forcing(algorithm, a).divideAndRemainder(b),
                    algorithm::name);
            assertEquals(
                    b.isConstant() ? a.add(b).tryDivideExact(b) : Optional.empty(),
                    Trial.forcing(algorithm, a.add(b.isConstant() ? b : t.ring.one()))
                            .tryDivideExact(b));
        }
        t.check(Model.of(q), a.divideExact(b));
    }

    @Property(seed = "2", tries = 600)
    void remaindersMatchTheModel(@ForAll long seed) {
        Trial.run(
                seed,
                ANY,
                DivisionTest::remainders,
                Trial.Kind.INTEGERS,
                Trial.Kind.RATIONALS,
                Trial.Kind.PRIME,
                Trial.Kind.COMPOSITE);
    }

    private static <C extends Number> void remainders(Trial<C> t) {
        int bits = Math.min(130, t.anyBits());
        Polynomial<C> b = divisor(t, t.nonZero(5, t.variables() == 1 ? 6 : 2, bits));
        Polynomial<C> a = t.polynomial(6, 3, bits)
                .multiply(b)
                .add(t.polynomial(t.random.nextInt(8), t.variables() == 1 ? 20 : 4, bits));
        List<Model> expected = Model.of(a).divide(List.of(Model.of(b)), t.isIntegers());
        for (Algorithm algorithm : ALGORITHMS) {
            DivisionResult<C> result = Trial.forcing(algorithm, a).divideAndRemainder(b);
            t.check(expected.get(0), result.quotient());
            t.check(expected.get(1), result.remainder());
            assertEquals(
                    result.remainder().isZero(),
                    Trial.forcing(algorithm, a).tryDivideExact(b).isPresent());
        }
    }

    @Property(seed = "5", tries = 3000)
    void smallDivisionsAgreeWithTheHeapAtTheEdgesOfAWord(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {1, 2, 3},
                DivisionTest::small,
                Trial.Kind.INTEGERS,
                Trial.Kind.INTEGERS,
                Trial.Kind.RATIONALS,
                Trial.Kind.PRIME);
    }

    private static <C extends Number> void small(Trial<C> t) {
        int[] bits = {1, 2, 31, 58, 60, 61, 62, 63, 64};
        Polynomial<C> shift = t.ring.parse("2^" + t.random.nextInt(3) * t.random.nextInt(32));
        Polynomial<C> b =
                divisor(t, t.nonZero(6, 4, bits[t.random.nextInt(bits.length)]).multiply(shift));
        Polynomial<C> a = t.polynomial(6, 4, bits[t.random.nextInt(bits.length)])
                .multiply(b)
                .add(t.polynomial(t.random.nextInt(3), 8, t.anyBits())
                        .multiply(shift)
                        .multiply(shift));
        DivisionResult<C> expected = Trial.forcing(Algorithm.HEAP, a).divideAndRemainder(b);
        assertEquals(expected, a.divideAndRemainder(b));
        assertEquals(
                Optional.of(expected.quotient())
                        .filter(_ -> expected.remainder().isZero()),
                a.tryDivideExact(b));
    }

    @Property(seed = "3", tries = 300)
    void fractionFreeDivisionIsTheRationalOneWithTheLeastScale(@ForAll long seed) {
        Trial.run(seed, ANY, DivisionTest::fractionFree, Trial.Kind.INTEGERS);
    }

    private static <C extends Number> void fractionFree(Trial<C> t) {
        Polynomial<C> b = t.nonZero(5, 2, Math.min(70, t.anyBits()));
        Polynomial<C> a = t.polynomial(12, t.variables() == 1 ? 25 : 5, t.anyBits());
        List<Model> rational = Model.of(a).divide(List.of(Model.of(b)), false);
        BigInteger scale = rational.stream()
                .flatMap(part -> part.terms().values().stream())
                .map(c -> c.getDenominator().abs())
                .reduce(BigInteger.ONE, (x, y) -> x.divide(x.gcd(y)).multiply(y));
        for (Algorithm algorithm : ALGORITHMS) {
            FractionFreeResult<C> result = Trial.forcing(algorithm, a).divideFractionFree(b);
            assertEquals(scale, result.scale());
            t.check(rational.get(0).multiply(rational.get(0).constant(BigFraction.of(scale))), result.quotient());
            t.check(rational.get(1).multiply(rational.get(1).constant(BigFraction.of(scale))), result.remainder());
        }
    }

    @Property(seed = "4", tries = 40)
    void parallelDivisionAgreesOnTwoThreeAndEightThreads(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {1, 2, 3, 5, 30},
                DivisionTest::parallel,
                Trial.Kind.INTEGERS,
                Trial.Kind.PRIME,
                Trial.Kind.COMPOSITE);
    }

    private static <C extends Number> void parallel(Trial<C> t) {
        long degree = Math.max(1, (long) Math.pow(10, (3.3 + 2 * t.random.nextDouble()) / t.variables()));
        Polynomial<C> b = divisor(t, t.polynomial(100 + t.random.nextInt(700), degree, Math.min(130, t.anyBits())));
        // A late term with a wide coefficient makes the division stop and go on while workers are running.
        Polynomial<C> q = t.polynomial(500, degree, 20).add(t.ring.constant(t.coefficient(100, 0)));
        Polynomial<C> a = q.multiply(b);
        Polynomial<C> rest = t.ring.variable(t.name(t.variables() - 1))
                .subtract(t.ring.one())
                .multiply(t.ring.parse(t.name(t.variables() - 1) + " + 1"))
                .multiply(t.ring.variable(t.name(t.variables() - 1)));
        for (int threads : new int[] {2, 3, 8}) {
            Algorithm algorithm = ALGORITHMS.get(t.random.nextInt(ALGORITHMS.size()));
            UnaryOperator<Options> options = o -> o.withThreads(threads).withAlgorithm(algorithm);
            assertEquals(q, Trial.using(a, options).divideExact(b));
            assertEquals(Optional.empty(), Trial.using(a.add(rest), options).tryDivideExact(b));
            assertEquals(
                    new DivisionResult<>(q, rest),
                    Trial.using(a.add(rest), options).divideAndRemainder(b));
        }
    }

    @Test
    void largeDivisionsUseTheThreads() {
        List<OperationReport> reports = new ArrayList<>();
        OperationListener listener = new OperationListener() {
            @Override
            public void finished(OperationReport report) {
                reports.add(report);
            }
        };
        Trial.in(PolynomialRing.overIntegers("x", "y", "z", "t").withOrder(MonomialOrder.GRLEX), ring -> {
            Polynomial<BigInteger> f = ring.parse("(1 + x + y + z + t)^16");
            Polynomial<BigInteger> g = f.add(ring.one());
            assertEquals(
                    g,
                    Trial.using(
                                    f.multiply(g),
                                    o -> o.withThreads(3)
                                            .withAlgorithm(Algorithm.HEAP)
                                            .withListener(listener))
                            .divideExact(f));
            assertTrue(reports.getLast().threads() > 1);
            assertEquals(Algorithm.HEAP, reports.getLast().algorithm());
        });
    }

    @Test
    void thePapersWorkedExample() {
        Trial.in(PolynomialRing.overIntegers("x"), ring -> {
            for (Algorithm algorithm : ALGORITHMS) {
                DivisionResult<BigInteger> result = Trial.forcing(algorithm, ring.parse("2x^9 + 3x^8 + 10x^7"))
                        .divideAndRemainder(ring.parse("x^5 + 5x^3 + 7"));
                assertEquals("2*x^4 + 3*x^3 - 15*x", result.quotient().toString());
                assertEquals("61*x^4 - 21*x^3 + 105*x", result.remainder().toString());
            }
        });
    }

    @Test
    void thePapersDivisionWithRemainderHasItsTermCounts() {
        Trial.in(PolynomialRing.overRationals("x", "y", "z", "t", "u").withOrder(MonomialOrder.GRLEX), ring -> {
            Polynomial<BigFraction> a = ring.parse("(x*y*z*t*u)^36");
            Polynomial<BigFraction> b = ring.parse("((x^9-y-1)*(2y^9-z-2)*(3z^9-t-3)*(4t^9-u-4)*(5u^9-x-5))^2");
            DivisionResult<BigFraction> result = a.divideAndRemainder(b);
            assertEquals(7776, result.quotient().termCount());
            assertEquals(99_999, result.remainder().termCount());
            assertEquals(a, result.quotient().multiply(b).add(result.remainder()));
        });
    }

    @Test
    void exponentsMayOutgrowTheirFields() {
        Trial.in(PolynomialRing.overRationals("x", "y", "z", "t", "u", "v"), ring -> {
            for (Algorithm algorithm : ALGORITHMS) {
                DivisionResult<BigFraction> result =
                        Trial.forcing(algorithm, ring.parse("x^1000")).divideAndRemainder(ring.parse("x - y^1000"));
                assertEquals(1000, result.quotient().termCount());
                assertEquals("y^1000000", result.remainder().toString());
                Polynomial<BigFraction> cube = Trial.forcing(algorithm, ring.parse("x^3"));
                assertThrows(
                        SizeLimitException.class,
                        () -> cube.divideAndRemainder(ring.parse("x - y^2305843009213693952")));
            }
        });
    }

    @Test
    void inexactDivisionsFailBeforeAnyQuotientIsBuilt() {
        for (PolynomialRing<?> base : List.of(
                PolynomialRing.overIntegers("x", "y"),
                PolynomialRing.overRationals("x", "y"),
                PolynomialRing.modulo(101, "x", "y"))) {
            Trial.in(base, DivisionTest::failsEarly);
        }
    }

    private static <C extends Number> void failsEarly(PolynomialRing<C> ring) {
        for (String pair : List.of(
                "x^1000000000 + 2, x - 1",
                "x^1000000001 - 1, x + 1",
                "x^1000000000 + 1, x^2 + x",
                "x^1000000000 - 1, x - y")) {
            String[] parts = pair.split(", ", -1);
            assertThrows(ArithmeticException.class, () -> ring.parse(parts[0]).divideExact(ring.parse(parts[1])));
        }
        assertTrue(ring.options().budget().peak() < 100_000);
    }

    @Test
    void anInexactQuotientIsRefusedBeforeItsCoefficientsSwell() {
        for (PolynomialRing<?> base : List.of(PolynomialRing.overIntegers("x"), PolynomialRing.overRationals("x"))) {
            // With 1000 terms and the root 4, the values at 1 and -1 do divide.
            for (int terms : new int[] {1000, 5000}) {
                for (String root : List.of("4", "(2^64 + 2)")) {
                    Trial.in(base, ring -> refusesWithinMegabytes(ring, terms, root));
                }
            }
        }
    }

    private static <C extends Number> void refusesWithinMegabytes(PolynomialRing<C> ring, int terms, String root) {
        Polynomial<C> a = ring.parse("x^1000000 + x*(x^" + terms + " - 1)/(x - 1) + " + root);
        assertEquals(Optional.empty(), a.tryDivideExact(ring.parse("x - " + root)));
        assertTrue(ring.options().budget().peak() < 64 << 20);
    }

    @Test
    void anExactQuotientMayHaveFarLargerCoefficientsThanItsDividend() {
        Trial.in(
                PolynomialRing.overIntegers("x"),
                ring -> assertEquals(
                        ring.parse("(1 + x + x^2 + x^3 + x^4 + x^5 + x^6 + x^7)^200"),
                        ring.parse("(1 - x^8)^200").divideExact(ring.parse("(1 - x)^200"))));
    }

    @Test
    void zeroDivisorsAreErrors() {
        Trial.in(PolynomialRing.modulo(6, "x", "y"), ring -> {
            assertEquals(
                    "division by zero",
                    assertThrows(ArithmeticException.class, () -> ring.one().divideAndRemainder(ring.zero()))
                            .getMessage());
            assertThrows(ArithmeticException.class, () -> ring.zero().tryDivideExact(ring.zero()));
            assertEquals(
                    "2 has no inverse modulo 6",
                    assertThrows(
                                    ArithmeticException.class,
                                    () -> ring.parse("x").divideAndRemainder(ring.parse("2x + 1")))
                            .getMessage());
            assertEquals(
                    "x + 3*y",
                    ring.parse("(x + 3y)(x + 2y)")
                            .divideExact(ring.parse("x + 2y"))
                            .toString());
        });
    }

    /** Doubles and composite moduli need a leading coefficient that divides all. */
    public static <C extends Number> Polynomial<C> divisor(Trial<C> t, Polynomial<C> b) {
        if (b.isZero()) {
            return t.ring.one();
        }
        return Trial.COMPOSITES.contains(t.ring.characteristic()) || t.ring.coefficientType() == Double.class
                ? t.monic(b)
                : b;
    }
}
