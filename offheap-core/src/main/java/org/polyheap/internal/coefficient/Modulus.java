package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;
import org.polyheap.kernel.WordModulus;

/**
 * Arithmetic modulo a word from 2 to 2^63 - 1, with no division instruction (Moller and Granlund, "Improved division
 * by invariant integers").
 */
public final class Modulus implements WordModulus {
    private final long value;
    private final int shift;
    private final long normalized;
    private final long reciprocal;
    private final long wordReciprocal;

    public Modulus(long value) {
        this.value = value;
        this.shift = Long.numberOfLeadingZeros(value);
        this.normalized = value << shift;
        this.reciprocal = BigInteger.ONE
                .shiftLeft(128)
                .subtract(BigInteger.ONE)
                .divide(BigInteger.valueOf(value).shiftLeft(shift))
                .longValue();
        this.wordReciprocal = Long.divideUnsigned(-1, value);
    }

    @Override
    public long value() {
        return value;
    }

    @Override
    public long reciprocal() {
        return reciprocal;
    }

    public long add(long x, long y) {
        return lift(x - value + y);
    }

    public long subtract(long x, long y) {
        return lift(x - y);
    }

    public long negate(long x) {
        return lift(-x);
    }

    public long multiply(long x, long y) {
        return value <= 0xffff_ffffL ? reduce(x * y) : reduce(Math.multiplyHigh(x, y), x * y);
    }

    /** Returns what {@link #multiply(long, long, long)} needs beside a factor that is used often. */
    public long companion(long factor) {
        long high = factor << shift;
        long quotient = Math.unsignedMultiplyHigh(reciprocal, high) + high;
        // The estimate is at most two short, and the remainder then needs up to 66 bits.
        long low = -quotient * normalized;
        long top = high - Math.unsignedMultiplyHigh(quotient, normalized) - (low != 0 ? 1 : 0);
        while (top != 0 || Long.compareUnsigned(low, normalized) >= 0) {
            top -= Long.compareUnsigned(low, normalized) < 0 ? 1 : 0;
            low -= normalized;
            quotient++;
        }
        return quotient;
    }

    /** Multiplies by a factor and its {@link #companion} (Shoup's method). */
    public long multiply(long x, long factor, long companion) {
        return lift(x * factor - Math.unsignedMultiplyHigh(x, companion) * value - value);
    }

    @Override
    public long reduce(long word) {
        return lift(word - Math.unsignedMultiplyHigh(word, wordReciprocal) * value - value);
    }

    @Override
    public long reduce(long high, long low) {
        long top = high << shift | low >>> -shift;
        long bottom = low << shift;
        long product = reciprocal * top;
        long fraction = product + bottom;
        long quotient =
                Math.unsignedMultiplyHigh(reciprocal, top) + top + Products.carry(product, bottom, fraction) + 1;
        long remainder = bottom - quotient * normalized;
        remainder += Long.compareUnsigned(remainder, fraction) > 0 ? normalized : 0;
        remainder -= Long.compareUnsigned(remainder, normalized) >= 0 ? normalized : 0;
        return remainder >>> shift;
    }

    /** Reduces an unsigned number in memory. */
    public long reduceLimbs(long limbs, int length) {
        long result = length == 0 ? 0 : reduce(Mem.getLong(limbs + 8L * (length - 1)));
        for (int i = length - 2; i >= 0; i--) {
            result = reduce(result, Mem.getLong(limbs + 8L * i));
        }
        return result;
    }

    /** Reduces an integer, given as a head. */
    public long reduceHead(long head) {
        long magnitude = reduceLimbs(Heads.limbs(head), Heads.length(head));
        return Heads.size(head) < 0 ? negate(magnitude) : magnitude;
    }

    public long pow(long base, long exponent) {
        long result = 1;
        long square = base;
        for (long e = exponent; e != 0; e >>>= 1) {
            result = (e & 1) == 0 ? result : multiply(result, square);
            square = multiply(square, square);
        }
        return result;
    }

    /** Returns the inverse, or 0 if there is none. */
    public long inverse(long x) {
        return inverse(x, value);
    }

    /** Returns the inverse modulo a positive number, or 0 if there is none. */
    public static long inverse(long x, long modulus) {
        long r0 = modulus;
        long r1 = x;
        long s0 = 0;
        long s1 = 1;
        while (r1 != 0) {
            long quotient = r0 / r1;
            long r = r0 - quotient * r1;
            long s = s0 - quotient * s1;
            r0 = r1;
            r1 = r;
            s0 = s1;
            s1 = s;
        }
        return r0 == 1 ? s0 + (s0 >> 63 & modulus) : 0;
    }

    /** Returns the greatest common divisor of two non-negative words. */
    public static long gcd(long x, long y) {
        long a = x;
        long b = y;
        while (b != 0) {
            long remainder = a % b;
            a = b;
            b = remainder;
        }
        return a;
    }

    private long lift(long x) {
        return x + (x >> 63 & value);
    }
}
