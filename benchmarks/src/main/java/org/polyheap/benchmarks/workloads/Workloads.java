package org.polyheap.benchmarks.workloads;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Term;

/** The nine products that speed is judged on, and other problems from the literature. */
public final class Workloads {
    public static final List<String> NINE = List.of(
            "fateman20",
            "fateman30",
            "sparse10",
            "vsparse5",
            "pearce12",
            "unbalanced30x4",
            "unbalanced4x30",
            "random128",
            "scattered");

    private static final String SPARSE_F = "(1 + x + y^2 + z^3 + t^5 + u^7)^";
    private static final String SPARSE_G = "(1 + u + t^2 + z^3 + y^5 + x^7)^";

    private Workloads() {}

    public static PolynomialRing<BigInteger> integers(int variables) {
        return PolynomialRing.overIntegers()
                .withVariables(
                        variables <= 5
                                ? List.of("x", "y", "z", "t", "u").subList(0, variables)
                                : IntStream.rangeClosed(1, variables)
                                        .mapToObj(i -> "x" + i)
                                        .toList());
    }

    /** Returns one of the nine, as a multiplication over Z in lex. */
    public static Problem<BigInteger> product(String name) {
        return switch (name) {
            case "fateman20" -> fateman(20);
            case "fateman30" -> fateman(30);
            case "sparse10" -> sparse10(4);
            case "vsparse5" -> verySparse(12, 12);
            case "pearce12" -> parse(5, "(1 + x + y + 2z^2 + 3t^3 + 5u^5)^12", "(1 + u + t + 2z^2 + 3y^3 + 5x^5)^12");
            case "unbalanced30x4" -> verySparse(30, 4);
            case "unbalanced4x30" -> verySparse(4, 30);
            case "random128" -> random(5, 3000, 9, 128);
            case "scattered" -> random(5, 2000, 100, 20);
            default -> throw new IllegalArgumentException("no workload is named " + name);
        };
    }

    public static Problem<BigInteger> fateman(int n) {
        return parse(4, "(1 + x + y + z + t)^" + n, "(1 + x + y + z + t)^" + n + " + 1");
    }

    public static Problem<BigInteger> sparse10(int d) {
        String f = IntStream.rangeClosed(1, 10)
                .mapToObj(i -> "x" + i + "*(x" + (i % 10 + 1) + " + 1)")
                .collect(Collectors.joining(" + "));
        String g = IntStream.rangeClosed(1, 10)
                .mapToObj(i -> "x" + i + "^2 + x" + i)
                .collect(Collectors.joining(" + "));
        return parse(10, "(" + f + " + 1)^" + d, "(" + g + " + 1)^" + d);
    }

    public static Problem<BigInteger> verySparse(int n, int m) {
        return parse(5, SPARSE_F + n, SPARSE_G + m);
    }

    /** Returns two polynomials of this many distinct terms, with each exponent uniform up to a degree. */
    public static Problem<BigInteger> random(int variables, int terms, long degree, int bits) {
        Random random = new Random(terms);
        Supplier<Polynomial<BigInteger>> operand = () -> random(
                integers(variables),
                terms,
                bits,
                random,
                () -> random.longs(variables, 0, degree + 1).toArray());
        return Problem.of(Task.MULTIPLY, List.of(operand.get(), operand.get()));
    }

    public static Polynomial<BigInteger> random(
            PolynomialRing<BigInteger> ring, int terms, int bits, Random random, Supplier<long[]> monomials) {
        Map<List<Long>, Term<BigInteger>> distinct = new LinkedHashMap<>();
        while (distinct.size() < terms) {
            long[] exponents = monomials.get();
            BigInteger magnitude = new BigInteger(bits, random).max(BigInteger.ONE);
            distinct.put(
                    Arrays.stream(exponents).boxed().toList(),
                    Term.of(random.nextBoolean() ? magnitude : magnitude.negate(), exponents));
        }
        return ring.fromTerms(distinct.values());
    }

    /** Returns the division with remainder of Monagan and Pearce, "Sparse Polynomial Division Using a Heap", section 4.5. */
    public static <C extends Number> Problem<C> withRemainder(PolynomialRing<C> coefficients) {
        return in(
                coefficients.withOrder(MonomialOrder.GRLEX),
                parse(5, "(x*y*z*t*u)^36", "((x^9 - y - 1)(2y^9 - z - 2)(3z^9 - t - 3)(4t^9 - u - 4)(5u^9 - x - 5))^2")
                        .as(Task.REMAINDER));
    }

    public static Problem<BigInteger> denseQuotient(long degree) {
        return parse(1, "x^" + degree + " - 1", "x - 1").as(Task.QUOTIENT);
    }

    /** Returns a power of formula (5) in Sowa's paper. */
    public static Problem<BigInteger> sowa(int exponent) {
        return new Problem<>(
                Task.POWER,
                List.of(
                        integers(3)
                                .parse(
                                        "x*y^3*z^2 + x^2*y^2*z + x*y^3*z + x*y^2*z^2 + y^3*z^2 + y^3*z + 2*y^2*z^2 + 2*x*y*z + y^2*z + y*z^2 + y^2 + 2*y*z + z")),
                exponent);
    }

    /** Returns a problem with the coefficients and the order of a ring. */
    public static <C extends Number> Problem<C> in(PolynomialRing<C> like, Problem<?> problem) {
        PolynomialRing<C> ring = like.withVariables(problem.ring().variables());
        return new Problem<>(
                problem.task(), problem.operands().stream().map(ring::convert).toList(), problem.parameter());
    }

    public static Problem<BigInteger> parse(int variables, String... operands) {
        return Problem.of(
                Task.MULTIPLY,
                Stream.of(operands).map(integers(variables)::parse).toList());
    }
}
