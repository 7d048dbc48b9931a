package org.polyheap.internal.small;

import java.util.Arrays;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.monomial.Fields;

/** Residues modulo the prime 2^61 - 1, and short polynomials over them, as arrays from the constant coefficient up. */
final class Mersenne {
    static final long PRIME = (1L << 61) - 1;

    private Mersenne() {}

    /** Returns the residue of an integer. */
    static long of(long integer) {
        long folded = (integer & PRIME) + (integer >> 61);
        return folded < 0 ? folded + PRIME : lift(folded - PRIME);
    }

    /** Returns the integer of least magnitude that has a residue. */
    static long signed(long residue) {
        return residue > PRIME / 2 ? residue - PRIME : residue;
    }

    /** Returns a residue that looks random, and is the same for the same seed. */
    static long scattered(long seed) {
        long mixed = (seed + 1) * 0x9e37_79b9_7f4a_7c15L;
        return (((mixed ^ (mixed >>> 29)) * 0xbf58_476d_1ce4_e5b9L) >>> 4) + 2;
    }

    static long add(long x, long y) {
        return lift(x + y - PRIME);
    }

    static long subtract(long x, long y) {
        return lift(x - y);
    }

    static long multiply(long x, long y) {
        long low = x * y;
        return lift((low & PRIME) + (low >>> 61 | Math.multiplyHigh(x, y) << 3) - PRIME);
    }

    /** Returns the inverse, or gives up on zero. */
    static long inverse(long x) {
        NotSmall.require(x != 0);
        return Modulus.inverse(x, PRIME);
    }

    static long pow(long base, long exponent) {
        long power = 1;
        for (int bit = Fields.bits(exponent) - 1; bit >= 0; bit--) {
            power = multiply(power, power);
            power = (exponent >> bit & 1) == 0 ? power : multiply(power, base);
        }
        return power;
    }

    /** Returns the powers of a residue, from 1 up to a degree. */
    static long[] powers(long base, int degree) {
        long[] powers = new long[degree + 1];
        powers[0] = 1;
        for (int i = 1; i <= degree; i++) {
            powers[i] = multiply(powers[i - 1], base);
        }
        return powers;
    }

    /** By Euler's criterion. */
    static boolean isSquare(long x) {
        long power = x;
        for (int i = 0; i < 60; i++) {
            power = multiply(power, power);
        }
        // This is x to the (p + 1) / 2.
        return power == x;
    }

    /** Returns the value of the first so many coefficients at a point. */
    static long evaluate(long[] a, int length, long point) {
        long value = 0;
        for (int i = length - 1; i >= 0; i--) {
            value = add(multiply(value, point), a[i]);
        }
        return value;
    }

    /** Adds a multiple of the first so many coefficients of one polynomial to another, from an index on. */
    static void addMultiple(long[] sum, int from, long[] a, int length, long factor) {
        for (int i = 0; i < length && factor != 0; i++) {
            sum[from + i] = add(sum[from + i], multiply(a[i], factor));
        }
    }

    static long[] scaled(long[] a, long factor) {
        long[] product = new long[a.length];
        addMultiple(product, 0, a, a.length, factor);
        return product;
    }

    static long[] multiply(long[] a, long[] b) {
        long[] product = new long[a.length + b.length - 1];
        for (int i = 0; i < a.length; i++) {
            addMultiple(product, i, b, b.length, a[i]);
        }
        return product;
    }

    /** Divides by a monic polynomial of degree d, in place: the first d entries become the remainder, and the rest the quotient. */
    static void divideInPlace(long[] a, long[] monic) {
        int degree = monic.length - 1;
        for (int i = a.length - 1; i >= degree; i--) {
            addMultiple(a, i - degree, monic, degree, lift(-a[i]));
        }
    }

    /** Returns a multiple of the gcd, with no zero at its end. It overwrites its operands, and takes no inverse. */
    static long[] gcd(long[] first, long[] second) {
        long[] a = first;
        long[] b = second;
        int aLength = length(a, a.length);
        int bLength = length(b, b.length);
        while (bLength > 0) {
            for (long lead = b[bLength - 1]; aLength >= bLength; aLength = length(a, aLength - 1)) {
                for (int i = 0; i < aLength - 1; i++) {
                    a[i] = multiply(a[i], lead);
                }
                addMultiple(a, aLength - bLength, b, bLength - 1, lift(-a[aLength - 1]));
            }
            long[] rest = a;
            int restLength = aLength;
            a = b;
            aLength = bLength;
            b = rest;
            bLength = restLength;
        }
        return Arrays.copyOf(a, aLength);
    }

    /** Returns the inverse modulo a monic polynomial, or gives up if they share a factor. */
    static long[] inverse(long[] a, long[] monic) {
        // Throughout, each remainder is its cofactor times a, modulo the monic polynomial.
        long[] rest = a.clone();
        long[] divisor = monic;
        long[] restCofactor = new long[Math.max(a.length, monic.length) + monic.length];
        long[] divisorCofactor = new long[restCofactor.length];
        restCofactor[0] = 1;
        while (divisor.length > 1) {
            divideInPlace(rest, divisor);
            int degree = divisor.length - 1;
            for (int i = degree; i < rest.length; i++) {
                addMultiple(restCofactor, i - degree, divisorCofactor, monic.length, lift(-rest[i]));
            }
            int length = length(rest, Math.min(degree, rest.length));
            NotSmall.require(length > 0);
            long scale = inverse(rest[length - 1]);
            long[] next = scaled(Arrays.copyOf(rest, length), scale);
            long[] nextCofactor = scaled(restCofactor, scale);
            rest = divisor.clone();
            restCofactor = divisorCofactor;
            divisor = next;
            divisorCofactor = nextCofactor;
        }
        return Arrays.copyOf(divisorCofactor, monic.length - 1);
    }

    private static int length(long[] a, int most) {
        int length = most;
        while (length > 0 && a[length - 1] == 0) {
            length--;
        }
        return length;
    }

    /** Reduces a number from -p up to p. */
    private static long lift(long x) {
        return x + (x >> 63 & PRIME);
    }
}
