package org.polyheap.kernel;

import java.lang.foreign.MemorySegment;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * The checked mode's list of the memory that may be touched. */
public final class LiveSegments {
    private static final int HALF = 1 << 14;
    private static final NavigableMap<Long, Live> BY_ADDRESS = new ConcurrentSkipListMap<>();

    /** Recent answers, by cache line in the first half and by page in the second. Threads race here, which is harmless: an entry only says where to look first. */
    private static final @Nullable Live[] RECENT = new Live[2 * HALF];

    /** A segment, and whether it is still in the list. */
    private static final class Live {
        final MemorySegment segment;
        final long start;
        final long end;
        volatile boolean gone;

        Live(MemorySegment segment) {
            this.segment = segment;
            this.start = segment.address();
            this.end = start + segment.byteSize();
        }

        boolean holds(long address, long bytes) {
            return address >= start && bytes <= end - address && !gone;
        }
    }

    private LiveSegments() {}

    /** Lets a segment be touched, in place of any that started at its address. */
    public static void add(MemorySegment segment) {
        retire(BY_ADDRESS.put(segment.address(), new Live(segment)));
    }

    public static void remove(long address) {
        retire(BY_ADDRESS.remove(address));
    }

    /** Throws unless a range lies in one live segment. */
    static void check(long address, long bytes) {
        int page = HALF + ((int) (address >>> 12) & (HALF - 1));
        int line = (int) (address >>> 6) & (HALF - 1);
        if (bytes == 0 || (bytes > 0 && (holds(page, address, bytes) || holds(line, address, bytes)))) {
            return;
        }
        Map.Entry<Long, Live> below = BY_ADDRESS.floorEntry(address);
        if (bytes < 0 || below == null || !below.getValue().holds(address, bytes)) {
            throw new IndexOutOfBoundsException(String.format(
                    Locale.ROOT,
                    "%d bytes at %#x lie in no live segment: an overrun or a use after free. The segment below is %s",
                    bytes,
                    address,
                    below == null ? "none" : below.getValue().segment));
        }
        RECENT[page] = below.getValue();
        RECENT[line] = below.getValue();
    }

    private static boolean holds(int slot, long address, long bytes) {
        Live live = RECENT[slot];
        return live != null && live.holds(address, bytes);
    }

    private static void retire(@Nullable Live live) {
        if (live != null) {
            live.gone = true;
        }
    }
}
