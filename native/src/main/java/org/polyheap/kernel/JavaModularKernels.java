package org.polyheap.kernel;

import java.util.Arrays;

/** The Java twins of the C kernels on residues. */
record JavaModularKernels() implements ModularKernels {
    private static final long MASK = (1L << RADIX_BITS) - 1;

    /** A prime with its inverse modulo R, and a sum of products in two parts. */
    private static final class Field {
        final long prime;
        private final long inverse;
        private long low;
        private long high;

        Field(long prime) {
            this(prime, ModularKernels.inverse(prime));
        }

        Field(long prime, long inverse) {
            this.prime = prime;
            this.inverse = inverse;
        }

        long lift(long x) {
            return x + (x >> 63 & prime);
        }

        long times(long x, long y) {
            return lift(high(x, y) - high(x * y * inverse & MASK, prime));
        }

        void add(long x, long y) {
            low += x * y & MASK;
            high += high(x, y);
        }

        /** Returns the sum over R^2, and starts a new one. */
        long take() {
            long once = high + (low >>> RADIX_BITS) - high(low * inverse & MASK, prime) + prime;
            low = 0;
            high = 0;
            return lift((once >>> RADIX_BITS) - high(once * inverse & MASK, prime));
        }

        private static long high(long x, long y) {
            return Math.multiplyHigh(x << 6, y << 6);
        }
    }

    @Override
    public void residues(long from, long to, long count, long factor, long shifted, long prime) {
        Field field = new Field(prime);
        for (long i = 0; i < 8 * count; i += 8) {
            long value = Mem.getLong(from + i);
            long magnitude = Math.abs(value);
            long sum = field.lift(
                    field.times(magnitude & MASK, factor) + field.times(magnitude >>> RADIX_BITS, shifted) - prime);
            Mem.putLong(to + i, field.lift((sum ^ value >> 63) - (value >> 63)));
        }
    }

    @Override
    public void levels(
            long data,
            int rows,
            long stride,
            long count,
            long part,
            long twiddles,
            long prime,
            boolean back,
            boolean outermost) {
        Field field = new Field(prime);
        for (int step = 1; step < rows; step *= 2) {
            int blocks = back ? rows / 2 / step : step;
            int half = rows / 2 / blocks;
            for (int row = 0; row < half; row++) {
                butterflies(
                        field,
                        data + 8 * stride * row,
                        blocks,
                        half * stride,
                        count,
                        twiddles + 8 * part * blocks,
                        back);
            }
        }
    }

    private static void butterflies(
            Field field, long data, long blocks, long half, long count, long twiddles, boolean back) {
        long prime = field.prime;
        for (long block = 0; block < blocks; block++) {
            long w = Mem.getLong(twiddles + 8 * block);
            for (long x = data + 16 * half * block, end = x + 8 * count; x < end; x += 8) {
                long u = Mem.getLong(x);
                long v = back ? Mem.getLong(x + 8 * half) : field.times(Mem.getLong(x + 8 * half), w);
                Mem.putLong(x, field.lift(u + v - prime));
                Mem.putLong(x + 8 * half, back ? field.times(field.lift(u - v), w) : field.lift(u - v));
            }
        }
    }

    @Override
    public void convolve(long to, long x, long y, long blocks, long roots, long prime, boolean adds) {
        Field field = new Field(prime);
        long[] left = new long[BLOCK];
        long[] wrapped = new long[2 * BLOCK];
        for (long block = 0; block < blocks; block++) {
            long root = Mem.getLong(roots + 8 * (block / 2));
            for (int i = 0; i < BLOCK; i++) {
                left[i] = Mem.getLong(x + 8 * (BLOCK * block + i));
                wrapped[BLOCK + i] = Mem.getLong(y + 8 * (BLOCK * block + i));
                wrapped[i] = field.times(wrapped[BLOCK + i], (block & 1) == 0 ? root : prime - root);
            }
            for (int k = 0; k < BLOCK; k++) {
                for (int i = 0; i < BLOCK; i++) {
                    field.add(left[i], wrapped[BLOCK + k - i]);
                }
                long place = to + 8 * (BLOCK * block + k);
                Mem.putLong(place, adds ? field.lift(Mem.getLong(place) + field.take() - prime) : field.take());
            }
        }
    }

