package org.polyheap.benchmarks.experiments;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.Scope;
import org.polyheap.TimeLimitException;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;

/** Gives long operations a deadline at several points of their run, and reports how late the latest stopped. */
final class StoppingFigures {
    private static final List<String> ROWS = List.of(
            "multiply-2-threads/unbalanced30x4",
            "multiply/fateman30",
            "divide-2-threads/fateman20",
            "multiply-term-heap/sparse10",
            "fractions/multiply",
            "power/sowa70",
            "resultant/dense3",
            "reduction/triangular-Z",
            "groebner/noon-9",
            "groebner-Q/cyclic-7",
            "multiply-many-variables/60-variables-degree-6");

    private StoppingFigures() {}

    static void measure(Table table) {
        for (String row : ROWS) {
            try (var _ = Scope.open()) {
                Problem<?> problem = Row.named(row).problem();
                double latest = LongStream.of(20, 30, 45, 70, 100, 130)
                        .mapToDouble(millis -> lateness(problem, millis))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(Double.NaN);
                table.add("stopping " + row, latest, "ms after the deadline, at worst");
            }
        }
    }

    /** Returns the milliseconds by which a call passed its timeout, or NaN if it was not the call that stopped. */
    private static double lateness(Problem<?> problem, long millis) {
        try (var _ = Scope.open()) {
            Runnable call = timed(problem, Duration.ofMillis(millis));
            long start = System.nanoTime();
            try {
                call.run();
                return Double.NaN;
            } catch (TimeLimitException stopped) {
                return (System.nanoTime() - start) / 1e6 - millis;
            }
        } catch (TimeLimitException whileCopyingTheOperand) {
            return Double.NaN;
        }
    }

    /** Returns a problem's call under a timeout. Only the first operand needs it. */
    private static <C extends Number> Runnable timed(Problem<C> problem, Duration timeout) {
        Options options = problem.ring().options().withTimeout(timeout);
        List<Polynomial<C>> operands = new ArrayList<>(problem.operands());
        if (problem.task() == Task.DIVIDE) {
            operands = new ArrayList<>(List.of(operands.get(0).multiply(operands.get(1)), operands.get(0)));
        }
        operands.set(0, problem.ring().withOptions(options).convert(operands.getFirst()));
        return new Problem<>(
                        problem.task() == Task.DIVIDE ? Task.QUOTIENT : problem.task(), operands, problem.parameter())
                .calls()
                .getFirst();
    }
}
