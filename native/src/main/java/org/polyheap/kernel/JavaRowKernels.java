package org.polyheap.kernel;

import java.util.Arrays;

/** The Java twins of the C kernels on rows of residues. */
record JavaRowKernels() implements RowKernels {
    @Override
    public void combine(long to, long x, long y, int count, long a, long b, long c, WordModulus modulus) {
        long previous = 0;
        for (long i = 0; i < 8L * count + (c == 0 ? 0 : 8); i += 8) {
            long current = i < 8L * count ? Mem.getLong(y + i) : 0;
            Mem.putLong(
                    to + i,
                    addProduct(
                            addProduct(addProduct(0, a, Mem.getLong(x + i), modulus), b, current, modulus),
                            c,
                            previous,
                            modulus));
            previous = current;
        }
    }

    @Override
    public long multiply(long to, long x, long y, long indices, int count, WordModulus modulus) {
        long sum = 0;
        for (long i = 0; i < 8L * count; i += 8) {
            long value = Mem.getLong(x + i);
            sum = modulus.reduce(sum + value);
            Mem.putLong(
                    to + i,
                    addProduct(0, value, Mem.getLong(y + (indices == 0 ? i : 8 * Mem.getLong(indices + i))), modulus));
        }
        return sum;
    }

    @Override
    public long dot(long x, long y, int step, int count, WordModulus modulus) {
        long sum = 0;
        for (long i = 0; i < 8L * count; i += 8) {
            sum = addProduct(sum, Mem.getLong(x + i), Mem.getLong(y + step * i), modulus);
        }
        return sum;
    }

    @Override
    public void divide(long a, int length, long b, int degree, int from, int to, long inverse, WordModulus modulus) {
        for (int i = to - 1; i >= from; i--) {
            int first = Math.max(degree, i + 1);
            int end = Math.min(i + degree + 1, length);
            long rest = Mem.getLong(a + 8L * i)
                    - dot(a + 8L * first, b + 8L * (i + degree - first), -1, end - first, modulus);
            rest += rest < 0 ? modulus.value() : 0;
            Mem.putLong(a + 8L * i, i < degree ? rest : addProduct(0, rest, inverse, modulus));
        }
    }

    @Override
    public void sums(
            long to, long x, int xStep, int across, long y, int yStep, int terms, int count, WordModulus modulus) {
        for (long j = 0; j < count; j++) {
            long sum = Mem.getLong(to + 8 * j);
            for (long i = 0; i < terms; i++) {
                sum = addProduct(
                        sum,
                        Mem.getLong(x + 8 * (i * xStep + j * across)),
                        Mem.getLong(y + 8 * (i * yStep + j)),
                        modulus);
            }
            Mem.putLong(to + 8 * j, sum);
        }
    }

    @Override
    public int remainders(
            long rows, int count, int stop, int most, long log, long scratch, int room, WordModulus modulus) {
        Mem.check(scratch, EuclidLayout.scratchBytes(count, room));
        return new JavaEuclid(rows, count, room, modulus).run(stop, most, log);
    }

    @Override
    public double sumCost(WordModulus modulus) {
        return 2.5;
    }

    @Override
    public void gather(long to, long x, long table, long indices, long starts, int runs, WordModulus modulus) {
        for (long run = 0; run < runs; run++) {
            long sum = 0;
            for (long i = Mem.getInt(starts + 4 * run), end = Mem.getInt(starts + 4 * run + 4); i < end; i++) {
                sum = addProduct(
                        sum, Mem.getLong(x + 8 * i), Mem.getLong(table + 8 * Mem.getLong(indices + 8 * i)), modulus);
            }
            Mem.putLong(to + 8 * run, sum);
        }
    }

    @Override
    public void reduce(long to, long from, int step, int limbs, int count, WordModulus modulus) {
        for (long i = 0; i < count; i++) {
            long integer = from + 8L * step * i;
            int size = limbs > 0 ? limbs : Mem.getInt(integer + 4);
            long first = limbs > 0 ? integer : Mem.getLong(integer + 8);
            long value = 0;
            for (long k = Math.abs(size) - 1L; k >= 0; k--) {
                value = modulus.reduce(value, Mem.getLong(first + 8 * k));
            }
            Mem.putLong(to + 8 * i, size < 0 && value != 0 ? modulus.value() - value : value);
        }
    }

