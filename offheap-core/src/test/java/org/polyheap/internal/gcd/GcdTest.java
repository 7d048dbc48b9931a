package org.polyheap.internal.gcd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.polyheap.Algorithm;
import org.polyheap.GcdResult;
import org.polyheap.OperationListener;
import org.polyheap.OperationReport;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.SquareFreeDecomposition;
import org.polyheap.internal.modular.Prime;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

class GcdTest {
    private static final Trial.Kind[] FACTORIAL = {Trial.Kind.INTEGERS, Trial.Kind.RATIONALS, Trial.Kind.PRIME};

    @Property(seed = "1", tries = 400)
    void theGcdIsTheGreatestWithEachAlgorithm(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 2, 2, 3}, GcdTest::greatest, FACTORIAL);
    }

    private static <C extends Number> void greatest(Trial<C> t) {
        int bits = t.ring.coefficientType() == BigFraction.class ? 5 : Math.min(130, t.anyBits());
        Polynomial<C> g = t.nonZero(4, 2, bits);
        Polynomial<C> a = t.polynomial(t.random.nextInt(5), 2, bits).multiply(g);
        Polynomial<C> b = t.nonZero(4, 2, bits).multiply(g);
        GcdResult<C> result = a.gcdWithCofactors(b);
        Polynomial<C> gcd = result.gcd();
        assertEquals(a, gcd.multiply(result.firstCofactor()));
        assertEquals(b, gcd.multiply(result.secondCofactor()));
        assertTrue(gcd.tryDivideExact(g).isPresent());
        assertTrue(
                t.isIntegers()
                        ? Model.exact(gcd.leadingCoefficient()).signum() > 0
                        : Model.exact(gcd.leadingCoefficient()).equals(BigFraction.ONE));
        // A common factor of the cofactors would make a resultant vanish, which needs no gcd to see.
        for (int v = 0; v < t.variables() && !a.isZero(); v++) {
            assertFalse(result.firstCofactor()
                    .resultant(result.secondCofactor(), t.name(v))
                    .isZero());
        }
        if (t.isIntegers()) {
            assertEquals(BigInteger.ONE, ((BigInteger) result.firstCofactor().content()).gcd((BigInteger)
                            result.secondCofactor().content()));
        }
        for (Algorithm algorithm : List.of(Algorithm.BROWN, Algorithm.SPARSE, Algorithm.SUBRESULTANT)) {
            assertEquals(gcd, Trial.forcing(algorithm, b).gcd(a), algorithm::name);
        }
        assertEquals(a.multiply(b).gcd(t.ring.zero()), a.lcm(b).multiply(gcd));
    }

    @Property(seed = "2", tries = 150)
    void largerGcdsDoNotDependOnTheOrderOfVariables(@ForAll long seed) {
        Trial.run(seed, new int[] {2, 4, 6}, GcdTest::permuted, Trial.Kind.INTEGERS, Trial.Kind.PRIME);
    }

    private static <C extends Number> void permuted(Trial<C> t) {
        Polynomial<C> g = t.nonZero(12, 4, t.anyBits()).multiply(t.nonZero(2, 1, 3));
        Polynomial<C> cofactor = t.nonZero(12, 4, 20);
        // These cofactors differ by one, so they are coprime.
        Polynomial<C> a = cofactor.multiply(g);
        Polynomial<C> b =
                cofactor.multiply(t.nonZero(3, 2, 5)).add(t.ring.one()).multiply(g);
        Polynomial<C> expected = g.gcd(t.ring.zero());
        assertEquals(expected, a.gcd(b));
        List<String> names = new ArrayList<>(t.ring.variables());
        Collections.shuffle(names, t.random);
        PolynomialRing<C> other = t.ring.withVariables(names);
        assertEquals(
                expected, t.ring.convert(other.convert(a).gcd(other.convert(b))).gcd(t.ring.zero()));
    }

    @Test
    void eachModularMethodFinishesByItselfInEveryField() {
        for (BigInteger p :
                Stream.concat(Stream.of(BigInteger.ZERO), Trial.PRIMES.stream()).toList()) {
            for (Algorithm algorithm : List.of(Algorithm.BROWN, Algorithm.SPARSE)) {
                AtomicReference<Algorithm> used = new AtomicReference<>();
                Options options = Options.defaults().withAlgorithm(algorithm).withListener(new OperationListener() {
                    @Override
                    public void finished(OperationReport report) {
                        used.set(report.algorithm());
                    }
                });
                Trial.in(
                        (p.signum() == 0
                                        ? PolynomialRing.overIntegers("x", "y", "z")
                                        : PolynomialRing.modulo(p, "x", "y", "z"))
                                .withOptions(options),
                        ring -> {
                            Polynomial<BigInteger> g = ring.parse("(x*y + z + 1)^3 + 5^70*x*z^4 + y");
                            Polynomial<BigInteger> gcd = g.multiply(ring.parse("x^2 + y*z + 1"))
                                    .gcd(g.multiply(ring.parse("x*z - y^3 + z + 1")));
                            assertEquals(algorithm, used.get(), ring::toString);
                            assertEquals(g, gcd);
                        });
            }
        }
    }

    @Test
    void oneVariableSurvivesUnluckyPrimesAndTakesTheShortCofactor() {
        Trial.in(PolynomialRing.overIntegers("y", "x"), ring -> {
            String unlucky = Prime.get(0).value() + "*" + Prime.get(1).value();
            for (String common : List.of("x + 3", "(7x + 1)^300", "(" + unlucky + "*x + 1)^5", "1")) {
                Polynomial<BigInteger> g = ring.parse(common);
                Polynomial<BigInteger> a = g.multiply(ring.parse("6y*(x - 2)"));
                assertEquals(g.multiply(ring.valueOf(2)), a.gcd(g.multiply(ring.parse("-4(x - 2 + " + unlucky + ")"))));
                assertEquals(g, a.gcd(g.multiply(ring.parse("x^40 + 3^200*x + 1"))));
            }
        });
    }

    @Test
    void aVastDegreeOverTheIntegersNeedsNoQuotient() {
        Trial.in(PolynomialRing.overIntegers("x"), ring -> {
            assertEquals(ring.parse("x - 1"), ring.parse("x^1099511627777 - 1").gcd(ring.parse("x^2 - 1")));
            assertEquals(
                    ring.parse("x^2 + x + 1"),
                    ring.parse("(x^1000000000 + 5)(x^2 + x + 1)").gcd(ring.parse("(1 - x^3)(x + 1)")));
            // Modulo the first prime, x - 1 is a common factor.
            assertEquals(
                    ring.one(),
                    ring.parse("x^1000000 + x - 2 + " + Prime.get(0).value()).gcd(ring.parse("x^2 - 1")));
        });
    }

    @Test
    void fewTermsOfHighDegreeTakeSparseRemainders() {
        Trial.in(PolynomialRing.modulo(2, "x"), ring -> {
            assertEquals(ring.parse("x^65536 + 1"), ring.parse("(x + 1)^65537").gcd(ring.parse("x^65536 + 1")));
            assertEquals(
                    ring.parse("x^3 + 1"), ring.parse("x^30003 + 1").gcd(ring.parse("(x^30000 + 1)(x^2 + x + 1)")));
        });
    }

    @Test
    void highDegreesAreDeflatedOrLeftSparse() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            assertEquals(
                    "x^20 - 1",
                    ring.parse("1 - x^20").gcd(ring.parse("1 - x^1000000")).toString());
            assertEquals(
                    "x^1000000000000 + x + y",
                    ring.parse("(x^1000000000000 + x + y)(y + 1)")
                            .gcd(ring.parse("(x^1000000000000 + x + y)(y - 2)"))
                            .toString());
            assertEquals(
                    "2*x*y",
                    ring.parse("-6x^2*y").gcd(ring.parse("4x*y^3 + 10x*y")).toString());
            assertTrue(ring.zero().gcd(ring.zero()).isZero());
            assertEquals(
                    "2*y + 2", ring.parse("(2y + 2)(x^2*y + 3x)").content("x").toString());
            assertEquals(
                    "x^2*y + 3*x",
                    ring.parse("(2y + 2)(x^2*y + 3x)").primitivePart("x").toString());
        });
    }

    @Test
    void doublesAndCompositeModuliAreRefused() {
        for (PolynomialRing<?> base : List.of(
                PolynomialRing.overDoubles("x"),
                PolynomialRing.modulo(15, "x"),
                PolynomialRing.modulo(BigInteger.ONE.shiftLeft(2000), "x"))) {
            Trial.in(base, GcdTest::refuses);
        }
    }

    private static <C extends Number> void refuses(PolynomialRing<C> ring) {
        Polynomial<C> a = ring.parse("x + 1");
        for (Executable operation : List.<Executable>of(
                () -> a.gcd(a), () -> a.resultant(a, "x"), a::squareFree, () -> a.discriminant("x"))) {
            assertTrue(assertThrows(UnsupportedOperationException.class, operation)
                    .getMessage()
                    .matches(".*(doubles|composite).*"));
        }
    }

    @Property(seed = "3", tries = 150)
    void squareFreeFactorsAreSquareFreeAndCoprime(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 2, 3}, GcdTest::squareFree, FACTORIAL);
    }

    private static <C extends Number> void squareFree(Trial<C> t) {
        Polynomial<C> a = t.ring.valueOf(t.random.nextInt(13) - 6);
        for (int i = 0; i < 3; i++) {
            a = a.multiply(t.nonZero(3, 1, 3).pow(t.random.nextInt(5)));
        }
        SquareFreeDecomposition<C> result = a.squareFree();
        Polynomial<C> product = t.ring.constant(result.constant());
        Polynomial<C> radical = t.ring.one();
        for (Map.Entry<Long, Polynomial<C>> factor : result.factors().entrySet()) {
            product = product.multiply(factor.getValue().pow(factor.getKey()));
            radical = radical.multiply(factor.getValue());
        }
        assertEquals(a, product);
        assertEquals(
                t.ring.one(),
                t.ring.variables().stream().map(radical::derivative).reduce(radical, Polynomial::gcd));
    }

    @Property(seed = "4", tries = 300)
    void subresultantsAreSylvestersDeterminants(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2}, GcdTest::sylvester, FACTORIAL);
    }

    private static <C extends Number> void sylvester(Trial<C> t) {
        int v = t.random.nextInt(t.variables());
        Polynomial<C> a = t.nonZero(4, t.random.nextInt(5), 4);
        Polynomial<C> b = t.nonZero(4, t.random.nextInt(5), 4);
        t.check(subresultant(Model.of(a), Model.of(b), v, 0), a.resultant(b, t.name(v)));
        List<Polynomial<C>> chain = a.subresultants(b, t.name(v)).members();
        assertEquals(Math.min(a.degree(t.name(v)), b.degree(t.name(v))), chain.size());
        for (int j = 0; j < chain.size(); j++) {
            t.check(subresultant(Model.of(a), Model.of(b), v, j), chain.get(j));
        }
    }

    @Test
    void signsAndDiscriminantsAreTheTextbooks() {
        Trial.in(PolynomialRing.overIntegers("x", "a", "b", "c"), ring -> {
            assertEquals(
                    "-8", ring.parse("x + 2").resultant(ring.parse("x^3"), "x").toString());
            assertEquals(
                    "8", ring.parse("x^3").resultant(ring.parse("x + 2"), "x").toString());
            assertEquals(
                    "-4*a*c + b^2",
                    ring.parse("a*x^2 + b*x + c").discriminant("x").toString());
            assertEquals(
                    "-4*a^3 - 27*b^2",
                    ring.parse("x^3 + a*x + b").discriminant("x").toString());
            assertEquals("1", ring.parse("a*x + b").discriminant("x").toString());
            assertTrue(ring.parse("a").discriminant("x").isZero());
            assertTrue(ring.zero().resultant(ring.one(), "x").isZero());
            Polynomial<BigInteger> cubic = ring.parse("a*x^3 + b*x + c");
            PolynomialRing<BigInteger> three = PolynomialRing.modulo(3, "x", "a", "b", "c");
            assertEquals(
                    three.convert(cubic.discriminant("x")), three.convert(cubic).discriminant("x"));
        });
    }

    /** The rows are shifts of a and then of b; the last column holds the shifted polynomials themselves. */
    private static Model subresultant(Model a, Model b, int v, int j) {
        long size = a.degree(v) + b.degree(v) - 2L * j;
        List<List<Model>> matrix = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            for (long shift = (side == 0 ? b : a).degree(v) - j - 1; shift >= 0; shift--) {
                Model row = (side == 0 ? a : b)
                        .multiply(
                                a.term(Model.with(Collections.nCopies(a.variables(), 0L), v, shift), BigFraction.ONE));
                matrix.add(LongStream.range(0, size)
                        .mapToObj(column -> column == size - 1 ? row : row.coefficient(v, size + j - 1 - column))
                        .toList());
            }
        }
        return determinant(matrix, 0, new HashMap<>(Map.of((1 << size) - 1, a.constant(BigFraction.ONE))), a.empty());
    }

    private static Model determinant(List<List<Model>> matrix, int usedColumns, Map<Integer, Model> known, Model zero) {
        if (!known.containsKey(usedColumns)) {
            Model sum = zero;
            for (int column = 0, place = 0; column < matrix.size(); column++) {
                if ((usedColumns >> column & 1) == 0) {
                    Model term = matrix.get(Integer.bitCount(usedColumns))
                            .get(column)
                            .multiply(determinant(matrix, usedColumns | 1 << column, known, zero));
                    sum = place++ % 2 == 0 ? sum.add(term) : sum.subtract(term);
                }
            }
            known.put(usedColumns, sum);
        }
        return known.get(usedColumns);
    }
}
