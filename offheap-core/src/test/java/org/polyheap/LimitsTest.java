package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polyheap.internal.memory.Budget;
import org.polyheap.testing.Operations;
import org.polyheap.testing.Trial;

class LimitsTest {
    /** Refuses one chosen allocation. */
    private static final class FailingBudget extends Budget {
        final AtomicLong untilFailure = new AtomicLong(Long.MAX_VALUE);

        FailingBudget() {
            super(Long.MAX_VALUE);
        }

        @Override
        public void charge(long bytes) {
            if (untilFailure.decrementAndGet() == 0) {
                throw new MemoryLimitException("injected");
            }
            super.charge(bytes);
        }

        Options options() {
            return Options.defaults().withBudget(new MemoryBudget(this));
        }

        /** Fails the first allocation of a call, then the second, until it succeeds; then returns its result. */
        String failEach(String name, Supplier<?> call, Runnable afterFailure) {
            for (long k = 1; ; k++) {
                long before = current();
                Object result = null;
                try (var _ = Scope.open()) {
                    untilFailure.set(k);
                    result = call.get();
                    untilFailure.set(Long.MAX_VALUE);
                    return result.toString();
                } catch (MemoryLimitException e) {
                    assertNull(result);
                    assertEquals("injected", e.getMessage());
                    afterFailure.run();
                } finally {
                    // Dropped temporaries may be reclaimed meanwhile; the callers check that nothing is left at the
                    // end.
                    assertTrue(
                            name.isEmpty() || current() <= before, name + " leaked when allocation " + k + " failed");
                }
            }
        }
    }

    static List<PolynomialRing<?>> rings() {
        return Operations.rings();
    }

    @ParameterizedTest
    @MethodSource("rings")
    void anyAllocationOfAnyOperationMayFail(PolynomialRing<?> base) {
        Map<Algorithm, String> forced = Map.of(
                Algorithm.AUTO,
                ".*",
                Algorithm.HEAP,
                "multiply|divide.*",
                Algorithm.DENSE,
                "multiply|divide.*",
                Algorithm.HASHED,
                "multiply|divide.*",
                Algorithm.SOWA,
                "multiply",
                Algorithm.INTERPOLATION,
                "multiply",
                Algorithm.KRONECKER,
                "multiply",
                Algorithm.EULER,
                "pow",
                Algorithm.SPARSE,
                "gcd");
        forced.forEach((algorithm, names) -> {
            FailingBudget budget = new FailingBudget();
            try (var _ = Scope.open()) {
                Operations.of(base.withOptions(budget.options().withAlgorithm(algorithm)))
                        .forEach((name, call) -> {
                            if (name.matches(names)) {
                                assertEquals(call.get().toString(), budget.failEach(name, call, () -> {}), name);
                            }
                        });
            }
            assertEquals(0, budget.current());
        });
    }

    @Test
    void anyAllocationOfAParallelOperationMayFail() {
        FailingBudget budget = new FailingBudget();
        try (var _ = Scope.open()) {
            PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y", "z")
                    .withOptions(budget.options().withThreads(3).withAlgorithm(Algorithm.HASHED));
            Polynomial<BigInteger> a = ring.random(400, 40, 50, 1);
            Polynomial<BigInteger> product = a.multiply(ring.random(400, 40, 50, 2));
            assertEquals(
                    "true",
                    budget.failEach(
                            "multiply",
                            () -> a.multiply(ring.random(400, 40, 50, 2)).equals(product),
                            () -> {}));
            assertEquals(
                    "400",
                    budget.failEach("divide", () -> product.divideExact(a).termCount(), () -> {}));
        }
        assertEquals(0, budget.current());
    }

    @Test
    void aFailedChangeLeavesAnAccumulatorAsItWas() {
        for (PolynomialRing<?> ring : Operations.rings()) {
            accumulate(ring, new FailingBudget());
        }
    }