    @Override
    public void transform(long data, long fibers, long fibersEnd, long matrix, long pitch, long prime, boolean upper) {
        Field field = new Field(prime);
        long[] values = new long[MAX_FIBER];
        for (long fiber = fibers; fiber < fibersEnd; fiber += 4L * (1 + Mem.getInt(fiber))) {
            int length = Mem.getInt(fiber);
            int used = 0;
            Mem.check(matrix, 8 * pitch * length);
            for (int j = 0; j < length; j++) {
                values[j] = Mem.getLong(data + 8L * Mem.getInt(fiber + 4L * (1 + j)));
                used = values[j] == 0 ? used : j + 1;
            }
            for (int i = 0; i < (upper || used == 0 ? used : length); i++) {
                for (int j = upper ? i : 0; j < (upper ? used : Math.min(used, i + 1)); j++) {
                    field.add(values[j], Mem.getLong(matrix + 8 * (j * pitch + i)));
                }
                Mem.putLong(data + 8L * Mem.getInt(fiber + 4L * (1 + i)), field.take());
            }
        }
    }

    @Override
    public void pointwise(long x, long y, long count, long prime) {
        Field field = new Field(prime);
        for (long i = 0; i < 8 * count; i += 8) {
            field.add(Mem.getLong(x + i), Mem.getLong(y + i));
            Mem.putLong(x + i, field.take());
        }
    }

    @Override
    public void reconstruct(
            int primes,
            long constants,
            long residues,
            long plane,
            int chunks,
            int count,
            long cells,
            int words,
            long scratch) {
        Mem.check(scratch, 16L * primes);
        Field[] fields = new Field[primes];
        Arrays.setAll(fields, i -> new Field(Mem.getLong(constants + 16L * i), Mem.getLong(constants + 16L * i + 8)));
        long[] digits = new long[primes];
        long[] value = new long[Math.ceilDiv(50 * primes, Long.SIZE)];
        Mem.zero(cells, 8L * words * count);
        for (long i = 0; i < count; i++) {
            for (int chunk = 0; chunk < Math.min(chunks, words); chunk++) {
                garner(fields, constants + 16L * primes, residues + 8 * (i * chunks + chunk), plane, digits, value);
                addShifted(value, cells + 8 * (i * words + chunk), words - chunk);
            }
        }
    }

    @Override
    public double cost() {
        return 1.7;
    }

    private static void garner(Field[] fields, long table, long residue, long plane, long[] digits, long[] value) {
        int primes = fields.length;
        digits[0] = Mem.getLong(residue);
        for (int i = 1; i < primes; i++) {
            for (int j = 0; j <= i; j++) {
                fields[i].add(
                        j < i ? digits[j] : Mem.getLong(residue + 8 * plane * i),
                        Mem.getLong(table + 8L * (i * primes + j)));
            }
            digits[i] = fields[i].take();
        }
        long last = fields[primes - 1].prime;
        long top = digits[primes - 1] - (digits[primes - 1] > last / 2 ? last : 0);
        Arrays.fill(value, top >> 63);
        value[0] = top;
        for (int i = primes - 2; i >= 0; i--) {
            long carry = digits[i];
            for (int v = 0; v < value.length; v++) {
                long low = value[v] * fields[i].prime;
                long high = Math.unsignedMultiplyHigh(value[v], fields[i].prime);
                value[v] = low + carry;
                carry = high + Products.carry(low, carry, value[v]);
            }
        }
    }

    /** Adds a two's complement value to one of this many words, stopping where the rest cannot change. */
    private static void addShifted(long[] value, long target, int words) {
        long sign = value[value.length - 1] >> 63;
        long carry = 0;
        for (int w = 0; w < words && (w < value.length || sign + carry != 0); w++) {
            long old = Mem.getLong(target + 8L * w);
            long addend = w < value.length ? value[w] : sign;
            Mem.putLong(target + 8L * w, old + addend + carry);
            carry = Products.carry(old, addend, old + addend + carry);
        }
    }
}
