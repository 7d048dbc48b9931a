package org.polyheap.internal.ratio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/**
 * One sum of quotients. Addends with like denominators are added first, so that each base multiplies few numerators, and
 * the sum is cancelled once. A base can cancel only if two addends have its highest power.
 *
 * @param reduced whether the addends are in lowest terms
 */
record RatioSum(Ratios ratios, boolean reduced) {
    /** A numerator, and its denominator's exponent of each member of the pool. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Addend(Terms numerator, BigInteger scale, long[] exponents) {}

    Ratio of(List<Ratio> all) {
        Algebra algebra = ratios.algebra;
        List<Ratio> addends = new ArrayList<>(all.size());
        for (Ratio ratio : all) {
            if (!ratio.isZero()) {
                addends.add(ratio);
            }
        }
        if (addends.isEmpty() || (reduced && addends.size() == 1)) {
            return addends.isEmpty() ? Ratio.of(algebra.zero()) : addends.getFirst();
        }
        try (Owner.Frame frame = algebra.work().frame()) {
            Pool pool = new Pool(algebra);
            for (Ratio ratio : addends) {
                pool.add(ratio.bases(), reduced);
            }
            List<Base> members = pool.members();
            algebra.work().budget().foresee(8.0 * members.size() * addends.size());
            List<Addend> list = new ArrayList<>();
            long[] highest = new long[members.size()];
            int[] reaching = new int[members.size()];
            int[] uses = new int[members.size()];
            for (Ratio ratio : addends) {
                long[] exponents = pool.exponents(list.size());
                list.add(new Addend(ratio.numerator(), ratio.scale(), exponents));
                for (int m = 0; m < exponents.length; m++) {
                    reaching[m] = exponents[m] > highest[m] ? 1 : reaching[m] + (exponents[m] == highest[m] ? 1 : 0);
                    highest[m] = Math.max(highest[m], exponents[m]);
                    uses[m] += Long.signum(exponents[m]);
                }
                algebra.work().tick(exponents.length);
            }
            Addend sum =
                    list.size() == 2 ? add(list.getFirst(), list.getLast(), members) : sumInOrder(list, members, uses);
            List<Base> bases = new ArrayList<>(members.size());
            for (Base member : members) {
                bases.add(member.to(sum.exponents[bases.size()]));
            }
            return new Cancelling(algebra)
                    .reduce(
                            new Ratio(sum.numerator, sum.scale, bases),
                            m -> !reduced || reaching[m] > 1 || sum.exponents[m] < highest[m])
                    .keep(frame);
        }
    }

    /** Sorts the addends by their exponents of the most used members, and adds them. */
    private Addend sumInOrder(List<Addend> list, List<Base> members, int[] uses) {
        int[] order = IntStream.range(0, uses.length)
                .boxed()
                .sorted(Comparator.comparingInt(m -> -uses[m]))
                .mapToInt(m -> m)
                .toArray();
        list.sort((x, y) -> compare(x, y, order));
        return sum(list, members, order);
    }

    private static int compare(Addend x, Addend y, int[] order) {
        int first = firstDifference(x, y, order);
        return first == order.length ? 0 : Long.compare(x.exponents[order[first]], y.exponents[order[first]]);
    }

    private static int firstDifference(Addend x, Addend y, int[] order) {
        int i = 0;
        while (i < order.length && x.exponents[order[i]] == y.exponents[order[i]]) {
            i++;
        }
        return i;
    }

    private Addend sum(List<Addend> list, List<Base> members, int[] order) {
        if (list.size() == 1) {
            return list.getFirst();
        }
        Work work = ratios.algebra.work();
        int cut = cut(list, order);
        try (Owner.Frame frame = work.frame()) {
            double share = (double) cut / list.size();
            Addend x = work.stage(0, share, () -> sum(list.subList(0, cut), members, order));
            Addend y = work.stage(share, 1, () -> sum(list.subList(cut, list.size()), members, order));
            Addend sum = add(x, y, members);
            frame.keep(sum.numerator);
            return sum;
        }
    }

    private Addend add(Addend x, Addend y, List<Base> members) {
        if (x.numerator.isZero() || y.numerator.isZero()) {
            return x.numerator.isZero() ? y : x;
        }
        long[] exponents = Fields.max(x.exponents, y.exponents);
        BigInteger scale = Numbers.lcm(ratios.algebra.work(), x.scale, y.scale);
        Terms sum = ratios.algebra.add(raised(x, scale, exponents, members), raised(y, scale, exponents, members));
        return new Addend(sum, scale, exponents);
    }

    /** Cuts where the most used base that varies changes its exponent, unless that leaves one side nearly everything. */
    private static int cut(List<Addend> list, int[] order) {
        int middle = list.size() / 2;
        int best = middle;
        int first = order.length;
        for (int distance = 0; distance < middle - list.size() / 16; distance++) {
            for (int cut : new int[] {middle - distance, middle + distance}) {
                int difference = firstDifference(list.get(cut - 1), list.get(cut), order);
                best = difference < first ? cut : best;
                first = Math.min(first, difference);
            }
        }
        return best;
    }

    private Terms raised(Addend a, BigInteger scale, long[] exponents, List<Base> members) {
        Work work = ratios.algebra.work();
        long[] missing = new long[exponents.length];
        for (int m = 0; m < missing.length; m++) {
            missing[m] = exponents[m] - a.exponents[m];
        }
        return ratios.times(
                Scaling.multiply(work, a.numerator, Numbers.divide(work, scale, a.scale)),
                Ratios.powers(members, missing));
    }
}
