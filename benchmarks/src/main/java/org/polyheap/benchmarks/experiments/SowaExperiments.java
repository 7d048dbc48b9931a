package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;
import org.polyheap.Algorithm;
import org.polyheap.PolynomialRing;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.benchmarks.workloads.Workloads;

/** The timings of Sowa, "Simple C# Classes for Fast Multivariate Polynomial Symbolic Computation, Part III". */
final class SowaExperiments {
    private SowaExperiments() {}

    /** Returns a product with the paper's numbers of terms. It does not describe its operands, so they are random, at several sparsities. */
    static Problem<BigInteger> product(int i, int sparsity) {
        PolynomialRing<BigInteger> ring = Workloads.integers(1);
        return Problem.of(
                Task.MULTIPLY,
                List.of(ring.random(i * 2000 + 1, 20, sparsity, 1), ring.random((i + 1) * 2000 + 1, 20, sparsity, 2)));
    }

    static void run(Lab lab) throws IOException {
        lab.report()
                .note(
                        "## Sowa, \"Simple C# Classes for Fast Multivariate Polynomial Symbolic Computation, Part III\"\n\nComparisons of monomials are given as multiples of (NA-1)(NB-1), the paper's count. Those that choose between two remembered positions are left out; they add one more.");
        Table products = new Table(
                "Multiplication",
                "sparsity",
                "NA",
                "NB",
                "list",
                "term heap",
                "automatic",
                "list's comparisons",
                "heap's comparisons");
        for (int sparsity : lab.sizes(2, 2, 10, 40)) {
            for (int i : lab.sizes(1, 1, 2)) {
                Supplier<Problem<?>> source = () -> product(i, sparsity);
                double claimed = 2000.0 * i * 2000 * (i + 1);
                List<Double> counts = Isolated.run(
                                Isolated.Job.COUNT_SOWA, Integer.toString(i), Integer.toString(sparsity))
                        .lines()
                        .map(line -> Long.parseLong(line) / claimed)
                        .toList();
                products.add(
                        sparsity,
                        (i + 1) * 2000 + 1,
                        i * 2000 + 1,
                        lab.millis(source, Algorithm.SOWA, 1),
                        lab.millis(source, Algorithm.HEAP, 1),
                        lab.millis(source, Algorithm.AUTO, 1),
                        counts.get(0),
                        counts.get(1));
            }
        }
        lab.report().add("sowa-multiplication", products);
        Table powers = new Table("Powers of formula (5)", "exponent", "terms", "Euler", "repeated", "doubles", "FLINT");
        for (int exponent : lab.sizes(3, 10, 20, 30, 40, 70)) {
            Supplier<Problem<?>> source = () -> Workloads.sowa(exponent);
            Lab.Times times = lab.time(source, Peer.FLINT);
            Supplier<Problem<?>> doubles = () -> {
                Problem<Double> problem = Workloads.in(PolynomialRing.overDoubles(), source.get());
                return new Problem<>(
                        Task.POWER,
                        List.of(problem.operands().getFirst().add(problem.ring().parse("0.1*x*y*z"))),
                        exponent);
            };
            powers.add(
                    exponent,
                    times.ours().terms(),
                    lab.millis(source, Algorithm.EULER, 1),
                    lab.millis(source, Algorithm.REPEATED, 1),
                    lab.millis(doubles, Algorithm.AUTO, 1),
                    times.millis(Peer.FLINT));
        }
        lab.figure("sowa-powers", powers, "exponent", null, "Euler", "repeated", "doubles", "FLINT");
    }
}
