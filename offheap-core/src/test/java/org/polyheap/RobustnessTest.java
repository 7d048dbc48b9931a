package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;

/** Corners where a failure could lose a value, exhaust a resource or go unnoticed. */
@Timeout(60)
class RobustnessTest {
    @Test
    void aHelperThatWorksOnTheCallersShareStopsWhenTheCallerFails() {
        Work parent = new Work(Options.defaults().withThreads(2).settings, "test");
        Thread caller = Thread.currentThread();
        CountDownLatch committing = new CountDownLatch(1);
        AtomicBoolean stopped = new AtomicBoolean();
        Pipeline.Worker<Integer> worker = new Pipeline.Worker<>() {
            @Override
            public Integer prepare(int chunk) {
                return chunk;
            }

            @Override
            public void commit(int chunk, Integer prepared) {
                committing.countDown();
                try {
                    while (!stopped.get()) {
                        parent.poll();
                    }
                } finally {
                    stopped.set(true);
                }
            }
        };
        assertThrows(
                IllegalStateException.class,
                () -> Pipeline.run(
                        parent,
                        2,
                        _ -> {
                            while (caller.equals(Thread.currentThread())) {
                                if (committing.getCount() == 0) {
                                    throw new IllegalStateException("the caller fails");
                                }
                                Thread.onSpinWait();
                            }
                            return worker;
                        },
                        () -> {}));
        assertTrue(stopped.get());
        parent.poll();
    }

    @Test
    void aFailedTakeKeepsTheValue() {
        MemoryBudget budget = MemoryBudget.of(1 << 20);
        PolynomialRing<BigFraction> ring =
                PolynomialRing.overRationals("x").withOptions(Options.defaults().withBudget(budget));
        try (var _ = Scope.open()) {
            Polynomial<BigFraction> half = ring.parse("(x+1)^500/2");
            Accumulator<BigFraction> sum = ring.accumulator().add(half).add(half);
            List<Polynomial<BigFraction>> ballast = new ArrayList<>();
            assertThrows(MemoryLimitException.class, () -> {
                while (true) {
                    ballast.add(half.negate());
                }
            });
            assertThrows(MemoryLimitException.class, sum::take);
            ballast.forEach(Polynomial::close);
            assertEquals(ring.parse("(x+1)^500"), sum.take());
        }
    }

    @Test
    void aListenerCannotFailAChangeThatWasMade() {
        AtomicBoolean armed = new AtomicBoolean();
        OperationListener listener = new OperationListener() {
            @Override
            public void finished(OperationReport report) {
                if (armed.get()) {
                    throw new IllegalStateException("listener");
                }
            }
        };
        PolynomialRing<BigInteger> ring =
                PolynomialRing.overIntegers("x").withOptions(Options.defaults().withListener(listener));
        try (var _ = Scope.open()) {
            Polynomial<BigInteger> p = ring.parse("x+1");
            Accumulator<BigInteger> sum = ring.accumulator();
            armed.set(true);
            assertEquals(p, sum.add(p).take());
            assertThrows(IllegalStateException.class, p::negate);
        }
    }

    @Test
    void aScopeWaitsForWhatTheCollectorIsFreeing() {
        MemoryBudget budget = MemoryBudget.of(1 << 28);
        PolynomialRing<BigInteger> ring =
                PolynomialRing.overIntegers("x").withOptions(Options.defaults().withBudget(budget));
        for (int round = 0; round < 30; round++) {
            try (var _ = Scope.open()) {
                for (int i = 0; i < 2000; i++) {
                    ring.valueOf(i);
                }
                System.gc();
            }
            assertEquals(0, budget.current());
        }
    }

    @Test
    void aLongChainOfViewsIsFreed() {
        MemoryBudget budget = MemoryBudget.of(1 << 26);
        Polynomial<BigInteger> link = PolynomialRing.overIntegers("x", "y")
                .withOptions(Options.defaults().withBudget(budget))
                .parse("y+1");
        for (int i = 0; i < 50_000; i++) {
            try (Polynomial<BigInteger> previous = link;
                    RecursiveView<BigInteger> view = previous.recursiveView("x")) {
                link = view.coefficient(0);
            }
        }
        assertEquals("y + 1", link.toString());
        link.close();
        assertEquals(0, budget.current());
    }

    @Test
    void aQuotientWithManyDenominatorsNeedsNoHugeScale() {
        PolynomialRing<BigFraction> ring =
                PolynomialRing.overRationals("x").withOptions(Options.defaults().withBudget(MemoryBudget.of(1 << 22)));
        int n = 60;
        BigInteger prime = BigInteger.ONE;
        BigInteger lead = BigInteger.ONE;
        StringBuilder text = new StringBuilder("0");
        for (int i = 1; i <= n; i++) {
            prime = prime.nextProbablePrime();
            lead = lead.multiply(prime);
            text.append("+x^").append(n - i).append('/').append(prime);
        }
        try (var _ = Scope.open()) {
            Polynomial<BigFraction> quotient = ring.parse(text.toString());
            DivisionResult<BigFraction> result = quotient.multiply(ring.parse(lead + "*x^" + n))
                    .divideAndRemainder(ring.parse(lead + "*x^" + n + "+1"));
            assertEquals(quotient, result.quotient());
            assertEquals(quotient.negate(), result.remainder());
        }
    }

    @Test
    void largeFractionsAreReadInLowestTerms() {
        PolynomialRing<BigFraction> ring = PolynomialRing.overRationals("x");
        for (int exponent : new int[] {3000, 400_000}) {
            try (Polynomial<BigFraction> p = ring.parse("(-3/5)^" + (exponent + 1) + "*x + 1/5^" + (exponent + 3))) {
                assertEquals(
                        BigInteger.valueOf(-3).pow(exponent + 1),
                        p.leadingCoefficient().getNumerator());
                assertEquals(
                        BigInteger.valueOf(5).pow(exponent + 1),
                        p.leadingCoefficient().getDenominator());
            }
        }
    }

    @Test
    void theTermThatOverflowsADoubleIsTheOneRefused() {
        PolynomialRing<Double> ring = PolynomialRing.overDoubles("x");
        try (var _ = Scope.open()) {
            Accumulator<Double> sum = ring.accumulator().addTerm(1.0, 5).addTerm(1e308, 1);
            assertThrows(ArithmeticException.class, () -> sum.addTerm(1e308, 1));
            assertEquals(ring.parse("x^5"), sum.addTerm(-1e308, 1).take());
        }
    }
}
