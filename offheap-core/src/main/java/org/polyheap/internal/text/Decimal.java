package org.polyheap.internal.text;

import org.polyheap.kernel.Mem;

/** Prints integers of a few limbs, for which a call to GMP would take longer than the digits do. It is one thread's. */
final class Decimal {
    static final int MOST_LIMBS = 6;

    private static final int GROUP_DIGITS = 9;
    private static final long GROUP = 1_000_000_000;

    private final long[] halves = new long[2 * MOST_LIMBS];

    /** A limb has fewer than 20 digits, and the top group may add zeros. */
    private final char[] digits = new char[20 * MOST_LIMBS + GROUP_DIGITS];

    /** Appends a magnitude that is not zero. */
    void append(long limbs, int length, StringBuilder text) {
        for (int i = 0; i < length; i++) {
            long limb = Mem.getLong(limbs + 8L * i);
            halves[2 * i] = limb & 0xffff_ffffL;
            halves[2 * i + 1] = limb >>> Integer.SIZE;
        }
        int start = digits.length;
        for (int top = 2 * length - 1; top >= 0; ) {
            long rest = 0;
            for (int i = top; i >= 0; i--) {
                long part = rest << Integer.SIZE | halves[i];
                halves[i] = part / GROUP;
                rest = part - halves[i] * GROUP;
            }
            for (int group = (int) rest, end = start - GROUP_DIGITS; start > end; group /= 10) {
                digits[--start] = (char) ('0' + group % 10);
            }
            while (top >= 0 && halves[top] == 0) {
                top--;
            }
        }
        while (digits[start] == '0') {
            start++;
        }
        text.append(digits, start, digits.length - start);
    }
}
