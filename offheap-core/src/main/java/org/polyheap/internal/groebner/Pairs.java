package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.work.Work;

/** The pairs whose S-polynomials are still to be reduced, thinned by the criteria of Gebauer and Moeller, "On an installation of Buchberger's algorithm". */
final class Pairs {
    private final Work work;
    private final Leads leads;
    private final @Nullable Sugar sugar;
    private final List<Pair> pairs = new ArrayList<>();

    /** Two members, with the total degree and the mask of their leads' least common multiple. The least priority comes first. */
    record Pair(int first, int second, long degree, long mask, long priority) {}

    Pairs(Work work, Leads leads, @Nullable Sugar sugar) {
        this.work = work;
        this.leads = leads;
        this.sugar = sugar;
    }

    int size() {
        return pairs.size();
    }

    /** Takes out the pairs that come first. */
    List<Pair> takeLowest() {
        long least = Long.MAX_VALUE;
        for (Pair pair : pairs) {
            least = Math.min(least, pair.priority);
        }
        List<Pair> lowest = new ArrayList<>();
        int kept = 0;
        for (int i = 0; i < pairs.size(); i++) {
            if (pairs.get(i).priority == least) {
                lowest.add(pairs.get(i));
            } else {
                pairs.set(kept++, pairs.get(i));
            }
        }
        pairs.subList(kept, pairs.size()).clear();
        work.tick(kept);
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
                    pairs.add(new Pair(
                            other,
                            member,
                            degrees[index],
                            both,
                            sugar == null ? degrees[index] : sugar.ofPair(leads, other, member)));
                }
            }
        }
        work.tick(pairs.size() / 2 + (long) others.length * (leads.variables + count / 2));
    }
}
