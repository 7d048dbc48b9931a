package org.polyheap.internal.memory;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;

/** The C library's allocator and, on Linux, its page mappings. A failed allocation returns 0. */
final class Libc {
    static final boolean CAN_MAP = System.getProperty("os.name", "").equals("Linux");
    static final long HUGE_PAGE = 2 << 20;

    private static final long READ_WRITE = 3;
    private static final long PRIVATE_ANONYMOUS = 0x22;
    private static final long MAY_MOVE = 1;
    private static final long WANT_HUGE_PAGES = 14;

    private static final MethodHandle MALLOC = link("malloc", 1, Linker.Option.critical(false));
    private static final MethodHandle FREE = link("free", 1, Linker.Option.critical(false));
    private static final MethodHandle REALLOC = link("realloc", 2, Linker.Option.critical(false));

    /** Linked on first use, as small polynomials never need it. */
    private static final class Pages {
        static final MethodHandle MMAP = link("mmap", 6);
        static final MethodHandle MUNMAP = link("munmap", 6);
        static final MethodHandle MREMAP = link("mremap", 6);
        static final MethodHandle MADVISE = link("madvise", 6);

        private Pages() {}
    }

    private Libc() {}

    static long malloc(long bytes) {
        return call(MALLOC, bytes);
    }

    static void free(long address) {
        call(FREE, address);
    }

    static long realloc(long address, long bytes) {
        try {
            return (long) REALLOC.invokeExact(address, bytes);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /** Maps zeroed pages, huge ones if the system has them: a fault for each small page costs more than the arithmetic. */
    static long map(long bytes) {
        long address = call(Pages.MMAP, 0, bytes, READ_WRITE, PRIVATE_ANONYMOUS, -1);
        if (address == -1) {
            return 0;
        }
        call(Pages.MADVISE, address, bytes, WANT_HUGE_PAGES, 0, 0);
        return address;
    }

    /** Resizes a mapping without copying. One that shrinks does not move. */
    static long remap(long address, long oldBytes, long newBytes) {
        long moved = call(Pages.MREMAP, address, oldBytes, newBytes, MAY_MOVE, 0);
        return moved == -1 ? 0 : moved;
    }

    static void unmap(long address, long bytes) {
        call(Pages.MUNMAP, address, bytes, 0, 0, 0);
    }

    private static long call(MethodHandle function, long argument) {
        try {
            return (long) function.invokeExact(argument);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /** All page functions share one signature, so the JVM makes one stub; a callee ignores the registers it does not read. */
    private static long call(MethodHandle function, long a, long b, long c, long d, long e) {
        try {
            return (long) function.invokeExact(a, b, c, d, e, 0L);
        } catch (Throwable t) {
            throw unchecked(t);
        }
    }

    private static Error unchecked(Throwable e) {
        return e instanceof Error error ? error : new AssertionError(e);
    }

    private static MethodHandle link(String name, int arguments, Linker.Option... options) {
        MemoryLayout[] layouts = new MemoryLayout[arguments];
        Arrays.fill(layouts, ValueLayout.JAVA_LONG);
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(
                linker.defaultLookup().findOrThrow(name),
                FunctionDescriptor.of(ValueLayout.JAVA_LONG, layouts),
                options);
    }
}
