package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.programs.Program;
import org.polyheap.benchmarks.programs.ProgramRun;
import org.polyheap.benchmarks.reports.Summary;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.timing.Stopwatch;
import picocli.CommandLine;

/** Times whole programs beside their twins on FLINT, each in a process of its own. */
@CommandLine.Command(
        name = "programs",
        description = "Times whole programs beside FLINT, on their first run in a fresh JVM and warm.")
public final class WholePrograms extends Selection {
    @CommandLine.Option(
            names = "--starts",
            paramLabel = "N",
            description = "How many fresh processes time the first run (default: ${DEFAULT-VALUE}).")
    int starts = 7;

    public WholePrograms() {
        super(10);
    }

    /** What one process has printed. */
    private record Run(double first, double best, String digest) {
        static Run of(String line) {
            String[] fields = line.strip().split(" ", 3);
            return new Run(Double.parseDouble(fields[0]), Double.parseDouble(fields[1]), fields[2]);
        }
    }

    @Override
    public Integer call() throws IOException {
        Table table = new Table(
                "programs", "program", "first run", "FLINT's", "first ratio", "warm", "FLINT's best", "warm ratio");
        Map<String, Double> first = new HashMap<>();
        Map<String, Double> warm = new HashMap<>();
        for (String name : Program.NAMES.stream().filter(rows.asPredicate()).toList()) {
            List<Run> ours = new ArrayList<>();
            List<Run> theirs = new ArrayList<>();
            for (int start = 0; start < Math.max(1, starts); start++) {
                double again = start == 0 ? seconds : 0;
                ours.add(run(Processes.java(ProgramRun.class, "-Dpolyheap.threads=1"), name, again, false));
                theirs.add(run(List.of(peers.flintPrograms().toString()), name, again / 4, true));
                if (!ours.getLast().digest.equals(theirs.getLast().digest)) {
                    throw new IllegalStateException(
                            "FLINT disagrees on " + name + ": " + theirs.getLast() + " against " + ours.getLast());
                }
            }
            first.put(name, first(theirs) / first(ours));
            warm.put(name, best(theirs) / best(ours));
            table.add(
                    name,
                    first(ours),
                    first(theirs),
                    first(theirs) / first(ours),
                    best(ours),
                    best(theirs),
                    best(theirs) / best(ours));
        }
        Summary summary = new Summary();
        summary.add("first run", first);
        summary.add("warm", warm);
        report.add("programs", table);
        report.add(summary);
        report.write(
                "programs",
                "Whole programs",
                "Times are seconds on one thread, over Z. A ratio is the time of " + peers.title(Peer.FLINT)
                        + " over polyheap's, so above 1 polyheap is faster.");
        return 0;
    }

    private Run run(List<String> program, String name, double again, boolean hugePages) throws IOException {
        List<String> command = Stream.concat(program.stream(), Stream.of(name, Double.toString(again)))
                .toList();
        Processes.Result result = Processes.run(command, peers.timeout + (long) again, hugePages);
        if (result.status() != 0) {
            throw new IOException(name + " failed with status " + result.status() + ": " + result.errors());
        }
        return Run.of(result.output());
    }

    private static double first(List<Run> runs) {
        return Stopwatch.median(runs.stream().mapToDouble(Run::first).toArray());
    }

    private static double best(List<Run> runs) {
        return runs.stream().mapToDouble(Run::best).min().orElseThrow();
    }
}
