package org.polyheap.ideal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polyheap.OperationListener;
import org.polyheap.OperationReport;
import org.polyheap.Options;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/** An ideal that requests share keeps one copy of a basis, and nothing of a request. */
class SharedIdealTest {
    private final Options service = Options.defaults().withMemoryLimit(1 << 28);
    private final PolynomialRing<BigFraction> ring =
            PolynomialRing.overRationals("x", "y", "z").withOptions(service);

    @Test
    void aFailedRequestLeavesNothingBehind() {
        try (var _ = Scope.open()) {
            Ideal<BigFraction> ideal = ideal();
            long before = service.budget().current();
            Options request = Options.defaults().withMemoryLimit(1 << 28).withListener(new OperationListener() {
                @Override
                public void finished(OperationReport report) {
                    throw new IllegalStateException("the request fails at its very end");
                }
            });
            try (var _ = Scope.open(request)) {
                assertThrows(IllegalStateException.class, ideal::dimension);
            }
            assertEquals(0, request.budget().current());
            assertEquals(before, service.budget().current());
        }
    }

    @Test
    void requestsAtOnceLeaveOneBasisInTheIdealsOwnBudget() throws Exception {
        assertEquals(growthAfter(1), growthAfter(8));
        assertEquals(0, service.budget().current());
    }

    private long growthAfter(int threads) throws Exception {
        try (var _ = Scope.open();
                ExecutorService pool = Executors.newFixedThreadPool(threads)) {
            Ideal<BigFraction> ideal = ideal();
            long before = service.budget().current();
            CyclicBarrier together = new CyclicBarrier(threads);
            Callable<Long> request = () -> {
                Options own = Options.defaults().withMemoryLimit(1 << 28);
                try (var _ = Scope.open(own)) {
                    together.await();
                    assertEquals(0, ideal.dimension());
                }
                return own.budget().current();
            };
            for (Future<Long> left : pool.invokeAll(Collections.nCopies(threads, request))) {
                assertEquals(0, left.get());
            }
            assertTrue(service.budget().current() > before);
            return service.budget().current() - before;
        }
    }

    private Ideal<BigFraction> ideal() {
        // The generators are closed now, as a collection would free them between two counts.
        try (Scope scope = Scope.open()) {
            return scope.keep(Ideal.of(Stream.of("x^4 + y*z - 1/3", "y^4 + x*z^2 - 2", "z^3 + x^2*y^2 - 5")
                    .map(ring::parse)
                    .toList()));
        }
    }
}
