package org.polyheap.kernel;

import java.util.Arrays;

/** The Java twins of the C kernels. Each also checks the padding and the scratch space that only its kernel touches. */
record JavaKernels(String name) implements Kernels {
    @Override
    public long accumulate(CellShape shape, long pairs, int count, long cells, long marks, long bias, long slots) {
        return Products.accumulate(shape, null, pairs, count, cells, marks, bias, slots);
    }

    @Override
    public void convolve(
            int words,
            Magnitude magnitude,
            long left,
            int leftCount,
            long right,
            int rightCount,
            int count,
            long cells,
            long marks) {
        Mem.check(right - 8L * PADDING, 8L * (rightCount + 2 * PADDING));
        Mem.check(cells, 8L * (count + PADDING) * words);
        Mem.fill(marks, ((count - 1) >> CellShape.markShift(words)) + 1L, (byte) 1);
        Mem.zero(cells, 8L * count * words);
        for (long i = 0; i < leftCount; i++) {
            long value = Mem.getLong(left + 8 * i);
            for (long j = 0; j < Math.min(rightCount, count - i) && value != 0; j++) {
                Products.addSigned(words, value, Mem.getLong(right + 8 * j), cells + 8 * (i + j) * words);
            }
        }
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int collect(int words, long cells, long marks, long top, long out) {
        int shift = CellShape.markShift(words);
        Mem.check(marks, ((top >> shift) | 63) + 1);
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
        Mem.check(next, 8 * Integer.BYTES);
        return (int) ((next - out) / Integer.BYTES);
    }

    @Override
    public long emit(
            int words,
            long cells,
            long indices,
            int count,
            long key,
            long mask,
            long lastWords,
            long terms,
            int stride,
            long room) {
        Mem.check(room, 8L * words * count);
        long next = room;
        for (int i = 0; i < count; i++) {
            int index = Mem.getInt(indices + 4L * i);
            long term = terms + (long) i * stride;
            int size = Products.unload(words, cells + 8L * words * index, next);
            Mem.putLong(term, (long) size << 32 | Math.abs(size));
            Mem.putLong(term + 8, next);
            Mem.putLong(
                    term + stride - 8,
                    lastWords == 0 ? key | Long.expand(index, mask) : Mem.getLong(lastWords + 8L * index));
            next += 8L * Math.abs(size);
        }
        return next;
    }

    @Override
    public int load(
            int words, long cells, long marks, long slots, long mask, long terms, int stride, int count, long bits) {
        for (int i = 0; i < count; i++) {
            long term = terms + (long) i * stride;
            long index = slots == 0 ? Long.compress(Mem.getLong(term + stride - 8), mask) : Mem.getInt(slots + 4L * i);
            if (slots == 0) {
                Mem.putByte(marks + (index >> CellShape.markShift(words)), (byte) 1);
            }
            if (!Products.load(words, term, cells + 8L * words * index, bits)) {
                return i;
            }
        }
        return count;
    }

    @Override
    public long measure(long terms, int stride, int count) {
        long any = 0;
        double sum = 0;
        double squares = 0;
        for (long term = terms, end = terms + (long) count * stride; term != end; term += stride) {
            long limb = Mem.getLong(Mem.getLong(term + 8));
            any |= Math.abs(Mem.getInt(term + 4)) > 1 ? -1 : limb;
            sum += (double) limb;
            squares += (double) limb * (double) limb;
        }
        return any < 0 ? -1 : Magnitudes.pack(Long.SIZE - Long.numberOfLeadingZeros(any), sum, squares);
    }

    @Override
    public int locate(
            long pairs,
            int count,
            int leftBytes,
            int rightBytes,
            long table,
            int bits,
            long lastWords,
            int used,
            long slots) {
        int cells = used;
        long slot = slots;
        for (long pair = pairs; pair < pairs + (long) count * PAIR_BYTES; pair += PAIR_BYTES) {
            for (long left = Mem.getLong(pair); left < Mem.getLong(pair + 8); left += leftBytes) {
                for (long right = Mem.getLong(pair + 16);
                        right < Mem.getLong(pair + 24);
                        right += rightBytes, slot += 4) {
                    int index = find(Mem.getLong(left) + Mem.getLong(right), table, bits, lastWords, cells);
                    cells = Math.max(cells, index + 1);
                    Mem.putInt(slot, index);
                }
            }
        }
        Mem.check(lastWords, 8L * (cells + 1));
        Mem.check(table, 4L << bits);
        return cells;
    }

    @Override
    public int order(int words, long cells, long lastWords, int count, long scratch, long out) {
        Mem.check(scratch, 16L * count);
        long varying = 0;
        for (int i = 0; i < count; i++) {
            varying |= Mem.getLong(lastWords + 8L * i) ^ Mem.getLong(lastWords);
        }
        int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(count | 1);
        if (indexBits + Long.bitCount(varying) > Long.SIZE) {
            return -1;
        }
        long[] entries = new long[count];
        int live = 0;
        for (int i = 0; i < count; i++) {
            entries[live] =
                    (Long.compress(~Mem.getLong(lastWords + 8L * i), varying) << indexBits | i) ^ Long.MIN_VALUE;
            live += Products.isZero(words, cells + 8L * words * i) ? 0 : 1;
        }
        Arrays.sort(entries, 0, live);
        for (int i = 0; i < live; i++) {
            Mem.putInt(out + 4L * i, (int) (entries[i] & (1L << indexBits) - 1));
        }
        return live;
    }

    @Override
    public int join(int words, long cells, long indices, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int index = Mem.getInt(indices + 4L * i);
            Mem.putInt(indices + 4L * kept, index);
            kept += Digits.join(words, cells + 8L * words * index) ? 1 : 0;
        }
        return kept;
    }

    @Override
    public int merge(CellShape shape, long state, long cells, long keys, int most) {
        return new JavaTermHeap(shape, state).merge(cells, keys, most);
    }

    @Override
    public boolean favoursDigits() {
        return false;
    }

    @Override
    public ModularKernels modular() {
        return new JavaModularKernels();
    }

    @Override
    public InPlaceKernels inPlace() {
        return new JavaInPlaceKernels();
    }

    @Override
    public PassKernels passes() {
        return new JavaPassKernels();
    }

    @Override
    public LaneKernels elimination() {
        return new JavaLaneKernels();
    }

    @Override
    public RowKernels rows() {
        return new JavaRowKernels();
    }

    private static int find(long key, long table, int bits, long lastWords, int free) {
        for (long probe = (key * 0x9e3779b97f4a7c15L) >>> -bits; ; probe = (probe + 1) & ((1L << bits) - 1)) {
            int index = Mem.getInt(table + 4 * probe) - 1;
            if (index < 0) {
                Mem.putLong(lastWords + 8L * free, key);
                Mem.putInt(table + 4 * probe, free + 1);
                return free;
            }
            if (Mem.getLong(lastWords + 8L * index) == key) {
                return index;
            }
        }
    }

    private static long listGroup(int words, long cells, long first, int size, long out) {
        long next = out;
        for (long index = first + size - 1; index >= first; index--) {

            Mem.putInt(next, (int) index);
            next += Products.isZero(words, cells + 8 * index * words) ? 0 : Integer.BYTES;
        }
        return next;
    }
}
