package org.polyheap.benchmarks.experiments;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.LargeProduct;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.Scope;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Workloads;

/** A product of over 10^9 terms that is consumed under a small budget, beside one of the same kind that is held whole. */
final class StreamFigures {
    private static final int SHORT = 2000;
    private static final int LONG = 510_000;
    private static final int HELD = 20_000;
    private static final long BUDGET = 256L << 20;

    private StreamFigures() {}

    static Table table(double seconds) {
        Table table = new Table(
                "streamed-product",
                "threads",
                "terms",
                "ns a term",
                "held whole, ns a term",
                "rate over the held one's",
                "peak native MB");
        for (int threads = 1; threads <= 2; threads++) {
            try (var _ = Scope.open()) {
                Polynomial<BigInteger> few = scattered(SHORT, 0);
                Options options = few.ring().options().withThreads(threads);
                Polynomial<BigInteger> a = few.ring().withOptions(options).convert(few);
                Polynomial<BigInteger> b = scattered(HELD, 1);
                // A first call on memory that a virtual machine has never touched would be its own measurement.
                a.multiply(b).close();
                double held = Stopwatch.median(() -> a.multiply(b).close(), seconds) / a.termCount() / b.termCount();
                Options tight = options.withMemoryLimit(BUDGET);
                LargeProduct<BigInteger> product = LargeProduct.of(
                        a.ring().withOptions(tight).convert(a),
                        a.ring().withOptions(tight).convert(scattered(LONG, 1)));
                long[] terms = {0};
                long start = System.nanoTime();
                product.forEachPart(part -> terms[0] += part.termCount());
                double streamed = (System.nanoTime() - start) / 1e9 / (double) terms[0];
                table.add(
                        threads,
                        terms[0],
                        1e9 * streamed,
                        1e9 * held,
                        held / streamed,
                        (double) tight.budget().peak() / (1 << 20));
            }
        }
        return table;
    }

    /** Hardly any two products of such terms share a monomial. */
    private static Polynomial<BigInteger> scattered(int terms, int which) {
        List<Polynomial<BigInteger>> pair = Workloads.random(5, terms, 500, 20).operands();
        return pair.get(which);
    }
}
