package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.polyheap.Accumulator;
import org.polyheap.Algorithm;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.BpasProblems;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.benchmarks.workloads.Workloads;

/** Figures 4 to 9 and Table 1 of Asadi, Brandt, Moir and Moreno Maza, "Algorithms and Data Structures for Sparse Polynomial Arithmetic". */
final class BpasExperiments {
    private BpasExperiments() {}

    static void run(Lab lab) throws IOException {
        lab.report()
                .note(
                        "## Asadi, Brandt, Moir and Moreno Maza, \"Algorithms and Data Structures for Sparse Polynomial Arithmetic\"");
        addition(lab);
        for (Task task : List.of(Task.MULTIPLY, Task.REMAINDER)) {
            random(
                    lab,
                    task == Task.MULTIPLY ? "5a" : "5b",
                    PolynomialRing.overRationals(),
                    task,
                    lab.sizes(2, 100, 200, 400));
        }
        for (Task task : List.of(Task.MULTIPLY, Task.REMAINDER)) {
            random(
                    lab,
                    task == Task.MULTIPLY ? "6a" : "6b",
                    PolynomialRing.overIntegers(),
                    task,
                    lab.sizes(2, 100, 400, 1600));
        }
        pseudo(lab, "7a", Task.PSEUDO_LAZY);
        pseudo(lab, "7b", Task.PSEUDO_FULL);
        triangular(lab, "8a", PolynomialRing.overRationals(), Task.NORMAL_FORM);
        triangular(lab, "8b", PolynomialRing.overRationals(), Task.TRIANGULAR);
        triangular(lab, "9a", PolynomialRing.overIntegers(), Task.NORMAL_FORM);
        triangular(lab, "9b", PolynomialRing.overIntegers(), Task.TRIANGULAR);
        structured(lab);
    }

    /** Returns the milliseconds to add a polynomial into a new one, and into an accumulator. The sum has all of its monomials. */
    static double[] additionTimes(int terms, int share, int bits, double seconds) {
        try (var _ = Scope.open()) {
            PolynomialRing<BigInteger> ring = Workloads.integers(3);
            Polynomial<BigInteger> addend = ring.random(terms / share, bits, 4L * share, 2);
            Polynomial<BigInteger> sum = ring.random(terms, bits, 4, 1).add(addend);
            Accumulator<BigInteger> accumulator = ring.accumulator().add(sum);
            return new double[] {
                1000 * Stopwatch.median(() -> sum.add(addend).close(), seconds),
                1000 * Stopwatch.median(() -> accumulator.add(addend), seconds)
            };
        }
    }

    private static void addition(Lab lab) throws IOException {
        Table table = new Table("Figure 4: addition", "bits", "terms", "out of place", "in place", "speed-up");
        for (int bits : new int[] {64, 256, 1024}) {
            for (int terms : lab.sizes(2, 1000, 10_000, 100_000)) {
                double[] times = additionTimes(terms, 1, bits, lab.seconds());
                table.add(bits, terms, times[0], times[1], times[0] / times[1]);
            }
        }
        lab.figure("bpas-figure-4", table, "terms", "bits", "out of place", "in place");
    }

    private static void random(Lab lab, String figure, PolynomialRing<?> ring, Task task, int[] sizes)
            throws IOException {
        Table table = new Table(
                "Figure " + figure + ": " + (task == Task.MULTIPLY ? "f*g" : "(f*g + f)/g") + " over " + domain(ring),
                "sparsity",
                "terms",
                "polyheap",
                "BPAS");
        for (int sparsity : new int[] {2, 15, 100}) {
            for (int terms : sizes) {
                Lab.Times times = lab.time(() -> BpasProblems.random(ring, task, terms, sparsity), Peer.BPAS);
                table.add(sparsity, terms, times.millis(), times.millis(Peer.BPAS));
            }
        }
        lab.figure("bpas-figure-" + figure, table, "terms", "sparsity", "polyheap", "BPAS");
    }

    private static void pseudo(Lab lab, String figure, Task task) throws IOException {
        Table table = new Table(
                "Figure " + figure + ": " + (task == Task.PSEUDO_LAZY ? "lazy" : "full") + " pseudo-division",
                "sparsity",
                "terms",
                "polyheap",
                "BPAS");
        for (int sparsity : new int[] {2, 6}) {
            for (int terms : lab.sizes(2, 40, 80, 160)) {
                Lab.Times times = lab.time(() -> BpasProblems.pseudo(task, terms, sparsity), Peer.BPAS);
                table.add(sparsity, terms, times.millis(), times.millis(Peer.BPAS));
            }
        }
        lab.figure("bpas-figure-" + figure, table, "terms", "sparsity", "polyheap", "BPAS");
    }

    private static void triangular(Lab lab, String figure, PolynomialRing<?> ring, Task task) throws IOException {
        Table table = new Table(
                "Figure " + figure + ": " + (task == Task.NORMAL_FORM ? "normal form" : "triangular pseudo-division")
                        + " over " + domain(ring),
                "delta",
                "recursive",
                "naive",
                "BPAS");
        for (int delta : lab.sizes(2, 4, 6, 8, 12)) {
            Supplier<Problem<?>> source = () -> BpasProblems.triangular(ring, task, delta);
            Lab.Times times = lab.time(source, Peer.BPAS);
            table.add(delta, times.millis(), lab.millis(source, Algorithm.NAIVE, 1), times.millis(Peer.BPAS));
        }
        lab.figure("bpas-figure-" + figure, table, "delta", null, "recursive", "naive", "BPAS");
    }

    private static void structured(Lab lab) throws IOException {
        Table table = new Table(
                "Table 1: structured problems",
                "problem",
                "bits",
                "task",
                "polyheap",
                "BPAS",
                "result MB",
                "BPAS result MB");
        Map<String, Supplier<Problem<BigInteger>>> problems = new LinkedHashMap<>();
        Arrays.stream(lab.sizes(1, 2, 3))
                .forEach(d -> problems.put("sparse 10, d = " + d, () -> Workloads.sparse10(d)));
        Arrays.stream(lab.sizes(1, 6, 8))
                .forEach(d -> problems.put("very sparse 5, d = " + d, () -> Workloads.verySparse(d, d)));
        for (Map.Entry<String, Supplier<Problem<BigInteger>>> problem : problems.entrySet()) {
            for (int bits : new int[] {0, 128}) {
                for (Task task : List.of(Task.MULTIPLY, Task.DIVIDE)) {
                    row(
                            lab,
                            table,
                            problem.getKey(),
                            bits,
                            task,
                            () -> (bits == 0
                                            ? problem.getValue().get()
                                            : BpasProblems.widened(
                                                    problem.getValue().get(), bits))
                                    .as(task));
                }
            }
        }
        for (int degree : lab.sizes(1, 100_000, 1_000_000)) {
            row(lab, table, "dense quotient, d = " + degree, 0, Task.DIVIDE, () -> Workloads.denseQuotient(degree));
        }
        lab.report().add("bpas-table-1", table);
    }

    private static void row(Lab lab, Table table, String name, int bits, Task task, Supplier<Problem<?>> source)
            throws IOException {
        Lab.Times times = lab.time(source, Peer.BPAS);
        table.add(
                name,
                bits == 0 ? "as given" : bits,
                task.name().toLowerCase(Locale.ROOT),
                times.millis(),
                times.millis(Peer.BPAS),
                times.ours().bytes() / 1e6,
                times.megabytes(Peer.BPAS));
    }

    private static String domain(PolynomialRing<?> ring) {
        return ring.coefficientType() == BigInteger.class ? "Z" : "Q";
    }
}
