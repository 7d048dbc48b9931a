package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polyheap.internal.algebra.Sum;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.work.Work;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

/** Sums of many polynomials and of many products equal the same sums taken one step at a time. */
class SumsTest {
    @Property(seed = "1", tries = 400)
    void oneMergeEqualsManySteps(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 3, 12}, SumsTest::check);
    }

    private static <C extends Number> void check(Trial<C> t) {
        List<Polynomial<C>> left = new ArrayList<>();
        List<Polynomial<C>> right = new ArrayList<>();
        for (int i = t.random.nextInt(7); i > 0; i--) {
            boolean cancels = !left.isEmpty() && t.random.nextInt(4) == 0;
            left.add(cancels ? left.getLast().negate() : t.any(25));
            right.add(cancels ? right.getLast() : t.any(25));
        }
        Polynomial<C> sum = left.stream().reduce(t.ring.zero(), Polynomial::add);
        Polynomial<C> products = IntStream.range(0, left.size())
                .mapToObj(i -> left.get(i).multiply(right.get(i)))
                .reduce(t.ring.zero(), Polynomial::add);
        for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.HEAP)) {
            PolynomialRing<C> ring = t.ring.withOptions(t.ring.options().withAlgorithm(algorithm));
            t.check(Model.of(sum), ring.sum(left));
            t.check(Model.of(products), ring.sumOfProducts(left, right));
        }
    }

    @Property(seed = "2", tries = 400)
    void anAccumulatorFollowsAnySequenceOfChanges(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2, 12}, SumsTest::accumulate);
    }

    private static <C extends Number> void accumulate(Trial<C> t) {
        Accumulator<C> sum = t.ring.accumulator();
        Polynomial<C> expected = t.ring.zero();
        Polynomial<C> last = t.ring.zero();
        for (int step = 0; step < 12; step++) {
            int choice = t.random.nextInt(6);
            if (choice == 0) {
                C factor = t.coefficient(t.anyBits(), t.random.nextInt(4));
                sum.scale(factor);
                expected = expected.scale(factor);
            } else if (choice == 1) {
                sum.negate();
                expected = expected.negate();
            } else if (choice == 2) {
                sum.subtract(last);
                expected = expected.subtract(last);
            } else {
                last = t.polynomial(
                        t.random.nextInt(t.random.nextBoolean() ? 8 : 60),
                        t.variables() > 2 ? 1 + 300 * t.random.nextInt(2) : 12,
                        t.anyBits());
                sum.add(last);
                expected = expected.add(last);
            }
            if (t.random.nextBoolean()) {
                assertEquals(expected, sum.toPolynomial());
            }
        }
        t.check(Model.of(expected), sum.take());
    }

    /** The limbs of the first term are where they were, after changes that fit in them. */
    @Test
    void limbsAreKeptInEveryDomain() {
        for (PolynomialRing<?> base : List.of(
                PolynomialRing.overIntegers("x"),
                PolynomialRing.overRationals("x"),
                PolynomialRing.modulo(BigInteger.ONE.shiftLeft(400), "x"))) {
            for (String text : List.of("3^200*x^2 + x + 1", "3^200/7^90*x^2 + x/11^190 + 1/13^190")) {
                if (base.coefficientType() == BigFraction.class || !text.contains("/")) {
                    Trial.in(base, ring -> checkLimbsAreKept(ring, text));
                }
            }
        }
    }

    private static <C extends Number> void checkLimbsAreKept(PolynomialRing<C> ring, String text) {
        try (Work work = new Work(ring.options().settings, "test");
                Sum sum = new Sum(ring.space)) {
            Terms a = ring.parse(text).terms(work);
            sum.add(work, a, 1);
            long limbs = Heads.limbs(sum.value(work).at(0));
            sum.add(work, a, 1);
            sum.add(work, ring.parse("x^3 + x^2").terms(work), -1);
            sum.scale(work, ring.valueOf(3).terms(work));
            if (ring.characteristic().signum() == 0) {
                sum.negate(work);
            }
            assertEquals(limbs, Heads.limbs(sum.value(work).at(1)), ring::toString);
        }
    }

    @Test
    void roomForCarriesThatNeverComeIsUsedAgain() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> a = ring.random(70_000, 20, 3, 1);
            Accumulator<BigInteger> sum = ring.accumulator().add(a).add(a);
            long before = sum.nativeBytes();
            for (int i = 0; i < 200; i++) {
                try (var _ = Scope.open()) {
                    sum.add(a.add(ring.monomial(BigInteger.ONE, 1000 + i, 0)));
                }
            }
            assertTrue(sum.nativeBytes() <= before + 100_000);
        });
    }

    @Test
    void longSumsAgreeOnAnyThreads() {
        Trial.in(PolynomialRing.overIntegers("x", "y", "z"), ring -> {
            List<Polynomial<BigInteger>> left = IntStream.range(0, 6)
                    .mapToObj(i -> ring.random(200 + 40 * i, 20 + 20 * i, 50, i))
                    .toList();
            List<Polynomial<BigInteger>> right = IntStream.range(0, 6)
                    .mapToObj(i -> ring.random(300, 40, 900, -i))
                    .toList();
            Accumulator<BigInteger> expected = ring.accumulator();
            IntStream.range(0, 6).forEach(i -> expected.addProduct(left.get(i), right.get(i)));
            Polynomial<BigInteger> sum = expected.take();
            for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.HEAP)) {
                for (int threads : new int[] {1, 3}) {
                    assertEquals(
                            sum,
                            ring.withOptions(ring.options()
                                            .withAlgorithm(algorithm)
                                            .withThreads(threads))
                                    .sumOfProducts(left, right));
                }
            }
            assertThrows(IllegalArgumentException.class, () -> ring.sumOfProducts(left, right.subList(0, 2)));
        });
    }

    @Test
    void aShortSumTakesOneBlockThatAViewShowsWhole() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> a = ring.parse("4611686018427387903*x^2 - 3*y + 1");
            assertEquals(ring.parse("9223372036854775806*x^2 - 6*y + 2"), a.add(a));
            assertEquals(
                    ring.parse("18446744073709551612*x^2 - 12*y + 4"), a.add(a).add(a.add(a)));
            assertEquals(ring.zero(), a.subtract(a));
            Polynomial<BigInteger> sum = a.add(ring.parse("3*y - x"));
            assertEquals(5 * (24 + 8), sum.nativeBytes());
            try (TermView view = TermView.of(sum)) {
                assertEquals(
                        ring.parse("4611686018427387903*x^2 - x + 1"),
                        ring.fromSegment(view.segment(), view.layout(), view.limbs()));
            }
        });
    }
}
