package org.polyheap.kernel;

/**
 * The sizes of some one-word integers, packed in the one word that a kernel can return: the bits of the largest, then the
 * sum of the magnitudes and the sum of their squares, each as the leading bits of a double, rounded up.
 */
public final class Magnitudes {
    /** The exponent of a double and 17 bits of its fraction. */
    private static final int KEPT = 28;

    private static final int DROPPED = Long.SIZE - 1 - KEPT;
    private static final long MASK = (1L << KEPT) - 1;

    private Magnitudes() {}

    static long pack(int bits, double sum, double squares) {
        return (long) bits << (2 * KEPT) | shorten(sum) << KEPT | shorten(squares);
    }

    public static int bits(long packed) {
        return (int) (packed >> (2 * KEPT));
    }

    public static double sum(long packed) {
        return lengthen(packed >> KEPT);
    }

    public static double squares(long packed) {
        return lengthen(packed);
    }

    private static long shorten(double value) {
        return (Double.doubleToRawLongBits(value) >> DROPPED) + 1;
    }

    private static double lengthen(long field) {
        return Double.longBitsToDouble((field & MASK) << DROPPED);
    }
}
