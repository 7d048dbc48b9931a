package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Calculus;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.univariate.DenseYun;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Work;

/**
 * Square-free decomposition by Yun's algorithm, in one variable after another. In characteristic p that finds the multiplicities
 * modulo p, and leaves a p-th power, whose root gives the rest (Gianni and Trager, "Square-Free Algorithms in Positive Characteristic").
 */
public final class SquareFree {
    private final Algebra algebra;
    private final Work work;
    private final RingDivision dividing;

    private SquareFree(Algebra algebra) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.dividing = new RingDivision(algebra);
    }

    /** Returns, by multiplicity, coprime square-free factors that are normalized as gcds are and have no integer content. */
    public static NavigableMap<Long, Terms> factors(Algebra algebra, Terms a) {
        Gcd.requireUniqueFactors(algebra);
        if (a.isZero()) {
            return new TreeMap<>();
        }
        SquareFree decomposition = new SquareFree(algebra);
        long[] lowest = Degrees.lowest(algebra.work(), a);
        NavigableMap<Long, Terms> factors = decomposition.split(decomposition.dividing.exact(
                a, algebra.multiply(unit(algebra, a), algebra.term(BigInteger.ONE, lowest))));
        for (int v = 0; v < lowest.length; v++) {
            decomposition.add(factors, algebra.power(v, lowest[v] == 0 ? 0 : 1), lowest[v]);
        }
        return factors;
    }

    /** Returns the constant that is left beside the factors. */
    public static Terms unit(Algebra algebra, Terms a) {
        if (a.isZero() || !algebra.space().isIntegers()) {
            return a.isZero() ? a : algebra.coefficient(a, 0);
        }
        return Heads.size(a.at(0)) < 0 ? algebra.negate(algebra.content(a)) : algebra.content(a);
    }

    /** Decomposes a polynomial that is normalized as the factors are. */
    private NavigableMap<Long, Terms> split(Terms a) {
        try (Owner.Frame frame = work.frame()) {
            NavigableMap<Long, Terms> factors = new TreeMap<>();
            Terms rest = a;
            for (int v = 0; v < algebra.space().variables() && !rest.isConstant(); v++) {
                rest = Degrees.highest(work, rest)[v] == 0 ? rest : yun(rest, v, factors);
            }
            if (!rest.isConstant()) {
                long p = a.domain.characteristic().longValueExact();
                factors = join(
                        factors,
                        split(Remapping.exponents(
                                work, rest, rest.packing, (from, to) -> Arrays.setAll(to, v -> from[v] / p))),
                        p);
            }
            factors.values().forEach(frame::keep);
            return factors;
        }
    }

    /** Adds the factors that the derivative in a variable sees, and returns what is left, whose derivative is zero. */
    private Terms yun(Terms a, int variable, NavigableMap<Long, Terms> factors) {
        if (a.domain.characteristic().signum() > 0
                && work.algorithm() != Algorithm.SUBRESULTANT
                && Flat.isDense(work, a, variable)) {
            return denseYun(Field.of(work, a.domain), a, variable, factors);
        }
        Terms derivative = Calculus.derivative(algebra, a, variable);
        if (derivative.isZero()) {
            return a;
        }
        Terms repeated = Gcd.of(algebra, List.of(a, derivative));
        if (repeated.isConstant()) {
            add(factors, a, 1);
            return algebra.one();
        }
        NavigableMap<Long, Terms> found = new TreeMap<>();
        try (Owner.Frame frame = work.frame()) {
            // With b the product of the factors f that are left, c is the sum of (multiplicity - i + 1) * f' * b / f.
            Terms b = dividing.cofactor(a, repeated);
            Terms c = dividing.cofactor(derivative, repeated);
            for (long i = 1; !b.isConstant(); i++) {
                Terms slope = Calculus.derivative(algebra, b, variable);
                Terms ratio = c.count() == slope.count() ? dividing.tryExact(c, slope) : null;
                if (ratio != null && ratio.isConstant()) {
                    add(found, b, i - 1 + ratio.domain.value(ratio.at(0)).longValue());
                    break;
                }
                Terms d = algebra.subtract(c, slope);
                Terms factor = Gcd.of(algebra, List.of(b, d));
                add(found, factor, i);
                b = dividing.cofactor(b, factor);
                c = dividing.cofactor(d, factor);
                found.values().forEach(frame::keep);
                frame.retain(b, c);
            }
            found.values().forEach(frame::keep);
        }
        found.forEach((multiplicity, factor) -> add(factors, factor, multiplicity));
        BigInteger p = a.domain.characteristic();
        if (p.signum() == 0 || p.compareTo(BigInteger.valueOf(Degrees.highest(work, a)[variable])) > 0) {
            return Flat.soleVariable(work, repeated) == variable
                    ? algebra.one()
                    : Gcd.content(algebra, repeated, variable);
        }
        Terms powers = algebra.one();
        for (Map.Entry<Long, Terms> entry : found.entrySet()) {
            powers = algebra.times(powers, Power.pow(algebra, entry.getValue(), entry.getKey() - 1));
        }
        return dividing.cofactor(repeated, powers);
    }

    private <E> Terms denseYun(Field<E> field, Terms a, int variable, NavigableMap<Long, Terms> factors) {
        try (Owner.Frame frame = work.frame()) {
            long[] weights = Flat.only(variable, a.packing.fields());
            DenseYun<E> found = DenseYun.of(new Flat(a, weights).in(field));
            found.factors()
                    .forEach((multiplicity, factor) ->
                            add(factors, Flat.terms(factor, weights, a.packing), multiplicity));
            factors.values().forEach(frame::keep);
            return frame.keep(Flat.terms(found.rest(), weights, a.packing));
        }
    }

    /** Returns the decomposition of one polynomial times the p-th power of another; they may share factors. */
    private NavigableMap<Long, Terms> join(NavigableMap<Long, Terms> low, NavigableMap<Long, Terms> high, long p) {
        NavigableMap<Long, Terms> factors = new TreeMap<>();
        high.forEach((times, factor) -> {
            Terms rest = factor;
            for (Map.Entry<Long, Terms> entry : low.entrySet()) {
                Terms shared = Gcd.of(algebra, List.of(entry.getValue(), rest));
                add(factors, shared, entry.getKey() + p * times);
                entry.setValue(dividing.cofactor(entry.getValue(), shared));
                rest = dividing.cofactor(rest, shared);
            }
            add(factors, rest, p * times);
        });
        low.forEach((times, factor) -> add(factors, factor, times));
        return factors;
    }

    private void add(NavigableMap<Long, Terms> factors, Terms factor, long multiplicity) {
        if (!factor.isConstant()) {
            factors.merge(multiplicity, factor, algebra::multiply);
        }
    }
}
