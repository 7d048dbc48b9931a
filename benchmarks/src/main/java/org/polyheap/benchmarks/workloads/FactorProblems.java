package org.polyheap.benchmarks.workloads;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** Polynomials to factor. A row's time is that of all its operands together. */
public final class FactorProblems {
    public static final String POLYBENCH = "factor-polybench";

    private FactorProblems() {}

    public static Map<String, Supplier<Problem<?>>> polybench() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        for (boolean product : new boolean[] {true, false}) {
            for (int variables : new int[] {5, 8}) {
                for (boolean sharp : new boolean[] {false, true}) {
                    rows.put((product ? "ab-" : "ab+c-") + variables + (sharp ? "-sharp" : "-uniform"), () -> {
                        ChainProblems source = ChainProblems.integers(variables, 15);
                        return many(50, () -> {
                            Polynomial<BigInteger> a = product(2, () -> source.block(sharp));
                            return product ? a : a.add(source.block(sharp));
                        });
                    });
                }
            }
        }
        return rows;
    }

    public static Map<String, Supplier<Problem<?>>> shapes() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        for (long modulus : new long[] {0, 2, 524287}) {
            for (int variables : new int[] {3, 5, 7}) {
                rows.put("three-" + variables + "-vars-" + (modulus == 0 ? "Z" : "mod-" + modulus), () -> {
                    ChainProblems source = new ChainProblems(variables, BigInteger.valueOf(modulus), 15);
                    // Modulo 2 half of the coefficients vanish.
                    return many(5, () -> product(3, () -> source.bounded(modulus == 2 ? 40 : 20, 15)));
                });
            }
        }
        for (int n : new int[] {10, 20}) {
            String f = "(1 + x + y + z + t)^" + n;
            rows.put(
                    "fateman" + n,
                    () -> Workloads.parse(4, "(" + f + " + x)*(" + f + " + y)").as(Task.FACTOR));
        }
        rows.put("dense-2-vars-25", () -> {
            ChainProblems source = ChainProblems.integers(2, 15);
            return many(1, () -> product(3, () -> source.dense(25)));
        });
        rows.put("vandermonde8", () -> determinant((i, j) -> "x" + (i + 1) + "^" + j));
        rows.put("cyclic8", () -> determinant((i, j) -> "x" + ((i + j) % 8 + 1)));
        rows.put("toeplitz8", () -> determinant((i, j) -> "x" + (Math.abs(i - j) + 1)));
        rows.put("300-small", () -> {
            ChainProblems source = ChainProblems.integers(4, 6);
            return many(300, () -> product(3, () -> source.bounded(4, 5)));
        });
        return rows;
    }

    public static Map<String, Supplier<Problem<?>>> inOneVariable() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        rows.put(
                "2000-mod-31-bits",
                () -> many(1, () -> ChainProblems.modulo(1, Integer.MAX_VALUE).dense(2000)));
        rows.put("three-of-300-Z", () -> {
            ChainProblems source = ChainProblems.integers(1, 32);
            return many(1, () -> product(3, () -> source.dense(300)));
        });
        for (int n : new int[] {720, 2520}) {
            rows.put(
                    "x^" + n + "-1", () -> Workloads.parse(1, "x^" + n + " - 1").as(Task.FACTOR));
        }
        for (int n : new int[] {7, 8}) {
            rows.put("swinnerton-dyer" + n, () -> many(1, () -> swinnertonDyer(n)));
        }
        return rows;
    }

    private static Polynomial<BigInteger> swinnertonDyer(int roots) {
        PolynomialRing<BigInteger> ring = Workloads.integers(2);
        Polynomial<BigInteger> a = ring.parse("x");
        BigInteger prime = BigInteger.TWO;
        for (int i = 0; i < roots; i++, prime = prime.nextProbablePrime()) {
            a = a.substitute(Map.of("x", ring.parse("x + y"))).resultant(ring.parse("y^2 - " + prime), "y");
        }
        return Workloads.integers(1).convert(a);
    }

    /** Expands a determinant of order 8 by its minors on the first rows. */
    private static Problem<BigInteger> determinant(BiFunction<Integer, Integer, String> entry) {
        PolynomialRing<BigInteger> ring = Workloads.integers(8);
        List<Polynomial<BigInteger>> minors = new ArrayList<>(List.of(ring.one()));
        for (int columns = 1; columns < 1 << 8; columns++) {
            Polynomial<BigInteger> sum = ring.zero();
            for (int j = 0; j < 8; j++) {
                if ((columns >> j & 1) != 0) {
                    sum = minors.get(columns ^ 1 << j)
                            .multiply(ring.parse(entry.apply(Integer.bitCount(columns) - 1, j)))
                            .subtract(sum);
                }
            }
            minors.add(sum);
        }
        return Problem.of(Task.FACTOR, List.of(minors.getLast()));
    }

    private static Polynomial<BigInteger> product(int count, Supplier<Polynomial<BigInteger>> factor) {
        return Stream.generate(factor).limit(count).reduce(Polynomial::multiply).orElseThrow();
    }

    private static Problem<BigInteger> many(int count, Supplier<Polynomial<BigInteger>> operand) {
        return Problem.of(Task.FACTOR, Stream.generate(operand).limit(count).toList());
    }
}
