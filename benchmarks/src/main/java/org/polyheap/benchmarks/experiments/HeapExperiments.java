package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.polyheap.Algorithm;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.benchmarks.workloads.Workloads;

/** Tables 3 to 8 of Monagan and Pearce, "Sparse Polynomial Division Using a Heap". */
final class HeapExperiments {
    private HeapExperiments() {}

    /** Returns a problem of Tables 3 to 6; in quick mode a smaller one of the same form. */
    static Problem<BigInteger> problem(String name, boolean quick) {
        String[] exponents = name.split("x", -1);
        return switch (name) {
            case "fateman" -> Workloads.fateman(quick ? 12 : 20);
            case "sparse10" -> Workloads.sparse10(quick ? 3 : 4);
            default ->
                Workloads.verySparse(
                        Integer.parseInt(exponents[0]) / (quick ? 2 : 1),
                        Integer.parseInt(exponents[1]) / (quick ? 2 : 1));
        };
    }

    static void run(Lab lab) throws IOException {
        lab.report()
                .note(
                        "## Monagan and Pearce, \"Sparse Polynomial Division Using a Heap\"\n\nA problem n x m is the very sparse one with those exponents; 12x12 is Table 5.");
        Table times = new Table(
                "Tables 3 to 6: multiplication and exact division",
                "problem",
                "terms of f",
                "terms of g",
                "W",
                "task",
                "term heap",
                "automatic",
                "heap size");
        Table chaining = new Table(
                "Table 8: extractions saved by chaining", "problem", "products", "extractions", "percent saved");
        for (String name : List.of("fateman", "sparse10", "30x4", "18x8", "12x12", "8x18", "4x30")) {
            try (var _ = Scope.open()) {
                Problem<BigInteger> problem = problem(name, lab.quick());
                Polynomial<BigInteger> f = problem.operands().get(0);
                Polynomial<BigInteger> g = problem.operands().get(1);
                // Each line is the counts of one task: heap size and extractions.
                List<String[]> counts = Isolated.run(Isolated.Job.COUNT_HEAP, name, Boolean.toString(lab.quick()))
                        .lines()
                        .map(line -> line.split(" ", -1))
                        .toList();
                for (Task task : List.of(Task.MULTIPLY, Task.DIVIDE)) {
                    times.add(
                            name,
                            f.termCount(),
                            g.termCount(),
                            f.workPerTerm(g),
                            task.name().toLowerCase(Locale.ROOT),
                            lab.millis(() -> problem.as(task), Algorithm.HEAP, 1),
                            lab.millis(() -> problem.as(task), Algorithm.AUTO, 1),
                            counts.get(task == Task.MULTIPLY ? 0 : 1)[0]);
                }
                long products = f.termCount() * g.termCount();
                long extractions = Long.parseLong(counts.getFirst()[1]);
                chaining.add(name, products, extractions, 100 - 100.0 * extractions / products);
            }
        }
        lab.report().add("heap-tables-3-to-6", times);
        Table remainder = new Table("Table 7: division with remainder", "ring", "term heap", "automatic");
        for (PolynomialRing<?> ring : List.of(PolynomialRing.overRationals(), PolynomialRing.modulo(32003))) {
            Supplier<Problem<?>> source = () -> Workloads.withRemainder(ring);
            remainder.add(
                    ring.characteristic().signum() == 0 ? "Q" : "Z/32003",
                    lab.millis(source, Algorithm.HEAP, 1),
                    lab.millis(source, Algorithm.AUTO, 1));
        }
        lab.report().add("heap-table-7", remainder);
        lab.report().add("heap-table-8", chaining);
    }
}
