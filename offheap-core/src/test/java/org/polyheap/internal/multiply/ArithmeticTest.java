package org.polyheap.internal.multiply;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polyheap.Accumulator;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Term;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

class ArithmeticTest {
    private static final int[] ANY = {0, 1, 1, 2, 3, 3, 5, 12, 40};

    @Property(seed = "1", tries = 500)
    void sumsMatchTheModel(@ForAll long seed) {
        Trial.run(seed, ANY, ArithmeticTest::sums);
    }

    private static <C extends Number> void sums(Trial<C> t) {
        Polynomial<C> a = t.any(30);
        Polynomial<C> b = t.any(30);
        C factor = t.coefficient(t.anyBits(), 2);
        t.check(Model.of(a).add(Model.of(b)), a.add(b));
        t.check(Model.of(a).subtract(Model.of(b)), a.subtract(b));
        t.check(Model.of(a).add(Model.of(a)), a.add(a));
        t.check(Model.of(b), a.add(b).subtract(a));
        t.check(Model.zero(t.ring), a.add(a.negate()));
        t.check(Model.of(a).multiply(Model.of(a).constant(Model.exact(factor))), a.scale(factor));
        assertTrue(a.subtract(a).isZero());
    }

    @Property(seed = "2", tries = 700)
    void productsMatchTheModelWithEachAlgorithm(@ForAll long seed) {
        Trial.run(seed, ANY, ArithmeticTest::products);
    }

    private static <C extends Number> void products(Trial<C> t) {
        Polynomial<C> a = t.any(25);
        Polynomial<C> b = t.random.nextInt(8) == 0 ? a : t.any(25);
        Polynomial<C> product = a.multiply(b);
        t.check(Model.of(a).multiply(Model.of(b)), product);
        for (Algorithm algorithm : List.of(
                Algorithm.HEAP,
                Algorithm.DENSE,
                Algorithm.HASHED,
                Algorithm.SOWA,
                Algorithm.INTERPOLATION,
                Algorithm.KRONECKER)) {
            assertEquals(product, Trial.forcing(algorithm, a).multiply(b), algorithm::name);
        }
    }

