package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polyheap.Polynomial;
import org.polyheap.Scope;
import org.polyheap.TimeLimitException;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.peers.Peers;
import org.polyheap.benchmarks.reports.Summary;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.ChainProblems;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import picocli.CommandLine;

/** Looks for cliffs in the operations beside products: each at two sizes, over shapes and coefficients, against FLINT. */
@CommandLine.Command(
        name = "operations",
        description = "Times each operation over size, variables, density and coefficients, against FLINT.")
public final class OperationSweep extends Selection {
    private static final List<Task> TASKS = List.of(
            Task.ADD,
            Task.MULTIPLY,
            Task.TRUNCATED,
            Task.POWER,
            Task.DIVIDE,
            Task.REMAINDER,
            Task.GCD,
            Task.EXTENDED_GCD,
            Task.SQUARE_FREE,
            Task.SQRT,
            Task.RESULTANT,
            Task.SUBSTITUTE,
            Task.DERIVATIVE);

    /** The operands' terms at the smaller size; the larger has ten times as many. */
    private static final int TERMS = 40;

    public OperationSweep() {
        super(0.2);
    }

    /** Dense operands fill a corner, and sparse ones a small part of a box. */
    private record Shape(String name, int variables, boolean dense) {}

    private record Coefficients(String name, BigInteger modulus, int bits) {}

    @Override
    public Integer call() throws IOException {
        RowBenchmark.useEveryDomain();
        List<Coefficients> all = List.of(
                new Coefficients("Z 20 bits", BigInteger.ZERO, 20),
                new Coefficients("Z 500 bits", BigInteger.ZERO, 500),
                new Coefficients("mod 2", BigInteger.TWO, 0),
                new Coefficients("mod 101", BigInteger.valueOf(101), 0),
                new Coefficients("mod 31 bits", BigInteger.valueOf(Integer.MAX_VALUE), 0),
                new Coefficients("mod 62 bits", ChainProblems.PRIME_62, 0),
                new Coefficients("mod 128 bits", ChainProblems.PRIME_128, 0));
        Summary summary = new Summary();
        List<Map<String, Double>> overall = List.of(new HashMap<>(), new HashMap<>());
        for (Task task : TASKS) {
            Map<String, Double> family = new HashMap<>();
            String name = task.name().toLowerCase(Locale.ROOT);
            Table table = new Table(
                    name, "shape", "coefficients", "ms", "FLINT ratio", "ms at 10 times", "FLINT ratio at 10 times");
            for (Shape shape : List.of(
                    new Shape("dense 1", 1, true), new Shape("dense 3", 3, true), new Shape("sparse 5", 5, false))) {
                for (Coefficients coefficients : all) {
                    if (applies(task, shape, coefficients)
                            && rows.matcher(name + "/" + shape.name + "/" + coefficients.name)
                                    .find()) {
                        List<Object> cells = new ArrayList<>(List.of(shape.name, coefficients.name));
                        cells.addAll(measure(task, shape, coefficients, TERMS));
                        cells.addAll(measure(task, shape, coefficients, 10 * TERMS));
                        table.add(cells.toArray());
                        for (int size = 0; size < 2; size++) {
                            String label = shape.name + ", " + coefficients.name;
                            double ratio = cells.get(3 + 2 * size) instanceof Double known ? known : Double.NaN;
                            overall.get(size).put(name + ", " + label, ratio);
                            family.put(label + (size == 0 ? "" : ", at 10 times"), ratio);
                        }
                    }
                }
            }
            report.add("operations-" + name, table);
            summary.add(name, family);
        }
        summary.add("all, at the base size", overall.getFirst());
        summary.add("all, at 10 times", overall.getLast());
        report.add(summary);
        report.write(
                "operations",
                "Sweep over operations",
                "One thread. The FLINT ratio is the time of its fastest type and routine over ours, so above 1 polyheap is faster.");
        return 0;
    }

    private static boolean applies(Task task, Shape shape, Coefficients coefficients) {
        boolean field = coefficients.modulus.signum() != 0;
        return switch (task) {
            case EXTENDED_GCD -> shape.variables == 1 && field;
            case REMAINDER -> field;
            case TRUNCATED -> shape.variables == 1;
            case RESULTANT, SUBSTITUTE -> shape.dense;
            default -> true;
        };
    }

    private List<Object> measure(Task task, Shape shape, Coefficients coefficients, int terms) throws IOException {
        try (var _ = Scope.open()) {
            Problem<BigInteger> problem = problem(
                            task,
                            shape,
                            new ChainProblems(shape.variables, coefficients.modulus, coefficients.bits),
                            terms)
                    .with(options -> options.withThreads(1).withTimeout(Duration.ofSeconds(peers.timeout)));
            Measurement ours = problem.inspect().timed(Stopwatch.median(problem.calls(), seconds));
            Peers.Outcome theirs = peers.run(Peer.FLINT, problem, ours, 1, seconds);
            return List.of(
                    1000 * ours.seconds(),
                    theirs.measurement() == null ? theirs.reason() : (Object) (theirs.seconds() / ours.seconds()));
        } catch (TimeLimitException slow) {
            return List.of("over " + peers.timeout + " s", "");
        }
    }

    private static Problem<BigInteger> problem(Task task, Shape shape, ChainProblems source, int size) {
        // Results that grow as the cube of the operands or faster start from smaller ones.
        int terms = size
                / ((task == Task.RESULTANT && shape.variables > 1)
                                || (!shape.dense && (task == Task.POWER || task == Task.SQUARE_FREE))
                        ? 5
                        : 1);
        int degree = shape.variables == 1 ? terms : (int) Math.cbrt(6.0 * terms) - 1;
        Supplier<Polynomial<BigInteger>> operand = () -> shape.dense ? source.dense(degree) : source.sparse(terms, 12);
        Polynomial<BigInteger> a = operand.get();
        Polynomial<BigInteger> b = operand.get();
        return switch (task) {
            case GCD -> ChainProblems.gcd(operand);
            case POWER -> new Problem<>(task, List.of(a), 3);
            case REMAINDER ->
                Problem.of(task, List.of(a.multiply(b).add(a), b.add(b.ring().valueOf(2))));
            case SQUARE_FREE -> Problem.of(task, List.of(a.multiply(a).multiply(b)));
            case SQRT -> Problem.of(task, List.of(a.multiply(a)));
            case SUBSTITUTE ->
                Problem.of(
                        task,
                        Stream.concat(
                                        Stream.of(a),
                                        a.ring().variables().stream()
                                                .map(name -> a.ring().parse(name + " + 1")))
                                .toList());
            default -> new Problem<>(task, List.of(a, b), degree);
        };
    }
}
