package org.polyheap.kernel;

/** The passes of an addition in place, on the state that {@link SumLayout} describes. */
public interface InPlaceKernels {
    /** Takes up to this many steps of matching, each over a few terms, until the addend has none left, and counts the limbs needed. It changes no term. */
    void match(long state, int steps);

    /** Adds a range of the like terms, which are integers, in the sum's limbs where those suffice. Sums of zero stay. */
    void addLike(long state, int from, int to);

    /** Copies a range of the new terms, with the sign and with limbs of their own. */
    void copyNew(long state, int from, int to);

    /**
     * Moves up to this many terms to their places, from the end, where the sum has room for all new ones. The counts of the sum
     * and of the new terms fall to those that are left; it is done when the second is zero.
     */
    void interleave(long state, int steps);
}
