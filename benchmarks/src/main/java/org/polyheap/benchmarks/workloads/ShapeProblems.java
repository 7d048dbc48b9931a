package org.polyheap.benchmarks.workloads;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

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
}
