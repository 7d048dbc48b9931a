package org.polyheap.kernel;

/** Adds one product to one cell, in Java: the step of the twin kernels, and of callers with too few products for a call to C. */
public final class Products {
    private Products() {}

    /** Adds the product of two records to a cell. */
    public static void add(CellShape shape, long left, long right, long cell) {
        if (shape.kind() == CellShape.Kind.SIGNED) {
            addSigned(shape.words(), Mem.getLong(left + 8), Mem.getLong(right + 8), cell);
        } else if (shape.kind() == CellShape.Kind.DOUBLE) {
            Mem.putDouble(cell, Mem.getDouble(cell) + Mem.getDouble(left + 8) * Mem.getDouble(right + 8));
        } else {
            addLimbs(shape.words(), left, right, cell);
        }
    }

    /** Returns the carry out of {@code sum = x + y + c}, for a carry in {@code c} of 0 or 1. */
    public static long carry(long x, long y, long sum) {
        return ((x & y) | ((x | y) & ~sum)) >>> 63;
    }

    /** Adds {@code x * y} to a cell of one to three words. */
    public static void addSigned(int words, long x, long y, long cell) {
        long low = x * y;
        long old = Mem.getLong(cell);
        Mem.putLong(cell, old + low);
        if (words > 1) {
            long high = Math.multiplyHigh(x, y);
            long middle = Mem.getLong(cell + 8);
            long sum = middle + high + carry(old, low, old + low);
            Mem.putLong(cell + 8, sum);
            if (words > 2) {
                Mem.putLong(cell + 16, Mem.getLong(cell + 16) + (high >> 63) + carry(middle, high, sum));
            }
        }
    }

    private static void addLimbs(int words, long left, long right, long cell) {
        long leftSize = Mem.getLong(left + 8);
        long rightSize = Mem.getLong(right + 8);
        long sign = (leftSize ^ rightSize) >> 63;
        int rows = (int) Math.min(Math.abs(leftSize), words);
        for (int i = 0; i < rows; i++) {
            addRow(
                    cell + 8L * i,
                    words - i,
                    Mem.getLong(left + 16 + 8L * i),
                    right + 16,
                    (int) Math.abs(rightSize),
                    sign);
        }
    }

    /**
     * Adds {@code factor} times a magnitude to a two's complement number of {@code words} words, or subtracts it if
     * {@code sign} is -1 and not 0. Subtracting is adding to the complement and complementing the sum.
     */
    public static void addRow(long target, int words, long factor, long limbs, int size, long sign) {
        long carry = 0;
        int shared = Math.min(size, words);
        for (int i = 0; i < shared; i++) {
            long limb = Mem.getLong(limbs + 8L * i);
            long low = factor * limb;
            long partial = low + carry;
            long old = Mem.getLong(target + 8L * i) ^ sign;
            Mem.putLong(target + 8L * i, (old + partial) ^ sign);
            carry = Math.unsignedMultiplyHigh(factor, limb)
                    + carry(low, carry, partial)
                    + carry(old, partial, old + partial);
        }
        for (int i = shared; i < words && carry != 0; i++) {
            long old = Mem.getLong(target + 8L * i) ^ sign;
            Mem.putLong(target + 8L * i, (old + carry) ^ sign);
            carry = carry(old, carry, old + carry);
        }
    }
}
