package org.polyheap.benchmarks.workloads;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Term;

/** The problems of Asadi, Brandt, Moir and Moreno Maza, "Algorithms and Data Structures for Sparse Polynomial Arithmetic", section 8. */
public final class BpasProblems {
    private static final List<String> FIVE = Workloads.integers(5).variables();

    private BpasProblems() {}

    /** Section 8.1: f * g, or (f * g + f) / g, in five variables with 128-bit coefficients. */
    public static <C extends Number> Problem<C> random(
            PolynomialRing<C> coefficients, Task task, int terms, long sparsity) {
        PolynomialRing<C> ring = coefficients.withVariables(FIVE);
        return pair(task, ring.random(terms, 128, sparsity, 1), ring.random(terms, 128, sparsity, 2));
    }

    /** Section 8.2: (f * g + f) pseudo-divided by g in three variables, with the terms spread evenly over the main degrees. */
    public static Problem<BigInteger> pseudo(Task task, int terms, long sparsity) {
        PolynomialRing<BigInteger> ring = Workloads.integers(3);
        int degrees = (int) Math.round(Math.cbrt((double) terms * sparsity));
        LongFunction<Polynomial<BigInteger>> spread = seed -> {
            List<Term<BigInteger>> source =
                    ring.random(terms, 128, sparsity, seed).terms().toList();
            return ring.fromTerms(IntStream.range(0, terms)
                    .mapToObj(i -> Term.of(
                            source.get(i).coefficient(),
                            (long) i * degrees / terms,
                            source.get(i).exponent(1),
                            source.get(i).exponent(2)))
                    .toList());
        };
        return pair(task, spread.apply(1), spread.apply(2));
    }

    /**
     * Section 8.3: a dense dividend and a Lazard triangular set in five variables, from the least main variable up. The
     * dividend has degree 2 * delta in the least variable and lg(delta) in the others; the members have delta and one less.
     */
    public static <C extends Number> Problem<C> triangular(PolynomialRing<C> coefficients, Task task, int delta) {
        PolynomialRing<BigInteger> ring = Workloads.integers(5);
        Random random = new Random(delta);
        int log = Math.max(2, 31 - Integer.numberOfLeadingZeros(delta));
        List<Polynomial<BigInteger>> operands =
                new ArrayList<>(List.of(dense(ring, new long[] {log, log, log, log, 2L * delta}, random)));
        long[] below = new long[5];
        for (int v = 4; v >= 0; v--) {
            long degree = v == 4 ? delta : log - 1;
            below[v] = degree - 1;
            // Over Z a normal form needs monic members.
            Polynomial<BigInteger> initial = ring.valueOf(
                    task == Task.NORMAL_FORM && coefficients.coefficientType() == BigInteger.class
                            ? 1
                            : 2 + random.nextInt(30));
            operands.add(
                    initial.multiply(ring.variable(FIVE.get(v)).pow(degree)).add(dense(ring, below, random)));
        }
        return Workloads.in(coefficients, Problem.of(task, operands));
    }

    /** Section 8.4: the same monomials with random positive coefficients. */
    public static Problem<BigInteger> widened(Problem<BigInteger> problem, int bits) {
        Random random = new Random(bits);
        return Problem.of(
                problem.task(),
                problem.operands().stream()
                        .map(a -> a.ring()
                                .fromTerms(a.terms()
                                        .map(term -> Term.of(new BigInteger(bits, random).setBit(0), term.exponents()))
                                        .toList()))
                        .toList());
    }

    private static <C extends Number> Problem<C> pair(Task task, Polynomial<C> f, Polynomial<C> g) {
        return Problem.of(
                task, List.of(task == Task.MULTIPLY ? f : f.multiply(g).add(f), g));
    }

    private static Polynomial<BigInteger> dense(PolynomialRing<BigInteger> ring, long[] degrees, Random random) {
        long[] counter = {0};
        return Workloads.random(
                ring,
                (int) Arrays.stream(degrees).reduce(1, (count, degree) -> count * (degree + 1)),
                5,
                random,
                () -> {
                    long[] exponents = new long[degrees.length];
                    long rest = counter[0]++;
                    for (int v = 0; v < degrees.length; rest /= degrees[v++] + 1) {
                        exponents[v] = rest % (degrees[v] + 1);
                    }
                    return exponents;
                });
    }
}
