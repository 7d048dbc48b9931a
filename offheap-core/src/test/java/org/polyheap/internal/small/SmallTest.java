package org.polyheap.internal.small;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polyheap.Algorithm;
import org.polyheap.Dialect;
import org.polyheap.MonomialOrder;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.text.Reading;
import org.polyheap.internal.text.TextReader;
import org.polyheap.internal.text.Variables;
import org.polyheap.internal.work.Settings;
import org.polyheap.internal.work.Work;

/** A forced algorithm turns the small ones off, so each of their results is held against the general algorithm's. */
final class SmallTest {
    private static final Options GENERAL = Options.defaults().withAlgorithm(Algorithm.HEAP);
    private static final int TRIALS = Integer.getInteger("trials", 400);

    /** Random sparse polynomials in one random ring. */
    private static final class Source {
        final Random random;
        final PolynomialRing<BigInteger> ring;
        final List<String> used;
        final long bound;

        Source(int seed, boolean residues) {
            random = new Random(31L * seed + 7);
            int count = List.of(1, 2, 2, 3, 3, 4, 6, 9, 14, 40).get(random.nextInt(10));
            List<String> names =
                    IntStream.range(0, count).mapToObj(i -> "x" + i).toList();
            long modulus = List.of(2L, 3L, 101L, Long.MAX_VALUE - 24).get(random.nextInt(4));
            ring = (residues ? PolynomialRing.modulo(modulus) : PolynomialRing.overIntegers())
                    .withVariables(names)
                    .withOrder(MonomialOrder.values()[Math.max(0, random.nextInt(6) - 3)]);
            used = random.ints(Math.min(count, 6), 0, count)
                    .mapToObj(names::get)
                    .toList();
            bound = List.of(1L, 2L, 9L, 9L, 1000L, 1L << 20, 1L << 31, 1L << 61).get(random.nextInt(8));
        }

        Polynomial<BigInteger> next(int terms, int degree) {
            Polynomial<BigInteger> sum = ring.zero();
            for (int left = 1 + random.nextInt(terms); left > 0 || sum.isZero(); left--) {
                Polynomial<BigInteger> term = ring.valueOf(random.nextLong(-bound, bound + 1));
                for (int i = random.nextInt(degree + 1); i > 0; i--) {
                    term = term.multiply(ring.variable(variable()));
                }
                sum = sum.add(term);
            }
            return sum;
        }

        String variable() {
            return used.get(random.nextInt(used.size()));
        }
    }

    private static void assertAsGeneral(Object operands, Supplier<Object> operation) {
        Object expected;
        try (Scope general = Scope.open(GENERAL)) {
            expected = operation.get().toString();
        }
        assertEquals(expected, operation.get().toString(), operands::toString);
    }

    private static void trials(boolean residues, Consumer<Source> trial) {
        for (int seed = 0; seed < TRIALS; seed++) {
            try (var _ = Scope.open()) {
                trial.accept(new Source(seed, residues));
            }
        }
    }

    @Test
    void productsAndQuotientsAgree() {
        for (boolean residues : List.of(false, true)) {
            trials(residues, source -> {
                Polynomial<BigInteger> a = source.next(9, 40);
                Polynomial<BigInteger> b = source.next(5, 2);
                Polynomial<BigInteger> near = a.multiply(b).add(source.next(1, 3));
                assertEquals(a, a.multiply(b).divideExact(b));
                assertAsGeneral(List.of(a, b, near), () -> List.of(a.multiply(b), near.tryDivideExact(b)));
            });
        }
    }

    @Test
    void gcdsAgree() {
        trials(false, source -> {
            Polynomial<BigInteger> common = source.next(4, 3).multiply(source.next(2, 1));
            Polynomial<BigInteger> a = source.next(4, 3).multiply(common);
            Polynomial<BigInteger> b = source.next(4, 3).multiply(common);
            Polynomial<BigInteger> c = source.next(6, 4);
            assertAsGeneral(List.of(a, b, c), () -> List.of(a.gcd(b), a.gcd(c), common.gcd(b)));
        });
    }

