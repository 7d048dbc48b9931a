package org.polyheap.internal.array;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/**
 * The monomials from a least one up to just below a limit, both given by their fields.
 *
 * @param limit null for none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Interval(long[] least, long @Nullable [] limit) {
    public static Interval all(int variables) {
        return new Interval(new long[variables], null);
    }

    /** Takes exponents. */
    public static Interval of(MonomialOrder order, long[] least, long @Nullable [] limit) {
        return new Interval(Fields.of(order, least), limit == null ? null : Fields.of(order, limit));
    }

    public Interval intersect(Interval other) {
        return new Interval(
                Arrays.compare(least, other.least) >= 0 ? least : other.least,
                limit == null || (other.limit != null && Arrays.compare(other.limit, limit) < 0) ? other.limit : limit);
    }

    public boolean isEmpty() {
        return limit != null && Arrays.compare(least, limit) >= 0;
    }

    public boolean holds(long[] fields) {
        return Arrays.compare(least, fields) <= 0 && (limit == null || Arrays.compare(fields, limit) < 0);
    }

    /** Returns the greatest words in an interval that is not empty, or null for no bound. */
    public long @Nullable [] first(Packing packing) {
        return limit == null ? null : below(packing, limit);
    }

    /** Returns the greatest words below the interval, or null if there are none. */
    public long @Nullable [] end(Packing packing) {
        return below(packing, least);
    }

    /** Returns the terms within it, in place. */
    public Terms select(Work work, Terms terms) {
        if (isEmpty()) {
            return terms.slice(work, 0, 0);
        }
        long[] first = first(terms.packing);
        long[] end = end(terms.packing);
        int from = first == null ? 0 : terms.search(0, first);
        int to = end == null ? terms.count() : terms.search(from, end);
        return to - from == terms.count() ? terms : terms.slice(work, from, to);
    }

    private static long @Nullable [] below(Packing packing, long[] bound) {
        long[] fields = bound.clone();
        int full = 0;
        while (full < fields.length && fields[full] <= packing.capacity(full)) {
            full++;
        }
        if (full == fields.length) {
            while (full > 0 && fields[full - 1] == 0) {
                full--;
            }
            if (full == 0) {
                return null;
            }
            fields[full - 1]--;
        }
        for (int f = full; f < fields.length; f++) {
            fields[f] = packing.capacity(f);
        }
        return packing.pack(fields);
    }
}
