package org.polyheap.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.polyheap.kernel.Mem;

/**
 * Text on its way out, as bytes of Latin-1. Numbers and names go in at a fraction of what a StringBuilder takes for each. It is one
 * thread's, and its user makes room before it writes.
 */
final class Letters {
    /** Up to this many limbs, a call to GMP would take longer than the digits do. */
    static final int MOST_LIMBS = 6;

    /** A limb has fewer than 20 digits. */
    static final int MOST_DIGITS = 20 * MOST_LIMBS;

    private static final int GROUP_DIGITS = 8;
    private static final long GROUP = 100_000_000;

    private byte[] bytes = {};
    private int length;
    private final long[] halves = new long[2 * MOST_LIMBS];
    private final int[] groups = new int[MOST_DIGITS / GROUP_DIGITS + 1];

    int length() {
        return length;
    }

    void makeRoom(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length + more, 2 * bytes.length));
        }
    }

    /** Returns the text so far, and forgets it. */
    String take() {
        String text = new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
        length = 0;
        return text;
    }

    void add(char letter) {
        bytes[length++] = (byte) letter;
    }

    /** Adds a word of at least one letter. */
    void add(byte[] word) {
        bytes[length] = word[0];
        for (int i = 1; i < word.length; i++) {
            bytes[length + i] = word[i];
        }
        length += word.length;
    }

    /** Adds a number that is not negative. */
    void addNumber(long value) {
        if (value < 100) {
            int tens = (int) value / 10;
            bytes[length] = (byte) ('0' + tens);
            length += tens == 0 ? 0 : 1;
            bytes[length++] = (byte) ('0' + value - 10L * tens);
        } else if (value < GROUP) {
            long digits = digits((int) value);
            addDigits(digits, Long.numberOfTrailingZeros(digits) / Byte.SIZE);
        } else {
            addNumber(value / GROUP);
            addDigits(digits((int) (value % GROUP)), 0);
        }
    }

    /** Adds a magnitude of up to {@link #MOST_LIMBS}. */
    void addNumber(long limbs, int count) {
        for (int i = 0; i < count; i++) {
            long limb = Mem.getLong(limbs + 8L * i);
            halves[2 * i] = limb & 0xffff_ffffL;
            halves[2 * i + 1] = limb >>> Integer.SIZE;
        }
        int taken = 0;
        for (int top = 2 * count - 1; top > 1 || halves[1] > Integer.MAX_VALUE; ) {
            if (halves[top] == 0) {
                top--;
                continue;
            }
            long rest = 0;
            for (int i = top; i >= 0; i--) {
                long part = rest << Integer.SIZE | halves[i];
                halves[i] = part / GROUP;
                rest = part - halves[i] * GROUP;
            }
            groups[taken++] = (int) rest;
        }
        addNumber(halves[1] << Integer.SIZE | halves[0]);
        while (taken > 0) {
            addDigits(digits(groups[--taken]), 0);
        }
    }

    /** Returns the eight digits of a group, the first in the lowest byte. Each step halves the parts, all at once. */
    private static long digits(int group) {
        long fours = group / 10_000 | (long) (group % 10_000) << 32;
        long hundreds = ((fours * 10_486) >>> 20) & 0x0000_007f_0000_007fL;
        long twos = hundreds | (fours - 100 * hundreds) << 16;
        long tens = ((twos * 103) >>> 10) & 0x000f_000f_000f_000fL;
        return tens | (twos - 10 * tens) << 8;
    }

    /** Writes eight bytes, of which the last so many do not count. */
    private void addDigits(long digits, int leadingZeros) {
        long letters = (digits | 0x3030_3030_3030_3030L) >>> (Byte.SIZE * leadingZeros);
        byte[] to = bytes;
        int at = length;
        to[at] = (byte) letters;
        to[at + 1] = (byte) (letters >> 8);
        to[at + 2] = (byte) (letters >> 16);
        to[at + 3] = (byte) (letters >> 24);
        to[at + 4] = (byte) (letters >> 32);
        to[at + 5] = (byte) (letters >> 40);
        to[at + 6] = (byte) (letters >> 48);
        to[at + 7] = (byte) (letters >> 56);
        length += GROUP_DIGITS - leadingZeros;
    }
}
