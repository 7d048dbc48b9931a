package org.polyheap.internal.memory;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The C library's allocator. A failed allocation returns 0. */
final class Libc {
    static final boolean LINUX = System.getProperty("os.name", "").equals("Linux");

    // One signature makes the JVM build one stub; a callee ignores the register that it does not read.
    // None is a critical call: the allocator may wait for a lock or the kernel, and the garbage collector would wait
    // with it.
    private static final MethodHandle MALLOC = link("malloc");
    private static final MethodHandle FREE = link("free");
    private static final MethodHandle REALLOC = link("realloc");

    /** Whether anything was freed since the last trim. A lost update only delays one. */
    private static boolean freed;

    static {
        keepInHeap(Buffer.MAP_FROM + Pages.SMALL);
    }

    /** Linked on first use, by the thread that trims. Only glibc has it. */
    private static final class Trim {
        static final @Nullable MethodHandle FUNCTION =
                Linker.nativeLinker().defaultLookup().find("malloc_trim").isPresent() ? link("malloc_trim") : null;

        private Trim() {}
    }

    private Libc() {}

    static long malloc(long bytes) {
        return call(MALLOC, bytes);
    }

    static void free(long address) {
        call(FREE, address);
        if (!freed) {
            freed = true;
        }
    }

    static long realloc(long address, long bytes) {
        return call(REALLOC, address, bytes);
    }

    /** glibc gives each large block a mapping of its own, until it has seen a block of that size freed. */
    static void keepInHeap(long bytes) {
        call(FREE, malloc(bytes));
    }

    /** Gives the system the free pages that glibc keeps in its per-thread heaps, which would otherwise only grow. */
    static void trim() {
        if (freed && Trim.FUNCTION != null) {
            freed = false;
            call(Trim.FUNCTION, 0);
        }
    }

    private static long call(MethodHandle function, long argument) {
        return call(function, argument, 0);
    }

    private static long call(MethodHandle function, long first, long second) {
        try {
            return (long) function.invokeExact(first, second, 0L, 0L, 0L, 0L);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static Error unchecked(Throwable e) {
        return e instanceof Error error ? error : new AssertionError(e);
    }

    /** Links a function as one of six words. */
    static MethodHandle link(String name) {
        MemoryLayout[] layouts = new MemoryLayout[6];
        Arrays.fill(layouts, ValueLayout.JAVA_LONG);
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(
                linker.defaultLookup().findOrThrow(name), FunctionDescriptor.of(ValueLayout.JAVA_LONG, layouts));
    }
}
