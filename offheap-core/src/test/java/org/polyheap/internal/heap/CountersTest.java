package org.polyheap.internal.heap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;
import org.polyheap.Algorithm;
import org.polyheap.DegreeLimit;
import org.polyheap.OperationListener;
import org.polyheap.OperationReport;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.PseudoMode;
import org.polyheap.testing.Trial;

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

    /** Every term of a result has left a heap at least once. */
    @Test
    void theTermHeapRunsEveryOperationThatCombinesTerms() {
        Map<String, BinaryOperator<Polynomial<BigInteger>>> operations = Map.ofEntries(
                Map.entry("add", Polynomial::add),
                Map.entry("subtract", Polynomial::subtract),
                Map.entry("sum", (a, b) -> a.ring().sum(List.of(a, b, a))),
                Map.entry("sumOfProducts", (a, b) -> a.ring().sumOfProducts(List.of(a, b), List.of(b, b))),
                Map.entry("multiply", Polynomial::multiply),
                Map.entry("truncated", (a, b) -> a.multiply(b, DegreeLimit.total(9))),
                Map.entry("pow", (_, b) -> b.pow(7)),
                Map.entry("divideExact", (a, b) -> a.multiply(b).divideExact(b)),
                Map.entry(
                        "divideAndRemainder", (a, b) -> a.divideAndRemainder(b).quotient()),
                Map.entry(
                        "divideFractionFree",
                        (a, b) -> a.divideFractionFree(b.add(b)).quotient()),
                Map.entry(
                        "pseudoDivide",
                        (a, b) -> a.pseudoDivide(b, "y", PseudoMode.FULL).remainder()),
                Map.entry(
                        "pseudoReduce",
                        (a, b) -> a.pseudoReduce(List.of(b), PseudoMode.LAZY).remainder()),
                Map.entry(
                        "normalForm", (a, b) -> a.normalForm(List.of(b, a.ring().parse("y^3 - 2")))));
        operations.forEach((name, operation) -> {
            AtomicLong terms = new AtomicLong();
            Map<String, Long> counters = report(Algorithm.HEAP, "(1 + x + y)^8", "x^2 + x*y^2 - 3", (a, b) -> {
                        Polynomial<BigInteger> result = operation.apply(a, b);
                        terms.set(result.termCount());
                        return result;
                    })
                    .counters();
            assertEquals(ON, counters.getOrDefault("extractions", 0L) >= Math.max(1, terms.get() - 1), name);
        });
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
        OperationReport report = report(algorithm, a, b, operation);
        assertEquals(algorithm, report.algorithm());
        return report.counters();
    }

    private static OperationReport report(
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
        return last.get();
    }
}
