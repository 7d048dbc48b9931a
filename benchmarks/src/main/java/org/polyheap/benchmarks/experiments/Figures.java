package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polyheap.Algorithm;
import org.polyheap.DegreeLimit;
import org.polyheap.MemoryBudget;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.benchmarks.Benchmarks;
import org.polyheap.benchmarks.programs.FirstProduct;
import org.polyheap.benchmarks.programs.Program;
import org.polyheap.benchmarks.reports.Report;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.benchmarks.workloads.Workloads;
import picocli.CommandLine;

/** The figures that have no peer: memory, input and output, scaling, stopping and starting. */
@CommandLine.Command(
        name = "figures",
        description = "Measures memory, input and output, scaling, stopping times and the cold start.")
public final class Figures implements Callable<Integer> {
    @CommandLine.Mixin
    Report report = new Report();

    private final Table table = new Table("Figures", "what", "measured", "unit");

    @Override
    public Integer call() throws IOException {
        RowBenchmark.useEveryDomain();
        for (Runnable part : List.<Runnable>of(
                this::memory,
                this::arithmetic,
                this::smallThreads,
                () -> StoppingFigures.measure(table),
                () -> IoFigures.measure(table))) {
            try (var _ = Scope.open()) {
                part.run();
            }
        }
        coldStart();
        report.add("figures", table);
        report.write("figures", "Memory, files, limits and start-up", "One thread unless a row says otherwise.");
        return 0;
    }

    private void memory() {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int count : new int[] {1, 2}) {
            List<Polynomial<BigInteger>> operands = Workloads.product("vsparse5")
                    .with(options -> options.withThreads(count).withMemoryLimit(Long.MAX_VALUE))
                    .operands();
            MemoryBudget budget = operands.getFirst().ring().options().budget();
            String suffix = count == 1 ? "" : ", two threads";
            try (Polynomial<BigInteger> product = operands.get(0).multiply(operands.get(1))) {
                table.add(
                        "vsparse5's product" + suffix,
                        (double) product.nativeBytes() / product.termCount(),
                        "bytes a term");
                table.add(
                        "its peak native memory" + suffix,
                        (double) budget.peak() / product.nativeBytes(),
                        "times the result");
                budget.resetPeak();
                try (var _ = product.divideExact(operands.get(0))) {
                    table.add(
                            "working memory of its division" + suffix, (budget.peak() - budget.current()) / 1e6, "MB");
                }
            }
        }
        for (int exponent : new int[] {8, 10, 12}) {
            Problem<BigInteger> problem =
                    Workloads.verySparse(exponent, exponent).with(options -> options.withThreads(1));
            Runnable call = problem.calls().getFirst();
            Stopwatch.median(call, 0.3);
            long before = threads.getCurrentThreadAllocatedBytes();
            call.run();
            double allocated = (threads.getCurrentThreadAllocatedBytes() - before) / 1e3;
            table.add(
                    "Java heap allocated for a product of " + problem.inspect().terms() + " terms", allocated, "kB");
        }
    }

    private void arithmetic() {
        for (int share : new int[] {1, 3, 10}) {
            double[] additions = BpasExperiments.additionTimes(100_000, share, 1024, 1);
            table.add(
                    "adding " + 100_000 / share + " terms of 1,024 bits to 100000 in place",
                    additions[0] / additions[1],
                    "times as fast as out of place");
        }
        List<Polynomial<BigInteger>> f =
                Workloads.fateman(20).with(options -> options.withThreads(1)).operands();
        double truncated = Stopwatch.median(
                () -> f.get(0).multiply(f.get(1), DegreeLimit.total(20)).close(), 1);
        table.add(
                "fateman20 truncated to total degree 20",
                truncated / Stopwatch.median(() -> f.get(0).multiply(f.get(1)).close(), 1),
                "of the full product's time");
        Polynomial<BigInteger> scheduled = f.get(0)
                .ring()
                .withOptions(f.get(0).ring().options().withAlgorithm(Algorithm.DENSE))
                .convert(f.get(0));
        table.add(
                "the same, beside the full product by windows",
                truncated / Stopwatch.median(() -> scheduled.multiply(f.get(1)).close(), 1),
                "of the full product's time");
        for (String name : List.of("fateman20", "pearce12")) {
            for (Task task : List.of(Task.MULTIPLY, Task.DIVIDE)) {
                try (var _ = Scope.open()) {
                    Problem<BigInteger> problem =
                            Workloads.product(name).as(task).with(options -> options.withThreads(1));
                    Runnable integers = problem.calls().getFirst();
                    Runnable rationals = Workloads.in(PolynomialRing.overRationals(), problem)
                            .with(options -> options.withThreads(1))
                            .calls()
                            .getFirst();
                    table.add(
                            name + ", " + task.name().toLowerCase(Locale.ROOT) + ", integer coefficients over Q",
                            Stopwatch.ratio(rationals, integers, 20),
                            "of the time over Z");
                }
            }
        }
    }

    private void smallThreads() {
        independently("10 by 10 terms", () -> {
            Runnable call = Row.named("small/10x10").problem().calls().getFirst();
            return () -> IntStream.range(0, 100_000).forEach(_ -> call.run());
        });
        independently("the program of small requests", () -> Program.named("requests")::run);
    }

    private void independently(String label, Supplier<Runnable> job) {
        List<Runnable> jobs = List.of(job.get(), job.get());
        IntFunction<Runnable> run = threads -> () -> {
            try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
                jobs.subList(0, threads).forEach(pool::execute);
            }
        };
        Stopwatch.warmUp(run.apply(1));
        table.add(
                label + " on two independent threads",
                2 * Stopwatch.ratio(run.apply(1), run.apply(2), 20),
                "times the rate of one");
    }

    private void coldStart() throws IOException {
        double[] firsts = new double[9];
        for (int i = 0; i < firsts.length; i++) {
            firsts[i] = Double.parseDouble(
                    Processes.output(Processes.java(FirstProduct.class), 60).strip());
        }
        table.add("the first product in a fresh JVM, with no cache", Stopwatch.median(firsts), "s");
        Path file = Files.createTempFile("polyheap", ".txt");
        coldStart("`expand '(x+1)^2'`", "expand", "(x+1)^2");
        coldStart(
                "the README's first command",
                "multiply",
                "(1+x+y+z+t)^20",
                "(1+x+y+z+t)^20+1",
                "--ring",
                "Z",
                "--stats",
                "-o",
                file.toString());
        Files.delete(file);
    }

    private void coldStart(String label, String... arguments) throws IOException {
        List<String> command = Stream.concat(
                        Stream.of(Benchmarks.ROOT.resolve("polyheap").toString()), Stream.of(arguments))
                .toList();
        Processes.output(command, 600);
        double[] seconds = new double[9];
        for (int i = 0; i < seconds.length; i++) {
            long start = System.nanoTime();
            Processes.output(command, 60);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        table.add(label + ", from a cold JVM, all threads", Stopwatch.median(seconds), "s");
    }
}
