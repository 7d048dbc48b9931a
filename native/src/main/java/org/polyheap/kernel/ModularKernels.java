package org.polyheap.kernel;

/**
 * Leaf kernels on arrays of residues, one in a word, modulo a prime below 2^50. They use Montgomery's method with the
 * radix R = 2^52, so a product comes out divided by R, and a sum of products divided by R^2.
 */
public interface ModularKernels {
    /** The base-2 logarithm of R. */
    int RADIX_BITS = 52;

    /** The longest fiber that {@link #transform} takes. */
    int MAX_FIBER = 512;

    /** The length of the blocks that {@link #convolve} multiplies; counts of butterflies are multiples of it. */
    int BLOCK = 8;

    /** The most rows that {@link #levels} takes. */
    int MOST_ROWS = 256;

    /**
     * Writes signed words times a factor over R as residues. The count is a multiple of {@link #BLOCK}.
     *
     * @param shifted the factor times R
     */
    void residues(long from, long to, long count, long factor, long shifted, long prime);

    /**
     * Runs levels of a number-theoretic transform on some columns of a part, which is seen as rows. The first level has one block, and
     * each further one twice as many, until a block is two rows. Block k of a level with n blocks has the twiddle w at index
     * {@code part * n + k}. Its pairs (u, v), which lie half a block apart, become (u + vw/R, u - vw/R). On the way back the levels run in
     * the other order, and give (u + v, (u - v)w/R).
     *
     * @param rows a power of two, from 2 to {@link #MOST_ROWS}
     * @param stride the residues in a row
     * @param count the columns to take, a multiple of {@link #BLOCK}
     * @param outermost whether the data comes as residues, or on the way back leaves as such. In between it is in a working form
     *     of these kernels' own, a word for each residue
     */
    void levels(
            long data,
            int rows,
            long stride,
            long count,
            long part,
            long twiddles,
            long prime,
            boolean back,
            boolean outermost);

    /**
     * Multiplies each block of x by the same block of y, as polynomials modulo t^8 - r/R, and divides by R^2. Blocks 2k and
     * 2k + 1 have {@code roots[k]} and its negation as r. All blocks are in the working form of {@link #levels}.
     *
     * @param to where the products go, which may be x
     * @param adds whether they are added to products that are there
     */
    void convolve(long to, long x, long y, long blocks, long roots, long prime, boolean adds);

    /**
     * Multiplies fibers by a triangular matrix and divides by R^2. A fiber is its 32-bit length and then the 32-bit index
     * of each of its residues. The weight of input j in output i is at {@code j * pitch + i}; the pitch is a multiple of 8.
     *
     * @param upper whether output i depends on the inputs from i on, and not on those up to i
     */
    void transform(long data, long fibers, long fibersEnd, long matrix, long pitch, long prime, boolean upper);

    /** Multiplies each residue of x by the same one of y, and divides by R^2. */
    void pointwise(long x, long y, long count, long prime);

    /**
     * Turns residues into two's complement cells by Garner's algorithm. A cell is the sum of {@code chunks} consecutive
     * values, each shifted by one more word; with several chunks there are three primes or four.
     *
     * @param constants each prime with its inverse modulo R; then for each prime i a row of {@code primes} weights, by which
     *     the earlier digits and its own residue sum to digit i times R^2
     * @param plane the distance in words from a residue to that of the next prime
     * @param scratch room for {@code 2 * primes} words
     */
    void reconstruct(
            int primes,
            long constants,
            long residues,
            long plane,
            int chunks,
            int count,
            long cells,
            int words,
            long scratch);

    /** Returns an odd number's inverse modulo R. */
    static long inverse(long odd) {
        return wordInverse(odd) & (1L << RADIX_BITS) - 1;
    }

    /** Returns an odd number's inverse modulo 2^64. */
    static long wordInverse(long odd) {
        long x = odd;
        for (int bits = 3; bits < Long.SIZE; bits *= 2) {
            x *= 2 - odd * x;
        }
        return x;
    }

    /** Returns the rough nanoseconds for one multiplication and addition, for choosing among algorithms. */
    double cost();

    /** As {@link #cost}, for a step of {@link #levels}. */
    default double butterflyCost() {
        return cost();
    }
}
