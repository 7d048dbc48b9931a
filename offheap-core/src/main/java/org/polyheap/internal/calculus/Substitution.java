package org.polyheap.internal.calculus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.recursive.PowerCache;
import org.polyheap.internal.recursive.Univariate;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.TaylorShift;
import org.polyheap.internal.work.Work;

/** Replaces variables by polynomials, all at once. */
public final class Substitution {
    /** Up to this many coefficients, Horner's short products cost less than those of halves. */
    private static final int HORNER = 16;

    /** A dense polynomial has at least one in so many of the monomials up to its degree. */
    private static final double DENSE = 4;

    /** With more variables, a pass over all terms for each costs more than the calls that it saves. */
    private static final int MOST_PASSES = 8;

    private final Algebra algebra;
    private final List<Integer> variables = new ArrayList<>();
    private final List<PowerCache> values = new ArrayList<>();
    private final List<Boolean> dense = new ArrayList<>();
    private final Map<Integer, Terms> monomials = new TreeMap<>();

    private Substitution(Algebra algebra) {
        this.algebra = algebra;
    }

    public static Terms apply(Algebra algebra, Terms a, Map<Integer, Terms> replacements) {
        try (Owner.Frame frame = algebra.work().frame()) {
            Substitution substitution = new Substitution(algebra);
            Map<Integer, Terms> constants = new TreeMap<>();
            long[] degrees = Degrees.highest(algebra.work(), a);
            new TreeMap<>(replacements).forEach((variable, value) -> {
                if (degrees[variable] > 0 && value.isConstant()) {
                    constants.put(variable, value);
                } else if (degrees[variable] > 0 && value.count() == 1 && !value.hasDenominator()) {
                    substitution.monomials.put(variable, value);
                } else if (degrees[variable] > 0) {
                    substitution.dense.add(degrees[variable] > HORNER && hasDensePowers(algebra.work(), value));
                    substitution.variables.add(variable);
                    substitution.values.add(new PowerCache(algebra, value));
                }
            });
            Terms rest = constants.isEmpty() ? a : PartialEvaluation.apply(algebra, a, constants);
            if (substitution.suitsOneAtATime(rest)) {
                for (int i = substitution.variables.size() - 1; i >= 0; i--) {
                    rest = apply(
                            algebra,
                            rest,
                            Map.of(
                                    substitution.variables.get(i),
                                    substitution.values.get(i).get(1)));
                }
                return frame.keep(rest);
            }
            Terms shifted = substitution.variables.size() == 1
                    ? shift(
                            algebra,
                            rest,
                            substitution.variables.getFirst(),
                            substitution.values.getFirst().get(1))
                    : null;
            return frame.keep(shifted != null ? shifted : substitution.horner(rest, 0));
        }
    }

    /**
     * Returns whether no value holds another replaced variable, and the polynomial is dense. One variable at a time then takes the same
     * products as Horner's rule within Horner's rule, in far fewer calls. Doubles keep the order of their sums.
     */
    private boolean suitsOneAtATime(Terms a) {
        Work work = algebra.work();
        if (variables.size() < 2 || variables.size() > MOST_PASSES || !monomials.isEmpty() || !a.domain.isIntegral()) {
            return false;
        }
        for (int i = 0; i < variables.size(); i++) {
            long[] degrees = Degrees.highest(work, values.get(i).get(1));
            for (int j = 0; j < variables.size(); j++) {
                if (j != i && degrees[variables.get(j)] > 0) {
                    return false;
                }
            }
        }
        int present = 0;
        for (long degree : Degrees.highest(work, a)) {
            if (degree >= a.count()) {
                return false;
            }
            present += Long.signum(degree);
        }
        return Degrees.monomials((double) Degrees.total(work, a), present) <= DENSE * a.count();
    }

    /** The coefficients are replaced before they meet a value, so a value's own variables are never replaced. */
    private Terms horner(Terms a, int first) {
        Work work = algebra.work();
        long[] degrees = Degrees.highest(work, a);
        int level = first;
        while (level < variables.size() && degrees[variables.get(level)] == 0) {
            level++;
        }
        if (level == variables.size()) {
            return monomials.isEmpty() ? a : MonomialMap.apply(algebra, a, monomials);
        }
        try (Owner.Frame frame = work.frame()) {
            Univariate view = Univariate.of(algebra, a, variables.get(level));
            return frame.keep(values.get(level).times(part(view, 0, view.size(), level), view.degree(view.size() - 1)));
        }
    }

    /** Returns the value of a range of a view's terms, divided by the power in the last of them. */
    private Terms part(Univariate view, int from, int to, int level) {
        PowerCache value = values.get(level);
        try (Owner.Frame frame = algebra.work().frame()) {
            if (to - from > HORNER && dense.get(level)) {
                int middle = to - Integer.highestOneBit(to - from - 1);
                Terms upper = algebra.multiply(
                        part(view, from, middle, level), value.get(view.degree(middle - 1) - view.degree(to - 1)));
                return frame.keep(algebra.add(upper, part(view, middle, to, level)));
            }
            Terms result = horner(view.coefficient(from), level + 1);
            for (int i = from + 1; i < to; i++) {
                result = algebra.add(
                        value.times(result, view.degree(i - 1) - view.degree(i)),
                        horner(view.coefficient(i), level + 1));
                frame.retain(result);
            }
            return frame.keep(result);
        }
    }

    /** Halves gain only where products of powers are dense, which takes few variables beside the terms, and small gaps. */
    private static boolean hasDensePowers(Work work, Terms value) {
        long[] degrees = Degrees.highest(work, value);
        double box = Arrays.stream(degrees).asDoubleStream().reduce(1, (product, degree) -> product * (degree + 1));
        return value.domain.isIntegral()
                && Arrays.stream(degrees).filter(degree -> degree > 0).count() < Math.min(value.count(), 4)
                && box <= 8.0 * value.count();
    }

    /** Returns a Taylor shift of a dense polynomial in one variable over Z or a prime field, or null for any other substitution. */
    private static @Nullable Terms shift(Algebra algebra, Terms a, int variable, Terms value) {
        Work work = algebra.work();
        if (a.count() <= HORNER
                || a.domain instanceof Fractions
                || value.domain instanceof Fractions
                || value.hasDenominator()
                || !a.domain.isIntegral()
                || Flat.soleVariable(work, a, value) != variable
                || Degrees.total(work, value) != 1
                || !value.domain.isOne(value.at(0))
                || !Flat.isDense(work, a, variable)) {
            return null;
        }
        long[] weights = Flat.only(variable, algebra.space().variables());
        Flat flat = new Flat(a, weights);
        Flat linear = new Flat(value, weights);
        if (!(a.domain instanceof Integers)) {
            return Flat.terms(shift(Field.of(work, a.domain), flat, linear), variable, a.packing);
        }
        double bits =
                Norms.of(work, a).sum() + flat.degree * Norms.of(work, value).sum();
        return bits > Remaindering.SHORT_BITS
                ? null
                : algebra.like(
                        a,
                        Remaindering.upTo(
                                work,
                                bits,
                                prime -> Flat.terms(
                                        shift(new WordField(work, prime), flat, linear), weights, a.packing)));
    }

    private static <E> Poly<E> shift(Field<E> field, Flat a, Flat value) {
        return TaylorShift.of(a.in(field), value.in(field).get(0));
    }
}
