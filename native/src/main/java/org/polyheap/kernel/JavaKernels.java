package org.polyheap.kernel;

/** The Java twins of the C kernels. */
record JavaKernels(String name) implements Kernels {
    @Override
    public long accumulate(CellShape shape, long pairs, int count, long cells, long marks, long bias, long slots) {
        long top = 0;
        long slot = slots;
        for (long pair = pairs; pair < pairs + (long) count * PAIR_BYTES; pair += PAIR_BYTES) {
            long left = Mem.getLong(pair);
            long leftEnd = Mem.getLong(pair + 8);
            long right = Mem.getLong(pair + 16);
            long rightEnd = Mem.getLong(pair + 24);
            top = Math.max(top, Mem.getLong(left) + Mem.getLong(right) - bias);
            for (; left < leftEnd; left += shape.leftBytes()) {
                if (slots != 0) {
                    slot = bySlot(shape, left, right, rightEnd, cells, slot);
                } else if (shape.kind() == CellShape.Kind.SIGNED) {
                    signedByPosition(shape.words(), left, right, rightEnd, cells, marks, bias);
                } else {
                    byPosition(shape, left, right, rightEnd, cells, marks, bias);
                }
            }
        }
        return top;
    }

    private static long bySlot(CellShape shape, long left, long right, long end, long cells, long slots) {
        long slot = slots;
        for (long record = right; record < end; record += shape.rightBytes(), slot += Integer.BYTES) {
            Products.add(shape, left, record, cells + 8L * shape.words() * Mem.getInt(slot));
        }
        return slot;
    }

    private static void byPosition(
            CellShape shape, long left, long right, long end, long cells, long marks, long bias) {
        long position = Mem.getLong(left) - bias;
        int shift = CellShape.markShift(shape.words());
        for (long record = right; record < end; record += shape.rightBytes()) {
            long index = position + Mem.getLong(record);
            Mem.putByte(marks + (index >> shift), (byte) 1);
            Products.add(shape, left, record, cells + 8L * shape.words() * index);
        }
    }

    /** The common case of {@link #byPosition}, with the left coefficient kept in a register. */
    private static void signedByPosition(
            int words, long left, long right, long end, long cells, long marks, long bias) {
        long position = Mem.getLong(left) - bias;
        long value = Mem.getLong(left + 8);
        int shift = CellShape.markShift(words);
        for (long record = right; record < end; record += 16) {
            long index = position + Mem.getLong(record);
            Mem.putByte(marks + (index >> shift), (byte) 1);
            Products.addSigned(words, value, Mem.getLong(record + 8), cells + 8L * words * index);
        }
    }

    @Override
    public int collect(int words, long cells, long marks, long top, long out) {
        int shift = CellShape.markShift(words);
        long next = out;
        for (long base = (top >> shift) & -8; base >= 0; base -= 8) {
            long eight = Mem.getLong(marks + base);
            if (eight != 0) {
                Mem.putLong(marks + base, 0);
            }
            while (eight != 0) {
                int bit = 63 - Long.numberOfLeadingZeros(eight);
                eight ^= 1L << bit;
                next = listGroup(words, cells, (base + (bit >> 3)) << shift, 1 << shift, next);
            }
        }
        return (int) ((next - out) / Integer.BYTES);
    }

    private static long listGroup(int words, long cells, long first, int size, long out) {
        long next = out;
        for (long index = first + size - 1; index >= first; index--) {
            long any = 0;
            for (int i = 0; i < words; i++) {
                any |= Mem.getLong(cells + 8 * (index * words + i));
            }
            Mem.putInt(next, (int) index);
            next += ((any | -any) >>> 63) * Integer.BYTES;
        }
        return next;
    }
}
