package org.polyheap.fraction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.polyheap.Dialect;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TextFormat;
import org.polyheap.TextSyntax;
import org.polyheap.testing.Trial;

/** Rational functions against cross-multiplication. */
public class FractionTest {
    public static final Trial.Kind[] FIELDS = {Trial.Kind.INTEGERS, Trial.Kind.RATIONALS, Trial.Kind.PRIME};
    private static final TextSyntax SYNTAX = TextSyntax.of(Dialect.DEFAULT);

    /** Random quotients whose numerators and denominators share a pool of factors, some too large to be factored. */
    public static final class Source<C extends Number> {
        final Trial<C> trial;
        public final FractionField<C> field;
        private final List<Polynomial<C>> pool;

        public Source(Trial<C> trial, boolean small) {
            this.trial = trial;
            this.field = FractionField.over(trial.ring);
            this.pool = Stream.generate(() -> trial.nonZero(3, !small && trial.random.nextInt(3) == 0 ? 9 : 1, 4))
                    .limit(4)
                    .toList();
        }

        public Polynomial<C> product(int most) {
            return Stream.generate(() -> pool.get(trial.random.nextInt(pool.size())))
                    .limit(trial.random.nextInt(most + 1))
                    .reduce(trial.ring.one(), Polynomial::multiply);
        }

        public RationalFunction<C> next() {
            return field.of(product(1).multiply(trial.polynomial(trial.random.nextInt(4), 2, 5)), product(3));
        }
    }

