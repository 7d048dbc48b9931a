package org.polyheap.kernel;

import java.util.List;

/** The leaf kernels. Arguments are raw addresses; a call must be short, as it holds up the garbage collector. */
public interface Kernels {
    /** The size of a pair: the first and end addresses of a run of left records, then of a run of right ones. */
    int PAIR_BYTES = 32;

    /** The words or cells beyond an array that {@link #convolve} may touch. */
    int PADDING = 32;

    /** The longest array of {@link Magnitude#TINY} values. */
    int MOST_TINY = 4096;

    /** What is known of the values that {@link #convolve} multiplies. */
    enum Magnitude {
        ANY,
        /** All are below 2^31 in size, and the left array is shorter than 2^15. */
        NARROW,
        /** Even every sum of their products is below 2^24 in size. */
        TINY
    }

    /** Returns the best kernels that this machine has, or those that the property {@code polyheap.kernel} names. */
    static Kernels active() {
        return KernelChoice.ACTIVE;
    }

    /** Returns every implementation that runs on this machine, the Java twin first and the best last. */
    static List<Kernels> available() {
        return KernelChoice.AVAILABLE;
    }

    /** Returns the name of the instruction set, or for the Java twin the reason that it is in use. */
    String name();

    /**
     * Adds every product of a left and a right record of each pair to its cell. Runs are not empty, and positions
     * descend in each. A cell takes its products in the order of the pairs, then of the left records.
     *
     * @param slots 0 if a product's cell is the sum of the two positions less {@code bias}, whose mark is then
     *     set, as may be those of cells between two products;
     *     otherwise a 32-bit cell index for each product in turn
     * @return the highest cell touched, if {@code slots} is 0
     */
    long accumulate(CellShape shape, long pairs, int count, long cells, long marks, long bias, long slots);

    /**
     * Sets cells of one to three words to the product of two arrays of signed words, as polynomials, and marks them. The
     * right array has {@link #PADDING} zeros on both sides, and as many cells after the product may be set to zero.
     *
     * @param count the cells to set: all of the product's, or a multiple of {@link #PADDING}
     */
    void convolve(
            int words,
            Magnitude magnitude,
            long left,
            int leftCount,
            long right,
            int rightCount,
            int count,
            long cells,
            long marks);

    /** Returns the number of narrow products that {@link #convolve} forms at once. */
    int lanes();

    /**
     * Writes the 32-bit indices of the marked non-zero cells to {@code out}, descending, and clears the marks. No cell
     * above {@code top} is marked. The marks are padded to a multiple of 64, and {@code out} has 8 spare entries.
     *
     * @return the number of indices
     */
    int collect(int words, long cells, long marks, long top, long out);

    /**
     * Writes listed integer cells, none zero, as terms of {@code stride} bytes, and zeroes them. Each term gets a head, and
     * as its last word the cell's entry in {@code lastWords}, or if that is 0 the key with the cell's index expanded into the mask.
     *
     * @param room for all words of all cells; the heads point into it
     * @return the end of the room that was used
     */
    long emit(
            int words,
            long cells,
            long indices,
            int count,
            long key,
            long mask,
            long lastWords,
            long terms,
            int stride,
            long room);

    /**
     * Sets zero cells to the coefficients of terms of {@code stride} bytes. A term's cell is the next of {@code slots}, or if
     * that is 0 its last word compressed by the mask, which is then marked.
     *
     * @param bits the most bits in an integer, or -1 if a coefficient is one word to be copied
     * @return the number of terms before the first with too many bits
     */
    int load(int words, long cells, long marks, long slots, long mask, long terms, int stride, int count, long bits);

    /** Returns the {@link Magnitudes} of at least one integer term, packed, or -1 if one of them has more than 63 bits. */
    long measure(long terms, int stride, int count);

    /**
     * Writes a 32-bit cell index to {@code slots} for each product of the pairs, by the sum of the positions. A sum that is
     * new gets the next cell, and its place in {@code lastWords}.
     *
     * @param table 2^bits 32-bit entries, each a cell's index plus one, or 0
     * @return the number of cells now used; {@code lastWords} has room for one more
     */
    int locate(
            long pairs,
            int count,
            int leftBytes,
            int rightBytes,
            long table,
            int bits,
            long lastWords,
            int used,
            long slots);

    /**
     * Writes the 32-bit indices of the non-zero cells to {@code out}, by descending entry in {@code lastWords}.
     *
     * @param scratch room for {@code 2 * count} words
     * @return the number of indices, or -1 if the bits in which the entries differ do not fit in a word beside an index
     */
    int order(int words, long cells, long lastWords, int count, long scratch, long out);

    /** Rewrites listed cells of digits in two's complement, in place, drops those that are zero from the list, and returns its length. */
    int join(int words, long cells, long indices, int count);

    /**
     * Runs the term heap that {@link HeapLayout} describes, on records of signed words or limbs that start with their whole
     * monomials. It sums the products and the term of each monomial in turn, and keeps the sums that are not zero.
     *
     * @param cells {@code most} zero cells for those sums
     * @param keys room for their monomials
     * @return the number of sums
     */
    int merge(CellShape shape, long state, long cells, long keys, int most);

    /** Returns whether digits are multiplied in vectors, and so faster than limbs. */
    boolean favoursDigits();

    /** Returns the kernels on residues. */
    ModularKernels modular();

    /** Returns the kernels for addition in place. */
    InPlaceKernels inPlace();

    /** Returns the kernels for one pass over terms. */
    PassKernels passes();

    /** Returns the kernels on rows of residues. */
    RowKernels rows();

    LaneKernels elimination();
}
