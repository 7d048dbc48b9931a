package org.polyheap.benchmarks.experiments;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.PolynomialRing;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.workloads.BpasProblems;
import org.polyheap.benchmarks.workloads.ChainProblems;
import org.polyheap.benchmarks.workloads.FactorProblems;
import org.polyheap.benchmarks.workloads.FractionProblems;
import org.polyheap.benchmarks.workloads.GcdProblems;
import org.polyheap.benchmarks.workloads.GroebnerProblems;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.ShapeProblems;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.benchmarks.workloads.Workloads;

/**
 * One line of the comparison. Its name is its group, a slash, and its label.
 *
 * @param peers who else runs it
 */
public record Row(
        String group, String label, Supplier<Problem<?>> source, int threads, Algorithm algorithm, Set<Peer> peers) {
    private static final Set<Peer> ALL = Set.of(Peer.FLINT, Peer.BPAS, Peer.RINGS);
    private static final Set<Peer> FLINT = Set.of(Peer.FLINT);
    private static final Set<Peer> BPAS = Set.of(Peer.BPAS);
    private static final Set<Peer> IN_C = Set.of(Peer.FLINT, Peer.BPAS);
    private static final Set<Peer> WITH_GCD = Set.of(Peer.FLINT, Peer.RINGS);

    public String name() {
        return group + "/" + label;
    }

    /** Returns the problem, with this row's threads and algorithm. */
    Problem<?> problem() {
        return source.get().with(options -> options.withThreads(threads).withAlgorithm(algorithm));
    }

    static Row named(String name) {
        return all().stream()
                .filter(row -> row.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no row is named " + name));
    }

    public static List<Row> all() {
        List<Row> rows = new ArrayList<>();
        for (Task task : List.of(Task.MULTIPLY, Task.DIVIDE)) {
            String verb = task.name().toLowerCase(Locale.ROOT);
            for (String name : Workloads.NINE) {
                Supplier<Problem<?>> source = () -> Workloads.product(name).as(task);
                rows.add(one(verb, name, source, ALL));
                rows.add(new Row(verb + "-2-threads", name, source, 2, Algorithm.AUTO, FLINT));
                if (!name.equals("fateman30")) {
                    rows.add(new Row(verb + "-term-heap", name, source, 1, Algorithm.HEAP, BPAS));
                }
            }
            for (String name : List.of("fateman20", "pearce12")) {
                rows.add(one(
                        "modulo-32003",
                        verb + "-" + name,
                        () -> Workloads.in(
                                PolynomialRing.modulo(32003),
                                Workloads.product(name).as(task)),
                        FLINT));
            }
        }
        ShapeProblems.manyVariables()
                .forEach((label, source) -> rows.add(one("multiply-many-variables", label, source, FLINT)));
        ShapeProblems.wideCoefficients()
                .forEach((label, source) -> rows.add(one("multiply-wide", label, source, FLINT)));
        ShapeProblems.dense().forEach((label, source) -> rows.add(one("multiply-dense", label, source, FLINT)));
        addDivisions(rows);
        addReductions(rows);
        addGcds(rows);
        ShapeProblems.contested().forEach((label, source) -> rows.add(one("contested", label, source, FLINT)));
        ChainProblems.table().forEach((label, source) -> rows.add(one("chain", label, source, FLINT)));
        FactorProblems.polybench()
                .forEach((label, source) -> rows.add(one(FactorProblems.POLYBENCH, label, source, WITH_GCD)));
        FactorProblems.shapes().forEach((label, source) -> rows.add(one("factor", label, source, WITH_GCD)));
        FactorProblems.inOneVariable()
                .forEach((label, source) -> rows.add(one("factor-1-variable", label, source, WITH_GCD)));
        addAlgebra(rows);
        for (int exponent : new int[] {40, 70}) {
            rows.add(one("power", "sowa" + exponent, () -> Workloads.sowa(exponent), FLINT));
        }
        rows.add(one("small", "10x10", () -> Workloads.random(3, 10, 9, 20), FLINT));
        return rows;
    }

    private static void addAlgebra(List<Row> rows) {
        FractionProblems.sums()
                .forEach((label, source) -> rows.add(one("rational-functions", label, source, WITH_GCD)));
        FractionProblems.matrices()
                .forEach(
                        (label, source) -> rows.add(one("matrices", label, source, Set.of(Peer.FLINT, Peer.SINGULAR))));
        Set<Peer> withBases = Set.of(Peer.MSOLVE, Peer.SINGULAR, Peer.RINGS);
        GroebnerProblems.MODULAR.forEach(
                name -> rows.add(one("groebner", name, () -> GroebnerProblems.of(name, true), withBases)));

        GroebnerProblems.RATIONAL.forEach(
                name -> rows.add(one("groebner-Q", name, () -> GroebnerProblems.of(name, false), withBases)));
    }

    private static void addDivisions(List<Row> rows) {
        for (int threads = 1; threads <= 2; threads++) {
            rows.add(new Row(
                    "divide-grlex",
                    "fateman30-" + threads + "-thread",
                    () -> Workloads.in(
                            PolynomialRing.overIntegers().withOrder(MonomialOrder.GRLEX),
                            Workloads.fateman(30).as(Task.DIVIDE)),
                    threads,
                    Algorithm.AUTO,
                    Set.of()));
        }
        rows.add(one("remainder", "Q", () -> Workloads.withRemainder(PolynomialRing.overRationals()), FLINT));
        rows.add(one("remainder", "modulo-32003", () -> Workloads.withRemainder(PolynomialRing.modulo(32003)), FLINT));
        rows.add(one("dense-quotient", "10000000", () -> Workloads.denseQuotient(10_000_000), IN_C));
        rows.add(one(
                "fractions",
                "multiply",
                () -> BpasProblems.random(PolynomialRing.overRationals(), Task.MULTIPLY, 1000, 50),
                BPAS));
        rows.add(one(
                "fractions",
                "divide",
                () -> BpasProblems.random(PolynomialRing.overRationals(), Task.REMAINDER, 1000, 50),
                BPAS));
    }

    private static void addReductions(List<Row> rows) {
        for (int terms : new int[] {250, 400}) {
            rows.add(one(
                    "reduction", "pseudo-lazy-" + terms, () -> BpasProblems.pseudo(Task.PSEUDO_LAZY, terms, 3), BPAS));
            rows.add(one(
                    "reduction", "pseudo-full-" + terms, () -> BpasProblems.pseudo(Task.PSEUDO_FULL, terms, 3), BPAS));
        }
        for (PolynomialRing<?> ring : List.of(PolynomialRing.overIntegers(), PolynomialRing.overRationals())) {
            String domain = ring.coefficientType() == BigInteger.class ? "Z" : "Q";
            rows.add(one(
                    "reduction",
                    "normal-form-" + domain,
                    () -> BpasProblems.triangular(ring, Task.NORMAL_FORM, domain.equals("Z") ? 16 : 14),
                    BPAS));
            rows.add(one(
                    "reduction",
                    "triangular-" + domain,
                    () -> BpasProblems.triangular(ring, Task.TRIANGULAR, 14),
                    BPAS));
        }
    }

    private static void addGcds(List<Row> rows) {
        for (PolynomialRing<BigInteger> ring :
                List.of(PolynomialRing.overIntegers(), PolynomialRing.modulo(Integer.MAX_VALUE))) {
            String domain = ring.characteristic().signum() == 0 ? "Z" : "modular";
            for (int variables : new int[] {5, 8}) {
                rows.add(one(
                        "gcd",
                        "sparse" + variables + "-" + domain,
                        () -> Workloads.in(ring, GcdProblems.sparse(variables, false)),
                        WITH_GCD));
                rows.add(one(
                        "gcd",
                        "coprime" + variables + "-" + domain,
                        () -> Workloads.in(ring, GcdProblems.sparse(variables, true)),
                        WITH_GCD));
            }
            rows.add(one("gcd", "dense7-" + domain, () -> Workloads.in(ring, GcdProblems.dense()), WITH_GCD));
        }
        rows.add(one(
                "gcd-deflated",
                "1000000",
                () -> Workloads.parse(1, "1 - x^20", "1 - x^1000000").as(Task.GCD),
                FLINT));
        rows.add(one("resultant", "dense3", GcdProblems::denseResultant, FLINT));
        rows.add(one("resultant", "sparse5", GcdProblems::sparseResultant, FLINT));
    }

    private static Row one(String group, String label, Supplier<Problem<?>> source, Set<Peer> peers) {
        return new Row(group, label, source, 1, Algorithm.AUTO, peers);
    }
}
