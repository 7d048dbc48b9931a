package org.polyheap.kernel;

/** The table that says how {@link PassKernels#print} spells terms, as the offsets in bytes of its words. */
public final class PrintLayout {
    /** The words of a coefficient: 1 for a residue, and 2 for an integer. */
    public static final int COEFFICIENT_WORDS = 0;

    /** It is 1 if a power is written with two stars, and 0 if with a caret. */
    public static final int STARS = 8;

    /** The number of variables. */
    public static final int COUNT = 16;

    /** The address of the fields, each a place and a mask as for {@link PassKernels#derive}. */
    public static final int FIELDS = 24;

    public static final int FIELD_BYTES = 16;

    /** The first variable. Each starts with a field, from which a range of the others is subtracted to give its exponent. */
    public static final int VARIABLES = 32;

    public static final int MINUS_FROM = 16;
    public static final int MINUS_TO = 24;

    // The address of its name, which is padded to whole words, and the name's length.
    public static final int NAME = 32;
    public static final int NAME_LENGTH = 40;

    public static final int VARIABLE_BYTES = 48;

    /** Printing stops at a longer integer, which GMP converts faster. */
    public static final int MOST_LIMBS = 8;

    /** The room for a term's sign and coefficient, with the bytes that may be written beyond a term. */
    public static final int TERM_ROOM = 20 * MOST_LIMBS + 16;

    /** The room for a power, beside the name. */
    public static final int POWER_ROOM = 24;

    private PrintLayout() {}
}
