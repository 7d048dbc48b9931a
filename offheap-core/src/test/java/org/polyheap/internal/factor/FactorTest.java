package org.polyheap.internal.factor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polyheap.DegreeLimit;
import org.polyheap.Factorization;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.testing.Trial;

class FactorTest {
    private static final PolynomialRing<BigInteger> Z = PolynomialRing.overIntegers("x", "y", "z", "w");

    /** The prime that factors over Z are first sought modulo. */
    private static final long FIRST_PRIME = 1125897625141249L;

    @Property(seed = "1", tries = 150)
    void productsOfKnownIrreduciblesComeApart(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {2, 2, 3, 4, 6},
                FactorTest::checkProduct,
                Trial.Kind.INTEGERS,
                Trial.Kind.RATIONALS,
                Trial.Kind.PRIME,
                Trial.Kind.PRIME);
    }

    private static <C extends Number> void checkProduct(Trial<C> trial) {
        Random random = trial.random;
        Polynomial<C> shared = trial.nonZero(2, 2, 3);
        Map<Polynomial<C>, Long> expected = new HashMap<>();
        int bits = Math.min(trial.anyBits(), trial.ring.coefficientType() == BigInteger.class ? 200 : 15);
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            Polynomial<C> factor = irreducible(trial, random.nextBoolean() ? shared : trial.ring.one(), bits);
            expected.merge(factor, random.nextInt(6) > 0 ? 1L : 2 + random.nextInt(2), Long::sum);
        }
        Polynomial<C> product = trial.nonZero(1, 0, 8);
        for (Map.Entry<Polynomial<C>, Long> entry : expected.entrySet()) {
            product = product.multiply(entry.getKey().pow(entry.getValue()));
        }
        Factorization<C> found = product.factor();
        assertEquals(expected, found.factors());
        assertEquals(product, expanded(product.ring(), found));
        assertEquals(
                List.of(1L).equals(List.copyOf(expected.values())),
                product.primitivePart().isIrreducible());
    }

    /** By Eisenstein's criterion at a linear polynomial, which holds in every characteristic. */
    private static <C extends Number> Polynomial<C> irreducible(Trial<C> trial, Polynomial<C> lead, int bits) {
        while (true) {
            int main = trial.random.nextInt(trial.variables());
            String x = trial.name(main);
            String y = trial.name((main + 1 + trial.random.nextInt(trial.variables() - 1)) % trial.variables());
            Polynomial<C> zero = trial.ring.zero();
            Polynomial<C> shift = trial.ring.valueOf(trial.random.nextInt(2));
            int degree = 1 + trial.random.nextInt(4);
            Polynomial<C> top = lead.multiply(trial.nonZero(2, 2, bits)).substitute(Map.of(x, trial.ring.one()));
            Polynomial<C> rest = trial.nonZero(6, 3, bits)
                    .truncate(DegreeLimit.in(x, degree - 1L))
                    .add(trial.ring.one());
            if (!top.substitute(Map.of(y, shift)).isZero()
                    && !rest.substitute(Map.of(x, zero, y, shift)).isZero()) {
                Polynomial<C> sum = top.multiply(trial.ring.parse(x).pow(degree))
                        .add(trial.ring.parse(y).subtract(shift).multiply(rest));
                return sum.primitivePart(x).primitivePart().gcd(zero);
            }
        }
    }

    @Property(seed = "2", tries = 60)
    void eisensteinsPolynomialsInOneVariableComeApart(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 3}, FactorTest::checkOneVariable, Trial.Kind.INTEGERS, Trial.Kind.RATIONALS);
    }

    private static <C extends Number> void checkOneVariable(Trial<C> trial) {
        Random random = trial.random;
        Map<Polynomial<C>, Long> expected = new HashMap<>();
        Polynomial<C> product = trial.ring.valueOf(-6);
        int bits = trial.anyBits();
        int stride = random.nextBoolean() ? 1 : 1 + random.nextInt(4);
        for (int i = 1 + random.nextInt(6); i > 0; i--) {
            int degree = 1 + random.nextInt(12);
            StringBuilder text = new StringBuilder(new BigInteger(bits, random).setBit(0) + "*x0^" + degree * stride
                    + " + 2*" + new BigInteger(bits, random).setBit(0));
            for (int k = 1; k < degree; k++) {
                text.append(random.nextBoolean() ? " + 2*" : " - 2*")
                        .append(new BigInteger(bits, random))
                        .append("*x0^")
                        .append(k * stride);
            }
            Polynomial<C> factor =
                    trial.ring.parse(text.toString()).primitivePart().gcd(trial.ring.zero());
            long times = 1 + random.nextInt(5) / 4;
            expected.merge(factor, times, Long::sum);
            product = product.multiply(factor.pow(times));
        }
        Factorization<C> found = product.factor();
        assertEquals(expected, found.factors());
        assertEquals(product, expanded(trial.ring, found));
    }

    /** The polynomial of a field's elements has each irreducible whose degree divides the field's, as Gauss counted them. */
    @ParameterizedTest
    @CsvSource({"2, 1024, 108", "3, 729, 130", "7, 343, 119", "31, 961, 496", "1009, 1009, 1009"})
    void aFieldsPolynomialHasEveryIrreducible(long prime, int size, int count) {
        assertFactors(count, PolynomialRing.modulo(prime, "x"), "x^" + size + " - x");
    }

    @Property(seed = "3", tries = 60)
    void factorsModuloAPrimeHaveNoFactorsOfLowerDegree(@ForAll long seed) {
        Trial.run(seed, new int[] {1}, FactorTest::checkModular, Trial.Kind.PRIME);
    }

    private static <C extends Number> void checkModular(Trial<C> trial) {
        Polynomial<C> x = trial.ring.parse("x0");
        Polynomial<C> a = trial.nonZero(30, 12, 130)
                .multiply(trial.nonZero(30, 12, 130))
                .multiply(trial.nonZero(9, 3, 130).pow(trial.random.nextInt(4)));
        Factorization<C> found = a.factor();
        assertEquals(a, expanded(trial.ring, found));
        BigInteger p = trial.ring.characteristic();
        for (Polynomial<C> factor : found.factors().keySet()) {
            Polynomial<C> power = x;
            for (int degree = 1; 2L * degree <= factor.totalDegree(); degree++) {
                Polynomial<C> base = power;
                for (int bit = p.bitLength() - 2; bit >= 0; bit--) {
                    power = power.multiply(power)
                            .multiply(p.testBit(bit) ? base : trial.ring.one())
                            .divideAndRemainder(factor)
                            .remainder();
                }
                assertEquals(trial.ring.one(), factor.gcd(power.subtract(x)));
            }
        }
        Map<C, Long> roots = a.roots();
        assertEquals(
                found.factors().keySet().stream()
                        .filter(factor -> factor.totalDegree() == 1)
                        .count(),
                roots.size());
        roots.forEach((root, times) -> assertEquals(times, found.factors().get(x.subtract(trial.ring.constant(root)))));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 2, x^4 + 4",
        "0, 2, 343*x^3 - 1",
        "0, 2, x^2 - 9",
        "0, 2, 27*x^9 + 13^3",
        "0, 1, x^4 + 1",
        "0, 60, x^5040 - 1",
        "0, 8, x^105 + 1",
        "0, 41, x^1099511627776 - 1",
        "0, 1, x^1000000007 - 2",
        "0, 2, x^12 - 8*27",
        "0, 3, (x^2+x+1)*(x^2-2)*(x^4+1)",
        "0, 1, x^2 - 2*y^2*(z + 1)^2",
        "0, 1, x^3 + 2*y^3 + 4*z^3 - 6*x*y*z",
        "0, 2, (x^2 + (y + z^2 + 1)^2)*(x^2*w^2 - 3*(y*z + 5)^2)",
        "0, 1, (x^2 - y - z)^2 - 4*y*z",
        "0, 2, x^3 + y^3 + z^3 - 3*x*y*z",
        "0, 12, x^60 - y^60",
        "0, 1, x^2 + y^100001 + 1",
        "0, 2, (x*y^1000000000000 + z + 1)*(z^2 + w + 1)",
        "0, 2, (" + FIRST_PRIME + "*x*y + x^2 + y^2 + 1)*(x^2 + 3*y^2 + x + y)",
        "2, 1, x^2 + x*y*z + y^2*z^2 ",
        "2, 1, (x + z)^2 + (x + z)*(y^2 + z) + (y^2 + z)^2",
        "2, 2, ((x + z)^2 + (x + z)*(y^2 + z) + (y^2 + z)^2)*(x^2 + y^3 + z^2*y + 1)",
        "2, 2, (x^2 + y^3 + y)*(y^2 + x^3 + x)",
        "2, 1, (x*y + z^3 + x^2*z + y^2)^4",
        "3, 1, (x + y*z)^2 + (y^2 + z + 1)^2",
        "3, 3, (x^3 + y^2 + z)*(y^3 + z^2 + x^3)*(x^2 + y^3 + z^3)^3",
        "331, 1, (x + y*z)^2 + (y^2 + z + 1)^2",
        "2, 4, (x^2 + x)*(y^2 + y)",
        "2, 1, (x^2 + x)*(y^2 + y)*(z^2 + z) + 1",
        "5, 2, (x^5 - x + y^5 - y + 2)*(x^5 - x + 2*y^5 - 2*y + 1)"
    })
    void hardShapesHaveTheirKnownNumberOfFactors(long modulus, int count, String text) {
        assertFactors(count, modulus == 0 ? Z : PolynomialRing.modulo(modulus, "x", "y", "z"), text);
    }

    @Test
    void swinnertonDyersPolynomialsAreIrreducible() {
        Trial.in(Z, ring -> {
            Polynomial<BigInteger> a = ring.parse("x");
            for (int prime : new int[] {2, 3, 5, 7, 11, 13}) {
                a = a.substitute(Map.of("x", ring.parse("x + y"))).resultant(ring.parse("y^2 - " + prime), "y");
            }
            assertTrue(a.isIrreducible());
            Polynomial<BigInteger> moved = a.substitute(Map.of("x", ring.parse("x + 1")));
            assertEquals(Map.of(a, 1L, moved, 1L), a.multiply(moved).factor().factors());
        });
    }

    @Test
    void longAndWideFactorsComeApartOnAnyNumberOfThreads() {
        Trial.in(Z, ring -> {
            Polynomial<BigInteger> f = ring.parse("(1 + x + y + z + w)^12");
            for (List<Polynomial<BigInteger>> pair : List.of(
                    List.of(f.add(ring.parse("x")), f.add(ring.parse("y"))),
                    List.of(f.add(ring.parse("x")), ring.parse("x^2 + 3^99*y^2*z + w^2 - z^2")),
                    List.of(
                            ring.parse("3^2000*x^2*y + 5^2000*z^2 - y^2 + 1"),
                            ring.parse("7^1500*x^2*z + y^2 - 2^4000*x*z^3 + 1")))) {
                for (int threads = 1; threads <= 3; threads += 2) {
                    int count = threads;
                    Polynomial<BigInteger> product =
                            Trial.using(pair.get(0).multiply(pair.get(1)), options -> options.withThreads(count));
                    assertEquals(
                            Map.of(pair.get(0), 1L, pair.get(1), 1L),
                            product.factor().factors());
                }
            }
        });
    }

    @Test
    void constantsSignsAndOrderAreFixed() {
        Trial.in(Z, ring -> {
            Factorization<BigInteger> parts =
                    ring.parse("-12*(x^2 + 1)*(x + 1)*(1 - x)*y*(y + x)^2*x").factor();
            assertEquals(BigInteger.valueOf(12), parts.constant());
            assertEquals(
                    "{x=1, y=1, x + y=2, x - 1=1, x + 1=1, x^2 + 1=1}",
                    parts.factors().toString());
            assertEquals(
                    new Factorization<>(BigInteger.ZERO, Map.of()), ring.zero().factor());
            assertEquals(
                    List.of(false, false, true, false),
                    Stream.of("7", "2*x", "-x", "x^2")
                            .map(text -> ring.parse(text).isIrreducible())
                            .toList());
            assertEquals(
                    "{-3=2, 0=1, 5=1}",
                    ring.parse("y*(y + 3)^2*(2*y - 1)*(y - 5)*(y^2 + 1)")
                            .roots()
                            .toString());
            assertEquals(Map.of(), ring.one().roots());
            assertThrows(IllegalArgumentException.class, () -> ring.zero().roots());
        });
        Trial.in(
                PolynomialRing.overRationals("x"),
                ring -> assertEquals(
                        "{-3 / 2=1, -1 / 2=1, 1 / 3=1}",
                        ring.parse("(2*x + 1)*(2*x + 3)*(3*x - 1)").roots().toString()));
        Trial.in(
                PolynomialRing.overDoubles("x"),
                ring -> assertThrows(
                        UnsupportedOperationException.class,
                        () -> ring.parse("x^2 - 1").factor()));
        Trial.in(
                PolynomialRing.modulo(15, "x"),
                ring -> assertThrows(
                        UnsupportedOperationException.class,
                        () -> ring.parse("x^2 - 1").factor()));
    }

    private static <C extends Number> void assertFactors(int count, PolynomialRing<C> base, String text) {
        Trial.in(base, ring -> {
            Polynomial<C> a = ring.parse(text);
            Factorization<C> found = a.factor();
            assertEquals(count, found.factors().size());
            assertEquals(a, expanded(ring, found));
        });
    }

    private static <C extends Number> Polynomial<C> expanded(PolynomialRing<C> ring, Factorization<C> parts) {
        return parts.factors().entrySet().stream()
                .map(entry -> entry.getKey().pow(entry.getValue()))
                .reduce(ring.constant(parts.constant()), Polynomial::multiply);
    }
}
