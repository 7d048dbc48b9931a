package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Dividing;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Calculus;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Work;

/** Square-free decomposition by Musser's algorithm, with all partial derivatives, which holds in any characteristic. */
public final class SquareFree {
    private final Algebra algebra;
    private final Work work;
    private final Dividing dividing;
    private final TreeMap<Long, Terms> factors = new TreeMap<>();

    private SquareFree(Algebra algebra) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.dividing = new Dividing(algebra);
    }

    /** Returns, by multiplicity, coprime square-free factors that are normalized as gcds are and have no integer content. */
    public static NavigableMap<Long, Terms> factors(Algebra algebra, Terms a) {
        Gcd.requireUniqueFactors(algebra);
        SquareFree decomposition = new SquareFree(algebra);
        if (!a.isZero()) {
            Work work = algebra.work();
            long[] lowest = Degrees.lowest(work, a);
            for (int v = 0; v < lowest.length; v++) {
                decomposition.add(algebra.power(v, lowest[v] == 0 ? 0 : 1), lowest[v]);
            }
            decomposition.split(
                    decomposition.dividing.exact(
                            a, algebra.multiply(unit(algebra, a), algebra.term(BigInteger.ONE, lowest))),
                    1);
        }
        return decomposition.factors;
    }

    /** Returns the constant that is left beside the factors. */
    public static Terms unit(Algebra algebra, Terms a) {
        if (a.isZero() || !algebra.space().isIntegers()) {
            return a.isZero() ? a : algebra.coefficient(a, 0);
        }
        return Heads.size(a.at(0)) < 0 ? algebra.negate(algebra.content(a)) : algebra.content(a);
    }

    private void split(Terms a, long multiplicity) {
        if (a.isConstant()) {
            return;
        }
        Terms rest = a;
        try (Owner.Frame frame = work.frame()) {
            long[] degrees = Degrees.highest(work, a);
            for (int v = 0; v < degrees.length && !rest.isConstant(); v++) {
                rest = degrees[v] == 0 ? rest : Gcd.of(algebra, List.of(rest, Calculus.derivative(algebra, a, v)));
                frame.retain(rest);
            }
            // Each factor whose multiplicity the characteristic does not divide, once.
            Terms distinct = dividing.exact(a, rest);
            for (long i = 1; !distinct.isConstant(); i++) {
                Terms more = Gcd.of(algebra, List.of(distinct, rest));
                add(dividing.exact(distinct, more), i * multiplicity);
                distinct = more;
                rest = dividing.exact(rest, more);
                factors.values().forEach(frame::keep);
                frame.retain(distinct, rest);
            }
            factors.values().forEach(frame::keep);
            frame.keep(rest);
        }
        if (!rest.isConstant()) {
            long p = a.domain.characteristic().longValueExact();
            split(
                    Remapping.exponents(work, rest, rest.packing, (from, to) -> Arrays.setAll(to, v -> from[v] / p)),
                    multiplicity * p);
        }
    }

    private void add(Terms factor, long multiplicity) {
        if (!factor.isConstant()) {
            factors.merge(multiplicity, factor, algebra::multiply);
        }
    }
}
