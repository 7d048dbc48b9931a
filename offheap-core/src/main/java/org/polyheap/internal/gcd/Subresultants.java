package org.polyheap.internal.gcd;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Calculus;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.recursive.Grouping;
import org.polyheap.internal.recursive.PseudoDivision;
import org.polyheap.internal.recursive.SparseRemainder;
import org.polyheap.internal.recursive.Univariate;
import org.polyheap.internal.small.Small;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;

/**
 * Subresultants by Ducos's algorithm, with Lazard's dichotomic power. It works on flat arrays in lex with the variable
 * first, so coefficients are slices, and each step is a few large products and exact divisions.
 */
public final class Subresultants {
    /** A chain has a member for each degree, zero or not. */
    private static final int MAX_CHAIN = 1 << 20;

    /** In the race of the two methods, the cheaper offer is seldom the wrong one. */
    private static final int ODDS = 24;

    /** Below this degree, a resultant takes less than looking for its weights. */
    private static final int HOMOGENEOUS_FROM = 4;

    private final Algebra algebra;
    private final Work work;
    private final RingDivision dividing;

    private Subresultants(Algebra algebra) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.dividing = new RingDivision(algebra);
    }

    /** Returns the determinant of Sylvester's matrix. */
    public static Terms resultant(Algebra algebra, Terms a, Terms b, int variable) {
        Gcd.requireUniqueFactors(algebra);
        long p = Degrees.highest(algebra.work(), a)[variable];
        long q = Degrees.highest(algebra.work(), b)[variable];
        if (a.isZero() || b.isZero()) {
            return algebra.zero();
        }
        if (p == 0 || q == 0) {
            return p == 0 ? Power.pow(algebra, a, q) : Power.pow(algebra, b, p);
        }
        if (a.domain.characteristic().signum() > 0
                && algebra.work().algorithm() == Algorithm.AUTO
                && Flat.isDense(algebra.work(), a, variable)
                && Flat.isDense(algebra.work(), b, variable)) {
            return ofDense(Field.of(algebra.work(), a.domain), a, b, variable);
        }
        Terms small = Small.resultant(algebra.work(), a, b, variable);
        return small != null ? small : members(algebra, a, b, variable, false).getOrDefault(0L, algebra.zero());
    }

    /** In one variable over a field, Euclid's algorithm is all that it takes. */
    private static <E> Terms ofDense(Field<E> field, Terms a, Terms b, int variable) {
        long[] weights = Flat.only(variable, a.packing.fields());
        Poly<E> x = new Flat(a, weights).in(field);
        Poly<E> y = new Flat(b, weights).in(field);
        E value = Euclid.resultant(x, x.degree(), y, y.degree());
        field.work().trace().led(Algorithm.INTERPOLATION);
        return Flat.terms(x.truncate(0).addTerm(0, value), weights, a.packing);
    }

    /** Returns the subresultants of each index below the smaller degree, from the resultant up. */
    public static List<Terms> chain(Algebra algebra, Terms a, Terms b, int variable) {
        Gcd.requireUniqueFactors(algebra);
        long length =
                Math.min(Degrees.highest(algebra.work(), a)[variable], Degrees.highest(algebra.work(), b)[variable]);
        if (length > MAX_CHAIN) {
            throw new SizeLimitException("a chain of " + length + " subresultants is beyond the limit of " + MAX_CHAIN);
        }
        Map<Long, Terms> members = length == 0 ? Map.of() : members(algebra, a, b, variable, true);
        return LongStream.range(0, length)
                .mapToObj(index -> members.containsKey(index) ? members.get(index) : algebra.zero())
                .toList();
    }

    public static Terms discriminant(Algebra algebra, Terms a, int variable) {
        Terms small = Degrees.highest(algebra.work(), a)[variable] > 0
                ? Small.discriminant(algebra.work(), a, variable)
                : null;
        if (small != null) {
            return small;
        }
        Terms derivative = Calculus.derivative(algebra, a, variable);
        Terms resultant = resultant(algebra, a, derivative, variable);
        if (resultant.isZero()) {
            return resultant;
        }
        Univariate view = Univariate.of(algebra, a, variable);
        // In characteristic p the derivative's degree may fall short, and each missing one is a factor of the initial.
        long missing = view.degree() - 1 - Degrees.highest(algebra.work(), derivative)[variable];
        Terms result = missing == 0
                ? new RingDivision(algebra).exact(resultant, view.initial())
                : algebra.times(resultant, Power.pow(algebra, view.initial(), missing - 1));
        return view.degree() % 4 < 2 ? result : algebra.negate(result);
    }

    /** For polynomials in lex of positive degree in the first variable, returns a multiple of their gcd by a factor free of it. */
    static Terms lastNonZero(Algebra algebra, Terms a, Terms b) {
        Terms lower = degree(a) >= degree(b) ? b : a;
        NavigableMap<Long, Terms> members = new Subresultants(algebra).run(lower == b ? a : b, lower, false);
        return members.isEmpty() ? lower : members.firstEntry().getValue();
    }

    private static Map<Long, Terms> members(Algebra algebra, Terms a, Terms b, int variable, boolean all) {
        Work work = algebra.work();
        int[] permutation = Remapping.toFront(algebra.space().variables(), variable);
        Terms first = Rationals.common(work, a);
        Terms second = Rationals.common(work, b);
        Terms x = Remapping.variables(work, first.numerator(work), MonomialOrder.LEX, permutation);
        Terms y = Remapping.variables(work, second.numerator(work), MonomialOrder.LEX, permutation);
        boolean swap = degree(x) < degree(y);
        Map<Long, Terms> members = new TreeMap<>();
        Elimination task =
                new Elimination(algebra.withoutDenominators().in(MonomialOrder.LEX), swap ? y : x, swap ? x : y);
        if (all) {
            members.putAll(new Subresultants(task.algebra()).run(task.a(), task.b(), true));
            work.trace().led(Algorithm.SUBRESULTANT);
        } else {
            members.put(0L, resultant(task));
        }
        members.replaceAll((index, member) -> {
            long xRows = degree(y) - index;
            long yRows = degree(x) - index;
            Terms back = Remapping.variables(
                    work,
                    swap && (xRows & yRows & 1) != 0 ? algebra.negate(member) : member,
                    algebra.space().order(),
                    Remapping.inverse(permutation));
            return Rationals.over(
                    work,
                    back,
                    Numbers.multiply(
                            work,
                            Numbers.pow(work, first.denominator(), xRows),
                            Numbers.pow(work, second.denominator(), yRows)));
        });
        return members;
    }

    /** The bounds that interpolation goes by may be far too high, and nothing foretells the swell of subresultants. */
    private static Terms resultant(Elimination task) {
        Work work = task.algebra().work();
        Homogeneity homogeneity = work.algorithm() == Algorithm.AUTO && degree(task.b()) >= HOMOGENEOUS_FROM
                ? Homogeneity.of(task)
                : null;
        if (homogeneity != null) {
            return homogeneity.restore(task, resultant(homogeneity.without(task)));
        }
        return Choice.race(
                work,
                own -> new Elimination(new Algebra(own, task.algebra().space()), task.a(), task.b()),
                List.of(Subresultants::offer, ModularResultant::offer),
                ODDS,
                terms -> Repacking.copy(work, terms));
    }

    private static void offer(Elimination task, Choice<Terms> choice) {
        double steps = Math.min(
                (double) degree(task.b()), (double) task.a().count() * task.b().count());
        double words = 1 + (task.bits() + task.a().domain.characteristic().bitLength()) / Long.SIZE;
        // Where the remainders double in size with each squaring, only the last squarings count.
        double quotient = Math.min(
                (double) (degree(task.a()) - degree(task.b())),
                SparseRemainder.cost(task.a().count(), task.bits() > 0 ? 3 : degree(task.a()), degree(task.b())));
        double members = steps * steps / 4 + quotient * task.b().count() / 16;
        choice.offer(
                Algorithm.SUBRESULTANT,
                8000 * steps
                        + (1 + members)
                                * (task.terms() > 1 ? 6 * task.terms() : 1)
                                * words
                                * (60 + 3 * Math.sqrt(words)),
                () -> {
                    Terms resultant = new Subresultants(task.algebra())
                            .run(task.a(), task.b(), false)
                            .get(0L);
                    task.algebra().work().trace().led(Algorithm.SUBRESULTANT);
                    return resultant == null ? task.algebra().zero() : resultant;
                });
    }

    /** Returns the subresultants that are not zero by index, all or only the last, where {@code deg p >= deg q > 0}. */
    private NavigableMap<Long, Terms> run(Terms p, Terms q, boolean all) {
        NavigableMap<Long, Terms> members = new TreeMap<>();
        try (Owner.Frame frame = work.frame()) {
            Terms s = Power.pow(algebra, initial(q), degree(p) - degree(q));
            Terms a = q;
            Terms b = PseudoDivision.Prepared.of(algebra, algebra.negate(q), 0)
                    .divide(p, false, false)
                    .remainder();
            while (!b.isZero()) {
                Terms c = lazard(b, s, degree(a) - degree(b) - 1);
                members.put(degree(a) - 1, b);
                members.put(degree(b), c);
                if (!all) {
                    members.tailMap(degree(b), false).clear();
                }
                work.progress(1 - (double) degree(b) / (double) degree(q));
                b = degree(b) == 0 ? algebra.zero() : next(a, b, c, s);
                a = c;
                s = initial(c);
                members.values().forEach(frame::keep);
                frame.retain(a, b, s);
            }
            members.values().forEach(frame::keep);
            return members;
        }
    }

    /** Returns {@code b * (initial(b) / s)^n}, with every step exact. */
    private Terms lazard(Terms b, Terms s, long n) {
        if (n == 0) {
            return b;
        }
        Terms initial = initial(b);
        Terms factor = initial;
        for (int bit = Fields.bits(n) - 2; bit >= 0; bit--) {
            factor = dividing.exact(algebra.multiply(factor, factor), s);
            factor = (n >> bit & 1) == 0 ? factor : dividing.exact(algebra.multiply(factor, initial), s);
        }
        return dividing.exact(algebra.multiply(factor, b), s);
    }

    /**
     * Returns the subresultant below c, which is the regular one similar to b; a is the one before, and s its principal
     * coefficient. Each h is {@code initial(c) * x^j} reduced by b, so a is reduced without the swell of a pseudo-division.
     */
    private Terms next(Terms a, Terms b, Terms c, Terms s) {
        long d = degree(a);
        long e = degree(b);
        Terms x = algebra.power(0, 1);
        Terms bInitial = initial(b);
        Terms bTail = below(b, e);
        Terms h = algebra.negate(below(c, e));
        Terms sum = algebra.add(algebra.multiply(initial(c), below(a, e)), algebra.multiply(coefficient(a, e), h));
        try (Owner.Frame frame = work.frame()) {
            for (long j = e + 1; j < d; j++) {
                h = algebra.subtract(
                        algebra.multiply(x, below(h, e - 1)),
                        dividing.exact(algebra.multiply(coefficient(h, e - 1), bTail), bInitial));
                sum = algebra.add(sum, algebra.multiply(coefficient(a, j), h));
                frame.retain(h, sum);
                work.tick(200);
            }
            frame.keep(h);
            frame.keep(sum);
        }
        Terms reduced = algebra.add(algebra.multiply(x, below(h, e - 1)), dividing.exact(sum, initial(a)));
        Terms numerator =
                algebra.subtract(algebra.multiply(bInitial, reduced), algebra.multiply(coefficient(h, e - 1), bTail));
        return dividing.exact(numerator, (d - e) % 2 == 0 ? algebra.negate(s) : s);
    }

    private static long degree(Terms a) {
        return a.packing.field(a.monomial(0), 0);
    }

    private Terms initial(Terms a) {
        return coefficient(a, degree(a));
    }

    private Terms coefficient(Terms a, long degree) {
        return Grouping.strip(
                algebra, a.slice(work, Degrees.search(a, 0, 0, degree), Degrees.search(a, 0, 0, degree - 1)), 0);
    }

    /** Returns the terms of lower degree than this. */
    private Terms below(Terms a, long degree) {
        return a.slice(work, Degrees.search(a, 0, 0, degree - 1), a.count());
    }
}
