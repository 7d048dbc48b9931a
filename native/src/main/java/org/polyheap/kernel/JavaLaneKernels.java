package org.polyheap.kernel;

import java.math.BigInteger;

/** The Java twins of the C kernels on lanes. */
record JavaLaneKernels() implements LaneKernels {
    private static final long NARROW_BELOW = 1L << 31;

    @Override
    public void add(long cells, long row, long factors, long moduli, boolean shared) {
        for (int lane = 0; lane < LANES; lane++) {
            addLane(cells, row, lane, Mem.getLong(factors + 8L * lane), Mem.getLong(moduli + 8L * lane), shared);
        }
    }

    @Override
    public long sweep(long cells, long pivots, int from, int to, long found, long moduli, boolean shared) {
        long count = 0;
        long column = from;
        for (long done = 0; column < to && done < MOST_ENTRIES; column++, done++) {
            long pivot = pivots + ROW_BYTES * column;
            boolean any = false;
            for (int lane = 0; lane < LANES; lane++) {
                long at = cells + 8 * (LANES * column + lane);
                long p = Mem.getLong(moduli + 8L * lane);
                long value = Mem.getLong(at) % p;
                any |= value != 0;
                Mem.putLong(at, Mem.getLong(pivot) == 0 ? value : 0);
                if (value != 0 && Mem.getLong(pivot) != 0) {
                    addLane(cells, pivot, lane, p - value, p, shared);
                }
            }
            if (any && Mem.getLong(pivot) == 0) {
                Mem.putInt(found + 4 * count++, (int) column);
            } else if (any) {
                done += Mem.getLong(pivot + 16);
            }
        }
        return count << 32 | column;
    }

    private static void addLane(long cells, long row, int lane, long factor, long p, boolean shared) {
        long columns = Mem.getLong(row);
        long coefficients = Mem.getLong(row + 8);
        long length = Mem.getLong(row + 16);
        // Shoup's companion of the factor, for a wide modulus.
        long companion = p < NARROW_BELOW
                ? 0
                : BigInteger.valueOf(factor)
                        .shiftLeft(Long.SIZE)
                        .divide(BigInteger.valueOf(p))
                        .longValue();
        long bound = p < NARROW_BELOW ? p * p : p;
        for (long i = 0; i < length; i++) {
            long at = cells + 8L * (LANES * (long) Mem.getInt(columns + 4 * i) + lane);
            long value = shared ? Mem.getLong(coefficients + 8 * i) : Mem.getInt(coefficients + 4 * (LANES * i + lane));
            long product = factor * value - Math.unsignedMultiplyHigh(value, companion) * p - bound;
            long sum = Mem.getLong(at) - bound + product + (bound & (product >> 63));
            Mem.putLong(at, sum + (bound & (sum >> 63)));
        }
    }
}
