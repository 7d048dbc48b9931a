package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.polyheap.Algorithm;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.timing.ReportCatcher;
import org.polyheap.benchmarks.timing.Resident;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;

/** The measurements that need a JVM of their own: with counters on, or with nothing else in its memory. */
public final class Isolated {
    /** What to measure; each prints its figures. */
    enum Job {
        COUNT_HEAP,
        COUNT_SOWA,
        FOOTPRINT,
        /** How far a row's call raises the peak resident memory. */
        GROWTH,
        LOAD
    }

    private Isolated() {}

    static String run(Job job, String... args) throws IOException {
        // Garbage in a large young generation would count as growth.
        List<String> command = Processes.java(
                Isolated.class,
                job == Job.GROWTH ? "-Xmn16m" : "-Xmx2g",
                "-Dpolyheap.threads=1",
                "-Dpolyheap.counters=" + job.name().startsWith("COUNT"));
        command.add(job.name());
        command.addAll(List.of(args));
        return Processes.output(command, 600);
    }

    public static void main(String[] args) {
        Stream<String> lines = switch (Job.valueOf(args[0])) {
            case COUNT_HEAP ->
                Stream.of(Task.MULTIPLY, Task.DIVIDE)
                        .map(task -> counters(
                                HeapExperiments.problem(args[1], Boolean.parseBoolean(args[2]))
                                        .as(task),
                                Algorithm.HEAP))
                        .map(counts -> counts.get("heapSize") + " " + counts.get("extractions"));
            case COUNT_SOWA ->
                Stream.of(Algorithm.SOWA, Algorithm.HEAP)
                        .map(algorithm -> String.valueOf(counters(
                                        SowaExperiments.product(Integer.parseInt(args[1]), Integer.parseInt(args[2])),
                                        algorithm)
                                .get("comparisons")));
            case FOOTPRINT -> Stream.of(footprint(Footprint.product(Integer.parseInt(args[1]))));
            case GROWTH -> Stream.of(growth(Row.named(args[1]).problem().calls().getFirst()));
            case LOAD -> Stream.of(Footprint.load(args[1].equals("Rings"), Double.parseDouble(args[2])));
        };
        lines.forEach(System.out::println);
    }

    private static String growth(Runnable call) {
        long before = Resident.bytes("VmRSS");
        call.run();
        return Long.toString(Resident.bytes("VmHWM") - before);
    }

    private static Map<String, Long> counters(Problem<?> problem, Algorithm algorithm) {
        return ReportCatcher.of(problem.with(options -> options.withAlgorithm(algorithm)))
                .counters();
    }

    /** The fingerprint takes memory of its own, so the peak is read before it. */
    private static String footprint(Problem<?> problem) {
        problem.calls().getFirst().run();
        long peak = Resident.bytes("VmHWM");
        Measurement result = problem.inspect();
        return new Measurement(0, result.terms(), result.fingerprint(), result.bytes(), peak).line();
    }
}
