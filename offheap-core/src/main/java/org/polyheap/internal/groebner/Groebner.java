package org.polyheap.internal.groebner;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Substitution;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Race;
import org.polyheap.internal.work.Work;

/**
 * Reduced Groebner bases in any order, over Q or modulo a prime. An order that does not take the degree first mostly
 * starts from the basis in grevlex: by {@link Fglm} if the solutions are finitely many, and otherwise by homogenizing it. But F4 in
 * the order itself is sometimes faster by far, so the two run in a {@link Race}.
 *
 * <p>Polynomials come and go in grevlex, whatever order they are a basis in. Over Q they are multiples with integer coefficients.
 */
public final class Groebner {
    /** Beyond so many solutions, the dense matrices of the change of order are worse than F4. */
    private static final int MOST_SOLUTIONS = 8192;

    /** Of the two ways to an order, the one that looks worse gets up to a third of the time of the other. */
    private static final int ODDS = 6;

    /** Over Z or modulo the prime, in grevlex. */
    public final Algebra algebra;

    private final Work work;
    private final int variables;
    private final boolean certain;
    private final @Nullable LongSupplier primes;

    /**
     * Prepares for a number of variables.
     *
     * @param certain whether modulo a prime every row is reduced
     * @param primes those to use over Q, or null for random ones
     */
    public Groebner(Work work, Domain domain, int variables, boolean certain, @Nullable LongSupplier primes) {
        this.work = work;
        this.algebra = new Algebra(work, Space.of(domain, false, MonomialOrder.GREVLEX, variables));
        this.variables = variables;
        this.certain = certain;
        this.primes = primes;
    }

    /** Returns the basis of generators that are not zero, ascending. */
    public List<Terms> basis(List<Terms> generators, Ordering ordering) {
        if (ordering.isGraded() || generators.size() <= 1) {
            return run(generators, ordering, false);
        }
        Function<Groebner, List<Terms>> direct =
                engine -> engine.run(engine.substituted(generators, ordering), ordering, false);
        Function<Groebner, List<Terms>> roundabout = engine -> engine.changeOrder(
                engine.run(generators, Ordering.of(variables, MonomialOrder.GREVLEX), false), ordering);
        boolean near = isNearlyBasis(generators.stream()
                .map(generator -> ordering.lead(work, generator))
                .toList());
        return race(near ? List.of(direct, roundabout) : List.of(roundabout, direct));
    }

    private List<Terms> race(List<Function<Groebner, List<Terms>>> ways) {
        return Race.run(
                work,
                ways.stream()
                        .<Function<Work, List<Terms>>>map(way -> own -> {
                            try (Owner.Frame frame = own.frame()) {
                                return frame.keepAll(way.apply(
                                        new Groebner(own, algebra.space().domain(), variables, certain, primes)));
                            }
                        })
                        .toList(),
                ODDS,
                basis -> basis.stream()
                        .map(member -> Repacking.copy(work, member))
                        .toList());
    }

    /**
     * Where a generator's lead is a variable, it replaces that variable in the others, the least variable first. One product then
     * does what would take a row of a matrix for each monomial on the way.
     */
    private List<Terms> substituted(List<Terms> generators, Ordering ordering) {
        List<Terms> all = new ArrayList<>(generators);
        for (int v = variables - 1; v >= 0; v--) {
            long[] alone = Flat.only(v, variables);
            Terms naming = all.stream()
                    .filter(each -> Arrays.equals(ordering.lead(work, each), alone))
                    .findFirst()
                    .orElse(null);
            int variable = v;
            if (naming != null) {
                Algebra field = algebra.space().isIntegers() ? algebra.overRationals() : algebra;
                Terms value = field.subtract(
                        field.power(v, 1),
                        new RingDivision(field).exact(naming, field.coefficient(naming, Degrees.find(naming, alone))));
                all.replaceAll(each -> each == naming
                        ? each
                        : Rationals.common(work, Substitution.apply(field, each, Map.of(variable, value)))
                                .numerator(work));
                all.removeIf(Terms::isZero);
            }
        }
        return all;
    }

