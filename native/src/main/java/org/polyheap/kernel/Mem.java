package org.polyheap.kernel;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;

/**
 * Access to native memory by address. Whoever holds an address must keep its owner open. In the checked mode each access is held
 * against the {@link LiveSegments}.
 */
public final class Mem {
    /** As a constant, this costs nothing when it is off. */
    public static final boolean CHECKED = Boolean.getBoolean("polyheap.checked");

    /** The whole address space. As a constant it lets the compiler drop the scope and size checks. */
    private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    /** Up to this many bytes single words beat the call to the bulk routine. */
    private static final long SHORT_COPY = 32;

    private static final VarHandle LONG = ValueLayout.JAVA_LONG_UNALIGNED.varHandle();
    private static final VarHandle INT = ValueLayout.JAVA_INT_UNALIGNED.varHandle();

    /**
     * No memory lies below this. Each accessor tests it in its own body, which makes that longer than the 35 bytes that the JVM's quick
     * compiler copies into callers. Each copy would be some twenty methods deep, and slow until the caller is compiled again. One
     * shared body is optimised within a program's first moments.
     */
    private static final long FIRST_ADDRESS = 4096;

    private Mem() {}

    /** Returns a range as a bounded segment. */
    public static MemorySegment segment(long address, long bytes) {
        return ALL.asSlice(address, bytes);
    }

    /** In the checked mode, throws unless a range lies in a live segment; for memory that native code is about to touch. */
    public static void check(long address, long bytes) {
        if (CHECKED) {
            LiveSegments.check(address, bytes);
        }
    }

    public static long getLong(long address) {
        if (CHECKED) {
            LiveSegments.check(address, Long.BYTES);
        }
        if (address < FIRST_ADDRESS) {
            throw new IndexOutOfBoundsException(address);
        }
        return (long) LONG.get(ALL, address);
    }

    public static void putLong(long address, long value) {
        if (CHECKED) {
            checkWrite(address, Long.BYTES);
        }
        if (address < FIRST_ADDRESS) {
            throw new IndexOutOfBoundsException(address);
        }
        LONG.set(ALL, address, value);
    }

    public static int getInt(long address) {
        if (CHECKED) {
            LiveSegments.check(address, Integer.BYTES);
        }
        if (address < FIRST_ADDRESS) {
            throw new IndexOutOfBoundsException(address);
        }
        return (int) INT.get(ALL, address);
    }

    public static void putInt(long address, int value) {
        if (CHECKED) {
            checkWrite(address, Integer.BYTES);
        }
        if (address < FIRST_ADDRESS) {
            throw new IndexOutOfBoundsException(address);
        }
        INT.set(ALL, address, value);
    }

    public static byte getByte(long address) {
        check(address, 1);
        return ALL.get(ValueLayout.JAVA_BYTE, address);
    }

    public static void putByte(long address, byte value) {
        checkWrite(address, 1);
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
        // The compiler unrolls and peels any loop here, which costs more than copying the usual one to three words.
        if (bytes > SHORT_COPY) {
            move(from, to, bytes);
            return;
        }
        if (bytes > 0) {
            putLong(to, getLong(from));
        }
        if (bytes > 8) {
            putLong(to + 8, getLong(from + 8));
        }
        if (bytes > 16) {
            putLong(to + 16, getLong(from + 16));
        }
        if (bytes > 24) {
            putLong(to + 24, getLong(from + 24));
        }
    }

    /** Copies between ranges that may overlap. */
    public static void move(long from, long to, long bytes) {
        check(from, bytes);
        checkWrite(to, bytes);
        MemorySegment.copy(ALL, from, ALL, to, bytes);
    }

    public static void zero(long address, long bytes) {
        fill(address, bytes, (byte) 0);
    }

    public static void fill(long address, long bytes, byte value) {
        if (bytes > 0) {
            checkWrite(address, bytes);
            // The JVM fills an odd number of bytes with vectors, and an even number a word at a time.
            ALL.asSlice(address, (bytes - 1) | 1).fill(value);
            putByte(address + bytes - 1, value);
        }
    }

    public static byte[] getBytes(long address, int count) {
        check(address, count);
        byte[] bytes = new byte[count];
        MemorySegment.copy(ALL, ValueLayout.JAVA_BYTE, address, bytes, 0, count);
        return bytes;
    }

    public static void putInts(long address, int[] values, int count) {
        checkWrite(address, (long) Integer.BYTES * count);
        MemorySegment.copy(values, 0, ALL, ValueLayout.JAVA_INT_UNALIGNED, address, count);
    }

    private static void checkWrite(long address, long bytes) {
        if (CHECKED) {
            LiveSegments.check(address, bytes);
            DryRun.beforeWrite(address, bytes);
        }
    }
}
