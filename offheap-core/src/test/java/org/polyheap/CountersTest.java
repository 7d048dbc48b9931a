package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

/** The build runs this with counters off and with them on. */
class CountersTest {
    private static final boolean ON = Boolean.getBoolean("polyheap.counters");

    @Test
    void aDenseUnivariateProductNeedsAHeapOfOneNode() {
        Map<String, Long> counters =
                counters(Algorithm.HEAP, "(x^50 - 1)/(x - 1)", "(x^80 - 1)/(x - 1)", Polynomial::multiply);
        assertEquals(ON ? 1L : null, counters.get("heapSize"));
        assertEquals(ON ? 129L : null, counters.get("extractions"));
    }

    @Test
    void theDivisionHeapStaysWithinTwiceTheShorterOfQuotientAndDivisor() {
        for (List<String> pair : List.of(
                List.of("(1 + x^7 + y^5)^30", "(1 + x + y^2)^2"), List.of("(1 + x + y^2)^2", "(1 + x^7 + y^5)^30"))) {
            Map<String, Long> counters =
                    counters(Algorithm.HEAP, pair.get(0) + "*" + pair.get(1), pair.get(0), Polynomial::divideExact);
            assertEquals(ON, counters.containsKey("heapSize"));
            assertTrue(counters.getOrDefault("heapSize", 0L) <= 12);
        }
    }

    @Test
    void sowasCountHoldsForDenseOperandsAndNotForSparseOnes() {
        assertEquals(
                ON ? 49L * 79 : null,
                counters(Algorithm.SOWA, "(x^50 - 1)/(x - 1)", "(x^80 - 1)/(x - 1)", Polynomial::multiply)
                        .get("comparisons"));
        Map<String, Long> sparse =
                counters(Algorithm.SOWA, "(1 + x + y^2)^9", "(1 + x^7 + y^5)^9", Polynomial::multiply);
        assertEquals(ON, sparse.getOrDefault("comparisons", 0L) > 2 * 54 * 54);
    }

    private static Map<String, Long> counters(
            Algorithm algorithm, String a, String b, BinaryOperator<Polynomial<BigInteger>> operation) {
        AtomicReference<OperationReport> last = new AtomicReference<>();
        Options options = Options.defaults()
                .withThreads(1)
                .withAlgorithm(algorithm)
                .withListener(new OperationListener() {
                    @Override
                    public void finished(OperationReport report) {
                        last.set(report);
                    }
                });
        Trial.in(
                PolynomialRing.overIntegers("x", "y").withOptions(options),
                ring -> operation.apply(ring.parse(a), ring.parse(b)));
        assertEquals(algorithm, last.get().algorithm());
        return last.get().counters();
    }
}
