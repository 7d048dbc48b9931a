package org.polyheap.benchmarks.workloads;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.RecursiveView;

/** The usual systems of equations, in grevlex. Each name has the number of variables. */
public final class GroebnerProblems {
    public static final List<String> MODULAR =
            List.of("cyclic-8", "katsura-12", "eco-13", "noon-9", "reimer-7", "henrion-7");
    public static final List<String> RATIONAL = List.of("cyclic-7", "katsura-10", "eco-11", "noon-7");

    private GroebnerProblems() {}

    public static Problem<?> of(String name, boolean modular) {
        int n = Integer.parseInt(name.substring(name.indexOf('-') + 1));
        List<String> names = IntStream.range(0, n).mapToObj(i -> "x" + i).toList();
        PolynomialRing<BigFraction> ring =
                PolynomialRing.overRationals().withVariables(names).withOrder(MonomialOrder.GREVLEX);
        List<Polynomial<BigFraction>> system = name.startsWith("henrion")
                ? henrion(ring)
                : IntStream.range(0, n)
                        .mapToObj(k -> ring.parse(equation(name, n, k)))
                        .toList();
        Problem<BigFraction> problem = Problem.of(
                Task.GROEBNER, system.stream().map(Polynomial::primitivePart).toList());
        return modular
                ? Workloads.in(PolynomialRing.modulo(Integer.MAX_VALUE).withOrder(MonomialOrder.GREVLEX), problem)
                : problem;
    }

    private static String equation(String name, int n, int k) {
        return switch (name.substring(0, name.indexOf('-'))) {
            case "cyclic" ->
                sum(
                                k == n - 1 ? 1 : n,
                                i -> IntStream.rangeClosed(i, i + k)
                                        .mapToObj(j -> "x" + j % n)
                                        .collect(Collectors.joining("*")))
                        + (k == n - 1 ? " - 1" : "");
            case "katsura" ->
                k == n - 1
                        ? sum(2 * n - 1, i -> "x" + Math.abs(i - n + 1)) + " - 1"
                        : sum(
                                        2 * n - 1,
                                        i -> Math.abs(k - i + n - 1) >= n
                                                ? "0"
                                                : "x" + Math.abs(i - n + 1) + "*x" + Math.abs(k - i + n - 1))
                                + " - x" + k;
            case "eco" ->
                k == n - 1
                        ? sum(n - 1, i -> "x" + i) + " + 1"
                        : "x" + (n - 1) + "*(x" + k + " + " + sum(n - k - 2, i -> "x" + i + "*x" + (i + k + 1)) + ") - "
                                + (k + 1);
            case "noon" -> "10*x" + k + "*(" + sum(n, i -> i == k ? "0" : "x" + i + "^2") + ") - 11*x" + k + " + 10";
            case "reimer" -> sum(n, i -> (i % 2 == 0 ? "2" : "-2") + "*x" + i + "^" + (k + 2)) + " - 1";
            default -> throw new IllegalArgumentException("no system is named " + name);
        };
    }

    /** Henrion's system asks for the diagonal matrix whose product with a fixed tridiagonal one has the eigenvalues 4k^2 - 1. */
    private static List<Polynomial<BigFraction>> henrion(PolynomialRing<BigFraction> ring) {
        int n = ring.variables().size();
        PolynomialRing<BigFraction> wide = ring.withVariables(
                Stream.concat(ring.variables().stream(), Stream.of("t")).toList());
        Polynomial<BigFraction> before = wide.zero();
        Polynomial<BigFraction> minor = wide.one();
        Polynomial<BigFraction> wanted = wide.one();
        for (int k = 0; k < n; k++) {
            Polynomial<BigFraction> next = minor.multiply(
                            wide.parse("t + " + (k == n - 1 ? (n + 1) + "/" + n : "2") + "*x" + k))
                    .subtract(before.multiply(wide.parse("x" + k + "*x" + Math.max(0, k - 1))));
            before = minor;
            minor = next;
            wanted = wanted.multiply(wide.parse("t + " + (4 * (k + 1) * (k + 1) - 1)));
        }
        RecursiveView<BigFraction> difference = minor.subtract(wanted).recursiveView("t");
        return IntStream.range(0, n)
                .mapToObj(degree -> ring.convert(difference.coefficient(degree)))
                .toList();
    }

    private static String sum(int count, IntFunction<String> addend) {
        return count == 0 ? "0" : IntStream.range(0, count).mapToObj(addend).collect(Collectors.joining(" + "));
    }
}
