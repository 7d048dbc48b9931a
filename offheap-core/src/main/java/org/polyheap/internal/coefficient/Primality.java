package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.work.Work;

/**
 * Tests for primes. A word is decided by Miller and Rabin's test to fixed bases. A long number takes the test of Baillie and
 * Wagstaff, "Lucas Pseudoprimes", which no composite is known to pass, in steps between which the limits are checked.
 */
public final class Primality {
    /** Up to this size a test takes a few milliseconds, and so needs no limits. */
    static final int SHORT_BITS = 1024;

    private static final int CERTAINTY = 100;
    private static final int[] SMALL_PRIMES = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61};

    /** These bases decide every number below 2^32 (Jaeschke), and these every number below 2^64 (Sinclair). */
    private static final long[] HALF_WORD_BASES = {2, 7, 61};

    private static final long[] WORD_BASES = {2, 325, 9375, 28178, 450775, 9780504, 1795265022};

    /** Every record of a file names its ring, and so asks about the same number again. */
    private static volatile @Nullable Verdict last;

    private record Verdict(BigInteger number, boolean prime) {}

    private Primality() {}

    public static boolean isPrime(long number) {
        for (int prime : SMALL_PRIMES) {
            if (number < 2 || number % prime == 0) {
                return number == prime;
            }
        }
        Modulus modulus = new Modulus(number);
        int twos = Long.numberOfTrailingZeros(number - 1);
        for (long base : number >> Integer.SIZE == 0 ? HALF_WORD_BASES : WORD_BASES) {
            long power = base % number == 0 ? 1 : modulus.pow(base % number, (number - 1) >> twos);
            boolean passed = power == 1 || power == number - 1;
            for (int i = 1; i < twos && !passed; i++) {
                power = modulus.multiply(power, power);
                passed = power == number - 1;
            }
            if (!passed) {
                return false;
            }
        }
        return true;
    }

    /** Tests a number of any size, which is not negative. */
    public static boolean isPrime(Work work, BigInteger number) {
        return number.bitLength() <= SHORT_BITS
                ? isShortPrime(number)
                : remembered(number, () -> passesBaillieWagstaff(work, number));
    }

    /** Tests a number of up to {@link #SHORT_BITS} bits. */
    static boolean isShortPrime(BigInteger number) {
        return number.bitLength() < Long.SIZE
                ? isPrime(number.longValue())
                : remembered(number, () -> number.isProbablePrime(CERTAINTY));
    }

    private static boolean remembered(BigInteger number, BooleanSupplier test) {
        Verdict verdict = last;
        if (verdict == null || !verdict.number.equals(number)) {
            verdict = new Verdict(number, test.getAsBoolean());
            last = verdict;
        }
        return verdict.prime;
    }

    /** Tests a number above the small primes. */
    static boolean passesBaillieWagstaff(Work work, BigInteger number) {
        for (int prime : SMALL_PRIMES) {
            if (number.mod(BigInteger.valueOf(prime)).signum() == 0) {
                return false;
            }
        }
        return isStrongProbablePrime(work, number) && isLucasProbablePrime(work, number);
    }

    /** Miller and Rabin's test to the base 2. */
    private static boolean isStrongProbablePrime(Work work, BigInteger number) {
        BigInteger minusOne = number.subtract(BigInteger.ONE);
        int twos = minusOne.getLowestSetBit();
        BigInteger power = BigInteger.ONE;
        for (int bit = minusOne.bitLength() - 1; bit >= twos; bit--) {
            power = Numbers.multiplyModulo(work, power, minusOne.testBit(bit) ? power.shiftLeft(1) : power, number);
        }
        boolean passed = power.equals(BigInteger.ONE) || power.equals(minusOne);
        for (int i = 1; i < twos && !passed; i++) {
            power = Numbers.multiplyModulo(work, power, power, number);
            passed = power.equals(minusOne);
        }
        return passed;
    }

    /**
     * The extra strong test on the sequence V(0) = 2, V(1) = p, V(k + 1) = p V(k) - V(k - 1), for the least p whose p^2 - 4
     * is no square modulo the number. A perfect square has no such p, and ends the search at one of its factors.
     */
    private static boolean isLucasProbablePrime(Work work, BigInteger number) {
        long parameter = 3;
        for (int symbol = jacobi(5, number); symbol >= 0; symbol = jacobi(parameter * parameter - 4, number)) {
            parameter++;
            work.tick(number.bitLength());
            if (symbol == 0) {
                return false;
            }
        }
        BigInteger p = BigInteger.valueOf(parameter);
        BigInteger order = number.add(BigInteger.ONE);
        int twos = order.getLowestSetBit();
        BigInteger current = BigInteger.TWO;
        BigInteger next = p;
        for (int bit = order.bitLength() - 1; bit >= twos; bit--) {
            BigInteger between = productLess(work, current, next, p, number);
            boolean set = order.testBit(bit);
            BigInteger doubled = productLess(work, set ? next : current, set ? next : current, BigInteger.TWO, number);
            current = set ? between : doubled;
            next = set ? doubled : between;
        }
        // The companion sequence U is zero exactly where p V(k) = 2 V(k + 1).
        boolean passed = (current.equals(BigInteger.TWO) || current.equals(number.subtract(BigInteger.TWO)))
                && productLess(work, current, p, next.shiftLeft(1), number).signum() == 0;
        for (int i = 1; i < twos && !passed; i++) {
            passed = current.signum() == 0;
            current = productLess(work, current, current, BigInteger.TWO, number);
        }
        return passed;
    }

    private static BigInteger productLess(Work work, BigInteger x, BigInteger y, BigInteger less, BigInteger modulus) {
        return Numbers.multiplyModulo(work, x, y, modulus).subtract(less).mod(modulus);
    }

    /** Returns Jacobi's symbol of a positive word over an odd number. */
    private static int jacobi(long top, BigInteger bottom) {
        int sign = 1;
        BigInteger below = bottom;
        for (long above = top; above != 0; ) {
            int twos = Long.numberOfTrailingZeros(above);
            long odd = above >> twos;
            int residue = below.intValue() & 7;
            sign = (twos & 1) == 1 && (residue == 3 || residue == 5) ? -sign : sign;
            sign = (odd & residue & 3) == 3 ? -sign : sign;
            above = below.mod(BigInteger.valueOf(odd)).longValue();
            below = BigInteger.valueOf(odd);
        }
        return below.equals(BigInteger.ONE) ? sign : 0;
    }
}
