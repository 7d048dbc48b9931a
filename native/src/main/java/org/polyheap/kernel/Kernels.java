package org.polyheap.kernel;

import java.util.List;

/** The leaf kernels. Arguments are raw addresses; a call must be short, as it holds up the garbage collector. */
public interface Kernels {
    /** The size of a pair: the first and end addresses of a run of left records, then of a run of right ones. */
    int PAIR_BYTES = 32;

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
     * @param slots 0 if a product's cell is the sum of the two positions less {@code bias}, whose mark is then set;
     *     otherwise a 32-bit cell index for each product in turn
     * @return the highest cell touched, if {@code slots} is 0
     */
    long accumulate(CellShape shape, long pairs, int count, long cells, long marks, long bias, long slots);

    /**
     * Writes the 32-bit indices of the marked non-zero cells to {@code out}, descending, and clears the marks. No cell
     * above {@code top} is marked. The marks are padded to a multiple of 64, and {@code out} has 8 spare entries.
     *
     * @return the number of indices
     */
    int collect(int words, long cells, long marks, long top, long out);
}
