package org.polyheap.internal.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * A stable sort of 16-byte entries, a non-negative key and a payload, into descending order. It distributes by the
 * leading bits of the keys' range until buckets are small, then finishes by insertion, so its time is nearly linear.
 */
public final class KeySort {
    public static final int ENTRY = 16;

    /** Buckets up to this size are left to insertion. */
    private static final int SMALL = 24;

    /** Up to this many entries all buckets stay in cache, and one pass with a bucket for each entry is best. */
    private static final int CACHED = 1 << 15;

    /** The bits of a pass over more entries than that. */
    private static final int STREAMED_BITS = 8;

    /** Keys count as crowded if a middle one lies in the lowest of this many parts of their range. */
    private static final int CROWDED = 32;

    private final Work work;
    private final Buffer spare;
    private final List<int[]> counts = new ArrayList<>();

    /**
     * Numbers the buckets of a range of keys, from the top. Monomials with few variables have many fields that are zero, so
     * their keys crowd at the low end. Their buckets go by the bits of a double, which follow the logarithm.
     */
    private record Scale(boolean logarithmic, long low, long top, int shift) {
        static Scale of(long low, long high, long middle, int bits) {
            boolean logarithmic = (high - low) >>> bits > 0 && middle - low < (high - low) / CROWDED;
            long top = measure(logarithmic, high - low);
            return new Scale(logarithmic, low, top, Math.max(0, Fields.bits(top - measure(logarithmic, 0)) - bits));
        }

        int bucket(long key) {
            return (int) ((top - measure(logarithmic, key - low)) >>> shift);
        }

        private static long measure(boolean logarithmic, long distance) {
            return logarithmic ? Double.doubleToRawLongBits((double) (distance | 1)) : distance;
        }
    }

    public KeySort(Work work) {
        this.work = work;
        this.spare = work.buffer(0);
    }

    public void sort(long entries, int count) {
        if (count <= SMALL) {
            insert(entries, entries, count);
        } else {
            distribute(entries, spare.grow((long) ENTRY * count).address(), entries, count, 0);
        }
    }

    /** Sorts the entries at {@code from} into {@code result}, which is either that place or {@code other}. */
    private void distribute(long from, long other, long result, int count, int depth) {
        long low = Long.MAX_VALUE;
        long high = 0;
        for (long entry = from, end = from + (long) ENTRY * count; entry != end; ) {
            for (long stop = step(entry, end); entry != stop; entry += ENTRY) {
                long key = Mem.getLong(entry);
                low = Math.min(low, key);
                high = Math.max(high, key);
            }
        }
        Scale scale = Scale.of(low, high, middle(from, count), count > CACHED ? STREAMED_BITS : Fields.bits(count));
        int buckets = scale.bucket(low) + 1;
        int[] ends = scatter(from, other, count, scale, buckets, depth);
        int finished = 0;
        for (int bucket = 0, start = 0;
                bucket < buckets && (scale.logarithmic || scale.shift > 0);
                start = ends[bucket++]) {
            if (ends[bucket] - start > SMALL) {
                long offset = (long) ENTRY * start;
                insert(other + (long) ENTRY * finished, result + (long) ENTRY * finished, start - finished);
                distribute(other + offset, from + offset, result + offset, ends[bucket] - start, depth + 1);
                finished = ends[bucket];
            }
        }
        insert(other + (long) ENTRY * finished, result + (long) ENTRY * finished, count - finished);
    }

    /** Returns the median of three keys. */
    private static long middle(long entries, int count) {
        long x = Mem.getLong(entries + (long) ENTRY * (count / 4));
        long y = Mem.getLong(entries + (long) ENTRY * (count / 2));
        return Math.clamp(Mem.getLong(entries + (long) ENTRY * (count - count / 4)), Math.min(x, y), Math.max(x, y));
    }

    /** Moves the entries into buckets and returns where each ends. */
    private int[] scatter(long from, long to, int count, Scale scale, int buckets, int depth) {
        if (depth == counts.size()) {
            counts.add(new int[0]);
        }
        if (counts.get(depth).length <= buckets) {
            counts.set(depth, new int[buckets + buckets / 2 + 1]);
        }
        int[] starts = counts.get(depth);
        Arrays.fill(starts, 0, buckets + 1, 0);
        long end = from + (long) ENTRY * count;
        for (long entry = from; entry != end; ) {
            for (long stop = step(entry, end); entry != stop; entry += ENTRY) {
                starts[scale.bucket(Mem.getLong(entry)) + 1]++;
            }
        }
        for (int bucket = 1, sum = 0; bucket < buckets; bucket++) {
            sum += starts[bucket];
            starts[bucket] = sum;
        }
        for (long entry = from; entry != end; ) {
            for (long stop = step(entry, end); entry != stop; entry += ENTRY) {
                long key = Mem.getLong(entry);
                long target = to + (long) ENTRY * starts[scale.bucket(key)]++;
                Mem.putLong(target, key);
                Mem.putLong(target + 8, Mem.getLong(entry + 8));
            }
        }
        return starts;
    }

    /** Counts the work on the next entries, and returns where they end. A check in each inner loop would show. */
    private long step(long entry, long end) {
        long bytes = Math.min(end - entry, (long) ENTRY * CACHED);
        work.tick(bytes / ENTRY);
        return entry + bytes;
    }

    /** Sorts by insertion, in place or into another place. */
    private void insert(long from, long to, int count) {
        for (long entry = from, end = from + (long) ENTRY * count; entry != end; ) {
            for (long stop = step(entry, end); entry != stop; entry += ENTRY) {
                long key = Mem.getLong(entry);
                long payload = Mem.getLong(entry + 8);
                long place = entry - from + to;
                for (; place > to && Mem.getLong(place - ENTRY) < key; place -= ENTRY) {
                    Mem.putLong(place, Mem.getLong(place - ENTRY));
                    Mem.putLong(place + 8, Mem.getLong(place - 8));
                }
                Mem.putLong(place, key);
                Mem.putLong(place + 8, payload);
            }
        }
    }
}
