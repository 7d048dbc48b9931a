package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.benchmarks.reports.Plots;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.SweepPoint;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.benchmarks.workloads.Workloads;

/** Figure 5 and Tables 1 to 4 of Monagan and Pearce, "Parallel Sparse Polynomial Division Using Heaps". */
final class ParallelExperiments {
    private ParallelExperiments() {}

    static void run(Lab lab) throws IOException {
        int threads = Math.max(2, Runtime.getRuntime().availableProcessors());
        lab.report()
                .note(
                        "## Monagan and Pearce, \"Parallel Sparse Polynomial Division Using Heaps\"\n\nSpeed-ups are those of "
                                + threads + " threads over one.");
        Table sparsity = new Table(
                "Figure 5: speed-up of division modulo 32003 by sparsity",
                "W",
                "term heap ms",
                "term heap",
                "automatic ms",
                "automatic");
        for (long spread : new long[] {1, 8, 64, 512, 4096, 65_536}) {
            try (var _ = Scope.open()) {
                Problem<BigInteger> problem = Workloads.in(
                        PolynomialRing.modulo(32003),
                        new SweepPoint("", 1, lab.quick() ? 1024 : 8192, spread, 14, MonomialOrder.LEX)
                                .problem(Task.DIVIDE));
                double heap = lab.millis(() -> problem, Algorithm.HEAP, 1);
                double automatic = lab.millis(() -> problem, Algorithm.AUTO, 1);
                sparsity.add(
                        problem.operands().get(0).workPerTerm(problem.operands().get(1)),
                        heap,
                        lab.speedUp(() -> problem, Algorithm.HEAP, threads),
                        automatic,
                        lab.speedUp(() -> problem, Algorithm.AUTO, threads));
            }
        }
        lab.report().add("parallel-figure-5", sparsity);
        lab.report().add("parallel-figure-5", Plots.lines(sparsity, "W", "speed-up", null, "term heap", "automatic"));
        Table table = new Table(
                "Tables 1 to 4: the dense and the sparse benchmark",
                "problem",
                "ring",
                "order",
                "f*g",
                "speed-up",
                "(f*g)/f",
                "division's speed-up");
        for (String name : List.of(lab.quick() ? "fateman20" : "fateman30", "pearce12")) {
            for (PolynomialRing<BigInteger> ring :
                    List.of(PolynomialRing.modulo(32003), PolynomialRing.overIntegers())) {
                for (MonomialOrder order : List.of(MonomialOrder.LEX, MonomialOrder.GRLEX)) {
                    List<Object> cells = new ArrayList<>(List.of(
                            name,
                            ring.characteristic().signum() == 0 ? "Z" : "Z/32003",
                            order.name().toLowerCase(Locale.ROOT)));
                    for (Task task : List.of(Task.MULTIPLY, Task.DIVIDE)) {
                        Supplier<Problem<?>> source = () -> Workloads.in(
                                ring.withOrder(order), Workloads.product(name).as(task));
                        double one = lab.millis(source, Algorithm.AUTO, 1);
                        cells.addAll(List.of(one, lab.speedUp(source, Algorithm.AUTO, threads)));
                    }
                    table.add(cells.toArray());
                }
            }
        }
        lab.report().add("parallel-tables-1-to-4", table);
    }
}
