package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polyheap.Accumulator;
import org.polyheap.Scope;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.peers.Peers;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.benchmarks.workloads.Workloads;

/** Times in-place addition beside BPAS's own. Each sample needs a new sum, so this does not go through JMH. */
final class InPlaceFigures {
    private static final int TERMS = 100_000;
    private static final int TURNS = 3;

    private InPlaceFigures() {}

    static Table table(Peers peers, double seconds) throws IOException {
        Table table = new Table("add-in-place", "row", "terms", "polyheap", peers.title(Peer.BPAS), "BPAS ratio");
        for (int bits : new int[] {64, 256, 1024}) {
            for (int share : new int[] {1, 3, 10}) {
                try (var _ = Scope.open()) {
                    Problem<BigInteger> problem = problem(bits, TERMS / share);
                    Measurement result = problem.inspect();
                    double[] ours = new double[TURNS];
                    double[] theirs = new double[TURNS];
                    for (int turn = 0; turn < TURNS; turn++) {
                        ours[turn] = time(problem, seconds);
                        theirs[turn] = peers.run(Peer.BPAS, problem, result, 1, seconds / TURNS)
                                .seconds();
                    }
                    table.add(
                            bits + " bits, 1/" + share,
                            result.terms(),
                            1000 * Stopwatch.median(ours),
                            1000 * Stopwatch.median(theirs),
                            Stopwatch.median(theirs) / Stopwatch.median(ours));
                }
            }
        }
        return table;
    }

    /** Both operands are spread over one box, in which the sum has nearly half of the monomials. */
    private static Problem<BigInteger> problem(int bits, int addendTerms) {
        Random random = new Random(bits);
        return Problem.of(
                Task.ADD_IN_PLACE,
                IntStream.of(TERMS, addendTerms)
                        .mapToObj(terms -> Workloads.random(
                                Workloads.integers(3),
                                terms,
                                bits,
                                random,
                                () -> random.longs(3, 0, 60).toArray()))
                        .toList());
    }

    private static double time(Problem<BigInteger> problem, double seconds) {
        DoubleStream.Builder samples = DoubleStream.builder();
        for (long end = System.nanoTime() + (long) (seconds * 1e9); System.nanoTime() < end; ) {
            try (Accumulator<BigInteger> sum =
                    problem.ring().accumulator().add(problem.operands().getFirst())) {
                samples.add(Stopwatch.once(() -> sum.add(problem.operands().getLast())));
            }
        }
        return Stopwatch.median(samples.build().toArray());
    }
}
