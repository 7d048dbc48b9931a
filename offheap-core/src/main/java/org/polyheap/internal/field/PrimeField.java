package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.ModularKernels;

/** The integers modulo an odd prime below 2^63, in Montgomery's form: x is stored as x * 2^64. */
public final class PrimeField implements Field<Long> {
    private final Work work;
    private final Modulus modulus;
    private final long prime;

    /** The prime's inverse modulo 2^64. */
    private final long inverse;

    private final long one;
    private final long oneSquared;

    public PrimeField(Work work, Modulus modulus) {
        this.work = work;
        this.modulus = modulus;
        this.prime = modulus.value();
        this.inverse = ModularKernels.wordInverse(prime);
        this.one = modulus.reduce(1, 0);
        this.oneSquared = modulus.reduce(one, 0);
    }

    @Override
    public BigInteger size() {
        return BigInteger.valueOf(prime);
    }

    @Override
    public Long zero() {
        return 0L;
    }

    @Override
    public Long one() {
        return one;
    }

    @Override
    public Long add(Long x, Long y) {
        return modulus.add(x, y);
    }

    @Override
    public Long subtract(Long x, Long y) {
        return modulus.subtract(x, y);
    }

    @Override
    public Long multiply(Long x, Long y) {
        return times(x, y, prime, inverse);
    }

    @Override
    public Long inverse(Long x) {
        return modulus.multiply(modulus.inverse(x), oneSquared);
    }

    @Override
    public Long random(SplittableRandom random) {
        return random.nextLong(1, prime);
    }

    @Override
    public Row<Long> row(int length) {
        return new PrimeRow(length);
    }

    @Override
    public Long image(Domain domain, long coefficient) {
        return times(
                domain.heads() == 0 ? Mem.getLong(coefficient) : modulus.reduceHead(coefficient),
                oneSquared,
                prime,
                inverse);
    }

    @Override
    public BigInteger lift(Long x) {
        return BigInteger.valueOf(times(x, 1, prime, inverse));
    }

    private static long times(long x, long y, long p, long pInverse) {
        long difference = Math.multiplyHigh(x, y) - Math.unsignedMultiplyHigh(x * y * pInverse, p);
        return difference + (difference >> 63 & p);
    }

    private static long plus(long x, long y, long p) {
        long difference = x - p + y;
        return difference + (difference >> 63 & p);
    }

    private final class PrimeRow extends WordRow {
        PrimeRow(int length) {
            super(PrimeField.this, PrimeField.this.work, 1, length);
        }

        @Override
        public void scale(int from, int count, Long factor) {
            long c = factor;
            for (long at = base + 8L * from, end = at + 8L * count; at < end; at += 8) {
                Mem.putLong(at, times(Mem.getLong(at), c, prime, inverse));
            }
            work.tick(count);
        }

        @Override
        public void addMultiple(int to, Row<Long> source, int from, int count, Long factor) {
            long c = factor;
            long p = prime;
            long pInverse = inverse;
            long distance = address(source, from) - address(this, to);
            for (long at = base + 8L * to, end = at + 8L * count; at < end; at += 8) {
                Mem.putLong(at, plus(Mem.getLong(at), times(Mem.getLong(at + distance), c, p, pInverse), p));
            }
            work.tick(count);
        }

        @Override
        public Long dot(int from, Row<Long> other, int otherFrom, int step, int count) {
            long sum = 0;
            long y = address(other, otherFrom);
            for (long at = base + 8L * from, end = at + 8L * count; at < end; at += 8, y += 8L * step) {
                sum = plus(sum, times(Mem.getLong(at), Mem.getLong(y), prime, inverse), prime);
            }
            work.tick(count);
            return sum;
        }

        @Override
        public Long sumThenMultiply(int from, int to, Row<Long> factors) {
            long p = prime;
            long pInverse = inverse;
            long distance = address(factors, 0) - base;
            long low = 0;
            long high = 0;
            for (long at = base + 8L * from, end = base + 8L * to; at < end; at += 8) {
                long x = Mem.getLong(at);
                low += x & 0xffff_ffffL;
                high += x >>> 32;
                Mem.putLong(at, times(x, Mem.getLong(at + distance), p, pInverse));
            }
            work.tick((long) to - from);
            return plus(modulus.reduce(modulus.reduce(high >>> 32), high << 32), modulus.reduce(low), p);
        }

        @Override
        public void setProducts(Row<Long> source, int count, Row<Long> table, long indices) {
            long p = prime;
            long pInverse = inverse;
            long from = address(source, 0);
            long entries = address(table, 0);
            for (long i = 0; i < 8L * count; i += 8) {
                Mem.putLong(
                        base + i,
                        times(Mem.getLong(from + i), Mem.getLong(entries + 8 * Mem.getLong(indices + i)), p, pInverse));
            }
            work.tick(count);
        }

        @Override
        public void addScattered(Row<Long> source, int count, long indices) {
            long from = address(source, 0);
            for (long i = 0; i < 8L * count; i += 8) {
                long at = base + 8 * Mem.getLong(indices + i);
                Mem.putLong(at, plus(Mem.getLong(at), Mem.getLong(from + i), prime));
            }
            work.tick(count);
        }
    }
}