    @Property(seed = "1", tries = 100)
    void arithmeticIsThatOfCrossMultiplication(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2, 3}, FractionTest::checkArithmetic, FIELDS);
    }

    private static <C extends Number> void checkArithmetic(Trial<C> trial) {
        Source<C> source = new Source<>(trial, false);
        RationalFunction<C> a = source.next().add(source.next());
        RationalFunction<C> b = source.next().multiply(source.next());
        Polynomial<C> p = a.numerator();
        Polynomial<C> q = a.denominator();
        Polynomial<C> r = b.numerator();
        Polynomial<C> s = b.denominator();
        assertIs(p.multiply(s).add(q.multiply(r)), q.multiply(s), a.add(b));
        assertIs(p.multiply(r), q.multiply(s), a.multiply(b));
        assertIs(p, q, a.add(b).subtract(b));
        assertIs(
                p.derivative("x0").multiply(q).subtract(p.multiply(q.derivative("x0"))),
                q.multiply(q),
                a.derivative("x0"));
        if (!b.isZero()) {
            assertIs(p.multiply(s), q.multiply(r), a.divide(b));
            assertIs(p, q, a.multiply(b).divide(b));
            assertIs(s.pow(2), r.pow(2), b.pow(-2));
        }
        List<RationalFunction<C>> many =
                new ArrayList<>(Stream.generate(source::next).limit(6).toList());
        many.addAll(List.of(many.getFirst().negate(), a));
        RationalFunction<C> sum = many.stream().reduce(RationalFunction::add).orElseThrow();
        assertIs(sum.numerator(), sum.denominator(), source.field.sum(many));
        assertEquals(
                sum,
                source.field.parse(many.stream().map(each -> "(" + each + ")").collect(Collectors.joining(" + "))));
        assertEquals(
                sum.hashCode(),
                source.field.of(sum.numerator(), sum.denominator()).hashCode());
        for (TextFormat format : List.of(TextFormat.PLAIN, TextFormat.PYTHON, TextFormat.MATHEMATICA, TextFormat.GP)) {
            assertEquals(a, source.field.parse(a.toString(format)));
        }
    }

    private static <C extends Number> void assertIs(
            Polynomial<C> numerator, Polynomial<C> denominator, RationalFunction<C> value) {
        Polynomial<C> below = value.denominator();
        assertEquals(numerator.multiply(below), denominator.multiply(value.numerator()));
        assertEquals(below.ring().one(), below.gcd(value.numerator()));
        assertEquals(below, below.gcd(below.ring().zero()));
        assertEquals(value.field().of(numerator, denominator), value);
    }

    @Property(seed = "2", tries = 60)
    void partialFractionsAreProperAndSumBack(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2, 3}, FractionTest::checkPartialFractions, FIELDS);
    }

    private static <C extends Number> void checkPartialFractions(Trial<C> trial) {
        Source<C> source = new Source<>(trial, true);
        RationalFunction<C> a =
                source.next().divide(source.field.of(trial.nonZero(3, 3, 3).pow(trial.random.nextInt(3))));
        List<RationalFunction<C>> parts = a.partialFractions("x0");
        assertEquals(a, source.field.sum(parts));
        for (RationalFunction<C> part : parts) {
            List<Polynomial<C>> poles = part.denominator().factor().factors().keySet().stream()
                    .filter(factor -> factor.degree("x0") > 0)
                    .toList();
            assertTrue(
                    poles.isEmpty()
                            ? part == parts.getFirst()
                            : poles.size() == 1
                                    && part.numerator().degree("x0")
                                            < poles.getFirst().degree("x0"));
        }
    }

    @Property(seed = "3", tries = 60)
    void substitutionRespectsArithmetic(@ForAll long seed) {
        Trial.run(seed, new int[] {2, 3}, FractionTest::checkSubstitution, FIELDS);
    }

    private static <C extends Number> void checkSubstitution(Trial<C> trial) {
        Source<C> source = new Source<>(trial, true);
        RationalFunction<C> a = source.next();
        RationalFunction<C> u = source.next();
        RationalFunction<C> v = source.field.of(trial.polynomial(2, 1, 3), trial.nonZero(1, 0, 3));
        List<RationalFunction<C>> parts = Stream.of(a.numerator(), a.denominator())
                .map(part -> source.field.sum(part.terms()
                        .map(term -> {
                            long[] exponents = term.exponents();
                            RationalFunction<C> powers = u.pow(exponents[0]).multiply(v.pow(exponents[1]));
                            Arrays.fill(exponents, 0, 2, 0);
                            return powers.multiply(source.field.of(trial.ring.monomial(term.coefficient(), exponents)));
                        })
                        .toList()))
                .toList();
        if (parts.getLast().isZero()) {
            assertThrows(ArithmeticException.class, () -> a.substitute(Map.of("x0", u, "x1", v)));
        } else {
            assertEquals(parts.getFirst().divide(parts.getLast()), a.substitute(Map.of("x0", u, "x1", v)));
        }
    }

    @Test
    void valuesPolesAndRefusals() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            FractionField<BigInteger> field = FractionField.over(ring);
            RationalFunction<BigInteger> a = field.parse("(x + 4)/(x - y)");
            assertEquals(BigInteger.valueOf(7), a.evaluate(List.of(BigInteger.valueOf(3), BigInteger.TWO)));
            assertEquals(
                    "7/2",
                    a.evaluate(Map.of("x", BigInteger.valueOf(3), "y", BigInteger.ONE))
                            .toString());
            assertTrue(assertThrows(
                            ArithmeticException.class, () -> a.evaluate(List.of(BigInteger.ONE, BigInteger.ONE)))
                    .getMessage()
                    .contains("pole"));
            assertThrows(ArithmeticException.class, () -> field.zero().inverse());
            assertThrows(ArithmeticException.class, () -> field.parse("1/(1/(x - x))"));
            assertThrows(ArithmeticException.class, () -> field.parse("0^-1"));
            assertEquals("1/x^1000000000000", field.parse("x^-1000000000001*x").toString());
            assertEquals("x", field.parse("x^1000000000000/x^999999999999").toString());
            assertEquals(
                    "(x^999999999*y + 1)/(x^1000000000*y)",
                    field.parse("1/x + 1/(x^1000000000*y)").toString());
            assertEquals(field.parse("1/(x + 1)/(x^2 - 1)^999999"), field.parse("(x - 1)/(x^2 - 1)^1000000"));
            assertThrows(PolynomialFormatException.class, () -> field.parse("x^((2/y))"));
            for (String text : List.of("x^((y))", "2^((x))", "x^(2*(y + 1))")) {
                assertThrows(PolynomialFormatException.class, () -> ring.parse(text));
            }
            a.close();
            assertThrows(IllegalStateException.class, a::negate);
        });
        assertThrows(UnsupportedOperationException.class, () -> FractionField.over(PolynomialRing.modulo(6, "x")));
        assertThrows(UnsupportedOperationException.class, () -> FractionField.over(PolynomialRing.overDoubles("x")));
    }

    @Test
    void theBinaryFormReadsBackAndRefusesEveryCut() throws IOException {
        try (var _ = Scope.open()) {
            FractionField<BigFraction> field = FractionField.over(PolynomialRing.overRationals("x", "y"));
            RationalFunction<BigFraction> a = field.parse("(x/3 + 1)/(2*y - 1)^2");
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            a.writeBinary(out);
            byte[] bytes = out.toByteArray();
            assertEquals(a, field.read(new ByteArrayInputStream(bytes), SYNTAX));
            for (int cut = 4; cut < bytes.length; cut++) {
                ByteArrayInputStream in = new ByteArrayInputStream(bytes, 0, cut);
                assertThrows(PolynomialFormatException.class, () -> field.read(in, SYNTAX));
            }
        }
    }

    @Test
    @Timeout(60)
    void longChainsOfDivisorsAreRead() {
        try (var _ = Scope.open()) {
            FractionField<BigInteger> field = FractionField.over(PolynomialRing.overIntegers("x", "y"));
            assertEquals("1/x^300000", field.parse("1" + "/x".repeat(300_000)).toString());
            assertEquals(
                    "1/x^50000",
                    field.parse("(".repeat(50_000) + "1" + "/x)".repeat(50_000)).toString());
            String cycle = IntStream.rangeClosed(1, 20)
                    .mapToObj(i -> "/(x^" + i + "*y)")
                    .collect(Collectors.joining());
            assertEquals(
                    "1/(x^420000*y^40000)",
                    field.parse("1" + cycle.repeat(2000)).toString());
        }
    }
}
