package org.polyheap.internal.text;

import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Mpz;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.memory.Register;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** The number last read: an integer of digits, times a power of ten. The digits are off-heap, as they may be many. */
final class Numeral {
    /** Any number of this many digits fits in a long. */
    private static final int SMALL_DIGITS = 18;

    /** More digits than these cannot change the nearest double, beyond whether any is not zero. */
    private static final int DOUBLE_DIGITS = 800;

    private static final long MAX_SCALE = 1L << 56;

    private final Work work;
    private final Buffer digits;
    private long count;
    private long small;
    private long scale;
    private boolean plain;
    private boolean bareExponent;

    Numeral(Work work) {
        this.work = work;
        this.digits = work.buffer(0);
    }

    /** Returns whether it was written as digits alone. */
    boolean isPlain() {
        return plain;
    }

    boolean isSmall() {
        return count <= SMALL_DIGITS;
    }

    boolean isZero() {
        return count == 0;
    }

    /** Returns the digits of a small numeral. */
    long small() {
        return small;
    }

    /** Returns the power of ten. */
    long scale() {
        return scale;
    }

    /** Returns whether it has an exponent and no point, as in 2e3. */
    boolean hasBareExponent() {
        return bareExponent;
    }

    /** Reads digits alone. */
    void readInteger(Source source) {
        start();
        readDigits(source);
    }

    /** Reads raised digits, given in the order of their values. */
    void readRaised(Source source, String raised) {
        start();
        for (; raised.indexOf(source.peek()) >= 0; source.advance()) {
            append(raised.indexOf(source.peek()));
        }
    }

    /** Reads the point and the digits after it, and Mathematica's precision mark, if they are there. */
    void readFraction(Source source) {
        if (source.peek() == '.') {
            source.advance();
            plain = false;
            scale = -readDigits(source);
        }
        while (source.peek() == '`') {
            plain = false;
            do {
                source.advance();
            } while (Source.isDigit(source.peek()) || source.peek() == '.');
        }
    }

    /** Reads a signed power of ten after its mark of this many characters. */
    void readExponent(Source source, int markLength) {
        source.advance(markLength);
        int sign = source.peek() == '-' ? -1 : 1;
        if (!Source.isDigit(source.peek())) {
            source.advance();
        }
        long exponent = 0;
        for (; Source.isDigit(source.peek()); source.advance()) {
            exponent = Math.min(MAX_SCALE, 10 * exponent + source.peek() - '0');
        }
        scale += sign * exponent;
        bareExponent = plain;
        plain = false;
    }

    /** Writes the digits, which are not all zero, as an integer. */
    void write(Sink out) {
        if (isSmall()) {
            Heads.write(small, out.slot(), out.limbs);
            return;
        }
        work.admit(count / 19 + 2);
        Mem.putByte(digits.address() + count, (byte) 0);
        Register integer = work.integer(2);
        Mpz.parse(integer, digits.address(), count);
        Integers.DOMAIN.copy(integer.address(), out);
    }

    double toDouble() {
        StringBuilder text = new StringBuilder();
        if (isSmall()) {
            return Double.parseDouble(
                    text.append(small).append('e').append(scale).toString());
        }
        boolean sticky = false;
        for (long i = 0; i < count; i++) {
            char digit = (char) Mem.getByte(digits.address() + i);
            if (i < DOUBLE_DIGITS) {
                text.append(digit);
            } else {
                sticky |= digit != '0';
            }
        }
        text.append(sticky ? '1' : '0');
        long exponent = scale + count - text.length();
        return Double.parseDouble(text.append('e').append(exponent).toString());
    }

    /** Returns how many digits it read. */
    private long readDigits(Source source) {
        long read = 0;
        do {
            for (int c = source.peek(); Source.isDigit(c); c = source.peek()) {
                source.advance();
                read++;
                append(c - '0');
            }
        } while (source.joinLines());
        return read;
    }

    private void start() {
        count = 0;
        small = 0;
        scale = 0;
        plain = true;
        bareExponent = false;
    }

    /** Leading zeros are not stored. */
    private void append(int digit) {
        if (count < SMALL_DIGITS) {
            small = 10 * small + digit;
            count += small == 0 ? 0 : 1;
        } else {
            store('0' + digit);
        }
    }

    private void store(int digit) {
        Work.requireLimbs((double) count / 20);
        long address = digits.grow(Math.max(64, count + 2)).address();
        long rest = small;
        for (int i = SMALL_DIGITS - 1; count == SMALL_DIGITS && i >= 0; i--, rest /= 10) {
            Mem.putByte(address + i, (byte) ('0' + rest % 10));
        }
        Mem.putByte(address + count++, (byte) digit);
    }
}
