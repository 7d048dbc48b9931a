package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polyheap.internal.work.Work;

/** The pairs whose S-polynomials are still to be reduced, thinned by the criteria of Gebauer and Moeller, "On an installation of Buchberger's algorithm". */
final class Pairs {
    private final Work work;
    private final Leads leads;
    private final List<Pair> pairs = new ArrayList<>();

    /** Two members, with the total degree and the mask of their leads' least common multiple. */
    record Pair(int first, int second, long degree, long mask) {}

    Pairs(Work work, Leads leads) {
        this.work = work;
        this.leads = leads;
    }

    int size() {
        return pairs.size();
    }

    /** Takes out the pairs of the lowest degree. */
    List<Pair> takeLowest() {
        long degree = pairs.stream().mapToLong(Pair::degree).min().orElseThrow();
        List<Pair> lowest = pairs.stream().filter(pair -> pair.degree == degree).toList();
        pairs.removeIf(pair -> pair.degree == degree);
        return lowest;
    }

    /** Adds the pairs of a new member, whose lead no minimal one divides, and drops those that it makes needless. */
    void update(int member) {
        long mask = leads.mask(member);
        pairs.removeIf(pair -> (mask & ~pair.mask) == 0
                && leads.dividesLcm(member, pair.first, pair.second)
                && leads.lcmDegree(member, pair.first) != pair.degree
                && leads.lcmDegree(member, pair.second) != pair.degree);
        int[] others = leads.minimal();
        long own = leads.degree(member);
        long[] degrees = new long[others.length];
        long[] keys = new long[others.length];
        for (int i = 0; i < others.length; i++) {
            degrees[i] = leads.lcmDegree(member, others[i]);
            // Of pairs with one multiple, a coprime one comes first: it stands for the rest, and is itself needless.
            boolean coprime = degrees[i] == own + leads.degree(others[i]);
            keys[i] = (degrees[i] - own) << 32 | (coprime ? 0 : 1L << 31) | i;
        }
        Arrays.sort(keys);
        int[] kept = new int[others.length];
        long[] keptMasks = new long[others.length];
        int count = 0;
        for (long key : keys) {
            int index = (int) key & Integer.MAX_VALUE;
            int other = others[index];
            long both = mask | leads.mask(other);
            int k = 0;
            while (k < count && ((keptMasks[k] & ~both) != 0 || !leads.dividesLcm(kept[k], member, other))) {
                k++;
            }
            if (k == count) {
                kept[count] = other;
                keptMasks[count++] = both;
                if ((int) key < 0) {
                    pairs.add(new Pair(other, member, degrees[index], both));
                }
            }
        }
        work.tick(pairs.size() / 2 + (long) others.length * (leads.variables + count / 2));
    }
}