    private static <C extends Number> void accumulate(PolynomialRing<C> base, FailingBudget budget) {
        try (var _ = Scope.open()) {
            PolynomialRing<C> ring = base.withOptions(budget.options());
            Accumulator<C> sum = ring.accumulator();
            Polynomial<C> expected = ring.zero();
            for (String text :
                    List.of("(x + y + 1)^6", "z^3", "2^40*(x + z)^3", "x^99999999", "y^7 + z", "-(x + y + 1)^6")) {
                Polynomial<C> addend = ring.parse(text);
                Polynomial<C> before = expected;
                budget.failEach("", () -> sum.add(addend), () -> assertEquals(before, sum.toPolynomial()));
                expected = expected.add(addend);
                Polynomial<C> added = expected;
                C factor = ring.parse(
                                ring.coefficientType() == BigFraction.class ? "-3/2^90" : "-3^" + text.length() * 2)
                        .leadingCoefficient();
                budget.failEach("", () -> sum.scale(factor), () -> assertEquals(added, sum.toPolynomial()));
                Polynomial<C> scaled = added.scale(factor);
                budget.failEach("", sum::negate, () -> assertEquals(scaled, sum.toPolynomial()));
                expected = scaled.negate();
            }
            assertEquals(expected.toString(), budget.failEach("", sum::take, () -> {}));
        }
        assertEquals(0, budget.current());
    }

    @Test
    void foreseeableSizesAreRefusedBeforeAnyWork() {
        for (PolynomialRing<?> base :
                List.of(PolynomialRing.overIntegers("x", "y", "z"), PolynomialRing.overRationals("x", "y", "z"))) {
            Trial.in(base, ring -> {
                for (String text : List.of(
                        "7^99999999999999",
                        "(x+y+z+1)^1000000",
                        "(x - 1)^10000000",
                        "1e99999999999*x",
                        "(x/3)^99999999999999",
                        "(x/3 + 1)^99999999999",
                        "x^99999999999999999999",
                        "(x^4611686018427387904 + 1)^3")) {
                    assertThrows(LimitException.class, () -> ring.parse(text), text);
                }
                assertTrue(ring.options().budget().peak() < 100_000);
            });
        }
    }

    /** Each of these would run for minutes or more. */
    private static Map<String, Consumer<PolynomialRing<BigInteger>>> endless() {
        Function<PolynomialRing<BigInteger>, Polynomial<BigInteger>> large = ring -> ring.random(20_000, 2000, 300, 1);
        return Map.of(
                "multiply", ring -> large.apply(ring).multiply(large.apply(ring)),
                "divide", ring -> ring.parse("(x*y*z)^900").divideAndRemainder(ring.parse("(x + y + z + 1)^9")),
                "pow", ring -> ring.parse("(x^9*y + y^7*z + z^5 + x*y*z + x + 3)^150"),
                "pseudoDivide",
                        ring -> ring.parse("x^3000")
                                .pseudoDivide(ring.parse("(y + z)*x^2 + x*y^2 + z + 1"), "x", PseudoMode.FULL),
                "gcd",
                        ring -> ring.random(300, 20, 3000, 1)
                                .multiply(ring.parse("(x^200000 + y^200001 + z^200003 + x*y*z + x + 2y + 3z + 1)^6"))
                                .gcd(ring.random(300, 20, 3000, 2)
                                        .multiply(ring.parse(
                                                "(x^200000 + y^200001 + z^200003 + x*y*z + x + 2y + 3z + 1)^6"))),
                "resultant", ring -> ring.random(900, 20, 30, 1).resultant(ring.random(900, 20, 30, 2), "x"),
                "substitute",
                        ring -> ring.parse("(x + y + z)^40").substitute(Map.of("x", ring.random(50, 20, 3000, 1))));
    }

