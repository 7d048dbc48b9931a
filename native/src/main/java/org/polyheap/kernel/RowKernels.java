package org.polyheap.kernel;

/**
 * Leaf kernels on rows of residues, one in a word, modulo any number below 2^63. They use vectors below 2^50. A row that is
 * written may be one that is read, but overlaps it in no other way unless a kernel says so.
 */
public interface RowKernels {
    /** The most residues in one call. */
    int MOST = 1 << 13;

    /** The most terms in one call of {@link #sums}. */
    int MOST_TERMS = 1 << 8;

    /**
     * Sets {@code to[i] = a * x[i] + b * y[i] + c * y[i - 1]}, where y has {@code count} elements and is zero outside them. If c
     * is not zero that is one element more; if it is, y may also overlap {@code to} from above. The factors are reduced, and the
     * elements need only be below 2^50 or the modulus.
     */
    void combine(long to, long x, long y, int count, long a, long b, long c, WordModulus modulus);

    /**
     * Sets {@code to[i] = x[i] * y[i]}, and returns the sum of x.
     *
     * @param indices 0, or words that say which element of y goes with each of x
     */
    long multiply(long to, long x, long y, long indices, int count, WordModulus modulus);

    /** Returns the sum of {@code x[i] * y[step * i]}, for a step of 1 or -1. */
    long dot(long x, long y, int step, int count, WordModulus modulus);

    /**
     * Adds to each {@code to[j]} the sum over i of {@code x[i * xStep + j * across] * y[i * yStep + j]}. With {@code across}
     * 0 that is a vector times a matrix, and with 1 a sum of pointwise products. No element that is read is also written.
     */
    void sums(long to, long x, int xStep, int across, long y, int yStep, int terms, int count, WordModulus modulus);

    /**
     * Takes steps of a division of polynomials, in place. Of a's {@code length} coefficients, those from {@code to - 1} down to
     * {@code from} become the quotient's from the divisor's degree on, and the remainder's below it. Those above are done.
     *
     * @param inverse that of the divisor's leading coefficient
     */
    void divide(long a, int length, long b, int degree, int from, int to, long inverse, WordModulus modulus);

    /**
     * Takes steps of Euclid's algorithm modulo a prime, in place, and returns their number. The rows, as in {@link EuclidLayout}, are
     * pairs. The first pair is the remainders, the longer first, and the others follow its steps. After an odd number of steps the
     * first of each pair is in the place of the second.
     *
     * <p>A step inverts nothing. It takes two terms of the quotient at a time, having scaled the dividend by the square of the divisor's
     * leading coefficient, and a last single one having scaled it by that coefficient.
     *
     * @param count the rows: 2, 4 or 6
     * @param stop the steps end once the divisor has at most this many coefficients, or the gap between the degrees is too great
     * @param log room for {@code most} steps
     */
    int remainders(long rows, int count, int stop, int most, long log, long scratch, int room, WordModulus modulus);

    /** Returns the rough nanoseconds of one product in {@link #sums}. */
    double sumCost(WordModulus modulus);

    /** Sets {@code to[r]} to the sum of {@code x[i] * table[indices[i]]} for i from {@code starts[r]} up to {@code starts[r + 1]}, which are 32-bit. */
    void gather(long to, long x, long table, long indices, long starts, int runs, WordModulus modulus);

    /** Reduces integers that lie {@code step} words apart: magnitudes of this many limbs, or with 0 limbs mpz heads that are not zero. */
    void reduce(long to, long from, int step, int limbs, int count, WordModulus modulus);

    /**
     * Multiplies residues of several limbs, modulo an odd p with R = 2^(64 limbs): sets {@code to[i]} to {@code x[i] * y[i] / R}, or
     * adds that to it. Each row has its own step in words, which may be zero or negative. The elements of y need not be reduced.
     *
     * @param context the inverse of -p modulo 2^64, then p, then R^2 2^64 modulo p, then room for three times its limbs and
     *     two more
     */
    void montgomery(
            int limbs,
            long to,
            int toStep,
            long x,
            int xStep,
            long y,
            int yStep,
            int count,
            boolean adds,
            long context);

    /** As {@link #sums}, for residues of several limbs, with the context of {@link #montgomery}. Steps count residues. */
    void limbSums(
            int limbs, long to, long x, int xStep, int across, long y, int yStep, int terms, int count, long context);
}
