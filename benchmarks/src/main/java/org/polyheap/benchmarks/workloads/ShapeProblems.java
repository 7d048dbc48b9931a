package org.polyheap.benchmarks.workloads;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polyheap.PolynomialRing;

/** Products of other shapes than the nine. */
public final class ShapeProblems {
    private ShapeProblems() {}

    /** Returns scattered terms in many variables. Some hold every variable, and some only a few. */
    public static Map<String, Supplier<Problem<?>>> manyVariables() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        rows.put("20-variables", () -> Workloads.random(20, 2000, 20, 20));
        rows.put("50-variables", () -> Workloads.random(50, 1500, 3, 20));
        rows.put("100-variables", () -> Workloads.random(100, 1000, 10, 20));
        rows.put("60-variables-degree-6", () -> {
            ChainProblems source = ChainProblems.integers(60, 20);
            return Problem.of(Task.MULTIPLY, List.of(source.bounded(1500, 6), source.bounded(1500, 6)));
        });
        return rows;
    }

    /** Returns sparse terms with wide coefficients, whose products meet often or hardly ever. */
    public static Map<String, Supplier<Problem<?>>> wideCoefficients() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        for (int bits : new int[] {256, 512, 2048}) {
            rows.put(bits + "-bits", () -> Workloads.random(5, 1000, 6, bits));
            rows.put(bits + "-bits-scattered", () -> Workloads.random(5, 500, 50, bits));
        }
        return rows;
    }

    public static Map<String, Supplier<Problem<?>>> dense() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        for (int bits : new int[] {20, 100}) {
            rows.put(
                    "2-variables-" + bits + "-bits",
                    () -> ChainProblems.integers(2, bits).pair(Task.MULTIPLY, 80, 0));
            rows.put(
                    "3-variables-" + bits + "-bits",
                    () -> ChainProblems.integers(3, bits).pair(Task.MULTIPLY, 24, 0));
        }
        return rows;
    }

    /** Returns the shapes on which FLINT's own routines are strongest. */
    public static Map<String, Supplier<Problem<?>>> contested() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        for (Task task : List.of(Task.MULTIPLY, Task.DIVIDE)) {
            String verb = task.name().toLowerCase(Locale.ROOT);
            rows.put(verb + "-dense-3-variables", () -> dense(task, ChainProblems.integers(3, 20), 30));
            rows.put(verb + "-512-bits", () -> Workloads.random(5, 1000, 6, 512).as(task));
        }
        rows.put("multiply-6000-scattered", () -> Workloads.random(1, 6000, 1_000_000, 20));
        rows.put("divide-24-variables", () -> Workloads.random(24, 600, 3, 20).as(Task.DIVIDE));
        rows.put("multiply-20000-of-200-bits", () -> dense(Task.MULTIPLY, ChainProblems.integers(1, 200), 20_000));
        rows.put("multiply-1000-of-14000-bits", () -> dense(Task.MULTIPLY, ChainProblems.integers(1, 14_000), 1000));
        Supplier<ChainProblems> residues = () -> new ChainProblems(1, ChainProblems.PRIME_62, 0);
        for (int degree : new int[] {3000, 100_000}) {
            rows.put("multiply-" + degree + "-mod-62-bits", () -> dense(Task.MULTIPLY, residues.get(), degree));
            rows.put("divide-" + degree + "-mod-62-bits", () -> dense(Task.DIVIDE, residues.get(), degree));
        }
        rows.put("gcd-10000-mod-62-bits", () -> {
            ChainProblems source = residues.get();
            return ChainProblems.gcd(() -> source.dense(10_000));
        });
        rows.put(
                "factor-1000-mod-62-bits",
                () -> Problem.of(Task.FACTOR, List.of(residues.get().dense(1000))));
        rows.put("substitute-short", () -> {
            PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y", "z");
            return Problem.of(
                    Task.SUBSTITUTE,
                    Stream.of("(1 + x + y^2 + z)^20", "y + z + 1", "x - z", "x*y + 2")
                            .map(ring::parse)
                            .toList());
        });
        return rows;
    }

    private static Problem<BigInteger> dense(Task task, ChainProblems source, int degree) {
        return Problem.of(task, List.of(source.dense(degree), source.dense(degree)));
    }
}
