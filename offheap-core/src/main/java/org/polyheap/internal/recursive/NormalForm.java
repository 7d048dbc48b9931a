package org.polyheap.internal.recursive;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Sum;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.divide.Quotients;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Work;

/**
 * Reduces by a list of divisors: through one heap, or for a Lazard triangular set by Algorithm 7 of Asadi, Brandt, Moir
 * and Moreno Maza, "Algorithms and Data Structures for Sparse Polynomial Arithmetic".
 *
 * <p>That algorithm reduces each coefficient in the main variable by the lower members. A division by a lower member never
 * mixes those coefficients, so here one division of the flat array does all of them. The paper then divides by the top
 * member and reduces again. Here the lower members take part in that division, as an unreduced quotient swells.
 */
public final class NormalForm {
    private final Algebra algebra;
    private final List<TriangularSet.Member> members;
    private final List<Sum> quotients = new ArrayList<>();

    private NormalForm(Algebra algebra, List<TriangularSet.Member> members) {
        this.algebra = algebra;
        this.members = members;
    }

    /** Returns the remainder and, if wanted, the quotients. A divisor that is zero gets a quotient of zero. */
    public static Quotients reduce(Algebra algebra, Terms a, List<Terms> divisors, boolean withQuotients) {
        Work work = algebra.work();
        TriangularSet set = new TriangularSet(work, divisors, Integer::toString);
        if (work.algorithm() == Algorithm.NAIVE
                || work.algorithm() == Algorithm.HEAP
                || divisors.size() < 2
                || !isLazard(algebra, set)) {
            work.trace().led(Algorithm.NAIVE);
            Quotients result = new RingDivision(algebra)
                    .withRemainder(a, divisors.stream().filter(b -> !b.isZero()).toList());
            Iterator<Terms> found = result.quotients().iterator();
            return new Quotients(
                    divisors.stream().map(b -> b.isZero() ? b : found.next()).toList(),
                    result.remainder(),
                    BigInteger.ONE);
        }
        work.trace().led(Algorithm.RECURSIVE);
        NormalForm form = new NormalForm(algebra, set.members);
        for (int i = 0; withQuotients && i < divisors.size(); i++) {
            form.quotients.add(work.own(new Sum(algebra.space())));
        }
        Terms remainder = form.reduce(a, divisors.size() - 1);
        return new Quotients(form.quotients.stream().map(sum -> sum.take(work)).toList(), remainder, BigInteger.ONE);
    }

    /** Each member must be led, in the ring's order, by a power of its main variable with a coefficient that always divides. */
    private static boolean isLazard(Algebra algebra, TriangularSet set) {
        return set.defect == null
                && set.members.stream().allMatch(member -> {
                    Terms terms = member.terms();
                    return terms.packing.exponent(terms.monomial(0), member.variable()) == member.degree()
                            && Degrees.total(terms, 0) == member.degree()
                            && (!algebra.space().isIntegers() || Heads.isUnit(terms.at(0)));
                });
    }

    /** Reduces by the members up to this rank. */
    private Terms reduce(Terms a, int highestRank) {
        Work work = algebra.work();
        long[] degrees = Degrees.highest(work, a);
        int rank = highestRank;
        while (rank >= 0
                && degrees[members.get(rank).variable()] < members.get(rank).degree()) {
            rank--;
        }
        if (rank < 0) {
            return a;
        }
        try (Owner.Frame frame = work.frame()) {
            List<Terms> divisors = members.subList(0, rank + 1).stream()
                    .map(TriangularSet.Member::terms)
                    .toList();
            Quotients step = new RingDivision(algebra).withRemainder(reduce(a, rank - 1), divisors);
            for (int i = 0; i <= rank && !quotients.isEmpty(); i++) {
                quotients.get(members.get(i).place()).add(work, step.quotients().get(i), 1);
            }
            return frame.keep(step.remainder());
        }
    }
}
