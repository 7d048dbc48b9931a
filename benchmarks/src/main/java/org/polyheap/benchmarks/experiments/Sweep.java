package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.polyheap.Algorithm;
import org.polyheap.MemoryLimitException;
import org.polyheap.Scope;
import org.polyheap.TimeLimitException;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.ReportCatcher;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.SweepPoint;
import org.polyheap.benchmarks.workloads.Task;
import picocli.CommandLine;

/** Looks for cliffs: shapes on which the automatic choice loses to a forced algorithm, or to FLINT. */
@CommandLine.Command(
        name = "sweep",
        description =
                "Varies sparsity, variables, coefficient size, length and order, against each forced algorithm and FLINT.")
public final class Sweep extends Selection {
    /** Short rows are timed this many times, in turn with their rival. */
    private static final int TURNS = 5;

    /** A forced algorithm within this multiple of the automatic choice's time may be the faster. */
    private static final double NEAR = 1.5;

    private static final List<Algorithm> QUOTIENTS = List.of(Algorithm.HEAP, Algorithm.DENSE, Algorithm.HASHED);
    private static final List<Algorithm> PRODUCTS =
            List.of(Algorithm.HEAP, Algorithm.DENSE, Algorithm.HASHED, Algorithm.INTERPOLATION, Algorithm.KRONECKER);

    public Sweep() {
        super(0.1);
    }

    /** Our seconds, and straight after them FLINT's. */
    private record Turn(double ours, double flint) {
        double ratio() {
            return flint / ours;
        }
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
            for (SweepPoint point : SweepPoint.all()) {
                if (rows.matcher(name + "/" + point.family() + "/" + point.shape())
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

    private void measure(SweepPoint point, Problem<BigInteger> problem, Table table) throws IOException {
        Algorithm chosen = ReportCatcher.of(problem).algorithm();
        List<Runnable> automatic = problem.calls();
        double time = Stopwatch.median(automatic, 2 * seconds);
        Algorithm best = chosen;
        double ratio = 1;
        for (Algorithm algorithm : problem.task() == Task.MULTIPLY ? PRODUCTS : QUOTIENTS) {
            double over = algorithm == chosen ? 1 : overForced(problem, algorithm, automatic, time);
            best = over > ratio ? algorithm : best;
            ratio = Math.max(ratio, over);
        }
        Turn turn = besideFlint(problem, automatic);
        table.add(
                point.family(),
                point.shape(),
                problem.operands().get(0).workPerTerm(problem.operands().get(1)),
                name(chosen),
                1000 * turn.ours,
                name(best),
                ratio,
                1000 * turn.flint,
                turn.ratio());
    }

    /** Returns the automatic choice's time over a forced algorithm's, or 0 if that does not apply or is far slower. */
    private double overForced(Problem<BigInteger> problem, Algorithm algorithm, List<Runnable> automatic, double time) {
        try (var _ = Scope.open()) {
            // One that takes several times as long is not the best, and need not finish.
            Duration limit = Duration.ofNanos((long) (4e9 * time) + 200_000_000);
            Problem<BigInteger> forced = problem.with(options -> options.withAlgorithm(algorithm));
            if (ReportCatcher.of(forced.with(options -> options.withTimeout(limit)))
                            .algorithm()
                    != algorithm) {
                return 0;
            }
            List<Runnable> calls = forced.calls();
            double rival = Stopwatch.median(calls, seconds / 2);
            // A near thing is decided in turns, as the machine's speed drifts.
            return rival > NEAR * time
                    ? time / rival
                    : Stopwatch.ratio(
                            automatic.getFirst(), calls.getFirst(), (int) Math.clamp(2 * seconds / time, TURNS, 1000));
        } catch (TimeLimitException | MemoryLimitException slow) {
            return 0;
        }
    }

    /** Returns the turn with the median ratio. */
    private Turn besideFlint(Problem<BigInteger> problem, List<Runnable> automatic) throws IOException {
        Measurement result = problem.inspect();
        List<Turn> turns = new ArrayList<>();
        do {
            turns.add(new Turn(
                    Stopwatch.median(automatic, seconds / 2),
                    peers.run(Peer.FLINT, problem, result, 1, seconds / 2).seconds()));
        } while (turns.size() < TURNS && turns.getFirst().flint < seconds);
        turns.sort(Comparator.comparingDouble(Turn::ratio));
        return turns.get(turns.size() / 2);
    }

    private static String name(Algorithm algorithm) {
        return algorithm.name().toLowerCase(Locale.ROOT);
    }
}
