package org.polyheap.kernel;

/** Integers in digits of 52 bits, the form of {@link CellShape.Kind#DIGITS}. */
public final class Digits {
    public static final int BITS = 52;

    /** Where a record's digits start, in bytes. */
    public static final int START = 9 * Long.BYTES;

    private static final int PAIR_BYTES = 2 * BITS / Byte.SIZE;
    private static final long MASK = (1L << BITS) - 1;

    private Digits() {}

    /** Writes a magnitude's digits, each times a sign of 1 or -1. */
    public static void split(long limbs, int length, int sign, long digits, int count) {
        // Two digits are 13 bytes, which plain loads reach as long as they stay within the limbs.
        int pairs = Math.clamp(8L * length / PAIR_BYTES, 0, count / 2);
        for (long from = limbs, to = digits, end = digits + 16L * pairs; to != end; from += PAIR_BYTES, to += 16) {
            Mem.putLong(to, sign * (Mem.getLong(from) & MASK));
            Mem.putLong(to + 8, sign * (Mem.getLong(from + 5) >>> (Long.SIZE - BITS)));
        }
        for (int i = 2 * pairs; i < count; i++) {
            int limb = (i * BITS) >> 6;
            int shift = i * BITS & 63;
            long high = limb + 1 < length ? Mem.getLong(limbs + 8L * limb + 8) << 1 << ~shift : 0;
            Mem.putLong(digits + 8L * i, sign * ((Mem.getLong(limbs + 8L * limb) >>> shift | high) & MASK));
        }
    }

    /** Rewrites a cell in two's complement, in place, and returns whether it is other than zero. */
    static boolean join(int words, long cell) {
        long carry = 0;
        long pending = 0;
        long any = 0;
        int filled = 0;
        long next = cell;
        for (long at = cell; at < cell + 8L * words; at += 8) {
            long total = Mem.getLong(at) + carry;
            long digit = total & MASK;
            carry = total >> BITS;
            any |= digit;
            pending |= digit << filled;
            filled += BITS;
            if (filled >= Long.SIZE) {
                Mem.putLong(next, pending);
                next += 8;
                filled -= Long.SIZE;
                pending = digit >>> (BITS - filled);
            }
        }
        Mem.fill(next, cell + 8L * words - next, (byte) (Mem.getLong(next - 8) >> 63));
        return any != 0;
    }

    /** Adds the product of two records to a cell. Each digit passes on one carry, which keeps them all near 52 bits. */
    static void add(int words, long left, long right, long cell) {
        long leftCount = Math.abs(Mem.getLong(left + 8));
        long rightCount = Math.abs(Mem.getLong(right + 8));
        long sign = (Mem.getLong(left + 8) ^ Mem.getLong(right + 8)) >> 63 | 1;
        long high = 0;
        long carry = 0;
        for (int k = 0; k < words; k++) {
            long sum = high;
            high = 0;
            for (long i = Math.max(0, k - rightCount + 1); i < leftCount && i <= k; i++) {
                long x = Mem.getLong(left + START + 8 * i);
                long y = Mem.getLong(right + START + 8 * (k - i));
                sum += x * y & MASK;
                high += Math.multiplyHigh(x << 6, y << 6);
            }
            long total = Mem.getLong(cell + 8L * k) + sign * sum;
            Mem.putLong(cell + 8L * k, (k == words - 1 ? total : total & MASK) + carry);
            carry = total >> BITS;
        }
    }
}
