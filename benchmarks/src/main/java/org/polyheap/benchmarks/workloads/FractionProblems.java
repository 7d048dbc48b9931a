package org.polyheap.benchmarks.workloads;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polyheap.Dialect;
import org.polyheap.InputSurvey;
import org.polyheap.Options;
import org.polyheap.PolynomialRing;

/** Sums of rational functions, determinants and linear systems, all over Z. */
public final class FractionProblems {
    /** The system property that names the data folder of a copy of Maier's scaling-rec. */
    public static final String DATA = "polyheap.scalingRec";

    private FractionProblems() {}

    public static Map<String, Supplier<Problem<?>>> sums() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        rows.put("lewis-wester-D", () -> lewisWester(i -> i));
        rows.put("lewis-wester-E", () -> lewisWester(i -> Math.abs(5 - i)));
        // The fractions, their variables, and the linear forms in the pool.
        for (int[] shape :
                new int[][] {{30, 2, 3}, {1000, 2, 16}, {100, 4, 8}, {1000, 4, 5}, {300, 4, 16}, {30, 7, 3}, {100, 7, 8}
                }) {
            String label = shape[0] + "-in-" + shape[1] + "-vars-pool-" + shape[2];
            rows.put(label, () -> pooled(shape[0], shape[1], shape[2]));
            rows.put(
                    label + "-at-once",
                    () -> pooled(shape[0], shape[1], shape[2]).as(Task.FRACTION_SUM_AT_ONCE));
        }
        String folder = System.getProperty(DATA);
        for (String name : folder == null ? List.<String>of() : List.of("aajamp", "coeff_prop_4l")) {
            rows.put(name, () -> file(Path.of(folder, name)));
        }
        return rows;
    }

    public static Map<String, Supplier<Problem<?>>> matrices() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        rows.put("generic9", () -> matrix(9, 9, 81, (i, j) -> "x" + (9 * i + j + 1)));
        rows.put("vandermonde9", () -> matrix(9, 9, 9, (i, j) -> "x" + (i + 1) + "^" + j));
        rows.put("toeplitz11", () -> matrix(11, 11, 11, (i, j) -> "x" + (Math.abs(i - j) + 1)));
        rows.put("dense12", () -> {
            Random random = new Random(12);
            return matrix(12, 12, 3, (_, _) -> linear(random, 3, 99));
        });
        rows.put("solve-100", () -> {
            // Each equation has its own unknown and two more, and a third of the entries hold the parameters.
            Random random = new Random(100);
            List<Set<Integer>> columns = IntStream.range(0, 100)
                    .mapToObj(i -> Set.copyOf(List.of(i, random.nextInt(100), random.nextInt(100), 100)))
                    .toList();
            return matrix(
                            100,
                            101,
                            2,
                            (i, j) -> !columns.get(i).contains(j)
                                    ? "0"
                                    : random.nextInt(3) == 0 ? linear(random, 2, 9) : "" + random.nextInt(1, 10))
                    .as(Task.SOLVE);
        });
        return rows;
    }

    /** Tests D and E of Lewis and Wester, "Comparison of polynomial-oriented computer algebra systems". */
    private static Problem<BigInteger> lewisWester(IntUnaryOperator slope) {
        return Workloads.parse(
                        2,
                        IntStream.rangeClosed(1, 10)
                                .boxed()
                                .flatMap(i -> Stream.of(i + "*y*x^" + i, "(y + " + slope.applyAsInt(i) + "*x)^" + i))
                                .toArray(String[]::new))
                .as(Task.FRACTION_SUM);
    }

    /** Each denominator has one to three factors. From a large pool in many variables none comes twice, as the sum would be vast. */
    private static Problem<BigInteger> pooled(int count, int variables, int forms) {
        Random random = new Random(count + variables);
        List<String> pool =
                Stream.generate(() -> linear(random, variables, 5)).limit(forms).toList();
        return Workloads.parse(
                        variables,
                        IntStream.range(0, count)
                                .boxed()
                                .flatMap(_ -> {
                                    IntStream picks = random.ints(random.nextInt(1, 4), 0, forms);
                                    return Stream.of(
                                            linear(random, variables, 99),
                                            (variables > 2 && forms > 5 ? picks.distinct() : picks)
                                                    .mapToObj(pool::get)
                                                    .collect(Collectors.joining("*")));
                                })
                                .toArray(String[]::new))
                .as(Task.FRACTION_SUM);
    }

    private static String linear(Random random, int variables, int largest) {
        return Workloads.integers(variables).variables().stream()
                .map(name -> " + " + random.nextInt(-largest, largest + 1) + "*" + name)
                .collect(Collectors.joining("", "(" + random.nextInt(1, largest + 1), ")"));
    }

    private static Problem<BigInteger> matrix(
            int rows, int columns, int variables, BiFunction<Integer, Integer, String> entry) {
        return new Problem<>(
                Task.DETERMINANT,
                Workloads.parse(
                                variables,
                                IntStream.range(0, rows * columns)
                                        .mapToObj(i -> entry.apply(i / columns, i % columns))
                                        .toArray(String[]::new))
                        .operands(),
                rows);
    }

    private static Problem<BigInteger> file(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            List<String> names =
                    InputSurvey.of(in, Dialect.DEFAULT, Options.defaults()).variables();
            return new Problem<>(
                    Task.CANCEL,
                    List.of(PolynomialRing.overIntegers().withVariables(names).one()),
                    0,
                    Files.readString(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