    /** Returns the basis in another order, given that in grevlex. */
    public List<Terms> convert(List<Terms> grevlex, Ordering ordering) {
        if (ordering.isGraded()) {
            return run(grevlex, ordering, false);
        }
        return race(List.of(
                engine -> engine.changeOrder(grevlex, ordering),
                engine -> engine.run(engine.substituted(grevlex, ordering), ordering, false)));
    }

    private List<Terms> changeOrder(List<Terms> grevlex, Ordering ordering) {
        // With the same leads it is a basis in that order too.
        if (grevlex.stream().allMatch(member -> Arrays.equals(ordering.lead(work, member), member.exponents(0)))) {
            return grevlex.stream()
                    .sorted(Comparator.comparing(member -> ordering.fields(member.exponents(0)), Arrays::compare))
                    .toList();
        }
        Staircase staircase = Staircase.of(algebra, grevlex);
        BigInteger solutions = staircase.isFinite() ? staircase.size() : null;
        if (solutions != null && solutions.compareTo(BigInteger.valueOf(MOST_SOLUTIONS)) <= 0) {
            int size = solutions.intValue();
            return leave(
                    ordering,
                    algebra.space().isIntegers()
                            ? lifting(grevlex).lift(new ChangedImages(work, grevlex, ordering, size))
                            : ChangedImages.change(field(), grevlex, ordering, size));
        }
        Groebner wider = wider();
        List<Terms> homogeneous =
                wider.run(grevlex.stream().map(this::homogenized).toList(), ordering.withDegreeFirst(), false);
        return run(homogeneous.stream().map(this::dehomogenized).toList(), ordering, true);
    }

    /** Returns the same for one more variable. */
    Groebner wider() {
        return new Groebner(work, algebra.space().domain(), variables + 1, certain, primes);
    }

    Terms homogenized(Terms a) {
        return Remapping.homogenized(
                work, a, Packing.fitting(MonomialOrder.GREVLEX, new long[variables + 1]), variables);
    }

    Terms dehomogenized(Terms a) {
        return Remapping.variables(
                work, a, MonomialOrder.GREVLEX, IntStream.range(0, variables).toArray());
    }

    /** Coprime leads need no pair, and leads that leave few monomials keep every degree down. */
    private boolean isNearlyBasis(List<long[]> leads) {
        Staircase staircase = new Staircase(work, variables, leads);
        if (staircase.isFinite() && staircase.size().compareTo(BigInteger.valueOf(MOST_SOLUTIONS)) <= 0) {
            return true;
        }
        BitSet taken = new BitSet();
        for (long[] lead : leads) {
            for (int v = 0; v < variables; v++) {
                if (lead[v] > 0 && taken.get(v)) {
                    return false;
                }
                taken.set(v, taken.get(v) || lead[v] > 0);
            }
        }
        return true;
    }

    private List<Terms> run(List<Terms> generators, Ordering ordering, boolean known) {
        if (generators.size() <= 1) {
            return generators;
        }
        try (Owner.Frame frame = work.frame()) {
            return frame.keepAll(leave(
                    ordering,
                    algebra.space().isIntegers()
                            ? lifting(generators).lift(new ReplayedImages(work, ordering, generators, known))
                            : new F4<>(
                                            field(),
                                            ordering,
                                            generators,
                                            certain ? null : new SplittableRandom(generators.size()),
                                            null)
                                    .complete(known)
                                    .reduced()));
        }
    }

    private List<Terms> leave(Ordering ordering, List<Terms> inFields) {
        return inFields.stream()
                .map(member -> {
                    if (member.packing.order() == MonomialOrder.GREVLEX) {
                        return member;
                    }
                    try (member) {
                        return ordering.leave(algebra, member);
                    }
                })
                .toList();
    }

    private Lifting lifting(List<Terms> generators) {
        return new Lifting(work, primes != null ? primes : Lifting.randomPrimes(work, generators));
    }

    private Field<?> field() {
        return Field.of(work, algebra.space().domain());
    }
}
