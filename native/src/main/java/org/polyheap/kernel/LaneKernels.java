package org.polyheap.kernel;

/**
 * Leaf kernels that add sparse rows to eight dense ones at once. A <em>cell</em> is one column of those: a word for each lane.
 * The lanes have one modulus and a row has one word for each coefficient, which is <em>shared</em>; or each lane has its own
 * modulus below 2^31, and each coefficient is eight 32-bit numbers. Below 2^31 a cell is only kept below its modulus squared.
 *
 * <p>A <em>row</em> is three words: the address of its 32-bit columns, that of its coefficients, and their number. The
 * <em>moduli</em> are a word for each lane, and then the reciprocal of the first.
 */
public interface LaneKernels {
    int LANES = 8;
    int ROW_BYTES = 24;

    /** A sweep returns after about this many columns and coefficients. */
    int MOST_ENTRIES = 40_000;

    /** Adds a row times a reduced factor for each lane. */
    void add(long cells, long row, long factors, long moduli, boolean shared);

    /**
     * Reduces the cells of a range of columns in turn. A cell that is not zero is cleared by its column's pivot, which is a
     * monic row without its leading entry; or, if that row's first word is 0, the column is appended to a list.
     *
     * @return the number of columns listed times 2^32, plus the column to go on from
     */
    long sweep(long cells, long pivots, int from, int to, long found, long moduli, boolean shared);
}
