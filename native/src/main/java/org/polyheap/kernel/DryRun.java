package org.polyheap.kernel;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Objects;

/**
 * The checked mode's guard on a C kernel. C cannot be checked as it runs, so the kernel's Java twin runs first, with every
 * access checked and every write noted. The writes are then undone, and the kernel gets the same arguments.
 */
final class DryRun {
    private static final ThreadLocal<DryRun> OF_THREAD = ThreadLocal.withInitial(DryRun::new);

    /** For each write its address, its size of one or eight bytes, and the old value. */
    private long[] journal = new long[3 * 1024];

    private int used;
    private boolean running;

    private DryRun() {}

    /** Returns kernels whose every call is tried on their twins first. */
    static <T> T guard(Class<T> kind, T kernels, T twins) {
        return kind.cast(Proxy.newProxyInstance(
                kind.getClassLoader(), new Class<?>[] {kind}, (_, method, arguments) -> {
                    try {
                        if (method.getReturnType().isInterface()) {
                            return guardAny(method.getReturnType(), method.invoke(kernels), method.invoke(twins));
                        }
                        if (arguments != null) {
                            OF_THREAD.get().run(method, twins, arguments);
                        }
                        return method.invoke(kernels, arguments);
                    } catch (InvocationTargetException e) {
                        throw Objects.requireNonNull(e.getCause());
                    }
                }));
    }

    private static <T> T guardAny(Class<T> kind, Object kernels, Object twins) {
        return guard(kind, kind.cast(kernels), kind.cast(twins));
    }

    /** Notes a range that is about to be written, if this thread is in a dry run. */
    static void beforeWrite(long address, long bytes) {
        DryRun run = OF_THREAD.get();
        for (long at = address, end = address + bytes;
                run.running && at < end;
                at += end - at >= Long.BYTES ? Long.BYTES : 1) {
            run.note(at, end - at >= Long.BYTES);
        }
    }

    private void note(long address, boolean word) {
        if (used == journal.length) {
            journal = Arrays.copyOf(journal, 2 * used);
        }
        journal[used++] = address;
        journal[used++] = word ? Long.BYTES : 1;
        journal[used++] = word ? Mem.getLong(address) : Mem.getByte(address);
    }

    private void run(Method method, Object twins, Object[] arguments) throws ReflectiveOperationException {
        running = true;
        try {
            method.invoke(twins, arguments);
        } finally {
            running = false;
            for (; used > 0; used -= 3) {
                if (journal[used - 2] == 1) {
                    Mem.putByte(journal[used - 3], (byte) journal[used - 1]);
                } else {
                    Mem.putLong(journal[used - 3], journal[used - 1]);
                }
            }
        }
    }
}
