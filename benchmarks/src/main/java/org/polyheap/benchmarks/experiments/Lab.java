package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.Scope;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.peers.Peers;
import org.polyheap.benchmarks.reports.Plots;
import org.polyheap.benchmarks.reports.Report;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Problem;

/** What the experiments share: the peers, the report, and how long and large to run. */
record Lab(Peers peers, Report report, boolean quick) {
    /** Our time and the peers' for one problem, in milliseconds. */
    record Times(Measurement ours, Map<Peer, Peers.Outcome> theirs) {
        double millis() {
            return 1000 * ours.seconds();
        }

        /** Returns a peer's milliseconds, or the reason that there are none. */
        Object millis(Peer peer) {
            Peers.Outcome outcome = theirs.getOrDefault(peer, Peers.Outcome.ABSENT);
            return outcome.measurement() == null ? outcome.reason() : (Object) (1000 * outcome.seconds());
        }

        double megabytes(Peer peer) {
            Measurement measurement =
                    theirs.getOrDefault(peer, Peers.Outcome.ABSENT).measurement();
            return measurement == null ? Double.NaN : measurement.bytes() / 1e6;
        }
    }

    double seconds() {
        return quick ? 0.05 : 0.2;
    }

    /** Returns all of some sizes, or in quick mode the first few. */
    int[] sizes(int quickCount, int... sizes) {
        return quick ? Arrays.copyOf(sizes, quickCount) : sizes;
    }

    /** Times a problem on one thread, here and in some peers, and frees it. */
    Times time(Supplier<Problem<?>> source, Peer... rivals) throws IOException {
        try (var _ = Scope.open()) {
            Problem<?> problem = source.get().with(options -> options.withThreads(1));
            Measurement ours = problem.inspect().timed(Stopwatch.median(problem.calls(), seconds()));
            Map<Peer, Peers.Outcome> theirs = new EnumMap<>(Peer.class);
            for (Peer peer : rivals) {
                theirs.put(peer, peers.run(peer, problem, ours, 1, seconds()));
            }
            return new Times(ours, theirs);
        }
    }

    /** Returns our milliseconds with an algorithm and a number of threads. */
    double millis(Supplier<Problem<?>> source, Algorithm algorithm, int threads) {
        try (var _ = Scope.open()) {
            return 1000
                    * Stopwatch.median(
                            source.get()
                                    .with(options ->
                                            options.withThreads(threads).withAlgorithm(algorithm))
                                    .calls(),
                            seconds());
        }
    }

    /** Returns the gain from several threads. They take turns with one, since two separate runs can differ twofold. */
    double speedUp(Supplier<Problem<?>> source, Algorithm algorithm, int threads) {
        try (var _ = Scope.open()) {
            Problem<?> problem = source.get().with(options -> options.withAlgorithm(algorithm));
            Runnable one =
                    problem.with(options -> options.withThreads(1)).calls().getFirst();
            Runnable several = problem.with(options -> options.withThreads(threads))
                    .calls()
                    .getFirst();
            Stopwatch.warmUp(several);
            return Stopwatch.ratio(one, several, quick ? 3 : 5);
        }
    }

    /** Adds a table and its plot of milliseconds. */
    void figure(String name, Table table, String x, @Nullable String group, String... columns) throws IOException {
        report.add(name, table);
        report.add(name, Plots.lines(table, x, "ms", group, columns));
    }
}
