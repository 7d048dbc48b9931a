package org.polyheap.kernel;

/** The memory of {@link RowKernels#remainders}. Offsets are in bytes. */
public final class EuclidLayout {
    /** The greatest difference of degrees in a step. */
    public static final int MOST_GAP = 15;

    /** A row is the address of its coefficients, and their number up to the last that is not zero. */
    public static final int ROW_BYTES = 16;

    public static final int LENGTH = 8;

    /** A step in the log starts with the dividend's degree. Its scale is what the dividend was multiplied by. */
    public static final int STEP_BYTES = 32;

    public static final int DIVISOR_DEGREE = 8;
    public static final int DIVISOR_LEAD = 16;
    public static final int SCALE = 24;

    private static final int PADDING = 24;

    private EuclidLayout() {}

    /** Returns the scratch memory for so many rows, none of which grows beyond a length. */
    public static long scratchBytes(int rows, int room) {
        return 8L * rows * (((room + 3) & -4) + PADDING);
    }
}