    @Test
    void factorsAgree() {
        trials(false, source -> {
            Polynomial<BigInteger> repeated = source.next(3, 2).pow(source.random.nextInt(3));
            Polynomial<BigInteger> a =
                    source.next(4, 3).multiply(source.next(4, 3)).multiply(repeated);
            Polynomial<BigInteger> b = source.next(12, 8);
            assertAsGeneral(List.of(a, b), () -> List.of(a.factor(), b.factor()));
        });
    }

    @Test
    void resultantsAndDiscriminantsAgree() {
        for (boolean residues : List.of(false, true)) {
            trials(residues, source -> {
                Polynomial<BigInteger> a = source.next(6, 5);
                Polynomial<BigInteger> b = source.next(5, 4);
                String x = source.variable();
                assertAsGeneral(
                        List.of(a, b, x), () -> List.of(a.resultant(b, x), b.resultant(a, x), a.discriminant(x)));
            });
        }
    }

    /** Roots that nearly meet, or nearly make a factor, and polynomials whose images all split or all repeat. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x^4 + 1",
                "x^4 - 10*x^2 + 1",
                "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576",
                "x^12 - 1",
                "x^7 - 2*(1000*x - 1)^2",
                "(x - 1)*(x - 2)*(x - 3)*(x - 4)*(x - 5)*(x - 6)*(x - 7)*(x - 8)*(x - 9)*(x - 10)",
                "(1000*x - 1001)*(1001*x - 1002)*(1002*x - 1003)",
                "(x - 100000000)*(x^2 + 1)*(100000*x + 1) + 1",
                "(x - 1000000000000)*(x^2 + x + 1)",
                "x^3 - y^3",
                "x^6 - y^6*z^6",
                "x^3 + y^3 + z^3 - 3*x*y*z",
                "(x^3 + y^3 + 1)^2",
                "x^3 - x + y*(y^2 - 1)*(y^2 - 4)*(y^2 - 9)",
                "(y^2 - 1)*(y^2 - 4)*x^3 + y^3 + x",
                "(x*y + 1)^3*(x - y)^2",
                "(2305843009213693951*x + y)*(x + y)",
                "x^2 - 2305843009213693952*y^2"
            })
    void hardCasesAgree(String text) {
        try (var _ = Scope.open()) {
            Polynomial<BigInteger> a =
                    PolynomialRing.overIntegers("x", "y", "z").parse(text);
            assertAsGeneral(text, () -> List.of(a.factor(), a.gcd(a.derivative("x")), a.discriminant("x")));
        }
    }

    /** Agreement would also hold if every attempt gave up. */
    @Test
    void ordinaryProblemsAreSettled() {
        Space space = Space.of(Integers.DOMAIN, false, MonomialOrder.LEX, 3);
        Variables names = new Variables(List.of("x", "y", "z"));
        try (Work work =
                new Work(new Settings(new Budget(1 << 20), 1, Algorithm.AUTO, Long.MAX_VALUE, null, null, 0), "test")) {
            Algebra algebra = new Algebra(work, space);
            Function<String, Terms> read =
                    text -> TextReader.readOne(algebra, names, text, new Reading(Dialect.DEFAULT, false, false, null));
            Terms a = read.apply("(x^2*y + 3*z^2 - y^2 + 1)*(2*x*y*z - x^2 + y*z + 5)");
            Terms b = read.apply("(x^2*y + 3*z^2 - y^2 + 1)*(x*y + y*z + 7)");
            assertTrue(algebra.equal(
                    read.apply("x^2*y + 3*z^2 - y^2 + 1"), Objects.requireNonNull(Small.gcd(work, a, b))));
            assertEquals(2, Objects.requireNonNull(Small.factors(work, a)).size());
            assertEquals(
                    4,
                    Objects.requireNonNull(Small.factors(work, read.apply("x^6 - 1")))
                            .size());
            assertTrue(Objects.requireNonNull(Small.resultant(work, a, b, 0)).isZero());
            Terms discriminant = Small.discriminant(work, read.apply("x^3 + y*x + z"), 0);
            assertTrue(algebra.equal(read.apply("-4*y^3 - 27*z^2"), Objects.requireNonNull(discriminant)));
        }
    }
}
