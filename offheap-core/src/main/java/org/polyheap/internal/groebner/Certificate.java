package org.polyheap.internal.groebner;

import java.util.Arrays;
import java.util.List;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.work.Work;

/**
 * Proves a reduced basis over Q, by exact division. A basis that holds the generators may still span more than they do. For
 * homogeneous generators it cannot if it has the leads of their basis modulo a prime (Arnold, "Modular algorithms for computing
 * Groebner bases", theorem 7.1), so the homogenized generators give a proven basis to hold it against.
 */
final class Certificate {
    private Certificate() {}

    /** Returns whether a candidate, in an algebra over Q with its order, is a basis of generators in the engine's form. */
    static boolean holds(Groebner engine, List<Terms> generators, Algebra target, List<Terms> candidate) {
        Work work = target.work();
        int variables = target.space().variables();
        try (var _ = work.frame()) {
            work.describe(() -> "the proof");
            List<Terms> homogeneous =
                    generators.stream().map(engine::homogenized).toList();
            List<Terms> proven = engine.wider().basis(homogeneous, Ordering.of(variables + 1, MonomialOrder.GREVLEX));
            Algebra grevlex = target.in(MonomialOrder.GREVLEX);
            return spans(
                            new Algebra(work, Space.of(Integers.DOMAIN, true, MonomialOrder.GREVLEX, variables + 1)),
                            proven,
                            homogeneous)
                    && vanish(
                            grevlex,
                            candidate.stream()
                                    .map(member -> Remapping.inOrder(work, member, MonomialOrder.GREVLEX))
                                    .toList(),
                            proven.stream().map(engine::dehomogenized).toList())
                    && spans(
                            target,
                            candidate,
                            generators.stream()
                                    .map(generator -> Remapping.inOrder(
                                            work, generator, target.space().order()))
                                    .toList());
        }
    }

    /** Returns whether polynomials with minimal leads are a basis whose ideal holds some others. */
    private static boolean spans(Algebra algebra, List<Terms> basis, List<Terms> others) {
        Work work = algebra.work();
        Leads leads = new Leads(algebra.space().variables());
        Pairs pairs = new Pairs(work, leads, null);
        for (Terms member : basis) {
            int index = leads.add(member.exponents(0));
            pairs.update(index);
            leads.admit(index);
        }
        while (pairs.size() > 0) {
            for (Pairs.Pair pair : pairs.takeLowest()) {
                try (var _ = work.frame()) {
                    long[] lcm = leads.lcm(pair.first(), pair.second());
                    Terms a = basis.get(pair.first());
                    Terms b = basis.get(pair.second());
                    if (!vanish(
                            algebra,
                            List.of(algebra.subtract(raised(algebra, a, lcm, b), raised(algebra, b, lcm, a))),
                            basis)) {
                        return false;
                    }
                }
            }
        }
        return vanish(algebra, others, basis);
    }

    private static Terms raised(Algebra algebra, Terms a, long[] lcm, Terms other) {
        long[] exponents = a.exponents(0);
        Arrays.setAll(exponents, v -> lcm[v] - exponents[v]);
        return algebra.multiply(a, algebra.term(Heads.read(other.at(0)), exponents));
    }

    private static boolean vanish(Algebra algebra, List<Terms> polynomials, List<Terms> basis) {
        return polynomials.stream().allMatch(a -> {
            try (var _ = algebra.work().frame()) {
                return new RingDivision(algebra)
                        .withRemainder(a, basis)
                        .remainder()
                        .isZero();
            }
        });
    }
}
