package org.polyheap.kernel;

/** The operations that read each term once and in order, for monomials and integers of any length. */
public interface PassKernels {
    /** What a pass returns once its streams have ended. */
    long DONE = -1;

    /** Returns the Java twins, for work that is too short for a call to C. */
    static PassKernels inJava() {
        return new JavaPassKernels();
    }

    /**
     * Writes the next terms of the sum of the streams that {@link PassLayout} describes.
     *
     * @param steps the most monomials to take, for each of which there is room
     * @return {@link #DONE}; or 0 if the steps are used up; or the limbs that the next term wants, if there is no room for that
     *     many or its integer is beyond {@link PassLayout#MOST_LIMBS}
     */
    long combine(long state, int steps);

    /**
     * As {@link #combine}, for one stream of integers whose factor is each term's own exponent. That is one field less another,
     * each given by its place in the monomial, as 64 times its word plus its shift, and by the mask of its bits after that shift.
     */
    long derive(long state, int steps, long plusPlace, long plusMask, long minusPlace, long minusMask);

    /** Returns the greatest value of each field, in one word and in some words that lie a stride of bytes apart. */
    long greatest(long first, int stride, int count, long guards, long greatest);

    /**
     * Moves the fields under a mask, in words that lie a stride of bytes apart, to those under a mask in other such words. The two
     * masks have runs of the same lengths.
     *
     * @param keeps whether the other bits of the target stay, or become zero
     */
    void moveFields(
            long from, int fromStride, long to, int toStride, int count, long fromMask, long toMask, boolean keeps);

    /** Copies the first so many words, at least one, of each term. */
    void copyColumns(long from, int fromStride, long to, int toStride, int count, int words);

    /** Copies terms of so many words, and adds to each word its own offset. The two ranges do not overlap. */
    void offset(long from, long to, int count, int words, long offsets);

    /**
     * Writes terms as text, each with its sign between blanks, as in {@code " - 2*x^3*y"}.
     *
     * @param table as {@link PrintLayout} describes it
     * @param out room for the longest text that so many terms can have
     * @return the number of terms before the first whose integer is too long, times 2^32, plus their bytes
     */
    long print(long table, long terms, int stride, int count, long out);
}
