package org.polyheap.internal.memory;

import java.lang.invoke.MethodHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Page mappings, on Linux. They grow without a copy, and use huge pages where the system has them. A failure returns 0. */
final class Pages {
    static final long SMALL = 4096;
    static final long HUGE = 2 << 20;

    /** An eighth of Linux's usual limit, which the JVM needs for its threads, and ends the process at. */
    static final int MOST = 8192;

    /** The largest size from which glibc can be taught to keep blocks in its heaps. */
    private static final long LARGEST_IN_HEAP = (32 << 20) - 2 * SMALL;

    private static final long READ_WRITE = 3;
    private static final long PRIVATE_ANONYMOUS = 0x22;
    private static final long MAY_MOVE = 1;
    private static final long MAY_FREE = 8;
    private static final long WANT_HUGE_PAGES = 14;

    private static final MethodHandle MMAP = Libc.link("mmap", 6);
    private static final MethodHandle MUNMAP = Libc.link("munmap", 6);
    private static final MethodHandle MREMAP = Libc.link("mremap", 6);
    private static final MethodHandle MADVISE = Libc.link("madvise", 6);
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final AtomicBoolean FILLED = new AtomicBoolean();

    private Pages() {}

    /** Returns whether there is room for another mapping. Once there is not, malloc must not make its own instead. */
    static boolean available() {
        boolean room = COUNT.get() < MOST;
        if (!room && !FILLED.getAndSet(true)) {
            Libc.keepInHeap(LARGEST_IN_HEAP);
        }
        return room;
    }

    /** Maps zeroed pages. A fault for each small page would cost more than the arithmetic. */
    static long map(long bytes) {
        long address = call(MMAP, 0, bytes, READ_WRITE, PRIVATE_ANONYMOUS, -1);
        if (address == -1) {
            return 0;
        }
        COUNT.incrementAndGet();
        call(MADVISE, address, bytes, WANT_HUGE_PAGES, 0, 0);
        return address;
    }

    /** Resizes a mapping. One that shrinks does not move. */
    static long remap(long address, long oldBytes, long newBytes) {
        if (newBytes < oldBytes && (address + newBytes) % HUGE != 0) {
            // A huge page that is only partly unmapped stays in memory whole. Advice on one part of it splits it.
            call(MADVISE, address + newBytes, SMALL, MAY_FREE, 0, 0);
        }
        long moved = call(MREMAP, address, oldBytes, newBytes, MAY_MOVE, 0);
        return moved == -1 ? 0 : moved;
    }

    static void unmap(long address, long bytes) {
        call(MUNMAP, address, bytes, 0, 0, 0);
        COUNT.decrementAndGet();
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
