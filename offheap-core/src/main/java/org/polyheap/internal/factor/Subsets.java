package org.polyheap.internal.factor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Work;

/**
 * Kronecker's method, which may take exponential time but always ends. The variables become powers of one, and products of
 * ever more of that image's factors are tried as divisors. The first that divides is irreducible.
 */
final class Subsets {
    private final Algebra algebra;
    private final Algebra line;
    private final Work work;
    private final long[] degrees;
    private final List<Terms> pool = new ArrayList<>();
    private final List<Terms> factors = new ArrayList<>();
    private Terms rest;

    private Subsets(Algebra algebra, Terms a) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.line = new Algebra(work, Space.of(a.domain, false, MonomialOrder.LEX, 1));
        this.degrees = Degrees.highest(work, a);
        this.rest = a;
    }

    /** Returns the irreducible factors of a primitive polynomial, with repeats. */
    static List<Terms> factors(Algebra algebra, Terms a) {
        Subsets search = new Subsets(algebra, a);
        Terms image = Remapping.exponents(search.work, a, search.line.space().packing(), (from, to) -> {
            to[0] = 0;
            for (int v = 0; v < from.length; v++) {
                to[0] = Fields.add(Fields.multiply(to[0], search.degrees[v] + 1), from[v]);
            }
        });
        for (Factoring.Power power : Factoring.of(search.line, image)) {
            search.pool.addAll(Collections.nCopies(Flat.denseDegree(power.exponent()), power.base()));
        }
        for (int size = 1; 2 * size <= search.pool.size(); ) {
            size += search.take(search.line.one(), 0, size) ? 0 : 1;
        }
        search.factors.add(search.rest);
        return search.factors;
    }

    /** Looks for a divisor among the multiples of a product by so many more of the pool, and takes it out. */
    private boolean take(Terms product, int from, int more) {
        if (more == 0) {
            Terms candidate = Remapping.exponents(work, product, algebra.space().packing(), (image, to) -> {
                long left = image[0];
                for (int v = to.length - 1; v >= 0; left /= degrees[v--] + 1) {
                    to[v] = left % (degrees[v] + 1);
                }
            });
            Terms quotient = new RingDivision(algebra).tryExact(rest, candidate);
            rest = quotient == null ? rest : quotient;
            return quotient != null && factors.add(candidate);
        }
        for (int i = from; i + more <= pool.size(); i++) {
            try (Owner.Frame frame = work.frame()) {
                if ((i == from || pool.get(i) != pool.get(i - 1))
                        && take(line.multiply(product, pool.get(i)), i + 1, more - 1)) {
                    frame.keepAll(List.of(rest, factors.getLast()));
                    pool.remove(i);
                    return true;
                }
            }
        }
        return false;
    }
}
