package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.internal.work.Work;

/**
 * BigInteger arithmetic for denominators and other single numbers. Large cases go to GMP, as BigInteger's would be slow
 * and could not be stopped.
 */
public final class Numbers {
    /** Up to this many bits BigInteger is faster than the round trip; its gcd loses much sooner. */
    private static final int SMALL = 4096;

    private static final int SHOWN_BITS = 256;

    private Numbers() {}

    private interface Operation {
        void apply(long x, long y, Sink out);
    }

    public static BigInteger multiply(Work work, BigInteger x, BigInteger y) {
        return Math.min(x.bitLength(), y.bitLength()) <= SMALL
                        && (long) x.bitLength() + y.bitLength() < 64L * Work.MAX_LIMBS
                ? x.multiply(y)
                : inGmp(work, x, y, Integers.DOMAIN::multiply);
    }

    /** Returns a product of numbers that are not negative, reduced by a modulus. */
    static BigInteger multiplyModulo(Work work, BigInteger x, BigInteger y, BigInteger modulus) {
        work.tick(modulus.bitLength());
        if (modulus.bitLength() <= SMALL || x.signum() == 0 || y.signum() == 0) {
            return x.multiply(y).mod(modulus);
        }
        try (var _ = work.frame()) {
            work.admit(modulus.bitLength() / Integer.SIZE + 2L);
            long first = Scalar.of(work, x).slot();
            Mpz.apply(
                    Mpz.Binary.MULTIPLY,
                    work.integer(1),
                    first,
                    x.equals(y) ? first : Scalar.of(work, y).slot());
            Mpz.apply(
                    Mpz.Binary.MOD,
                    work.integer(0),
                    work.integer(1).address(),
                    Scalar.of(work, modulus).slot());
            return Heads.read(work.integer(0).address());
        }
    }

    /** Returns the quotient of an exact division. */
    public static BigInteger divide(Work work, BigInteger x, BigInteger y) {
        return y.bitLength() <= SMALL || x.signum() == 0 ? x.divide(y) : inGmp(work, x, y, Integers::divide);
    }

    /** Returns the whole part of a quotient of numbers that are not negative. */
    public static BigInteger floor(Work work, BigInteger x, BigInteger y) {
        work.tick(x.bitLength() / 8);
        return y.bitLength() <= SMALL || x.signum() == 0
                ? x.divide(y)
                : inGmp(work, x, y, (a, b, out) -> {
                    work.admit(Heads.length(a));
                    Mpz.divide(work.integer(0), work.integer(1), a, b);
                    Heads.copy(work.integer(0).address(), 1, out.slot(), out.limbs);
                });
    }

    public static BigInteger gcd(Work work, BigInteger x, BigInteger y) {
        return Math.min(x.bitLength(), y.bitLength()) <= Long.SIZE ? x.gcd(y) : inGmp(work, x, y, Integers::gcd);
    }

    /** Returns the least common multiple of two positive numbers. */
    public static BigInteger lcm(Work work, BigInteger x, BigInteger y) {
        return x.equals(y) ? x : multiply(work, x, divide(work, y, gcd(work, x, y)));
    }

    /** Returns a power of a number that is not zero. */
    public static BigInteger pow(Work work, BigInteger base, long exponent) {
        if (exponent == 0 || base.equals(BigInteger.ONE)) {
            return BigInteger.ONE;
        }
        return inGmp(work, base, base, (x, _, out) -> Integers.pow(x, exponent, out));
    }

    /** Compares two integers or two fractions. BigFraction's own comparison is wrong for two negative ones. */
    public static int compare(Number x, Number y) {
        return x instanceof BigFraction fraction
                ? fraction.subtract((BigFraction) y).signum()
                : ((BigInteger) x).compareTo((BigInteger) y);
    }

    /** Returns a number as an error message shows it. */
    public static String show(BigInteger value) {
        return value.bitLength() <= SHOWN_BITS ? value.toString() : "a number of " + value.bitLength() + " bits";
    }

    private static BigInteger inGmp(Work work, BigInteger x, BigInteger y, Operation operation) {
        try (var _ = work.frame()) {
            Scalar result = new Scalar(work);
            operation.apply(Scalar.of(work, x).slot(), Scalar.of(work, y).slot(), result);
            return Heads.read(result.slot());
        }
    }
}
