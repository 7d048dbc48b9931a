package org.polyheap.internal.groebner;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.work.Work;

/** The monomials that no lead of a basis divides. They tell the dimension and the number of solutions. */
public final class Staircase {
    private final Work work;
    private final int variables;
    private final List<long[]> leads;

    public Staircase(Work work, int variables, List<long[]> leads) {
        this.work = work;
        this.variables = variables;
        this.leads = leads;
    }

    /** Returns the staircase of a basis, in the order that its members are held in. */
    public static Staircase of(Algebra algebra, List<Terms> basis) {
        return new Staircase(
                algebra.work(),
                algebra.space().variables(),
                basis.stream().map(member -> member.exponents(0)).toList());
    }

    /** Returns the most variables that no lead lies in, or -1 for the unit ideal. */
    public int dimension() {
        List<BitSet> supports = leads.stream()
                .map(Staircase::support)
                .distinct()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .toList();
        return !supports.isEmpty() && supports.getFirst().isEmpty() ? -1 : variables - cover(supports, variables);
    }

    /** Returns whether the monomials are finitely many. */
    public boolean isFinite() {
        BitSet bounded = new BitSet();
        leads.stream()
                .map(Staircase::support)
                .filter(support -> support.cardinality() == 1)
                .forEach(bounded::or);
        return bounded.cardinality() == variables
                || leads.stream().anyMatch(lead -> support(lead).isEmpty());
    }

    /** Returns their number, which must be finite. */
    public BigInteger size() {
        return size(leads, 0);
    }

    /** Returns the fewest variables that meet every support, or a limit if that is no more. */
    private int cover(List<BitSet> supports, int limit) {
        work.tick(8L * supports.size());
        BitSet forced = new BitSet();
        supports.stream().filter(support -> support.cardinality() == 1).forEach(forced::or);
        if (!forced.isEmpty()) {
            return Math.min(
                    limit,
                    forced.cardinality()
                            + cover(
                                    supports.stream()
                                            .filter(support -> !support.intersects(forced))
                                            .toList(),
                                    limit - forced.cardinality()));
        }
        BitSet taken = new BitSet();
        int disjoint = 0;
        for (BitSet support : supports) {
            if (!support.intersects(taken)) {
                taken.or(support);
                disjoint++;
            }
        }
        if (supports.isEmpty() || disjoint >= limit) {
            return Math.min(limit, disjoint);
        }
        // The commonest variable of the shortest support is in the cover, or is not.
        int variable = Collections.min(supports, Comparator.comparingInt(BitSet::cardinality)).stream()
                .boxed()
                .max(Comparator.comparingLong(
                        v -> supports.stream().filter(support -> support.get(v)).count()))
                .orElseThrow();
        int with = 1
                + cover(
                        supports.stream()
                                .filter(support -> !support.get(variable))
                                .toList(),
                        limit - 1);
        return with == disjoint
                ? with
                : cover(
                        supports.stream()
                                .map(support -> without(support, variable))
                                .toList(),
                        with);
    }

    /** Counts in slices of one variable, between the exponents at which another lead starts to apply. */
    private BigInteger size(List<long[]> active, int variable) {
        work.tick((long) active.size() * variables + 8);
        if (active.stream()
                .anyMatch(lead -> IntStream.range(variable, variables).allMatch(v -> lead[v] == 0))) {
            return BigInteger.ZERO;
        }
        if (variable == variables) {
            return BigInteger.ONE;
        }
        long[] steps = LongStream.concat(LongStream.of(0), active.stream().mapToLong(lead -> lead[variable]))
                .distinct()
                .sorted()
                .toArray();
        BigInteger total = BigInteger.ZERO;
        for (int i = 0; i + 1 < steps.length; i++) {
            long exponent = steps[i];
            total = total.add(size(
                            active.stream()
                                    .filter(lead -> lead[variable] <= exponent)
                                    .toList(),
                            variable + 1)
                    .multiply(BigInteger.valueOf(steps[i + 1] - exponent)));
        }
        return total;
    }

    private static BitSet without(BitSet support, int variable) {
        BitSet rest = (BitSet) support.clone();
        rest.clear(variable);
        return rest;
    }

    private static BitSet support(long[] monomial) {
        BitSet support = new BitSet();
        for (int v = 0; v < monomial.length; v++) {
            support.set(v, monomial[v] > 0);
        }
        return support;
    }
}
