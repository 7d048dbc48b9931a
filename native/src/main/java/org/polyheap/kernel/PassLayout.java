package org.polyheap.kernel;

/**
 * The state of one pass of the {@link PassKernels}, as the offsets in bytes of its words. A <em>stream</em> is the terms of an
 * array, each times one term.
 */
public final class PassLayout {
    /** Where the next term goes. */
    public static final int TO = 0;

    // Where the next limbs go, and the end of that room.
    public static final int ROOM = 8;
    public static final int ROOM_END = 16;

    /** The words of a monomial. */
    public static final int WORDS = 24;

    /** The modulus of residues, which is below 2^63, or 0 for integers. */
    public static final int MODULUS = 32;

    /** The number of monomials so far whose sum was zero. */
    public static final int CANCELLED = 40;

    /** The number of streams. */
    public static final int COUNT = 48;

    /** It is 1 for a plain sum, whose two streams have the factors 1 and 1 or -1 and the shift 0, and otherwise 0. */
    public static final int PLAIN = 56;

    /** The first stream. */
    public static final int STREAMS = 64;

    // Within a stream: its next term, and the end of its array.
    public static final int NEXT = 0;
    public static final int END = 8;

    /** The coefficient to multiply by: a residue, or a signed integer of at most {@link #FACTOR_BITS}. It is not zero. */
    public static final int FACTOR = 16;

    /** For a residue, the factor times 2^64 over the modulus. */
    public static final int COMPANION = 24;

    /** The address of the words to add to each monomial. */
    public static final int SHIFT = 32;

    public static final int STREAM_BYTES = 40;

    public static final int MOST_STREAMS = 8;

    /** With factors this short, a sum over all streams has one more limb than its longest integer, sign included. */
    public static final int FACTOR_BITS = 60;

    /** A pass stops at a longer integer, which GMP adds faster and without holding up the garbage collector. */
    public static final int MOST_LIMBS = 256;

    private PassLayout() {}
}
