package org.polyheap.internal.power;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polyheap.Algorithm;
import org.polyheap.DegreeLimit;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.SizeLimitException;
import org.polyheap.Term;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

class PowerTest {
    private static final int[] ANY = {0, 1, 2, 3, 5, 30};

    @Property(seed = "1", tries = 400)
    void powersMatchTheModelWithEachAlgorithm(@ForAll long seed) {
        Trial.run(seed, ANY, PowerTest::powers);
    }

    private static <C extends Number> void powers(Trial<C> t) {
        Polynomial<C> a = t.any(4);
        int exponent = t.random.nextInt(8);
        Polynomial<C> power = a.pow(exponent);
        t.check(Model.of(a).pow(exponent), power);
        for (Algorithm algorithm : List.of(Algorithm.EULER, Algorithm.REPEATED, Algorithm.SQUARING)) {
            assertEquals(power, Trial.forcing(algorithm, a).pow(exponent), algorithm::name);
        }
    }

    @Test
    void sowasPowerHasItsTermsOverZAndDoubles() {
        String base =
                "x*y^3*z^2 + x^2*y^2*z + x*y^3*z + x*y^2*z^2 + y^3*z^2 + y^3*z + 2*y^2*z^2 + %s*x*y*z + y^2*z + y*z^2 + y^2 + 2*y*z + z";
        Trial.in(PolynomialRing.overIntegers("x", "y", "z"), ring -> {
            Polynomial<BigInteger> exact = ring.parse(base.formatted("2")).pow(40);
            Polynomial<Double> real = PolynomialRing.overDoubles("x", "y", "z")
                    .parse(base.formatted("2.1"))
                    .pow(40);
            assertEquals(243_581, exact.termCount());
            assertEquals(BigInteger.valueOf(16).pow(40), exact.evaluate(Collections.nCopies(3, BigInteger.ONE)));
            assertArrayEquals(
                    exact.terms().map(Term::exponents).toArray(),
                    real.terms().map(Term::exponents).toArray());
        });
    }

    @Test
    void powersModuloASmallPrimeStaySparse() {
        Trial.in(
                PolynomialRing.modulo(3, "x", "y"),
                ring -> assertEquals(
                        ring.parse("(x^3486784401 + y^3486784401 + 1)(x + y + 1)"),
                        ring.parse("(x + y + 1)^3486784402")));
    }

    @Property(seed = "2", tries = 400)
    void truncationKeepsTheLowTerms(@ForAll long seed) {
        Trial.run(seed, ANY, PowerTest::truncates);
    }

    private static <C extends Number> void truncates(Trial<C> t) {
        Polynomial<C> a = t.polynomial(t.random.nextInt(30), 1 + t.random.nextInt(4), t.anyBits());
        Polynomial<C> b = t.polynomial(t.random.nextInt(30), 1 + t.random.nextInt(4), 10);
        Polynomial<C> base = t.polynomial(3, 2, 5).add(t.ring.valueOf(t.random.nextInt(2)));
        int v = t.random.nextInt(t.variables() + 1) - 1;
        long degree = t.random.nextInt(v < 0 ? 4 * t.variables() + 1 : 8);
        int exponent = t.random.nextInt(8);
        DegreeLimit limit = v < 0 ? DegreeLimit.total(degree) : DegreeLimit.in(t.name(v), degree);
        Predicate<List<Long>> within = m -> (v < 0 ? Model.total(m) : m.get(v)) <= degree;
        t.check(Model.of(a).filter(within), a.truncate(limit));
        t.check(Model.of(base).pow(exponent).filter(within), base.pow(exponent, limit));
        Model product = Model.of(a).multiply(Model.of(b)).filter(within);
        for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.HEAP, Algorithm.DENSE, Algorithm.HASHED)) {
            t.check(product, Trial.forcing(algorithm, a).multiply(b, limit));
        }
    }

    @Test
    void truncationNeverFormsTheDroppedTerms() {
        Trial.in(PolynomialRing.overIntegers("x", "y", "z", "t"), ring -> {
            assertEquals(
                    "499999999500000000*x^2 + 1000000000*x + 1",
                    ring.parse("1 + x").pow(1_000_000_000, DegreeLimit.total(2)).toString());
            Polynomial<BigInteger> f = Trial.using(ring.parse("(1 + x + y + z + t)^20"), o -> o.withThreads(3));
            assertEquals(f.multiply(f).truncate(DegreeLimit.total(30)), f.multiply(f, DegreeLimit.total(30)));
        });
    }

    @Test
    void whatATruncationDropsCannotFailIt() {
        long most = 1L << 62;
        for (MonomialOrder order : MonomialOrder.values()) {
            Trial.in(PolynomialRing.overRationals("x", "y").withOrder(order), ring -> {
                assertEquals(
                        "42535295865117307919086767873688862721*x^2 + 9223372036854775807*x + 1",
                        ring.parse("1 + x")
                                .pow(Long.MAX_VALUE, DegreeLimit.total(2))
                                .toString());
                Polynomial<BigFraction> a = ring.parse("x^" + most + "/2 + 1");
                assertEquals(ring.parse("x^" + most + " + 1"), a.multiply(a, DegreeLimit.total(most)));
                Polynomial<BigFraction> b = ring.parse("x*y^" + (most - 1) + " + 1/3");
                assertEquals(ring.parse("2/3*x*y^" + (most - 1) + " + 1/9"), b.multiply(b, DegreeLimit.in("x", 1)));
                assertEquals(ring.parse("5/81*x*y^" + (most - 1) + " + 1/243"), b.pow(5, DegreeLimit.in("x", 1)));
                assertThrows(SizeLimitException.class, () -> b.multiply(b, DegreeLimit.in("x", 2)));
            });
        }
    }

    @Test
    void eulerDividesByAnyLeadThatFitsAWord() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            PolynomialRing<BigInteger> euler = ring.withOptions(ring.options().withAlgorithm(Algorithm.EULER));
            for (long lead : new long[] {1, -1, 6, -7, 1L << 40, -(3L << 50), (1L << 53) - 1}) {
                String base = lead + "*x^2*y - 4294967295x*y + 12y^3 - 1";
                Polynomial<BigInteger> expected = ring.one();
                for (int k = 1; k <= 17; k++) {
                    expected = expected.multiply(ring.parse(base));
                    assertEquals(expected, ring.convert(euler.parse(base).pow(k)));
                }
            }
        });
    }
}
