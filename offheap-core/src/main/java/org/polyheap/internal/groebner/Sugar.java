package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.work.Work;

/**
 * The degrees that the members would have if the generators were homogeneous, by which an order that ignores the degree picks its
 * pairs (Giovini and others, "One sugar cube, please"). A variable that only names a polynomial in the others weighs as much as that.
 */
final class Sugar {
    private static final long HEAVIEST = 1 << 20;

    private final long[] weights;

    /** For each member, how far its sugar is above the weight of its lead. */
    private final List<Long> excesses = new ArrayList<>();

    Sugar(Work work, List<Terms> generators, int variables) {
        this.weights = new long[variables];
        Arrays.fill(weights, 1);
        // How many terms of all generators hold each variable.
        int[] uses = new int[variables];
        for (Terms generator : generators) {
            for (int i = 0; i < generator.count(); i++, work.tick(variables)) {
                long[] exponents = generator.exponents(i);
                for (int v = 0; v < variables; v++) {
                    uses[v] += Long.signum(exponents[v]);
                }
            }
        }
        for (Terms generator : generators) {
            for (int i = 0; i < generator.count(); i++, work.tick(variables)) {
                long[] exponents = generator.exponents(i);
                for (int v = 0; v < variables && Degrees.total(generator, i) == 1; v++) {
                    if (exponents[v] == 1 && uses[v] == 1) {
                        weights[v] = Math.min(HEAVIEST, Degrees.total(work, generator));
                    }
                }
            }
        }
    }

    /** Takes the next member, which came from pairs of some sugar. */
    void add(Basis basis, Basis.Entry member, long ofPairs) {
        long[] exponents = new long[weights.length];
        long lead = weight(basis.exponents(basis.monomial(member, 0), exponents));
        long sugar = ofPairs;
        for (int i = 0; i < member.count; i++, basis.work.tick(weights.length)) {
            sugar = Math.max(sugar, weight(basis.exponents(basis.monomial(member, i), exponents)));
        }
        excesses.add(sugar - lead);
    }

    long ofPair(Leads leads, int first, int second) {
        return weight(leads.lcm(first, second)) + Math.max(excesses.get(first), excesses.get(second));
    }

    private long weight(long[] exponents) {
        long sum = 0;
        for (int v = 0; v < weights.length; v++) {
            sum += weights[v] * exponents[v];
        }
        return sum;
    }
}
