package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.polyheap.Scope;
import org.polyheap.benchmarks.peers.BpasByPointer;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.peers.Peers;
import org.polyheap.benchmarks.reports.Journal;
import org.polyheap.benchmarks.reports.Plots;
import org.polyheap.benchmarks.reports.Summary;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.timing.ReportCatcher;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.FactorProblems;
import org.polyheap.benchmarks.workloads.FractionProblems;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Workloads;
import picocli.CommandLine;

/** Times each row here and, straight after, in the peers. */
@CommandLine.Command(
        name = "compare",
        description =
                "Times polyheap and its peers on the same problems, checks that they agree, and prints the ratios.")
public final class Compare extends Selection {

    @CommandLine.Option(
            names = "--no-fork",
            description = "Time in this JVM and without JMH, which is quicker and rougher.")
    boolean noFork;

    @CommandLine.Option(
            names = "--resume",
            description = "Keep the rows that the last run measured with the same peers.")
    boolean resume;

    @CommandLine.Option(
            names = "--scaling-rec",
            paramLabel = "DIR",
            description = "The data folder of a copy of a-maier/scaling-rec, for two more rows of rational functions.")
    @Nullable
    Path scalingRec;

    @CommandLine.Option(
            names = "--beside",
            paramLabel = "KERNELS",
            description = "Also time polyheap with these kernels, such as avx512-ifma, and give that ratio to FLINT.")
    @Nullable
    String beside;

    private final Summary summary = new Summary();

    public Compare() {
        super(1);
    }

    @Override
    public Integer call() throws IOException, RunnerException {
        if (beside != null
                && !Processes.output(Processes.java(Compare.class, "-D" + Processes.KERNEL + "=" + beside), 60)
                        .strip()
                        .equals(beside)) {
            throw new IOException("the " + beside + " kernels do not run on this machine");
        }
        if (scalingRec != null) {
            System.setProperty(
                    FractionProblems.DATA, scalingRec.toAbsolutePath().toString());
        }
        Map<String, List<Row>> groups = Row.all().stream()
                .filter(row -> rows.matcher(row.name()).find())
                .collect(Collectors.groupingBy(Row::group, LinkedHashMap::new, Collectors.toList()));
        if (noFork) {
            RowBenchmark.useEveryDomain();
        }
        Map<String, Table> tables = new LinkedHashMap<>();

        Journal journal = new Journal(resume);
        for (Map.Entry<String, List<Row>> group : groups.entrySet()) {
            tables.put(group.getKey(), table(group.getKey(), group.getValue(), journal));
            report.add(group.getKey(), tables.get(group.getKey()));
        }
        if (peers.bpas != null && rows.matcher("add-in-place/").find()) {
            report.add("add-in-place", InPlaceFigures.table(peers, seconds));
        }
        if (rows.matcher("streamed-product/").find()) {
            report.add("streamed-product", StreamFigures.table(seconds));
        }
        if (peers.bpas != null && rows.matcher("by-pointer/").find()) {
            report.note(BpasByPointer.run(peers));
        }
        if (tables.containsKey("multiply") && tables.containsKey("divide") && peers.has(Peer.FLINT)) {
            report.add("speed", Plots.speed(tables.get("multiply"), tables.get("divide"), peers.title(Peer.FLINT)));
        }
        report.add(summary);
        report.write(
                "comparison",
                "Comparison with other libraries",
                "Times are milliseconds a call. A ratio is the peer's time over polyheap's, so above 1 polyheap is faster.");
        return 0;
    }

    /** Prints the name of the kernels that run, which are the Java ones where others were asked for in vain. */
    static void main() {
        System.out.println(ReportCatcher.of(Workloads.fateman(1)).kernel());
    }

