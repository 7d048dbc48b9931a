package org.polyheap.benchmarks.experiments;

import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.polyheap.Algorithm;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.benchmarks.workloads.Workloads;

/** The JMH benchmark of one row: a call, and closing its results. The cases of a row take turns, so its median is theirs. */
@State(org.openjdk.jmh.annotations.Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RowBenchmark {
    @Param("multiply/fateman20")
    public String row = "";

    private List<Runnable> calls = List.of();
    private int next;

    @Setup
    public void prepare() {
        useEveryDomain();
        calls = Row.named(row).problem().calls();
        Stopwatch.warmUp(() -> calls.forEach(Runnable::run));
    }

    @Benchmark
    public void call() {
        calls.get(next).run();
        next = next + 1 == calls.size() ? 0 : next + 1;
    }

    /** A service uses several domains in one JVM, which keeps the compiler from specializing for one. */
    static void useEveryDomain() {
        for (PolynomialRing<?> ring : List.of(
                PolynomialRing.overRationals(),
                PolynomialRing.modulo(32003),
                PolynomialRing.modulo(BigInteger.ONE.shiftLeft(89).subtract(BigInteger.ONE)),
                PolynomialRing.overDoubles(),
                PolynomialRing.overIntegers())) {
            for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.HEAP, Algorithm.HASHED)) {
                try (var _ = Scope.open()) {
                    Problem<?> problem =
                            Workloads.in(ring, Workloads.fateman(5)).with(options -> options.withAlgorithm(algorithm));
                    Stream.of(Task.MULTIPLY, Task.DIVIDE)
                            .forEach(task -> problem.as(task).calls().forEach(Runnable::run));
                }
            }
        }
    }
}
