package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.polyheap.Scope;
import org.polyheap.benchmarks.reports.Report;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.timing.ReportCatcher;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Workloads;
import picocli.CommandLine;

/** How operations gain from a second thread, and how the nine run on each set of kernels. */
@CommandLine.Command(
        name = "scaling",
        description = "Times one and two threads in turns, and the nine on each set of kernels.")
public final class ThreadScaling implements Callable<Integer> {

    private static final double SECONDS = 1.5;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    @CommandLine.Mixin
    Report report = new Report();

    @CommandLine.Option(
            names = "--kernels",
            split = ",",
            paramLabel = "NAME",
            description = "The sets of kernels (default: avx512-ifma,avx2,java).")
    List<String> kernels = List.of("avx512-ifma", "avx2", "java");

    @Override
    public Integer call() throws IOException {
        RowBenchmark.useEveryDomain();
        for (String group : List.of("multiply", "divide")) {
            report.add(
                    group + "-threads",
                    threads(
                            group,
                            Workloads.NINE.stream()
                                    .map(name -> group + "/" + name)
                                    .toList()));
        }
        report.add(
                "other-threads",
                threads(
                        "other operations",
                        List.of(
                                "groebner/katsura-12",
                                "groebner/eco-13",
                                "groebner/noon-9",
                                "multiply-many-variables/50-variables",
                                "gcd/sparse8-Z",
                                "power/sowa40")));
        report.add("kernels", kernels());
        report.write(
                "scaling",
                "Threads and kernels",
                "The serial share is the time in which no helper runs, over the time on one thread. ");
        return 0;
    }

    /** Prints the kernels' name and then the milliseconds of each of the nine's products and divisions, for {@link #kernels}. */
    static void main() {
        RowBenchmark.useEveryDomain();
        System.out.println(ReportCatcher.of(Workloads.fateman(1)).kernel());
        for (String name : names()) {
            try (var _ = Scope.open()) {
                System.out.println(
                        1000 * Stopwatch.median(Row.named(name).problem().calls(), 0.3));
            }
        }
    }

    private static List<String> names() {
        return Stream.of("multiply/", "divide/")
                .flatMap(group -> Workloads.NINE.stream().map(name -> group + name))
                .toList();
    }

    private static Table threads(String title, List<String> rows) {
        Table table = new Table(title, "row", "speed-up on two threads", "serial share");
        List<Double> gains = new ArrayList<>();
        for (String name : rows) {
            try (var _ = Scope.open()) {
                Problem<?> problem = Row.named(name).problem();
                List<Runnable> one = problem.calls();
                List<Runnable> two =
                        problem.with(options -> options.withThreads(2)).calls();
                Stopwatch.warmUp(() -> two.forEach(Runnable::run));
                List<Double> ratios = new ArrayList<>();
                List<Double> shares = new ArrayList<>();
                for (double spent = 0; spent < SECONDS || ratios.size() < 3; ) {
                    double alone = Stopwatch.once(() -> one.forEach(Runnable::run));
                    double helped = -helperSeconds();
                    double shared = Stopwatch.once(() -> two.forEach(Runnable::run));
                    helped += helperSeconds();
                    ratios.add(alone / shared);
                    shares.add(Math.clamp((shared - helped) / alone, 0, 1));
                    spent += alone + shared;
                }
                double gain = median(ratios);
                double serial = median(shares);
                gains.add(gain);
                table.add(name.replace(title + "/", ""), gain, serial);
            }
        }
        table.add("geometric mean", Table.geometricMean(gains), "");
        return table;
    }

    private Table kernels() throws IOException {
        List<List<String>> runs = new ArrayList<>();
        for (String kernel : kernels) {
            runs.add(Processes.output(Processes.java(ThreadScaling.class, "-Dpolyheap.kernel=" + kernel), 1200)
                    .lines()
                    .toList());
        }
        Table table = new Table(
                "milliseconds on one thread, by kernels",
                Stream.concat(Stream.of("row"), runs.stream().map(List::getFirst))
                        .toArray(String[]::new));
        for (int i = 1; i <= names().size(); i++) {
            int line = i;
            table.add(Stream.concat(
                            Stream.of(names().get(i - 1)), runs.stream().map(run -> Double.valueOf(run.get(line))))
                    .toArray());
        }
        return table;
    }

    private static double median(List<Double> values) {
        return Stopwatch.median(values.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private static double helperSeconds() {
        return Stream.of(THREADS.getThreadInfo(THREADS.getAllThreadIds()))
                        .filter(thread ->
                                thread != null && thread.getThreadName().equals("polyheap-helper"))
                        .mapToLong(thread -> Math.max(0, THREADS.getThreadCpuTime(thread.getThreadId())))
                        .sum()
                / 1e9;
    }
}
