package org.polyheap.internal.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Freed pages that wait a moment for the next operation. A fresh page is cleared and faulted in by the system, which takes longer
 * than most operations take to fill it. They go back to the system within two seconds of their last use.
 */
final class SparePages {
    static final long MOST_BYTES = 64 << 20;
    private static final int MOST_RANGES = 32;

    /** From the least recently freed. */
    private static final List<Mapping> RANGES = new ArrayList<>(MOST_RANGES + 1);

    private static long bytes;

    /** How many ranges, from the first, were there at the last sweep. */
    private static int old;

    private SparePages() {}

    static void add(Mapping freed) {

        put(freed);
        Reclaimer.ensureRunning();
    }

    /**
     * Returns a range of this size, or null. One that may grow comes from the front of the largest range, and any other from the
     * end of the smallest that is large enough.
     */
    static synchronized @Nullable Mapping take(long size, boolean mayGrow) {
        int best = -1;
        for (int i = 0; i < RANGES.size(); i++) {
            if (RANGES.get(i).size() >= size
                    && (best < 0 || RANGES.get(i).size() > RANGES.get(best).size() == mayGrow)) {
                best = i;
            }
        }
        if (best < 0) {
            return null;
        }
        Mapping range = RANGES.get(best);
        long rest = range.size() - size;
        Mapping taken = mayGrow ? range.front(size) : range.after(rest);
        replace(best, mayGrow ? range.after(size) : range.front(rest));
        return taken;
    }

    /** Returns the whole huge pages of the range that has most of them, or null if there are none. */
    static synchronized @Nullable Mapping takeHugePages() {
        int best = -1;
        long most = 0;
        for (int i = 0; i < RANGES.size(); i++) {
            long whole = (RANGES.get(i).end() & -Pages.HUGE)
                    - RANGES.get(i).address()
                    - (-RANGES.get(i).address() & (Pages.HUGE - 1));
            best = whole > most ? i : best;
            most = Math.max(most, whole);
        }
        if (best < 0) {
            return null;
        }
        Mapping range = RANGES.get(best);
        Mapping before = range.front(-range.address() & (Pages.HUGE - 1));
        Mapping taken = range.after(before.size()).front(most);
        Mapping behind = range.after(before.size() + most);
        replace(best, before);
        if (behind.size() > 0) {
            put(behind);
        }
        return taken;
    }

    /** Returns a range grown to a size where it is, or null if the pages after it are not spare. */
    static synchronized @Nullable Mapping extend(Mapping range, long size) {
        for (int i = 0; i < RANGES.size(); i++) {
            Mapping next = RANGES.get(i);
            if (range.precedes(next) && range.size() + next.size() >= size) {
                Mapping grown = range.front(size);
                replace(i, next.after(size - range.size()));
                return grown;
            }
        }
        return null;
    }

    /** Unmaps what has been spare since the last sweep, or everything. */
    static synchronized void sweep(boolean all) {
        while (all ? !RANGES.isEmpty() : old > 0) {
            Pages.unmap(remove(0));
        }
        old = RANGES.size();
    }

    static synchronized boolean isEmpty() {
        return RANGES.isEmpty();
    }

    private static synchronized void put(Mapping freed) {
        Mapping range = freed;
        for (int i = RANGES.size() - 1; i >= 0; i--) {
            Mapping other = RANGES.get(i);
            if (other.precedes(range) || range.precedes(other)) {
                range = (other.precedes(range) ? other : range).front(other.size() + range.size());
                remove(i);
            }
        }
        if (range.size() > MOST_BYTES) {
            Pages.unmap(range);
            return;
        }
        RANGES.add(range);
        bytes += range.size();
        while (bytes > MOST_BYTES || RANGES.size() > MOST_RANGES) {
            Pages.unmap(remove(0));
        }
    }

    private static void replace(int index, Mapping rest) {
        if (rest.size() == 0) {
            remove(index);
        } else {
            bytes += rest.size() - RANGES.set(index, rest).size();
        }
    }

    private static Mapping remove(int index) {
        Mapping range = RANGES.remove(index);
        bytes -= range.size();
        old -= index < old ? 1 : 0;
        return range;
    }
}
