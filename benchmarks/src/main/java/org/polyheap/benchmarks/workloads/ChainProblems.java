package org.polyheap.benchmarks.workloads;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Term;

/** Operations beside the large products, on which a chain of operations could stall. */
public final class ChainProblems {
    public static final BigInteger PRIME_62 = BigInteger.ONE.shiftLeft(61).nextProbablePrime();
    public static final BigInteger PRIME_128 = BigInteger.ONE.shiftLeft(127).nextProbablePrime();

    private final PolynomialRing<BigInteger> ring;
    private final Random random = new Random(13);
    private final int bits;

    /** Makes random operands: over Z with this many bits if the modulus is zero. */
    public ChainProblems(int variables, BigInteger modulus, int bits) {
        List<String> names = Workloads.integers(variables).variables();
        this.ring = (modulus.signum() == 0 ? PolynomialRing.overIntegers() : PolynomialRing.modulo(modulus))
                .withVariables(names);
        this.bits = modulus.signum() == 0 ? bits : modulus.bitLength() + 8;
    }

    public static Map<String, Supplier<Problem<?>>> table() {
        Map<String, Supplier<Problem<?>>> rows = new LinkedHashMap<>();
        rows.put("gcd-8000-mod-101", () -> modulo(1, 101).denseGcd(8000));
        rows.put("gcd-80000-mod-31-bits", () -> modulo(1, Integer.MAX_VALUE).denseGcd(80_000));
        rows.put("gcd-3000-mod-128-bits", () -> new ChainProblems(1, PRIME_128, 0).denseGcd(3000));
        rows.put("gcd-10000-Z", () -> integers(1, 32).denseGcd(10_000));
        rows.put(
                "gcd-degree-17000000",
                () -> Workloads.parse(1, "x^17000000 + x + 1", "x^2 + x + 3").as(Task.GCD));
        rows.put("gcd-2-vars-200-bits", () -> integers(2, 200).denseGcd(160));
        rows.put("gcd-4-vars-1000-bits", () -> {
            ChainProblems source = integers(4, 1000);
            return gcd(() -> source.sparse(60, 10));
        });
        rows.put("gcd-5-vars-sharp", () -> integers(5, 15).sharpGcds());
        rows.put(
                "square-free-65537-mod-2",
                () -> Problem.of(Task.SQUARE_FREE, List.of(modulo(1, 2).ring.parse("(x + 1)^65537"))));
        rows.put("square-free-700-mod-3", () -> {
            ChainProblems source = modulo(1, 3);
            return Problem.of(Task.SQUARE_FREE, List.of(source.dense(700).pow(5).multiply(source.dense(700))));
        });
        rows.put(
                "square-free-2000-Z",
                () -> Workloads.parse(1, "(x + 1)^2000*(x - 2)").as(Task.SQUARE_FREE));
        rows.put("divide-100000-mod-62-bits", () -> new ChainProblems(1, PRIME_62, 0).pair(Task.DIVIDE, 50_000, 0));
        rows.put("divide-400-Q", () -> Problem.of(Task.REMAINDER, List.of(fractions(401, 16), fractions(21, 16))));
        rows.put("multiply-50000-bits", () -> integers(1, 50_000).pair(Task.MULTIPLY, 1000, 0));
        rows.put("truncated-100000-mod-32003", () -> modulo(1, 32003).pair(Task.TRUNCATED, 99_999, 99_999));
        rows.put("resultant-400-Z", () -> integers(1, 32).pair(Task.RESULTANT, 400, 0));
        rows.put(
                "resultant-2-vars-mod-31-bits",
                () -> modulo(2, Integer.MAX_VALUE).pair(Task.RESULTANT, 40, 0));
        rows.put("substitute-negated-50000", () -> {
            ChainProblems source = integers(1, 32);
            return Problem.of(Task.SUBSTITUTE, List.of(source.dense(50_000), source.ring.parse("-x")));
        });
        rows.put("substitute-swap-200000", () -> {
            ChainProblems source = integers(2, 32);
            return Problem.of(
                    Task.SUBSTITUTE,
                    List.of(source.sparse(200_000, 2000), source.ring.parse("y"), source.ring.parse("x")));
        });
        rows.put("content-20000-Q", () -> Problem.of(Task.CONTENT, List.of(fractions(20_000, 32))));
        rows.put("sum-325000", () -> Workloads.random(5, 325_000, 14, 32).as(Task.ADD));
        rows.put("sum-10", () -> Workloads.random(3, 10, 9, 20).as(Task.ADD));
        return rows;
    }

