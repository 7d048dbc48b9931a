package org.polyheap.internal.factor;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.gcd.Exponents;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Work;

/**
 * Weights of the variables under which one term of a polynomial is heavier than all others. With the weight as the degree
 * in a new variable t, each factor then has a single leading term, so there is no leading coefficient to distribute. One
 * variable has the weight 1 or -1, and t takes its place.
 *
 * @param degree the weight of the heaviest term less that of the lightest
 */
@SuppressWarnings("ArrayRecordComponent")
record Direction(long[] weights, int replaced, long degree) {
    /** The random directions that are tried for each range of weights. */
    private static final int TRIES = 12;

    private static final long WIDEST = 1 << 16;

    /** Returns the variable of least degree whose highest or lowest power is in one term, or null. */
    static @Nullable Direction plain(Work work, Exponents a, int[] present) {
        for (int v : present) {
            int sign = a.countWith(v, a.highest[v]) == 1 ? 1 : a.countWith(v, a.lowest[v]) == 1 ? -1 : 0;
            work.tick(2L * a.count);
            if (sign != 0 && separates(a, a.stride(v, 0))) {
                long[] weights = new long[a.highest.length];
                weights[v] = sign;
                return new Direction(weights, v, a.highest[v] - a.lowest[v]);
            }
        }
        return null;
    }

    /** Returns the best of some random directions with small weights, or null. The polynomial is not a p-th power. */
    static @Nullable Direction search(Work work, Exponents a, int[] present, SplittableRandom random) {
        long largest = Arrays.stream(a.highest).max().orElseThrow();
        Flat.denseDegree(largest);
        Direction best = null;
        // Two variables come first, then three and more, and then all with ever larger weights.
        for (long round = 2; best == null && round < present.length + WIDEST; round += round < 4 ? 1 : round / 2) {
            for (int tries = 0; tries < TRIES; tries++) {
                long[] weights = new long[a.highest.length];
                int[] chosen = present.clone();
                long range = Math.max(1, round - present.length + 1);
                for (int i = 0; i < Math.min(round, chosen.length); i++) {
                    int pick = random.nextInt(i, chosen.length);
                    int v = chosen[pick];
                    chosen[pick] = chosen[i];
                    chosen[i] = v;
                    weights[v] = i == 0 ? 1 : random.nextLong(1, range + 1) * (random.nextBoolean() ? 1 : -1);
                }
                Direction next = of(work, a, weights, chosen[0]);
                best = next != null && (best == null || next.degree < best.degree) ? next : best;
            }
        }
        return best;
    }

    private static @Nullable Direction of(Work work, Exponents a, long[] weights, int replaced) {
        int[] used =
                IntStream.range(0, weights.length).filter(v -> weights[v] != 0).toArray();
        long high = Long.MIN_VALUE;
        long low = Long.MAX_VALUE;
        int heaviest = 0;
        int lightest = 0;
        long stride = 0;
        for (int term = 0; term < a.count; term++, work.tick(used.length)) {
            long weight = 0;
            for (int v : used) {
                weight += weights[v] * a.get(v, term);
            }
            stride = term == 0 || stride == 1 ? stride : Modulus.gcd(stride, Math.abs(weight - high));
            heaviest = weight > high ? 1 : heaviest + (weight == high ? 1 : 0);
            lightest = weight < low ? 1 : lightest + (weight == low ? 1 : 0);
            high = Math.max(high, weight);
            low = Math.min(low, weight);
        }
        if ((heaviest > 1 && lightest > 1) || !separates(a, stride)) {
            return null;
        }
        return new Direction(
                heaviest == 1
                        ? weights
                        : Arrays.stream(weights).map(weight -> -weight).toArray(),
                replaced,
                high - low);
    }

    /** In characteristic p, degrees that all differ by multiples of p give only repeated roots. */
    private static boolean separates(Exponents a, long stride) {
        BigInteger p = a.terms.domain.characteristic();
        return p.signum() == 0 || p.bitLength() >= Long.SIZE || stride % p.longValue() != 0;
    }

    /** Returns the variables that are kept beside t, in their new order. */
    int[] kept(int[] present) {
        return IntStream.concat(IntStream.of(replaced), Arrays.stream(present).filter(v -> v != replaced))
                .toArray();
    }

    /** Returns a polynomial in lex, in t and the other variables that it has. */
    Terms apply(Algebra target, Terms a, int[] kept) {
        return Laurent.map(target, a, (from, to) -> {
            to[0] = weights[replaced] * from[replaced];
            for (int i = 1; i < kept.length; i++) {
                to[0] += weights[kept[i]] * from[kept[i]];
                to[i] = from[kept[i]];
            }
        });
    }

    /** Undoes {@link #apply} for a factor. */
    Terms undo(Algebra target, Terms a, int[] kept) {
        return Laurent.map(target, a, (from, to) -> {
            long rest = from[0];
            for (int i = 1; i < kept.length; i++) {
                rest -= weights[kept[i]] * from[i];
                to[kept[i]] = from[i];
            }
            to[replaced] = rest * weights[replaced];
        });
    }
}
