package org.polyheap.internal.array;

import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.PassKernels;

/** Scans for the extreme exponents of a polynomial. */
public final class Degrees {
    /** Terms between two checks of the limits. */
    private static final int STEP = 1 << 10;

    /** A few terms are not worth a call to C, nor loading it for. */
    private static final int SCANNED_IN_JAVA = 16;

    private Degrees() {}

    static long[] scanFields(Work work, Terms terms) {
        Packing packing = terms.packing;
        long[] greatest = new long[packing.words()];
        PassKernels kernels = terms.count() <= SCANNED_IN_JAVA
                ? PassKernels.inJava()
                : Kernels.active().passes();
        for (int done = 0; done < terms.count(); done += Math.min(STEP, terms.count() - done)) {
            int count = Math.min(STEP, terms.count() - done);
            for (int w = 0; w < greatest.length; w++) {
                greatest[w] = kernels.greatest(
                        terms.monomial(done) + 8L * w, terms.stride, count, packing.guards(w), greatest[w]);
                work.tick(count);
            }
        }
        return packing.unpack(greatest);
    }

    /** Returns the greater bounds of two arrays, or null if that would take a scan. */
    static long @Nullable [] knownMaximum(Terms a, Terms b) {
        long[] first = a.knownBounds();
        long[] second = b.knownBounds();
        return first == null || second == null ? null : Fields.max(first, second);
    }

    /** Returns the degree in each variable; zeros for the zero polynomial. Do not change the array. */
    public static long[] highest(Work work, Terms terms) {
        return terms.packing.order() == MonomialOrder.LEX ? terms.bounds(work) : extremes(work, terms, 1);
    }

    /** Returns the lowest exponent of each variable in a polynomial that is not zero. */
    public static long[] lowest(Work work, Terms terms) {
        return extremes(work, terms, -1);
    }

    /** Returns the total degree, or -1 for zero. */
    public static long total(Work work, Terms terms) {
        long total = -1;
        int count = terms.packing.order() == MonomialOrder.LEX ? terms.count() : Math.min(1, terms.count());
        for (int i = 0; i < count; i++) {
            long sum = total(terms, i);
            if (sum == Long.MAX_VALUE) {
                throw new SizeLimitException("the total degree does not fit in a long");
            }
            total = Math.max(total, sum);
            work.tick(terms.packing.fields());
        }
        return total;
    }

    /** Returns the total degree of one term, or {@link Long#MAX_VALUE} if it is at least that. */
    public static long total(Terms terms, int index) {
        Packing packing = terms.packing;
        int fields = packing.order() == MonomialOrder.LEX ? packing.fields() : Math.min(1, packing.fields());
        long sum = 0;
        for (int f = 0; f < fields && sum >= 0; f++) {
            sum += packing.field(terms.monomial(index), f);
        }
        return sum < 0 ? Long.MAX_VALUE : sum;
    }

    /** Returns the index of the first term from {@code from} on with at most this degree, where that degree descends. */
    public static int search(Terms grouped, int variable, int from, long degree) {
        int low = from;
        int high = grouped.count();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (grouped.packing.exponent(grouped.monomial(middle), variable) > degree) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the index of the term with these exponents, or -1. */
    public static int find(Terms terms, long[] exponents) {
        long[] fields = new long[exponents.length];
        try {
            Fields.fromExponents(terms.packing.order(), exponents, fields);
        } catch (SizeLimitException beyondAnyTerm) {
            return -1;
        }
        if (!terms.packing.holds(fields)) {
            return -1;
        }
        long[] words = terms.packing.pack(fields);
        int index = terms.search(0, words);
        return index < terms.count() && Words.compare(terms.monomial(index), words) == 0 ? index : -1;
    }

    private static long[] extremes(Work work, Terms terms, int sign) {
        long[] extremes = terms.isZero() ? new long[terms.packing.fields()] : terms.exponents(terms.count() - 1);
        long[] exponents = new long[extremes.length];
        long left = 1;
        for (int i = terms.count() - 2; i >= 0 && (sign > 0 || left != 0); i--) {
            terms.packing.exponents(terms.monomial(i), exponents);
            left = 0;
            for (int v = 0; v < extremes.length; v++) {
                extremes[v] = sign * Math.max(sign * extremes[v], sign * exponents[v]);
                left |= extremes[v];
            }
            work.tick(extremes.length + 1L);
        }
        return extremes;
    }

    /** Estimates how many monomials of at most a degree there are: the binomial coefficient of the sum over either, up to about 10^100. */
    public static double monomials(double degree, double variables) {
        double count = 1;
        for (int i = 1; i <= Math.min(degree, variables) && count < 1e100; i++) {
            count *= (Math.max(degree, variables) + i) / i;
        }
        return count;
    }
}