    public static <C extends Number> Problem<C> gcd(Supplier<Polynomial<C>> factor) {
        Polynomial<C> common = factor.get();
        return Problem.of(
                Task.GCD, List.of(factor.get().multiply(common), factor.get().multiply(common)));
    }

    /** Returns a polynomial with every monomial up to a total degree, save those whose coefficient happens to be zero. */
    public Polynomial<BigInteger> dense(int degree) {
        List<Term<BigInteger>> terms = new ArrayList<>();
        fill(terms, new long[ring.variables().size()], 0, degree);
        return ring.fromTerms(terms);
    }

    public Polynomial<BigInteger> sparse(int terms, long degree) {
        return Workloads.random(
                ring,
                terms,
                bits,
                random,
                () -> random.longs(ring.variables().size(), 0, degree + 1).toArray());
    }

    private void fill(List<Term<BigInteger>> terms, long[] exponents, int variable, int left) {
        if (variable == exponents.length) {
            BigInteger value = new BigInteger(bits, random);
            terms.add(Term.of(random.nextBoolean() ? value : value.negate(), exponents.clone()));
        }
        for (int e = 0; variable < exponents.length && e <= left; e++) {
            exponents[variable] = e;
            fill(terms, exponents, variable + 1, left - e);
        }
    }

    Problem<BigInteger> pair(Task task, int degree, long parameter) {
        return new Problem<>(task, List.of(dense(degree), dense(degree)), parameter);
    }

    private Problem<BigInteger> denseGcd(int degree) {
        return gcd(() -> dense(degree / 2));
    }

    /**
     * Returns a block of Ueda's polybench: 37 to 50 terms, each a product of random variables. A uniform term has 22 to 30
     * of them. A sharp one has up to 30, and the variables' chances fall geometrically from 300 to 1.
     */
    Polynomial<BigInteger> block(boolean sharp) {
        int variables = ring.variables().size();
        List<Double> weights = new ArrayList<>(IntStream.range(0, variables)
                .mapToObj(v -> sharp ? Math.pow(300, v / (variables - 1.0)) : 1)
                .toList());
        Collections.shuffle(weights, random);
        double total = weights.stream().mapToDouble(Double::doubleValue).sum();
        return ring.fromTerms(Stream.generate(() -> {
                    long[] exponents = new long[variables];
                    for (int left = random.nextInt(sharp ? 0 : 22, 31); left > 0; left--) {
                        int v = 0;
                        for (double rest = random.nextDouble(total); v + 1 < variables && rest >= weights.get(v); v++) {
                            rest -= weights.get(v);
                        }
                        exponents[v]++;
                    }
                    return Term.of(
                            BigInteger.valueOf(random.nextInt(1, 1 << 14) * (random.nextBoolean() ? 1L : -1L)),
                            exponents);
                })
                .limit(random.nextInt(37, 51))
                .toList());
    }

    /** Returns so many terms of a total degree up to a limit. */
    Polynomial<BigInteger> bounded(int terms, int degree) {
        return Workloads.random(ring, terms, bits, random, () -> {
            long[] exponents = new long[ring.variables().size()];
            random.ints(random.nextInt(degree + 1), 0, exponents.length).forEach(v -> exponents[v]++);
            return exponents;
        });
    }

    private Problem<BigInteger> sharpGcds() {
        return Problem.of(
                Task.GCD,
                Stream.generate(() -> gcd(() -> block(true)))
                        .limit(10)
                        .flatMap(problem -> problem.operands().stream())
                        .toList());
    }

    private static Polynomial<BigFraction> fractions(int terms, int size) {
        Random source = new Random(terms);
        return PolynomialRing.overRationals("x")
                .fromTerms(IntStream.range(0, terms)
                        .mapToObj(e -> Term.of(
                                BigFraction.of(
                                        new BigInteger(size, source).setBit(0),
                                        new BigInteger(size, source).add(BigInteger.ONE)),
                                (long) e))
                        .toList());
    }

    public static ChainProblems modulo(int variables, long modulus) {
        return new ChainProblems(variables, BigInteger.valueOf(modulus), 0);
    }

    public static ChainProblems integers(int variables, int bits) {
        return new ChainProblems(variables, BigInteger.ZERO, bits);
    }
}
