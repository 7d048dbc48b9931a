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

    private final Work work;
    private final Buffer spare;
    private final List<int[]> counts = new ArrayList<>();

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
        for (long entry = from; entry < from + (long) ENTRY * count; entry += ENTRY, work.tick(1)) {
            low = Math.min(low, Mem.getLong(entry));
            high = Math.max(high, Mem.getLong(entry));
        }
        int bits = count > CACHED ? STREAMED_BITS : Fields.bits(count);
        int shift = Math.max(0, Fields.bits(high - low) - bits);
        int buckets = (int) ((high - low) >>> shift) + 1;
        int[] ends = scatter(from, other, count, high, shift, buckets, depth);
        int finished = 0;
        for (int bucket = 0, start = 0; bucket < buckets && shift > 0; start = ends[bucket++]) {
            if (ends[bucket] - start > SMALL) {
                long offset = (long) ENTRY * start;
                insert(other + (long) ENTRY * finished, result + (long) ENTRY * finished, start - finished);
                distribute(other + offset, from + offset, result + offset, ends[bucket] - start, depth + 1);
                finished = ends[bucket];
            }
        }
        insert(other + (long) ENTRY * finished, result + (long) ENTRY * finished, count - finished);
    }

    /** Moves the entries into buckets and returns where each ends. */
    private int[] scatter(long from, long to, int count, long high, int shift, int buckets, int depth) {
        if (depth == counts.size()) {
            counts.add(new int[0]);
        }
        if (counts.get(depth).length <= buckets) {
            counts.set(depth, new int[buckets + buckets / 2 + 1]);
        }
        int[] starts = counts.get(depth);
        Arrays.fill(starts, 0, buckets + 1, 0);
        long end = from + (long) ENTRY * count;
        for (long entry = from; entry < end; entry += ENTRY, work.tick(1)) {
            starts[(int) ((high - Mem.getLong(entry)) >>> shift) + 1]++;
        }
        for (int bucket = 1, sum = 0; bucket < buckets; bucket++) {
            sum += starts[bucket];
            starts[bucket] = sum;
        }
        for (long part = from; part < end; part += (long) ENTRY * CACHED) {
            work.tick(Math.min(count, CACHED));
            for (long entry = part, stop = Math.min(end, part + (long) ENTRY * CACHED); entry < stop; entry += ENTRY) {
                long key = Mem.getLong(entry);
                long target = to + (long) ENTRY * starts[(int) ((high - key) >>> shift)]++;
                Mem.putLong(target, key);
                Mem.putLong(target + 8, Mem.getLong(entry + 8));
            }
        }
        return starts;
    }

    /** Sorts by insertion, in place or into another place. */
    private void insert(long from, long to, int count) {
        for (long offset = 0; offset < (long) ENTRY * count; offset += ENTRY, work.tick(1)) {
            long key = Mem.getLong(from + offset);
            long payload = Mem.getLong(from + offset + 8);
            long place = to + offset;
            for (; place > to && Mem.getLong(place - ENTRY) < key; place -= ENTRY) {
                Mem.putLong(place, Mem.getLong(place - ENTRY));
                Mem.putLong(place + 8, Mem.getLong(place - 8));
            }
            Mem.putLong(place, key);
            Mem.putLong(place + 8, payload);
        }
    }
}
