package org.polyheap.kernel;

import java.util.Objects;

/** The Java twin of {@link RowKernels#remainders}. */
final class JavaEuclid {
    private final long rows;
    private final int count;
    private final int room;
    private final WordModulus modulus;

    /** 1 after an odd number of steps, and otherwise 0. */
    private int swapped;

    JavaEuclid(long rows, int count, int room, WordModulus modulus) {
        this.rows = rows;
        this.count = count;
        this.room = room;
        this.modulus = modulus;
    }

    int run(int stop, int most, long log) {
        int steps = 0;
        for (;
                steps < most && length(1) > stop && length(0) - length(1) <= EuclidLayout.MOST_GAP;
                steps++, swapped ^= 1) {
            long entry = log + (long) EuclidLayout.STEP_BYTES * steps;
            Mem.putLong(entry, length(0) - 1);
            Mem.putLong(entry + EuclidLayout.DIVISOR_DEGREE, length(1) - 1);
            Mem.putLong(entry + EuclidLayout.DIVISOR_LEAD, get(1, length(1) - 1));
            Mem.putLong(entry + EuclidLayout.SCALE, reduceFirst());
        }
        return steps;
    }

    private long reduceFirst() {
        long lead = get(1, length(1) - 1);
        long next = get(1, length(1) - 2);
        long scale = 1;
        for (long gap = length(0) - length(1); gap >= 0; gap = length(0) - length(1)) {
            long first = get(0, length(0) - 1);
            long negated = modulus.value() - first;
            long a = gap == 0 ? lead : times(lead, lead);
            long b = gap == 0
                    ? negated
                    : JavaRowKernels.addProduct(
                            times(first, next), lead, modulus.value() - get(0, length(0) - 2), modulus);
            long c = gap == 0 ? 0 : times(lead, negated);
            scale = times(scale, a);
            for (int row = 0; row < count; row += 2) {
                combine(row, gap, a, b, c);
            }
        }
        return scale;
    }

    private void combine(int row, long gap, long a, long b, long c) {
        long length = Math.max(length(row), length(row + 1) == 0 ? 0 : length(row + 1) + gap);
        Objects.checkIndex(length, room + 1L);
        long shift = Math.max(0, gap - 1);
        long used = 0;
        for (long i = 0; i < length; i++) {
            long value = JavaRowKernels.addProduct(
                    JavaRowKernels.addProduct(times(a, get(row, i)), b, get(row + 1, i - shift), modulus),
                    c,
                    get(row + 1, i - shift - 1),
                    modulus);
            Mem.putLong(Mem.getLong(place(row)) + 8 * i, value);
            used = value == 0 ? used : i + 1;
        }
        Mem.putLong(place(row) + EuclidLayout.LENGTH, used);
    }

    private long times(long x, long y) {
        return JavaRowKernels.addProduct(0, x, y, modulus);
    }

    private long get(int row, long index) {
        return index < 0 || index >= length(row) ? 0 : Mem.getLong(Mem.getLong(place(row)) + 8 * index);
    }

    private long length(int row) {
        return Mem.getLong(place(row) + EuclidLayout.LENGTH);
    }

    private long place(int row) {
        return rows + (long) EuclidLayout.ROW_BYTES * (row ^ swapped);
    }
}
