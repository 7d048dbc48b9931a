package org.polyheap.kernel;

/** The state of one addition in place, as the offsets in bytes of its words. A <em>match</em> is two 32-bit indices. */
public final class SumLayout {
    // The operands' addresses and counts, the words of a term and of its coefficient, and the addend's sign, which is 1
    // or -1.
    public static final int SUM = 0;
    public static final int ADDEND = 8;
    public static final int SUM_COUNT = 16;
    public static final int ADDEND_COUNT = 24;
    public static final int TERM_WORDS = 32;
    public static final int COEFFICIENT_WORDS = 40;
    public static final int SIGN = 48;

    /** The address of the matches of like terms: the index in the sum, then in the addend. */
    public static final int LIKE = 56;

    /** The address of the matches of new terms: the number of the sum's terms above, then the index in the addend. */
    public static final int FRESH = 64;

    /** The address of room for a copy of each new term. */
    public static final int COPIES = 72;

    /** The address of the limbs that are not handed out yet. */
    public static final int ROOM = 80;

    // The rest start at zero: the terms that are matched in each operand, and the matches of each kind.
    public static final int SUM_MATCHED = 88;
    public static final int ADDEND_MATCHED = 96;
    public static final int LIKE_COUNT = 104;
    public static final int FRESH_COUNT = 112;

    // The limbs that the new terms need, those that sums of integers may need, and those that such sums have left
    // behind.
    public static final int NEW_LIMBS = 120;
    public static final int CARRY_LIMBS = 128;
    public static final int ABANDONED = 136;

    /** The number of sums that are zero. */
    public static final int ZEROS = 144;

    public static final int BYTES = 152;
    public static final int MATCH_BYTES = 8;

    private SumLayout() {}

    /** Returns the limbs to give an integer. A spare one is cheap beside several, and saves moving them at the first carry. */
    static int roomFor(int length) {
        return length > 2 ? length + 1 : length;
    }
}
