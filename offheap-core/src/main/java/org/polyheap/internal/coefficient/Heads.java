package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** GMP's 16-byte {@code mpz} head: the limbs allocated, the signed count of limbs in use, and their address. The
 * offsets here are those of jextract's {@code __mpz_struct}, as constants; a test holds them to it.
 */
public final class Heads {
    public static final int BYTES = 16;

    private Heads() {}

    /** Returns the number of limbs, negated for a negative integer. */
    public static int size(long head) {
        return Mem.getInt(head + 4);
    }

    public static int length(long head) {
        return Math.abs(size(head));
    }

    public static int capacity(long head) {
        return Mem.getInt(head);
    }

    public static long limbs(long head) {
        return Mem.getLong(head + 8);
    }

    public static long limb(long head, int index) {
        return Mem.getLong(limbs(head) + 8L * index);
    }

    public static void set(long head, int size, long limbs) {
        set(head, Math.abs(size), size, limbs);
    }

    public static void set(long head, int capacity, int size, long limbs) {
        Mem.putLong(head, (long) size << 32 | capacity);
        Mem.putLong(head + 8, limbs);
    }

    /** Returns the bits of the magnitude. */
    public static long bits(long head) {
        int length = length(head);
        return length == 0 ? 0 : 64L * length - Long.numberOfLeadingZeros(limb(head, length - 1));
    }

    /** Returns the magnitude's base-2 logarithm, to about 15 digits; the integer is not zero. */
    public static double log2(long head) {
        int length = length(head);
        double top = unsigned(limb(head, length - 1)) + (length > 1 ? unsigned(limb(head, length - 2)) * 0x1p-64 : 0);
        return 64.0 * (length - 1) + Math.log(top) / Math.log(2);
    }

    /** Returns an unsigned word as a double. */
    public static double unsigned(long word) {
        return word >= 0 ? (double) word : 2.0 * (word >>> 1);
    }

    public static boolean isUnit(long head) {
        return length(head) == 1 && limb(head, 0) == 1;
    }

    /** Returns the number of limbs that remain when the zeros on top are dropped. */
    public static int normalized(long limbs, int length) {
        int n = length;
        while (n > 0 && Mem.getLong(limbs + 8L * (n - 1)) == 0) {
            n--;
        }
        return n;
    }

    public static int compareMagnitudes(long x, long y) {
        int result = Integer.compare(length(x), length(y));
        for (int i = length(x) - 1; i >= 0 && result == 0; i--) {
            result = Long.compareUnsigned(limb(x, i), limb(y, i));
        }
        return result;
    }

    /** Copies a head and its limbs, with the sign multiplied by 1 or -1. */
    public static void copy(long from, int sign, long to, Limbs limbs) {
        int size = size(from);
        long bytes = 8L * Math.abs(size);
        long room = limbs.reserve(Math.abs(size));
        Mem.copyWords(limbs(from), room, bytes);
        limbs.advance(room + bytes);
        set(to, sign * size, room);
    }

    /** Writes an integer of one limb, or of none if it is zero. */
    public static void write(long value, long head, Limbs limbs) {
        long room = limbs.reserve(1);
        Mem.putLong(room, Math.abs(value));
        limbs.advance(room + 8);
        set(head, Long.signum(value), room);
    }

    public static void write(BigInteger value, long head, Limbs limbs) {
        if (value.bitLength() < Long.SIZE) {
            write(value.longValue(), head, limbs);
            return;
        }
        BigInteger magnitude = value.abs();
        int length = Math.ceilDiv(magnitude.bitLength(), Long.SIZE);
        Work.requireLimbs(length);
        long room = limbs.reserve(length);
        ByteBuffer bytes = ByteBuffer.wrap(magnitude.toByteArray());
        int end = bytes.capacity();
        for (int i = 0; i < length; i++, end -= 8) {
            long limb = end >= 8 ? bytes.getLong(end - 8) : 0;
            for (int k = 0; end < 8 && k < end; k++) {
                limb = limb << 8 | (bytes.get(k) & 0xff);
            }
            Mem.putLong(room + 8L * i, limb);
        }
        limbs.advance(room + 8L * length);
        set(head, value.signum() * length, room);
    }

    public static BigInteger read(long head) {
        int size = size(head);
        int length = Math.abs(size);
        if (length == 0 || (length == 1 && limb(head, 0) > 0)) {
            return length == 0 ? BigInteger.ZERO : BigInteger.valueOf(size * limb(head, 0));
        }
        ByteBuffer bytes = ByteBuffer.allocate(8 * length);
        for (int i = length - 1; i >= 0; i--) {
            bytes.putLong(limb(head, i));
        }
        return new BigInteger(Integer.signum(size), bytes.array());
    }
}