    @Override
    public void montgomery(
            int limbs,
            long to,
            int toStep,
            long x,
            int xStep,
            long y,
            int yStep,
            int count,
            boolean adds,
            long context) {
        long p = context + 8;
        Mem.check(p, 8 * (5L * limbs + 2));
        long[] sum = new long[2 * limbs + 1];
        for (long i = 0; i < count; i++) {
            Arrays.fill(sum, 0);
            for (int k = 0; k < limbs; k++) {
                addRow(sum, k, Mem.getLong(y + 8L * (yStep * i + k)), x + 8L * xStep * i, limbs);
                addRow(sum, k, sum[k] * Mem.getLong(context), p, limbs);
            }
            long target = to + 8L * toStep * i;
            addRow(sum, limbs, adds ? 1 : 0, target, limbs);
            storeReduced(sum, limbs, p, limbs, target);
        }
    }

    @Override
    public void limbSums(
            int limbs, long to, long x, int xStep, int across, long y, int yStep, int terms, int count, long context) {
        long p = context + 8;
        long room = p + 16L * limbs;
        long[] sum = new long[2 * limbs + 2];
        for (long j = 0; j < count; j++) {
            Arrays.fill(sum, 0);
            for (long i = 0; i < terms; i++) {
                for (int k = 0; k < limbs; k++) {
                    addRow(
                            sum,
                            k,
                            Mem.getLong(y + 8 * (limbs * (i * yStep + j) + k)),
                            x + 8L * limbs * (i * xStep + j * across),
                            limbs);
                }
            }
            for (int k = 0; k <= limbs; k++) {
                addRow(sum, k, sum[k] * Mem.getLong(context), p, limbs);
            }
            storeReduced(sum, limbs + 1, p, limbs, room);
            montgomery(limbs, to + 8L * limbs * j, 0, p + 8L * limbs, 0, room, 0, 1, true, context);
        }
    }

    /** Stores the residue of the words of a sum from one on, which are a small multiple of p at most. */
    private static void storeReduced(long[] sum, int first, long p, int limbs, long target) {
        while (!isBelow(sum, first, p, limbs)) {
            // Subtracting is adding to the complement.
            Arrays.setAll(sum, k -> ~sum[k]);
            addRow(sum, first, 1, p, limbs);
            Arrays.setAll(sum, k -> ~sum[k]);
        }
        for (int k = 0; k < limbs; k++) {
            Mem.putLong(target + 8L * k, sum[first + k]);
        }
    }

    /** Returns {@code sum + x * y}, where the sum and x are reduced. */
    static long addProduct(long sum, long x, long y, WordModulus modulus) {
        long low = x * y;
        return x == 0 ? sum : modulus.reduce(Math.multiplyHigh(x, y) + Products.carry(low, sum, low + sum), low + sum);
    }

    private static void addRow(long[] sum, int offset, long factor, long limbs, int count) {
        long carry = 0;
        for (int k = 0; offset + k < sum.length && (k < count || carry != 0); k++) {
            long limb = k < count ? Mem.getLong(limbs + 8L * k) : 0;
            long partial = factor * limb + carry;
            long old = sum[offset + k];
            sum[offset + k] = old + partial;
            carry = Math.unsignedMultiplyHigh(factor, limb)
                    + Products.carry(factor * limb, carry, partial)
                    + Products.carry(old, partial, old + partial);
        }
    }

    private static boolean isBelow(long[] sum, int first, long p, int limbs) {
        int order = sum[first + limbs] == 0 ? 0 : 1;
        for (int k = limbs - 1; k >= 0 && order == 0; k--) {
            order = Long.compareUnsigned(sum[first + k], Mem.getLong(p + 8L * k));
        }
        return order < 0;
    }
}