    private Table table(String group, List<Row> members, Journal journal) throws IOException, RunnerException {
        List<Peer> present = Stream.of(Peer.values())
                .filter(peer -> peers.has(peer) && members.getFirst().peers().contains(peer))
                .toList();
        List<String> header = new ArrayList<>(List.of("row", "terms", "polyheap"));
        for (Peer peer : present) {
            header.addAll(List.of(peers.title(peer), peer + " ratio"));
            if (peer == Peer.FLINT && beside != null) {
                header.add("FLINT over " + beside + " ratio");
            }
        }
        if (group.equals("fractions") && present.contains(Peer.BPAS)) {
            header.add("BPAS bytes over ours");
        }
        if (group.equals(FactorProblems.POLYBENCH)) {
            header.add("slowest over median");
        }
        if (group.equals("groebner") && present.contains(Peer.MSOLVE)) {
            header.add(header.indexOf("MSOLVE ratio") + 1, "peak memory over msolve's");
        }
        Table table = new Table(group, header.toArray(String[]::new));
        List<List<Object>> lines = new ArrayList<>();
        for (Row row : members) {
            List<Object> known = journal.get(row.name() + present + beside);
            List<Object> cells = new ArrayList<>(known != null ? known : measure(row, present));
            if (known == null) {
                journal.put(row.name() + present + beside, cells);
            }
            lines.add(cells);
            table.add(cells.toArray());
        }
        for (int i = 0; i < header.size(); i++) {
            int column = i;
            if (header.get(i).endsWith(" ratio")) {
                summary.add(
                        group + ", " + header.get(i).replace(" ratio", ""),
                        lines.stream()
                                .collect(Collectors.toMap(
                                        line -> line.getFirst().toString(), line -> (Double) line.get(column))));
            }
        }
        return table;
    }

    private List<Object> measure(Row row, List<Peer> present) throws IOException, RunnerException {
        try (var _ = Scope.open()) {
            Problem<?> problem = row.problem();
            Measurement ours = problem.inspect()
                    .timed(
                            noFork
                                    ? Stopwatch.median(problem.calls(), seconds)
                                    : jmh(row, System.getProperty(Processes.KERNEL)));
            List<Object> cells = new ArrayList<>(List.of(row.label(), ours.terms(), 1000 * ours.seconds()));
            for (Peer peer : present) {
                Peers.Outcome outcome = peers.run(peer, problem, ours, row.threads(), seconds);
                Measurement theirs = outcome.measurement();
                cells.addAll(List.of(
                        theirs == null ? outcome.reason() : (Object) (1000 * theirs.seconds()),
                        outcome.seconds() / ours.seconds()));
                if (peer == Peer.FLINT && beside != null) {
                    cells.add(outcome.seconds() / jmh(row, beside));
                }
                if (row.group().equals("groebner") && peer == Peer.MSOLVE) {
                    cells.add(
                            theirs == null
                                    ? Double.NaN
                                    : Double.parseDouble(Isolated.run(Isolated.Job.GROWTH, row.name())
                                                    .strip())
                                            / (double) theirs.peakResident());
                }
                if (row.group().equals("fractions")) {
                    cells.add(theirs == null ? Double.NaN : (double) theirs.bytes() / ours.bytes());
                }
            }
            if (row.group().equals(FactorProblems.POLYBENCH)) {
                cells.add(problem.spread(seconds));
            }
            return cells;
        }
    }

    private double jmh(Row row, @Nullable String kernels) throws RunnerException {
        List<String> properties = new ArrayList<>();
        if (kernels != null) {
            properties.add("-D" + Processes.KERNEL + "=" + kernels);
        }
        if (scalingRec != null) {
            properties.add("-D" + FractionProblems.DATA + "=" + scalingRec.toAbsolutePath());
        }

        return new Runner(new OptionsBuilder()
                                .include(RowBenchmark.class.getName())
                                .param("row", row.name())
                                .forks(1)
                                .jvmArgsAppend(properties.toArray(String[]::new))
                                .warmupIterations(1)
                                .warmupTime(TimeValue.milliseconds((long) (1000 * seconds / 3)))
                                .measurementIterations(3)
                                .measurementTime(TimeValue.milliseconds((long) (1000 * seconds / 3)))
                                .verbosity(VerboseMode.SILENT)
                                .shouldFailOnError(true)
                                .build())
                        .runSingle()
                        .getPrimaryResult()
                        .getStatistics()
                        .getPercentile(50)
                / 1e9;
    }
}
