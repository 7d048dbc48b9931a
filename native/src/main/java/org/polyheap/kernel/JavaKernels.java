package org.polyheap.kernel;

/** The Java twins of the C kernels. */
record JavaKernels(String name) implements Kernels {
    @Override
    public long accumulate(CellShape shape, long pairs, int count, long cells, long marks, long bias, long slots) {
        return Products.accumulate(shape, null, pairs, count, cells, marks, bias, slots);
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
