package org.polyheap.internal.multiply;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Estimates from a fixed pseudo-random sample of a product's pairs of terms. They affect speed, never the result. */
final class Sampling {
    /** A product that the bounds already prove to have this many products a term needs no estimate. */
    static final int DENSE = 8;

    /** Each sample walks the shorter operand; one for this many terms of the longer keeps that to a few percent. */
    private static final int TERMS_PER_SAMPLE = 100;

    private static final int MAX_SAMPLES = 16;

    private Sampling() {}

    /** Estimates the number of terms: each pair counts for one over the number of pairs with its monomial. */
    static OptionalDouble estimateTerms(Work work, Terms a, Terms b) {
        int samples = Math.min(MAX_SAMPLES, b.count() / TERMS_PER_SAMPLE);
        if (samples < 2) {
            return OptionalDouble.empty();
        }
        SplittableRandom random = new SplittableRandom(1);
        double share = 0;
        for (int i = 0; i < samples; i++) {
            share += 1.0 / pairsWith(work, a, b, randomProduct(a, b, random));
        }
        return OptionalDouble.of(share / samples * a.count() * b.count());
    }

    /** Returns descending window keys that cut the products up to a ceiling into about this many equal chunks. */
    static List<long[]> boundaries(Terms a, Terms b, Split split, long[] ceiling, int chunks, int samplesEach) {
        List<long[]> keys = sorted(a, b, split, ceiling, samplesEach * chunks);
        List<long[]> boundaries = new ArrayList<>();
        for (int i = samplesEach; i < keys.size(); i += samplesEach) {
            if (boundaries.isEmpty() || !Arrays.equals(boundaries.getLast(), keys.get(i))) {
                boundaries.add(keys.get(i));
            }
        }
        return boundaries;
    }

    /** Returns the window keys of those of this many products that are below a ceiling, from the greatest down. */
    static List<long[]> sorted(Terms a, Terms b, Split split, long[] ceiling, int samples) {
        SplittableRandom random = new SplittableRandom(2);
        List<long[]> keys = new ArrayList<>();
        for (int i = 0; i < samples; i++) {
            long[] key = randomProduct(a, b, random);
            key[key.length - 1] &= split.windowMask();
            if (Words.compare(split.ceiling(key), ceiling) < 0) {
                keys.add(key);
            }
        }
        keys.sort((x, y) -> Words.compare(y, x));
        return keys;
    }

    private static long[] randomProduct(Terms a, Terms b, SplittableRandom random) {
        long[] product = a.words(random.nextInt(a.count()));
        long other = b.monomial(random.nextInt(b.count()));
        for (int w = 0; w < product.length; w++) {
            product[w] += Mem.getLong(other + 8L * w);
        }
        return product;
    }

    private static int pairsWith(Work work, Terms a, Terms b, long[] monomial) {
        int stride = Math.max(1, b.count() / a.count() / 2);
        int pairs = 0;
        for (int i = 0, j = b.count() - 1; i < a.count() && j >= 0; work.tick(1)) {
            int order = Words.compareProduct(a.monomial(i), b.monomial(j), monomial);
            if (order < 0
                    && stride > 1
                    && j >= stride
                    && Words.compareProduct(a.monomial(i), b.monomial(j - stride), monomial) < 0) {
                j -= stride;
            }
            pairs += order == 0 ? 1 : 0;
            i += order >= 0 ? 1 : 0;
            j -= order <= 0 ? 1 : 0;
        }
        return pairs;
    }
}
