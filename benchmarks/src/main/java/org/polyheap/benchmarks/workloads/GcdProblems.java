package org.polyheap.benchmarks.workloads;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** Problems for gcds and resultants. */
public final class GcdProblems {
    private static final int PROBLEMS = 50;
    private static final int TERMS = 50;
    private static final int DEGREE = 30;
    private static final int BITS = 15;

    private GcdProblems() {}

    /** Returns pairs (a * g, b * g) of random sparse polynomials, or with 1 added to the first, which makes them coprime. */
    public static Problem<BigInteger> sparse(int variables, boolean coprime) {
        PolynomialRing<BigInteger> ring = Workloads.integers(variables);
        Random random = new Random(variables);
        Supplier<Polynomial<BigInteger>> factor =
                () -> Workloads.random(ring, TERMS, BITS, random, () -> monomial(variables, DEGREE, random));
        List<Polynomial<BigInteger>> operands = new ArrayList<>();
        for (int i = 0; i < PROBLEMS; i++) {
            Polynomial<BigInteger> g = factor.get();
            operands.add(factor.get().multiply(g).add(ring.valueOf(coprime ? 1 : 0)));
            operands.add(factor.get().multiply(g));
        }
        return Problem.of(Task.GCD, operands);
    }

    /** Returns (a * g, b * g), where each is the fifth power of a linear form in seven variables, plus a constant. */
    public static Problem<BigInteger> dense() {
        String g = "((1 + 3x1 + 5x2 + 7x3 + 9x4 + 11x5 + 13x6 - 15x7)^5 + 3)";
        return Workloads.parse(
                        7,
                        "((1 + 3x1 + 5x2 + 7x3 + 9x4 + 11x5 + 13x6 + 15x7)^5 - 1)*" + g,
                        "((1 - 3x1 - 5x2 - 7x3 + 9x4 - 11x5 - 13x6 + 15x7)^5 + 1)*" + g)
                .as(Task.GCD);
    }

    /** Returns two polynomials with all terms up to total degree 8 in three variables. */
    public static Problem<BigInteger> denseResultant() {
        return resultant(3, 165, 8);
    }

    /** Returns two polynomials of six terms up to total degree 12 in five variables. */
    public static Problem<BigInteger> sparseResultant() {
        return resultant(5, 6, 12);
    }

    private static Problem<BigInteger> resultant(int variables, int terms, int degree) {
        Random random = new Random(variables);
        Supplier<Polynomial<BigInteger>> operand = () -> Workloads.random(
                Workloads.integers(variables), terms, BITS, random, () -> monomial(variables, degree, random));
        return Problem.of(Task.RESULTANT, List.of(operand.get(), operand.get()));
    }

    /** Returns a monomial that is uniform among those up to a total degree. */
    public static long[] monomial(int variables, int degree, Random random) {
        int[] bars = random.ints(0, degree + variables)
                .distinct()
                .limit(variables)
                .sorted()
                .toArray();
        return IntStream.range(0, variables)
                .mapToLong(v -> bars[v] - (v == 0 ? 0 : bars[v - 1] + 1L))
                .toArray();
    }
}
