package org.polyheap.kernel;

import org.jspecify.annotations.Nullable;

/** The steps on one cell, in Java: for the twin kernels, and for callers with too little work for a call to C. */
public final class Products {
    private Products() {}

    /** A way to add the product of two records to a cell. */
    public interface Step {
        void add(long left, long right, long cell);
    }

    /** As {@link Kernels#accumulate}, with {@link #add} or another step for each product. */
    public static long accumulate(
            CellShape shape,
            @Nullable Step step,
            long pairs,
            int count,
            long cells,
            long marks,
            long bias,
            long slots) {
        long top = 0;
        long slot = slots;
        for (long pair = pairs; pair < pairs + (long) count * Kernels.PAIR_BYTES; pair += Kernels.PAIR_BYTES) {
            long right = Mem.getLong(pair + 16);
            long rightEnd = Mem.getLong(pair + 24);
            top = Math.max(top, Mem.getLong(Mem.getLong(pair)) + Mem.getLong(right) - bias);
            for (long left = Mem.getLong(pair); left < Mem.getLong(pair + 8); left += shape.leftBytes()) {
                if (slots == 0 && shape.kind() == CellShape.Kind.SIGNED) {
                    addSignedRun(shape.words(), left, right, rightEnd, cells, marks, bias);
                } else {
                    slot = addRun(shape, step, left, right, rightEnd, cells, marks, bias, slot);
                }
            }
        }
        return top;
    }

    private static long addRun(
            CellShape shape,
            @Nullable Step step,
            long left,
            long right,
            long end,
            long cells,
            long marks,
            long bias,
            long slots) {
        long slot = slots;
        for (long record = right; record < end; record += shape.rightBytes()) {
            long index = slots == 0 ? Mem.getLong(left) + Mem.getLong(record) - bias : Mem.getInt(slot);
            if (slots == 0) {
                Mem.putByte(marks + (index >> CellShape.markShift(shape.words())), (byte) 1);
            } else {
                slot += Integer.BYTES;
            }
            if (step == null) {
                add(shape, left, record, cells + 8L * shape.words() * index);
            } else {
                step.add(left, record, cells + 8L * shape.words() * index);
            }
        }
        return slot;
    }

    /** The common case of {@link #addRun}, with the left coefficient kept in a register. */
    private static void addSignedRun(int words, long left, long right, long end, long cells, long marks, long bias) {
        long position = Mem.getLong(left) - bias;
        long value = Mem.getLong(left + 8);
        int shift = CellShape.markShift(words);
        for (long record = right; record < end; record += 16) {
            long index = position + Mem.getLong(record);
            Mem.putByte(marks + (index >> shift), (byte) 1);
            addSigned(words, value, Mem.getLong(record + 8), cells + 8L * words * index);
        }
    }

    /** Adds the product of two records to a cell. */
    public static void add(CellShape shape, long left, long right, long cell) {
        if (Mem.CHECKED) {
            // The kernels read whole records, padding included.
            Mem.check(left, shape.leftBytes());
            Mem.check(right, shape.rightBytes());
            Mem.check(cell, 8L * shape.words());
        }
        if (shape.kind() == CellShape.Kind.SIGNED) {
            addSigned(shape.words(), Mem.getLong(left + 8), Mem.getLong(right + 8), cell);
        } else if (shape.kind() == CellShape.Kind.DOUBLE) {
            Mem.putDouble(cell, Mem.getDouble(cell) + Mem.getDouble(left + 8) * Mem.getDouble(right + 8));
        } else if (shape.kind() == CellShape.Kind.DIGITS) {
            Digits.add(shape.words(), left, right, cell);
        } else {
            addLimbs(shape, left, right, cell);
        }
    }

    public static boolean isZero(int words, long cell) {
        // Taking the ends first spares the usual cells a loop, which costs more to enter than they do to read.
        long any = Mem.getLong(cell) | Mem.getLong(cell + 8L * (words - 1));
        for (int i = 1; i < words - 1; i++) {
            any |= Mem.getLong(cell + 8L * i);
        }
        return any == 0;
    }

    /** Sets a zero cell to a coefficient, as {@link Kernels#load} does, or returns false if it has too many bits. */
    public static boolean load(int words, long coefficient, long cell, long bits) {
        if (bits < 0) {
            Mem.putLong(cell, Mem.getLong(coefficient));
            return true;
        }
        int size = Mem.getInt(coefficient + 4);
        int length = Math.abs(size);
        long limbs = Mem.getLong(coefficient + 8);
        long top = Mem.getLong(limbs + 8L * (length - 1));
        if (64L * length - Long.numberOfLeadingZeros(top) > bits) {
            return false;
        }
        if (words == 1) {
            Mem.putLong(cell, size * top);
        } else if (words == 2) {
            addDoubleWord(Mem.getLong(limbs), top & -(length - 1L), size >> 31, cell);
        } else {
            addRow(cell, words, 1, limbs, length, size >> 31);
        }
        return true;
    }

    /** Moves a cell's magnitude to room for all its words, zeroes the cell unless it is that room, and returns the signed count of limbs. */
    public static int unload(int words, long cell, long room) {
        long top = Mem.getLong(cell + 8L * (words - 1));
        if (words == 1) {
            Mem.putLong(cell, 0);
            Mem.putLong(room, Math.abs(top));
            return Long.signum(top);
        }
        long sign = top >> 63;
        long carry = sign & 1;
        int length = 0;
        for (int i = 0; i < words; i++) {
            long limb = (Mem.getLong(cell + 8L * i) ^ sign) + carry;
            long nonZero = (limb | -limb) >> 63;
            carry &= ~nonZero;
            length = Math.max(length, (i + 1) & (int) nonZero);
            Mem.putLong(cell + 8L * i, 0);
            Mem.putLong(room + 8L * i, limb);
        }
        return (length ^ (int) sign) - (int) sign;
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

    /** Adds a magnitude of two words to a cell of two, or subtracts it if {@code sign} is -1 and not 0. */
    private static void addDoubleWord(long low, long high, long sign, long cell) {
        long old = Mem.getLong(cell) ^ sign;
        Mem.putLong(cell, (old + low) ^ sign);
        Mem.putLong(cell + 8, ((Mem.getLong(cell + 8) ^ sign) + high + carry(old, low, old + low)) ^ sign);
    }

    private static void addLimbs(CellShape shape, long left, long right, long cell) {
        int words = shape.words();
        long leftSize = Mem.getLong(left + 8);
        long rightSize = Mem.getLong(right + 8);
        long sign = (leftSize ^ rightSize) >> 63;
        if (words == 2) {
            long x = Mem.getLong(left + 16);
            long y = Mem.getLong(right + 16);
            long high = Math.unsignedMultiplyHigh(x, y)
                    + (shape.leftLimbs() > 1 ? Mem.getLong(left + 24) * y : 0)
                    + (shape.rightLimbs() > 1 ? Mem.getLong(right + 24) * x : 0);
            addDoubleWord(x * y, high, sign, cell);
            return;
        }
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
