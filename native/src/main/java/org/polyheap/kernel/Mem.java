package org.polyheap.kernel;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Unchecked access to native memory by address. Whoever holds an address must keep its owner open. */
public final class Mem {
    /** The whole address space. As a constant it lets the compiler drop the scope and size checks. */
    private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    /** Below this many bytes a loop of words beats the call to the bulk routine. */
    private static final long SHORT_COPY = 64;

    private Mem() {}

    public static long getLong(long address) {
        return ALL.get(ValueLayout.JAVA_LONG_UNALIGNED, address);
    }

    public static void putLong(long address, long value) {
        ALL.set(ValueLayout.JAVA_LONG_UNALIGNED, address, value);
    }

    public static int getInt(long address) {
        return ALL.get(ValueLayout.JAVA_INT_UNALIGNED, address);
    }

    public static void putInt(long address, int value) {
        ALL.set(ValueLayout.JAVA_INT_UNALIGNED, address, value);
    }

    public static byte getByte(long address) {
        return ALL.get(ValueLayout.JAVA_BYTE, address);
    }

    public static void putByte(long address, byte value) {
        ALL.set(ValueLayout.JAVA_BYTE, address, value);
    }

    public static double getDouble(long address) {
        return Double.longBitsToDouble(getLong(address));
    }

    public static void putDouble(long address, double value) {
        putLong(address, Double.doubleToRawLongBits(value));
    }

    /** Copies whole words between ranges that do not overlap, or downwards. */
    public static void copyWords(long from, long to, long bytes) {
        if (bytes > SHORT_COPY) {
            move(from, to, bytes);
            return;
        }
        for (long i = 0; i < bytes; i += Long.BYTES) {
            putLong(to + i, getLong(from + i));
        }
    }

    /** Copies between ranges that may overlap. */
    public static void move(long from, long to, long bytes) {
        MemorySegment.copy(ALL, from, ALL, to, bytes);
    }

    public static void zero(long address, long bytes) {
        ALL.asSlice(address, bytes).fill((byte) 0);
    }
}
