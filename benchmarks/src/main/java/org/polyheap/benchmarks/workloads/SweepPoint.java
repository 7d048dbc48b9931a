package org.polyheap.benchmarks.workloads;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polyheap.MonomialOrder;
import org.polyheap.PolynomialRing;

/** Two random polynomials whose exponent vectors fill one part in {@code spread} of a box, or a dense simplex if that is 0. */
public record SweepPoint(String family, int variables, int terms, long spread, int bits, MonomialOrder order) {
    public String shape() {
        return variables + " vars, " + terms + " terms, " + (spread == 0 ? "simplex" : "1 in " + spread) + ", " + bits
                + " bits, " + order.name().toLowerCase(Locale.ROOT);
    }

    public Problem<BigInteger> problem(Task task) {
        PolynomialRing<BigInteger> ring = Workloads.integers(variables).withOrder(order);
        Random random = new Random(terms);
        int total = IntStream.iterate(1, d -> d + 1)
                .filter(d -> spread > 0 || simplex(d) >= terms)
                .findFirst()
                .orElseThrow();
        long side = (long) Math.ceil(Math.pow((double) terms * spread, 1.0 / variables) - 1e-9);
        Supplier<long[]> monomial = () -> spread == 0
                ? GcdProblems.monomial(variables, total, random)
                : random.longs(variables, 0, Math.max(2, side)).toArray();
        return Problem.of(
                task,
                Stream.generate(() -> Workloads.random(ring, terms, bits, random, monomial))
                        .limit(2)
                        .toList());
    }

    /** Returns the points of the sweep. */
    public static List<SweepPoint> all() {
        List<SweepPoint> points = new ArrayList<>();
        for (long spread : new long[] {1, 4, 32, 256, 2048, 16_384, 1 << 20}) {
            points.add(new SweepPoint("sparsity", 1, 4096, spread, 16, MonomialOrder.LEX));
        }
        for (int variables : new int[] {2, 3, 5, 10, 20, 40}) {
            for (long spread : new long[] {0, 1000}) {
                points.add(new SweepPoint("variables", variables, 1000, spread, 30, MonomialOrder.LEX));
            }
        }
        for (int bits : new int[] {8, 62, 128, 256, 1024, 4096}) {
            points.add(new SweepPoint("bits", 1, 1000, 1, bits, MonomialOrder.LEX));
            points.add(new SweepPoint("bits", 3, 500, 0, bits, MonomialOrder.LEX));
            points.add(new SweepPoint("bits", 4, 200, 10_000, bits, MonomialOrder.LEX));
        }
        for (int terms : new int[] {10, 30, 100, 300, 3000, 30_000}) {
            points.add(new SweepPoint("terms", 1, terms, 1, 30, MonomialOrder.LEX));
            points.add(new SweepPoint("terms", 3, terms, 10, 30, MonomialOrder.LEX));
        }
        for (MonomialOrder order : List.of(MonomialOrder.GRLEX, MonomialOrder.GREVLEX)) {
            points.add(new SweepPoint("orders", 2, 2000, 1, 30, order));
            points.add(new SweepPoint("orders", 4, 2000, 0, 30, order));
            points.add(new SweepPoint("orders", 5, 1000, 100, 30, order));
            points.add(new SweepPoint("orders", 40, 500, 0, 30, order));
        }
        return points;
    }

    private double simplex(int degree) {
        return IntStream.rangeClosed(1, variables)
                .mapToDouble(i -> (double) (degree + i) / i)
                .reduce(1, (x, y) -> x * y);
    }
}
