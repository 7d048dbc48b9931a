package org.polyheap.benchmarks;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polyheap.Algorithm;
import org.polyheap.MemoryLimitException;
import org.polyheap.MonomialOrder;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TimeLimitException;
import picocli.CommandLine;

/** Looks for cliffs: shapes on which the automatic choice loses to a forced algorithm, or to FLINT. */
@CommandLine.Command(
        name = "sweep",
        description =
                "Varies sparsity, variables, coefficient size, length and order, against each forced algorithm and FLINT.")
final class Sweep implements Callable<Integer> {
    private static final List<Algorithm> FORCED =
            List.of(Algorithm.HEAP, Algorithm.DENSE, Algorithm.HASHED, Algorithm.INTERPOLATION, Algorithm.KRONECKER);

    @CommandLine.Mixin
    Peers peers = new Peers();

    @CommandLine.Mixin
    Report report = new Report();

    @CommandLine.Option(
            names = "--rows",
            paramLabel = "REGEX",
            description = "Only the rows whose task/family/shape this finds.")
    Pattern rows = Pattern.compile("");

    @CommandLine.Option(
            names = "--seconds",
            paramLabel = "S",
            description = "How long to measure each time (default: 0.1).")
    double seconds = 0.1;

    /** Two random polynomials whose exponent vectors fill one part in {@code spread} of a box, or a dense simplex if that is 0. */
    record Point(String family, int variables, int terms, long spread, int bits, MonomialOrder order) {
        String shape() {
            return variables + " vars, " + terms + " terms, " + (spread == 0 ? "simplex" : "1 in " + spread) + ", "
                    + bits + " bits, " + order.name().toLowerCase(Locale.ROOT);
        }

        Problem<BigInteger> problem(Task task) {
            PolynomialRing<BigInteger> ring = Workloads.integers(variables).withOrder(order);
            Random random = new Random(terms);
            int total = IntStream.iterate(1, d -> d + 1)
                    .filter(d -> spread > 0 || simplex(d) >= terms)
                    .findFirst()
                    .orElseThrow();
            long side = (long) Math.ceil(Math.pow((double) terms * spread, 1.0 / variables) - 1e-9);
            Supplier<long[]> monomial = () -> spread == 0
                    ? GcdProblems.monomial(variables, total, random)
                    : random.longs(variables, 0, Math.max(2, side)).toArray();
            return Problem.of(
                    task,
                    Stream.generate(() -> Workloads.random(ring, terms, bits, random, monomial))
                            .limit(2)
                            .toList());
        }

        private double simplex(int degree) {
            return IntStream.rangeClosed(1, variables)
                    .mapToDouble(i -> (double) (degree + i) / i)
                    .reduce(1, (x, y) -> x * y);
        }
    }

    static List<Point> points() {
        List<Point> points = new ArrayList<>();
        for (long spread : new long[] {1, 4, 32, 256, 2048, 16_384, 1 << 20}) {
            points.add(new Point("sparsity", 1, 4096, spread, 16, MonomialOrder.LEX));
        }
        for (int variables : new int[] {2, 3, 5, 10, 20, 40}) {
            for (long spread : new long[] {0, 1000}) {
                points.add(new Point("variables", variables, 1000, spread, 30, MonomialOrder.LEX));
            }
        }
        for (int bits : new int[] {8, 62, 128, 256, 1024, 4096}) {
            points.add(new Point("bits", 1, 1000, 1, bits, MonomialOrder.LEX));
            points.add(new Point("bits", 3, 500, 0, bits, MonomialOrder.LEX));
            points.add(new Point("bits", 4, 200, 10_000, bits, MonomialOrder.LEX));
        }
        for (int terms : new int[] {10, 30, 100, 300, 3000, 30_000}) {
            points.add(new Point("terms", 1, terms, 1, 30, MonomialOrder.LEX));
            points.add(new Point("terms", 3, terms, 10, 30, MonomialOrder.LEX));
        }
        for (MonomialOrder order : List.of(MonomialOrder.GRLEX, MonomialOrder.GREVLEX)) {
            points.add(new Point("orders", 2, 2000, 1, 30, order));
            points.add(new Point("orders", 4, 2000, 0, 30, order));
            points.add(new Point("orders", 5, 1000, 100, 30, order));
            points.add(new Point("orders", 40, 500, 0, 30, order));
        }
        return points;
    }

    @Override
    public Integer call() throws IOException {
        RowBenchmark.useEveryDomain();
        for (Task task : List.of(Task.MULTIPLY, Task.DIVIDE)) {
            String name = task.name().toLowerCase(Locale.ROOT);
            Table table = new Table(
                    name,
                    "family",
                    "shape",
                    "W",
                    "chosen",
                    "ms",
                    "best forced",
                    "auto over best",
                    peers.title(Peer.FLINT),
                    "FLINT ratio");
            for (Point point : points()) {
                if (rows.matcher(name + "/" + point.family + "/" + point.shape())
                        .find()) {
                    try (var _ = Scope.open()) {
                        measure(point, point.problem(task).with(options -> options.withThreads(1)), table);
                    }
                }
            }
            report.add("sweep-" + name, table);
        }
        report.write(
                "sweep",
                "Sweep over shapes",
                "One thread. W is the work per term. The FLINT ratio is its time over that of the automatic choice, so above 1 polyheap is faster.");
        return 0;
    }

    private void measure(Point point, Problem<BigInteger> problem, Table table) throws IOException {
        Algorithm chosen = Reports.of(problem).algorithm();
        List<Runnable> automatic = problem.calls();
        double time = Stopwatch.median(automatic, 2 * seconds);
        Algorithm best = chosen;
        double ratio = 1;
        for (Algorithm algorithm : FORCED) {
            try (var _ = Scope.open()) {
                // One that takes several times as long is not the best, and need not finish.
                Duration limit = Duration.ofNanos((long) (4e9 * time) + 200_000_000);
                Problem<BigInteger> forced = problem.with(options -> options.withAlgorithm(algorithm));

                if (algorithm != chosen
                        && (problem.task() == Task.MULTIPLY || FORCED.indexOf(algorithm) < 3)
                        && Reports.of(forced.with(options -> options.withTimeout(limit)))
                                        .algorithm()
                                == algorithm) {
                    List<Runnable> calls = forced.calls();
                    double rival = Stopwatch.median(calls, seconds);
                    // A near thing is decided side by side, as the machine's speed drifts.
                    double over = rival < time
                            ? Stopwatch.median(automatic, seconds) / Stopwatch.median(calls, seconds)
                            : time / rival;
                    best = over > ratio ? algorithm : best;
                    ratio = Math.max(ratio, over);
                }
            } catch (TimeLimitException | MemoryLimitException slow) {
                // It is no rival.
            }
        }
        Measurement ours = problem.inspect().timed(Stopwatch.median(automatic, seconds));
        double flint = peers.run(Peer.FLINT, problem, ours, 1, seconds).seconds();
        table.add(
                point.family,
                point.shape(),
                problem.operands().get(0).workPerTerm(problem.operands().get(1)),
                name(chosen),
                1000 * ours.seconds(),
                name(best),
                ratio,
                1000 * flint,
                flint / ours.seconds());
    }

    private static String name(Algorithm algorithm) {
        return algorithm.name().toLowerCase(Locale.ROOT);
    }
}
