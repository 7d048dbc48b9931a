package org.polyheap.internal.memory;

import java.lang.invoke.MethodHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.polyheap.kernel.Mem;

/** Page mappings, on Linux. They grow without a copy, and use huge pages where the system has them. A failure returns null. */
final class Pages {
    static final long SMALL = 4096;
    static final long HUGE = 2 << 20;

    /** An eighth of Linux's usual limit, which the JVM needs for its threads, and ends the process at. */
    static final int MOST = 8192;

    /** The largest size from which glibc can be taught to keep blocks in its heaps. */
    private static final long LARGEST_IN_HEAP = (32 << 20) - 2 * SMALL;

    /** Each call that moves a mapping stops the other threads, so one that has to grow takes up to this many more addresses. */
    private static final long MOST_RESERVED = 1 << 30;

    private static final long READ_WRITE = 3;
    private static final long PRIVATE_ANONYMOUS = 0x22;
    private static final long MAY_MOVE = 1;
    private static final long MAY_FREE = 8;
    private static final long WANT_HUGE_PAGES = 14;

    private static final MethodHandle MMAP = Libc.link("mmap");
    private static final MethodHandle MUNMAP = Libc.link("munmap");
    private static final MethodHandle MREMAP = Libc.link("mremap");
    private static final MethodHandle MADVISE = Libc.link("madvise");
    /** Ranges are cut at multiples of the usual page, which a system with larger ones would round into their neighbours. */
    private static final boolean USUAL_PAGES = (int) call(Libc.link("getpagesize"), 0, 0, 0, 0, 0) == SMALL;

    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final AtomicLong ORIGINS = new AtomicLong();
    private static final AtomicBoolean FILLED = new AtomicBoolean();

    private Pages() {}

    /** Returns whether there is room for another mapping. Once there is not, malloc must not make its own instead. */
    static boolean available() {
        boolean room = COUNT.get() < MOST;
        if (!room && !FILLED.getAndSet(true)) {
            Libc.keepInHeap(LARGEST_IN_HEAP);
        }
        return room && USUAL_PAGES;
    }

    /** Returns pages for a buffer, spare ones if there are any. */
    static @Nullable Mapping take(long bytes, boolean mayGrow, boolean zeroed) {
        Mapping range = SparePages.take(bytes, mayGrow);
        if (range == null) {
            range = zeroed ? map(bytes) : regrow(bytes);
        } else if (zeroed) {
            Mem.zero(range.address(), bytes);
        }
        COUNT.addAndGet(range == null ? 0 : 1);
        return range;
    }

    /** Resizes a buffer's pages, keeping their content. Pages that shrink do not move. */
    static @Nullable Mapping resize(Mapping range, long bytes, long wantedReserve) {
        if (bytes < range.size()) {
            Mapping kept = range.front(bytes);
            dropReserve(range);
            SparePages.add(range.after(bytes));
            return kept;
        }
        if (bytes <= range.size() + range.reserve) {
            Mapping longer = range.front(bytes);
            longer.reserve = range.size() + range.reserve - bytes;
            return longer;
        }
        Mapping grown = SparePages.extend(range, bytes);
        if (grown != null) {
            return grown;
        }
        // Copying to pages that are there costs less than faulting in half as many.
        grown = SparePages.take(bytes, true);
        if (grown != null) {
            Mem.move(range.address(), grown.address(), range.size());
            dropReserve(range);
            SparePages.add(range);
            return grown;
        }
        makeWayFor(bytes);
        grown = remap(range, bytes, Math.clamp(wantedReserve, 0, MOST_RESERVED) & -HUGE);
        return grown != null ? grown : remap(range, bytes, 0);
    }

    /** Values that keep growing never fit the pages of the ones before them. Extending those saves clearing all the pages anew. */
    private static @Nullable Mapping regrow(long bytes) {
        Mapping largest = bytes > SparePages.MOST_BYTES ? null : SparePages.takeHugePages();
        Mapping grown = largest == null ? null : remap(largest, bytes, 0);
        if (largest != null && grown == null) {
            SparePages.add(largest);
        }
        return grown != null ? grown : map(bytes);
    }

    private static @Nullable Mapping remap(Mapping range, long bytes, long reserve) {
        Mapping moved = new Mapping(0, bytes, ORIGINS.incrementAndGet());
        moved.reserve = reserve;
        return moved.placedAt(
                call(MREMAP, range.address(), range.size() + range.reserve, bytes + reserve, MAY_MOVE, 0));
    }

    static void dropReserve(Mapping range) {
        if (range.reserve > 0) {
            call(MUNMAP, range.end(), range.reserve, 0, 0, 0);
            range.reserve = 0;
        }
    }

    /** Takes back a buffer's pages. */
    static void release(Mapping range) {
        COUNT.decrementAndGet();
        dropReserve(range);
        SparePages.add(range);
    }

    /** Gives pages to the system. A huge page that is only partly unmapped would stay in memory whole, and advice splits it. */
    static void unmap(Mapping range) {
        if (range.address() % HUGE != 0) {
            call(MADVISE, range.address(), SMALL, MAY_FREE, 0, 0);
        }
        if (range.end() % HUGE != 0) {
            call(MADVISE, range.end() - SMALL, SMALL, MAY_FREE, 0, 0);
        }
        call(MUNMAP, range.address(), range.size(), 0, 0, 0);
    }

    /** Maps zeroed pages. A fault for each small page would cost more than the arithmetic. */
    private static @Nullable Mapping map(long bytes) {
        makeWayFor(bytes);
        Mapping range = new Mapping(0, bytes, ORIGINS.incrementAndGet())
                .placedAt(call(MMAP, 0, bytes, READ_WRITE, PRIVATE_ANONYMOUS, -1));
        if (range != null) {
            call(MADVISE, range.address(), bytes, WANT_HUGE_PAGES, 0, 0);
        }
        return range;
    }

    /** Spare pages are of no use to a buffer this large, and would add to the peak that it makes. */
    private static void makeWayFor(long bytes) {
        if (bytes > SparePages.MOST_BYTES) {
            SparePages.sweep(true);
        }
    }

    /** All page functions share one signature, so the JVM makes one stub; a callee ignores the registers it does not read. */
    private static long call(MethodHandle function, long a, long b, long c, long d, long e) {
        try {
            return (long) function.invokeExact(a, b, c, d, e, 0L);
        } catch (Throwable t) {
            throw Libc.unchecked(t);
        }
    }
}