    @Property(seed = "7", tries = 300)
    void denseProductsOfOneWordCoefficientsAgreeWithTheHeap(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {1, 1, 1, 2},
                ArithmeticTest::denseProducts,
                Trial.Kind.INTEGERS,
                Trial.Kind.PRIME,
                Trial.Kind.COMPOSITE);
    }

    private static <C extends Number> void denseProducts(Trial<C> t) {
        int[] bits = {1, 16, 28, 30, 31, 32, 51, 52, 53, 62, 63, 64};
        List<Polynomial<C>> factors = Stream.generate(
                        () -> 2 + t.random.nextInt(t.variables() == 1 && t.random.nextBoolean() ? 600 : 15))
                .limit(2)
                .map(degree -> t.polynomial(
                        3 * (int) Math.pow(degree, t.variables()), degree, bits[t.random.nextInt(bits.length)]))
                .toList();
        Polynomial<C> expected = Trial.forcing(Algorithm.HEAP, factors.get(0)).multiply(factors.get(1));
        assertEquals(expected, factors.get(0).multiply(factors.get(1)));
        assertEquals(
                expected, Trial.forcing(Algorithm.KRONECKER, factors.get(0)).multiply(factors.get(1)));
    }

    @Property(seed = "3", tries = 40)
    void largeProductsAgreeOnAnyThreadsAndAlgorithm(@ForAll long seed) {
        // The checked mode is tens of times slower, so it takes about a fifth of these.
        if (!Boolean.getBoolean("polyheap.checked") || seed % 5 == 1) {
            Trial.run(seed, new int[] {1, 2, 3, 6, 30}, ArithmeticTest::largeProducts);
        }
    }

    private static <C extends Number> void largeProducts(Trial<C> t) {
        long degree = Math.max(1, (long) Math.pow(10, (2.8 + 3 * t.random.nextDouble()) / t.variables()));
        int terms = t.ring.coefficientType() == BigFraction.class ? 120 : 600;
        Polynomial<C> a = t.polynomial(terms, degree, Math.min(200, t.anyBits()));
        Polynomial<C> b = t.polynomial(terms, degree, Math.min(200, t.anyBits()));
        Polynomial<C> expected = Trial.using(a, o -> o.withThreads(1).withAlgorithm(Algorithm.HEAP))
                .multiply(b);
        for (Algorithm algorithm : List.of(
                Algorithm.AUTO,
                Algorithm.HEAP,
                Algorithm.DENSE,
                Algorithm.HASHED,
                Algorithm.INTERPOLATION,
                Algorithm.KRONECKER)) {
            int threads = 1 + t.random.nextInt(4);
            assertEquals(
                    expected,
                    Trial.using(a, o -> o.withThreads(threads).withAlgorithm(algorithm))
                            .multiply(b),
                    algorithm::name);
        }
    }

    @Test
    void threadsThatShareAPrimeAgreeWithTheWindows() {
        Trial.in(PolynomialRing.overIntegers("x", "y", "z", "t"), ring -> {
            for (String text : List.of("(1 + x - y + z + t)^24", "(1 + x)^40 * (1 - y + y^3)^20 * (3 + z)^9")) {
                Polynomial<BigInteger> a = ring.parse(text);
                Polynomial<BigInteger> b = a.add(ring.one());
                Polynomial<BigInteger> expected =
                        Trial.forcing(Algorithm.DENSE, a).multiply(b);
                for (Algorithm algorithm : List.of(Algorithm.INTERPOLATION, Algorithm.KRONECKER)) {
                    for (int threads : new int[] {2, 5}) {
                        try (Polynomial<BigInteger> product = Trial.using(
                                        a, o -> o.withThreads(threads).withAlgorithm(algorithm))
                                .multiply(b)) {
                            assertEquals(expected, product, algorithm::name);
                        }
                    }
                }
            }
        });
    }

    @Test
    void sumsThatFillEachAccumulatorExactlyAreRight() {
        Trial.in(PolynomialRing.overIntegers("x"), ring -> {
            for (int bits : new int[] {29, 30, 31, 32, 61, 62, 63, 64, 93, 94, 95, 96, 126, 127, 128}) {
                for (int count : new int[] {2, 4, 15, 16, 17}) {
                    BigInteger edge = BigInteger.ONE.shiftLeft(bits);
                    for (BigInteger value : List.of(edge, edge.subtract(BigInteger.ONE), edge.negate())) {
                        Polynomial<BigInteger> a = ring.fromTerms(LongStream.range(0, count)
                                .mapToObj(e -> Term.of(value, e))
                                .toList());
                        for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.HEAP, Algorithm.DENSE)) {
                            Polynomial<BigInteger> product =
                                    Trial.forcing(algorithm, a).multiply(a.negate());
                            assertEquals(
                                    value.pow(2).multiply(BigInteger.valueOf(-count)), product.coefficient(count - 1));
                            assertEquals(a.negate(), product.divideExact(a));
                        }
                    }
                }
            }
        });
    }

    @Test
    void oneHugeCoefficientDoesNotWidenTheOthers() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> small = ring.parse("(1 + x + y)^20");
            Polynomial<BigInteger> huge = ring.parse("3^100000*x^50");
            Polynomial<BigInteger> product = small.add(huge).multiply(small);
            assertEquals(small.multiply(small).add(huge.multiply(small)), product);
            assertEquals(small.add(huge), product.divideExact(small));
        });
    }

    @Test
    void doublesGiveTheSameBitsOnAnyThreadsAndKeepSmallTerms() {
        Trial.in(PolynomialRing.overDoubles("x", "y", "z"), ring -> {
            Polynomial<Double> a = ring.parse("(0.1 + 0.7x - 1.3y + z/3)^22");
            Polynomial<Double> expected = Trial.using(a, o -> o.withThreads(1)).multiply(a.add(ring.one()));
            for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.HEAP, Algorithm.HASHED)) {
                assertEquals(
                        expected,
                        Trial.using(a, o -> o.withThreads(3).withAlgorithm(algorithm))
                                .multiply(a.add(ring.one())));
            }
            assertEquals(1e-150 * 1e-150, ring.parse("(1e150*x + 1e-150)^2").coefficient(0, 0, 0));
            assertThrows(
                    ArithmeticException.class, () -> ring.parse("1e200*x + 1").pow(2));
        });
    }

    @Property(seed = "4", tries = 300)
    void theAccumulatorMatchesTheModel(@ForAll long seed) {
        Trial.run(seed, ANY, ArithmeticTest::accumulates);
    }

    private static <C extends Number> void accumulates(Trial<C> t) {
        Accumulator<C> sum = t.ring.accumulator();
        Model expected = Model.zero(t.ring);
        Polynomial<C> last = t.any(40);
        for (int step = 0; step < 12; step++) {
            Polynomial<C> a = t.random.nextInt(3) == 0 ? last : t.any(t.random.nextBoolean() ? 2 : 40);
            Polynomial<C> b = t.any(2);
            int action = t.random.nextInt(6);
            switch (action) {
                case 0 -> a.forEach(term -> sum.addTerm(term.coefficient(), term.exponents()));
                case 1 -> sum.addProduct(a, b).add(a).subtractProduct(b, a);
                case 2 -> sum.subtract(a.negate());
                case 3 -> sum.subtract(sum.toPolynomial()).add(t.ring.zero()).add(a);
                default -> sum.add(a);
            }
            expected = action == 3 ? Model.of(a) : expected.add(Model.of(a));
            last = a;
        }
        t.check(expected, sum.toPolynomial());
        t.check(expected, sum.take());
        assertTrue(sum.take().isZero());
    }

    @Test
    void theAccumulatorAddsLikeTermsInTheirOwnLimbs() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> a = ring.random(2000, 1000, 5, 1);
            Accumulator<BigInteger> sum = ring.accumulator().add(a).add(a);
            long before = sum.nativeBytes();
            for (int i = 0; i < 100; i++) {
                sum.add(a);
            }
            assertEquals(before, sum.nativeBytes());
            assertEquals(a.scale(BigInteger.valueOf(102)), sum.take());
        });
    }

    @Test
    void theAccumulatorDoesNotKeepTheLimbsOfCancelledTerms() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> a = ring.random(500, 1000, 5, 1);
            Accumulator<BigInteger> sum = ring.accumulator();
            for (int i = 0; i < 200; i++) {
                sum.add(a).subtract(a);
            }
            assertTrue(sum.nativeBytes() < 5 * a.nativeBytes());
        });
    }

    @Property(seed = "5", tries = 300)
    void conversionKeepsTheTerms(@ForAll long seed) {
        Trial.run(seed, ANY, ArithmeticTest::converts);
    }

    private static <C extends Number> void converts(Trial<C> t) {
        Polynomial<C> a = t.any(20);
        List<String> names = new ArrayList<>(t.ring.variables());
        names.add("extra");
        Collections.shuffle(names, t.random);
        Polynomial<BigFraction> wider = PolynomialRing.overRationals()
                .withVariables(names)
                .withOrder(MonomialOrder.values()[t.random.nextInt(3)])
                .withOptions(t.ring.options())
                .convert(a);
        assertEquals(a.termCount(), Model.of(wider).terms().size());
        assertEquals(a.totalDegree(), wider.totalDegree());
        t.check(Model.of(a), t.ring.convert(wider));
    }

    @Test
    void conversionRoundsReducesOrRefuses() {
        Trial.in(PolynomialRing.overRationals("x", "y"), ring -> {
            Polynomial<BigFraction> a = ring.parse("x/3 + 2/7");
            assertEquals("2*x + 1", PolynomialRing.modulo(5, "x").convert(a).toString());
            assertEquals(1.0 / 3, PolynomialRing.overDoubles("x").convert(a).leadingCoefficient());
            assertEquals(
                    Double.MIN_VALUE,
                    PolynomialRing.overDoubles().convert(ring.parse("3/2^1076")).leadingCoefficient());
            assertTrue(
                    PolynomialRing.overDoubles().convert(ring.parse("1/2^1075")).isZero());
            assertTrue(assertThrows(
                            ArithmeticException.class,
                            () -> PolynomialRing.overIntegers("x").convert(a))
                    .getMessage()
                    .contains("1/3"));
            assertThrows(
                    ArithmeticException.class,
                    () -> PolynomialRing.modulo(21, "x").convert(a));
            assertThrows(
                    IllegalArgumentException.class,
                    () -> PolynomialRing.overRationals("y").convert(a));
            String mixed = assertThrows(
                            IllegalArgumentException.class,
                            () -> a.add(ring.withOrder(MonomialOrder.GRLEX).one()))
                    .getMessage();
            assertTrue(mixed.contains("Q[x, y] (lex)") && mixed.contains("Q[x, y] (grlex)"), mixed);
        });
    }

    @Test
    void queriesReadTheTerms() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> a = ring.parse("-6x^2*y + 9*y^4 - 15");
            assertEquals(Term.of(BigInteger.valueOf(-6), 2, 1), a.leadingTerm());
            assertEquals(BigInteger.valueOf(9), a.coefficient(0, 4));
            assertEquals(BigInteger.ZERO, a.coefficient(1L << 62, 4));
            assertArrayEquals(new long[] {2, 4}, a.degrees());
            assertEquals(4, a.totalDegree());
            assertEquals(BigInteger.valueOf(3), a.content());
            assertEquals("-2*x^2*y + 3*y^4 - 5", a.primitivePart().toString());
            assertEquals(-1, ring.zero().degree("x"));
            assertThrows(NoSuchElementException.class, () -> ring.zero().leadingTerm());
            assertEquals(
                    BigFraction.of(2, 15),
                    PolynomialRing.overRationals("x").parse("4x/3 - 2/5").content());
        });
    }

    @Property(seed = "9", tries = 60)
    void sortedProductsAreThoseOfTheHeap(@ForAll long seed) {
        Trial.run(seed, new int[] {20, 70}, ArithmeticTest::checkSorted);
    }

    private static <C extends Number> void checkSorted(Trial<C> t) {
        // A common factor makes products meet and cancel, and the longer operands take several chunks.
        Polynomial<C> common = t.polynomial(3, 9, 4);
        int terms = t.random.nextInt(6) == 0 ? 90 : 6;
        int bits = terms > 6 ? 8 : t.anyBits();
        Polynomial<C> other = t.polynomial(terms, 1 + t.random.nextInt(9), bits);
        Polynomial<C> a = other.multiply(common).add(common);
        Polynomial<C> b = t.polynomial(terms, 1, bits).multiply(common).subtract(other);
        int threads = 1 + t.random.nextInt(3);
        assertEquals(
                Trial.forcing(Algorithm.HEAP, a).multiply(b),
                Trial.using(
                                a,
                                options ->
                                        options.withAlgorithm(Algorithm.SORTED).withThreads(threads))
                        .multiply(b));
    }
}