    @Test
    @Timeout(120)
    void everyLongOperationStopsAtItsDeadlineAndOnInterruption() {
        endless()
                .forEach((name, call) -> Trial.in(PolynomialRing.overIntegers("x", "y", "z"), ring -> {
                    assertThrows(
                            TimeLimitException.class,
                            () -> call.accept(ring.withOptions(
                                    ring.options().withDeadline(Instant.now().plusMillis(400)))),
                            name);
                    Thread caller = Thread.currentThread();
                    OperationListener interrupter = new OperationListener() {
                        @Override
                        public void progress(String operation, double fraction) {
                            assertSame(caller, Thread.currentThread());
                            assertTrue(Double.isNaN(fraction) || (fraction >= 0 && fraction <= 1));
                            caller.interrupt();
                        }
                    };
                    assertThrows(
                            CancelledException.class,
                            () -> call.accept(ring.withOptions(ring.options().withListener(interrupter))),
                            name);
                    assertTrue(Thread.interrupted());
                }));
    }

    @Test
    @Timeout(60)
    void endlessInputStopsAtTheTimeout() {
        InputStream endless = new InputStream() {
            private int count;

            @Override
            public int read() {
                return "0*x + ".charAt(count++ % 6);
            }
        };
        Trial.in(
                PolynomialRing.overIntegers("x").withOptions(Options.defaults().withTimeout(Duration.ofMillis(100))),
                ring -> assertThrows(TimeLimitException.class, () -> ring.read(endless, Dialect.DEFAULT)));
    }

    @Test
    void aListenerThatThrowsEndsTheOperationWithNoLeak() {
        Options options = Options.defaults().withMemoryLimit(1 << 20).withListener(new OperationListener() {
            @Override
            public void finished(OperationReport report) {
                throw new IllegalStateException(report.operation());
            }
        });
        assertEquals(
                "parse",
                assertThrows(
                                IllegalStateException.class,
                                () -> PolynomialRing.overIntegers("x")
                                        .withOptions(options)
                                        .parse("x + 1"))
                        .getMessage());
        assertEquals(0, options.budget().current());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(120)
    void manyThreadsMayReadCloseAndCancelAtOnce(boolean virtual) throws InterruptedException {
        Options options = Options.defaults().withMemoryLimit(1L << 30).withThreads(3);
        PolynomialRing<BigInteger> ring =
                PolynomialRing.overIntegers("x", "y", "z").withOptions(options);
        Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
        AtomicLong finished = new AtomicLong();
        for (int round = 0; round < 40; round++) {
            try (var _ = Scope.open()) {
                Polynomial<BigInteger> shared = ring.random(round % 4 == 0 ? 600 : 30, 100, 40, round);
                Polynomial<BigInteger> expected = shared.multiply(shared);
                Accumulator<BigInteger> sum = ring.accumulator();
                List<Thread> threads = IntStream.range(0, 12)
                        .mapToObj(_ -> (virtual ? Thread.ofVirtual() : Thread.ofPlatform())
                                .start(() -> use(shared, expected, sum, finished, failures)))
                        .toList();
                Thread.sleep(round % 8);
                threads.stream().limit(4).forEach(Thread::interrupt);
                if (round % 5 != 0) {
                    (round % 2 == 0 ? shared : sum).close();
                }
                for (Thread thread : threads) {
                    thread.join();
                }
            }
        }
        assertEquals(List.of(), List.copyOf(failures));
        assertTrue(finished.get() > 0);
        assertEquals(0, options.budget().current());
    }

    private static void use(
            Polynomial<BigInteger> shared,
            Polynomial<BigInteger> expected,
            Accumulator<BigInteger> sum,
            AtomicLong finished,
            Queue<Throwable> failures) {
        try (var _ = Scope.open()) {
            Polynomial<BigInteger> initial = shared.recursiveView("y").initial();
            assertEquals(expected, shared.multiply(shared));
            assertEquals(
                    shared.termCount(),
                    expected.divideExact(shared)
                            .terms()
                            .filter(term -> term.coefficient().signum() != 0)
                            .count());
            sum.add(initial).subtract(initial);
            finished.incrementAndGet();
        } catch (CancelledException e) {
            assertTrue(Thread.currentThread().isInterrupted());
        } catch (RuntimeException | Error e) {
            if (!String.valueOf(e.getMessage()).endsWith("is closed")) {
                failures.add(e);
            }
        }
    }
}
