package org.polyheap.kernel;

/**
 * How operand coefficients and their sums are laid out for the kernels.
 *
 * <p>An operand is an array of <em>records</em>: a position word, then the coefficient. A window is an array of
 * <em>cells</em> of {@code words} words each. Integer cells are two's complement and wrap, so only the final sum has to
 * fit.
 */
public record CellShape(Kind kind, int leftLimbs, int rightLimbs, int words) {
    /** The widest record of limbs that {@link Kernels#accumulate} takes; GMP multiplies wider ones. */
    public static final int MAX_KERNEL_LIMBS = 8;

    /** What follows the position in a record. */
    public enum Kind {
        /** One signed word; cells have one to three words. */
        SIGNED,
        /** A signed limb count as in an mpz, then the magnitude, padded with zero limbs. */
        LIMBS,
        /** One double, as is the cell. */
        DOUBLE,
        /**
         * A signed count of digits, seven zeros, the magnitude in 52-bit digits, and zeros up to seven beyond the longest. The limb
         * counts are counts of digits. A cell is a multiple of eight signed digits that may be a little out of range, so a sum of
         * zero need not look like it.
         */
        DIGITS
    }

    public int leftBytes() {
        return recordBytes(leftLimbs);
    }

    public int rightBytes() {
        return recordBytes(rightLimbs);
    }

    /** Returns the bits of an integer cell, with the sign. */
    public long sumBits() {
        return kind == Kind.DIGITS ? (long) Digits.BITS * words & -Long.SIZE : (long) Long.SIZE * words;
    }

    /** Returns the most bits in the magnitude of a left integer. */
    public long leftBits() {
        return kind == Kind.SIGNED ? Long.SIZE - 1 : (long) leftLimbs * (kind == Kind.DIGITS ? Digits.BITS : Long.SIZE);
    }

    /** Returns the base-2 logarithm of the number of cells that share one mark byte: about a cache line. */
    public static int markShift(int words) {
        return words == 1 ? 3 : words == 2 ? 2 : words <= 4 ? 1 : 0;
    }

    @SuppressWarnings("EnumOrdinal") // kernels.h mirrors the order
    long code() {
        return (long) words << 48 | (long) rightLimbs << 32 | (long) leftLimbs << 16 | (long) kind.ordinal() << 8;
    }

    private int recordBytes(int limbs) {
        return Long.BYTES * (kind == Kind.LIMBS ? 2 + limbs : kind == Kind.DIGITS ? 16 + limbs : 2);
    }
}
