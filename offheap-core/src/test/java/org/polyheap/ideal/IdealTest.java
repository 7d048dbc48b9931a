package org.polyheap.ideal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polyheap.DegreeLimit;
import org.polyheap.MonomialOrder;
import org.polyheap.OperationListener;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TimeLimitException;
import org.polyheap.testing.Trial;

class IdealTest {
    @Property(seed = "1", tries = 250)
    void basesAreThoseOfPlainBuchberger(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {1, 2, 2, 3, 3},
                IdealTest::checkBasis,
                Trial.Kind.RATIONALS,
                Trial.Kind.PRIME,
                Trial.Kind.PRIME);
    }

    private static <C extends Number> void checkBasis(Trial<C> trial) {
        List<Polynomial<C>> generators = generators(trial);
        List<Polynomial<C>> expected = buchberger(generators);
        Ideal<C> ideal = Ideal.of(generators);
        if (trial.random.nextBoolean()) {
            assertTrue(generators.stream().allMatch(ideal::contains));
        }
        assertEquals(expected, ideal.groebnerBasis());
        assertEquals(expected, ideal.certified().groebnerBasis());
        if (trial.ring.order() == MonomialOrder.LEX) {
            assertEquals(
                    expected.stream().filter(member -> member.degree("x0") == 0).toList(),
                    ideal.eliminate(List.of("x0")).groebnerBasis());
        }
    }

    @Property(seed = "2", tries = 40)
    void theOperationsKeepTheirInclusions(@ForAll long seed) {
        Trial.run(seed, new int[] {2}, IdealTest::checkOperations, Trial.Kind.RATIONALS, Trial.Kind.PRIME);
    }

    private static <C extends Number> void checkOperations(Trial<C> trial) {
        Ideal<C> a = Ideal.of(generators(trial));
        Ideal<C> b = Ideal.of(generators(trial));
        Ideal<C> both = a.intersect(b);
        assertTrue(a.contains(both)
                && b.contains(both)
                && both.contains(a.multiply(b))
                && a.multiply(b).contains(both.multiply(a.add(b))));
        Ideal<C> quotient = both.quotient(b);
        assertTrue(quotient.contains(a) && a.contains(quotient.multiply(b)));
        Ideal<C> saturated = a.saturate(b);
        assertTrue(saturated.contains(quotient));
        assertEquals(saturated, saturated.quotient(b));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1",
        "2147483647, 1",
        "2147483647, 3",
        "32003, 2",
        "9223372036854775783, 2",
        "18446744073709551629, 2"
    })
    void cyclicSixHasItsKnownBasisAndSolutions(BigInteger modulus, int threads) {
        PolynomialRing<?> base =
                modulus.signum() == 0 ? PolynomialRing.overRationals() : PolynomialRing.modulo(modulus);
        checkCyclic(base.withVariables(List.of("a", "b", "c", "d", "e", "f"))
                .withOptions(Options.defaults().withThreads(threads)));
    }

    private static <C extends Number> void checkCyclic(PolynomialRing<C> base) {
        Trial.in(base, ring -> {
            Ideal<C> ideal = Ideal.of(cyclic(ring));
            assertEquals(Optional.of(BigInteger.valueOf(156)), ideal.solutionCount());
            assertEquals(0, ideal.dimension());
            assertEquals(17, ideal.groebnerBasis().size());
            assertEquals(
                    45,
                    Ideal.of(cyclic(ring.withOrder(MonomialOrder.GREVLEX)))
                            .groebnerBasis()
                            .size());
            assertEquals(ideal.groebnerBasis(), Ideal.of(ideal.groebnerBasis()).groebnerBasis());
        });
    }

    @Test
    void unusedVariablesWidenTheMonomialsAndChangeNothing() {
        PolynomialRing<BigInteger> few =
                PolynomialRing.modulo(32003, "a", "b", "c", "d", "e").withOrder(MonomialOrder.GREVLEX);
        List<String> names = Stream.concat(
                        few.variables().stream(), IntStream.range(0, 80).mapToObj(i -> "u" + i))
                .toList();
        Trial.in(
                few.withVariables(names),
                many -> assertEquals(
                        Ideal.of(cyclic(few)).groebnerBasis().stream()
                                .map(many::convert)
                                .toList(),
                        Ideal.of(cyclic(few).stream().map(many::convert).toList())
                                .groebnerBasis()));
    }

    @Test
    void degenerateIdealsAndWideExponentsWork() {
        Trial.in(PolynomialRing.overRationals("x", "y", "z", "w"), ring -> {
            Ideal<BigFraction> none = Ideal.of(List.of());
            Ideal<BigFraction> unit =
                    Ideal.of(List.of(ring.parse("x"), ring.parse("x"), ring.zero(), ring.parse("x*y - 2")));
            assertEquals(List.of(), none.groebnerBasis());
            assertEquals(List.of(true, false), List.of(none.contains(ring.zero()), none.contains(ring.one())));
            assertEquals(List.of(ring.one()), none.add(unit).groebnerBasis());
            assertEquals(
                    List.of(-1, 4, 1),
                    List.of(
                            unit.dimension(),
                            Ideal.of(ring, List.of()).dimension(),
                            Ideal.of(cyclic(ring)).dimension()));
            assertEquals(
                    List.of(Optional.of(BigInteger.ZERO), Optional.empty()),
                    List.of(unit.solutionCount(), Ideal.of(cyclic(ring)).solutionCount()));
            assertEquals(
                    "[y - z^20000, x - z^4000000]",
                    Ideal.of(List.of(ring.parse("x - y^200"), ring.parse("y - z^20000")))
                            .groebnerBasis()
                            .toString());
            assertEquals(
                    ring.parse("1/2*y"),
                    Ideal.of(List.of(ring.parse("2*x - y"))).normalForm(ring.parse("x")));
        });
    }

    @Test
    void aProductOfThePrimesThatComeToMindIsNotUnlucky() {
        BigInteger n = LongStream.range(0, 20_000)
                .mapToObj(i -> BigInteger.valueOf((1L << 31) - i))
                .filter(each -> each.isProbablePrime(30))
                .reduce(BigInteger.ONE, BigInteger::multiply);
        Trial.in(
                PolynomialRing.overRationals("x", "y"),
                ring -> assertEquals(
                        "[y, x + 1]",
                        Ideal.of(List.of(ring.parse("x + y + 1"), ring.parse("x + (1 + " + n + ")*y + 1")))
                                .groebnerBasis()
                                .toString()));
    }

    /** This multiple of a fixed prime is also one of the first primes that a seed taken modulo that prime would give. */
    @Test
    void theSeedSeesAllOfEachCoefficient() {
        Trial.in(PolynomialRing.overRationals("x", "y", "z").withOrder(MonomialOrder.GREVLEX), ring -> {
            List<Polynomial<BigFraction>> generators = List.of(
                    ring.parse(
                            "x + 168648203641343789155371675520633023628532614094096107520841427226364578246523428471899580083666962903875857*y"),
                    ring.parse("z"));
            assertEquals(generators.reversed(), Ideal.of(generators).groebnerBasis());
        });
    }

    @Test
    void aLongRunReportsItsMatrixAndStopsAtTheDeadline() {
        List<String> details = new ArrayList<>();
        Options options = Options.defaults().withTimeout(Duration.ofMillis(700)).withListener(new OperationListener() {
            @Override
            public void status(String operation, String detail) {
                details.add(detail);
            }
        });
        Trial.in(
                PolynomialRing.modulo(32003, "a", "b", "c", "d", "e", "f", "g", "h", "i", "j")
                        .withOptions(options),
                ring -> assertThrows(
                        TimeLimitException.class, () -> Ideal.of(cyclic(ring)).groebnerBasis()));
        assertTrue(details.getLast().matches("degree \\d+, \\d+ pairs left, matrix \\d+ x \\d+"), details.getLast());
    }

    private static <C extends Number> List<Polynomial<C>> cyclic(PolynomialRing<C> ring) {
        List<String> names = ring.variables();
        int n = names.size();
        return IntStream.rangeClosed(1, n)
                .mapToObj(degree -> ring.parse(
                        degree == n
                                ? String.join("*", names) + " - 1"
                                : IntStream.range(0, n)
                                        .mapToObj(i -> IntStream.range(i, i + degree)
                                                .mapToObj(k -> names.get(k % n))
                                                .collect(Collectors.joining("*")))
                                        .collect(Collectors.joining(" + "))))
                .toList();
    }

    private static <C extends Number> List<Polynomial<C>> generators(Trial<C> trial) {
        return Stream.generate(() ->
                        trial.polynomial(1 + trial.random.nextInt(4), 2, 3).truncate(DegreeLimit.total(3)))
                .limit(1 + trial.random.nextInt(3))
                .toList();
    }

    private static <C extends Number> List<Polynomial<C>> buchberger(List<Polynomial<C>> generators) {
        List<Polynomial<C>> basis = new ArrayList<>(
                generators.stream().filter(each -> !each.isZero()).toList());
        Comparator<Polynomial<C>> byLead = (a, b) ->
                lead(a).equals(lead(b)) ? 0 : lead(lead(a).subtract(lead(b))).equals(lead(a)) ? 1 : -1;
        PriorityQueue<List<Polynomial<C>>> pairs = new PriorityQueue<>(Comparator.comparing(List::getFirst, byLead));
        for (int next = 0; next < basis.size() || !pairs.isEmpty(); ) {
            for (; next < basis.size(); next++) {
                for (Polynomial<C> old : basis.subList(0, next)) {
                    pairs.add(List.of(lead(old).lcm(lead(basis.get(next))), monic(old), monic(basis.get(next))));
                }
            }
            List<Polynomial<C>> pair = pairs.poll();
            Polynomial<C> rest = pair == null
                    ? null
                    : pair.get(1)
                            .multiply(pair.get(0).divideExact(lead(pair.get(1))))
                            .subtract(pair.get(2).multiply(pair.get(0).divideExact(lead(pair.get(2)))))
                            .normalForm(basis.stream().sorted(byLead).toList());
            if (rest != null && !rest.isZero()) {
                basis.add(monic(rest));
            }
        }
        List<Polynomial<C>> reduced = new ArrayList<>();
        for (Polynomial<C> member : basis.stream().sorted(byLead).toList()) {
            if (reduced.stream()
                    .noneMatch(other -> lead(member).tryDivideExact(lead(other)).isPresent())) {
                reduced.add(monic(member.normalForm(reduced)));
            }
        }
        return reduced;
    }

    private static <C extends Number> Polynomial<C> monic(Polynomial<C> a) {
        return a.gcd(a.ring().zero());
    }

    private static <C extends Number> Polynomial<C> lead(Polynomial<C> a) {
        return monic(a.ring().fromTerms(List.of(a.leadingTerm())));
    }
}
