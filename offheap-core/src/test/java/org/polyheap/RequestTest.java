package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.polyheap.testing.ChildJvm;
import org.polyheap.testing.Trial;

/** The limits of a scope hold for a whole request, whichever rings its operands have. */
class RequestTest {
    private static final PolynomialRing<BigInteger> RING = PolynomialRing.overIntegers("x", "y", "z");

    @Test
    void aSharedOperandIsHeldToTheRequestsBudget() {
        Trial.in(RING, ring -> {
            Polynomial<BigInteger> shared = ring.parse("(1 + x + y + z)^30");
            long held = ring.options().budget().current();
            Options request = Options.defaults().withMemoryLimit(1 << 20);
            try (var _ = Scope.open(request);
                    var _ = Scope.open()) {
                assertThrows(MemoryLimitException.class, () -> shared.multiply(shared));
                long bytes = shared.negate().nativeBytes();
                assertEquals(bytes, request.budget().current());
                assertEquals(held, ring.options().budget().current());
            }
            assertEquals(0, request.budget().current());
            assertEquals(39_711, shared.multiply(shared).termCount());
        });
    }

    @Test
    void aScopesDeadlineReplacesThatOfARing() {
        Options expired = Options.defaults().withDeadline(Instant.EPOCH);
        PolynomialRing<BigInteger> old = RING.withOptions(expired);
        Polynomial<BigInteger> cached;
        try (Scope request = Scope.open(Options.defaults().withTimeout(Duration.ofHours(1)))) {
            cached = request.keep(old.parse("x + 1"));
            assertEquals("x^2 + 2*x + 1", cached.multiply(cached).toString());
        }
        try (cached;
                Polynomial<BigInteger> free = RING.one();
                var _ = Scope.open(expired)) {
            assertThrows(TimeLimitException.class, free::negate);
            assertEquals("x + 1", cached.toString());
        }
    }

    @Test
    void aTimeoutIsForTheWholeScope() {
        try (var _ = Scope.open(Options.defaults().withTimeout(Duration.ofMillis(50)))) {
            assertThrows(TimeLimitException.class, () -> {
                for (long i = 0; i < 1_000_000_000; i++) {
                    RING.one().close();
                }
            });
        }
    }

    @Test
    void anInnerScopeCannotEscapeTheOuterOne() {
        Options outer = Options.defaults().withMemoryLimit(1 << 20).withTextLimit(10);
        Options inner = Options.defaults().withMemoryLimit(1 << 30);
        try (var _ = Scope.open(outer);
                var _ = Scope.open(inner);
                var _ = Scope.open(outer)) {
            assertThrows(MemoryLimitException.class, () -> RING.parse("(1 + x + y + z)^60"));
            Polynomial<BigInteger> a = RING.parse("(1 + x)^9");
            assertEquals(a.nativeBytes(), outer.budget().current());
            assertEquals(a.nativeBytes(), inner.budget().current());
            assertThrows(SizeLimitException.class, a::toString);
        }
        assertEquals(0, outer.budget().current() + inner.budget().current());
        try (var _ = Scope.open(outer.withDeadline(Instant.EPOCH));
                var _ = Scope.open(inner)) {
            assertThrows(TimeLimitException.class, RING::one);
        }
    }

    @Test
    void anAccumulatorStaysWithTheBudgetThatItWasMadeUnder() {
        Trial.in(RING, ring -> {
            Accumulator<BigInteger> shared = ring.accumulator();
            Options request = Options.defaults().withMemoryLimit(64 << 10);
            try (var _ = Scope.open(request)) {
                shared.add(ring.parse("x + y + 1"));
            }
            assertEquals(0, request.budget().current());
            assertEquals(
                    39_711, shared.add(ring.parse("(1 + x + y + z)^60")).take().termCount());
        });
    }

    @Test
    void textStopsAtItsLimit() throws IOException {
        List<String> names =
                IntStream.range(0, 4).mapToObj(i -> "v".repeat(200) + i).toList();
        try (var _ = Scope.open(Options.defaults().withTextLimit(100_000))) {
            Polynomial<BigInteger> a = RING.withVariables(names).parse("(1 + " + String.join(" + ", names) + ")^20");
            StringBuilder out = new StringBuilder();
            assertThrows(SizeLimitException.class, a::toString);
            assertThrows(SizeLimitException.class, () -> a.write(out, TextFormat.LATEX));
            assertTrue(out.length() <= 100_000);
            assertThrows(SizeLimitException.class, RING.parse("2^10000000")::toString);
            assertEquals(100_000, RING.parse("10^99999").toString().length());
            assertThrows(SizeLimitException.class, RING.parse("-10^99999")::toString);
        }
    }

    @Test
    void aScopeKeepsEachKindOfResult() {
        Trial.in(RING, ring -> {
            Polynomial<BigInteger> a = ring.parse("(x + y)^2*(x - 1)");
            Polynomial<BigInteger> b = ring.parse("2x^2 + z");
            List<Composite> results;
            List<Polynomial<BigInteger>> list;
            long before = ring.options().budget().current();
            try (Scope scope = Scope.open()) {
                results = Stream.of(
                                a.divideAndRemainder(b),
                                a.divideFractionFree(b),
                                a.pseudoDivide(b, "x", PseudoMode.FULL),
                                a.reduce(List.of(b)),
                                a.pseudoReduce(List.of(b), PseudoMode.LAZY),
                                a.gcdWithCofactors(b),
                                a.squareFree(),
                                a.subresultants(b, "x"))
                        .<Composite>map(scope::keep)
                        .toList();
                list = scope.keepAll(List.of(a.negate()));
            }
            assertEquals(
                    List.of(2, 2, 2, 2, 3, 3, 2, 2),
                    results.stream().map(result -> result.parts().size()).toList());
            assertTrue(
                    results.stream().flatMap(result -> result.parts().stream()).noneMatch(NativeValue::isClosed));
            assertFalse(list.getFirst().isClosed());
            results.forEach(Composite::close);
            list.getFirst().close();
            assertEquals(before, ring.options().budget().current());
        });
    }

    /** With one carrier thread, the short request can end only if the endless ones make way. */
    @Test
    void longOperationsOnVirtualThreadsLetOthersRun() throws IOException, InterruptedException {
        assertEquals(
                "x^2 - 1",
                ChildJvm.output(
                        "-Djdk.virtualThreadScheduler.parallelism=1",
                        "-Djdk.virtualThreadScheduler.maxPoolSize=1",
                        RequestTest.class.getName()));
    }

    public static void main(String[] args) throws InterruptedException {
        CountDownLatch running = new CountDownLatch(20);
        Options endless = Options.defaults().withThreads(1).withListener(new OperationListener() {
            @Override
            public void progress(String operation, double fraction) {
                running.countDown();
            }
        });
        InputStream blanks = new InputStream() {
            @Override
            public int read() {
                return ' ';
            }
        };
        for (int i = 0; i < 6; i++) {
            Thread.ofVirtual()
                    .start(() -> assertThrows(
                            CancelledException.class,
                            () -> RING.withOptions(endless).read(blanks, Dialect.DEFAULT)));
        }
        running.await();
        Thread.ofVirtual()
                .start(() -> System.out.println(RING.parse("(x + 1)*(x - 1)")))
                .join(Duration.ofSeconds(30));
    }
}
