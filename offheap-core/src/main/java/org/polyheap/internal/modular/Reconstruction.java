package org.polyheap.internal.modular;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.work.Work;

/** Finds the short fraction that a residue stands for. */
public final class Reconstruction {
    /** A fraction is believed if it is this many bits shorter than the modulus. */
    public static final int SLACK_BITS = 24;

    /** Lehmer's steps run on this many leading bits. */
    private static final int LEADING_BITS = 61;

    private Reconstruction() {}

    /**
     * Returns the denominator of the fraction that a residue stands for, or null. In Euclid's algorithm it comes just before
     * a quotient far larger than the others (Monagan, "Maximal quotient rational reconstruction").
     */
    public static @Nullable BigInteger denominator(Work work, BigInteger residue, BigInteger modulus) {
        BigInteger[] remainders = {modulus, residue};
        BigInteger[] factors = {BigInteger.ZERO, BigInteger.ONE};
        while (remainders[0].bitLength() - remainders[1].bitLength() < SLACK_BITS) {
            if (remainders[1].signum() == 0) {
                return null;
            }
            work.tick(16L + modulus.bitLength() / 4);
            long[] steps = leadingSteps(remainders);
            BigInteger[] matrix = steps[1] != 0
                    ? LongStream.of(steps).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new)
                    : new BigInteger[] {
                        BigInteger.ZERO,
                        BigInteger.ONE,
                        BigInteger.ONE,
                        remainders[0].divide(remainders[1]).negate()
                    };
            for (BigInteger[] pair : List.of(remainders, factors)) {
                BigInteger first = matrix[0].multiply(pair[0]).add(matrix[1].multiply(pair[1]));
                pair[1] = matrix[2].multiply(pair[0]).add(matrix[3].multiply(pair[1]));
                pair[0] = first;
            }
        }
        return factors[1].abs();
    }

    /** Returns the matrix of the steps with small quotients that the leading bits decide (Lehmer). */
    private static long[] leadingSteps(BigInteger[] remainders) {
        int shift = Math.max(0, remainders[0].bitLength() - LEADING_BITS);
        long x = remainders[0].shiftRight(shift).longValue();
        long y = remainders[1].shiftRight(shift).longValue();
        long[] m = {1, 0, 0, 1};
        while (y + m[2] > 0 && y + m[3] > 0) {
            long quotient = (x + m[0]) / (y + m[2]);
            if (quotient != (x + m[1]) / (y + m[3]) || quotient >> (SLACK_BITS - 2) != 0) {
                break;
            }
            m = new long[] {m[2], m[3], m[0] - quotient * m[2], m[1] - quotient * m[3]};
            long rest = x - quotient * y;
            x = y;
            y = rest;
        }
        return m;
    }
}
