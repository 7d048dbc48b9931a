package org.polyheap.internal.field;

import java.math.BigInteger;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.modular.Residues;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.RowKernels;

/** Residues of several limbs each. */
final class LimbRow extends Row<BigInteger> {
    private final LargePrimeField large;
    private final int limbs;

    LimbRow(LargePrimeField field, long base) {
        super(field, base);
        this.large = field;
        this.limbs = field.limbs;
    }

    @Override
    public BigInteger get(int index) {
        return large.load(at(index));
    }

    @Override
    public void set(int index, BigInteger value) {
        large.store(value, at(index));
    }

    @Override
    public void setImages(Terms terms) {
        for (int i = 0; i < terms.count(); i++, work.tick(limbs)) {
            large.storeHead(terms.at(i), at(i));
        }
    }

    @Override
    public void scale(int from, int count, BigInteger factor) {
        large.montgomery(at(from), limbs, raised(factor), 0, at(from), limbs, count, false);
    }

    @Override
    public void addMultiple(int to, Row<BigInteger> source, int from, int count, BigInteger factor) {
        large.montgomery(at(to), limbs, raised(factor), 0, source.at(from), limbs, count, true);
    }

    @Override
    public BigInteger dot(int from, Row<BigInteger> other, int otherFrom, int step, int count) {
        Mem.zero(large.scratch, large.bytes());
        sums(large.scratch, 1, at(from), 1, 0, other.at(otherFrom), step, count);
        return large.load(large.scratch);
    }

    @Override
    void addSums(int count, Row<BigInteger> x, int xStep, int across, Row<BigInteger> y, int yStep, int terms) {
        sums(base, count, x.base, xStep, across, y.base, yStep, terms);
    }

    @Override
    void divideDownTo(int lowest, int length, Row<BigInteger> divisor, int degree, BigInteger leadInverse) {
        try (var _ = work.frame()) {
            Row<BigInteger> negated = large.row(degree + 1);
            negated.addMultiple(0, divisor, 0, degree, large.negate(BigInteger.ONE));
            long inverse = negated.at(degree);
            Mem.copyWords(raised(leadInverse), inverse, large.bytes());
            for (int i = length - 1; i >= lowest; i--) {
                int first = Math.max(degree, i + 1);
                sums(
                        at(i),
                        1,
                        at(first),
                        1,
                        0,
                        negated.at(i + degree - first),
                        -1,
                        Math.min(i + degree + 1, length) - first);
                if (i >= degree && !leadInverse.equals(BigInteger.ONE)) {
                    large.montgomery(at(i), 0, inverse, 0, at(i), 0, 1, false);
                }
            }
        }
    }

    @Override
    public BigInteger sumThenMultiply(int from, int to, Row<BigInteger> factors) {
        Mem.zero(large.scratch, large.bytes());
        large.montgomery(large.scratch, 0, large.radix, 0, at(from), limbs, to - from, true);
        from(from).setProducts(from(from), to - from, factors.from(from), 0);
        return large.load(large.scratch);
    }

    @Override
    public void setProducts(Row<BigInteger> source, int count, Row<BigInteger> table, long indices) {
        for (int i = 0; indices != 0 && i < count; i++) {
            large.montgomery(at(i), 0, source.at(i), 0, entry(table, indices, i), 0, 1, false);
        }
        large.montgomery(base, limbs, source.base, limbs, table.base, limbs, indices == 0 ? count : 0, false);
        large.raise(base, count);
    }

    @Override
    public void setRunSums(Row<BigInteger> source, Row<BigInteger> table, long indices, long starts, int runs) {
        clear(0, runs);
        for (int run = 0; run < runs; run++) {
            for (int i = Mem.getInt(starts + 4L * run); i < Mem.getInt(starts + 4L * run + 4); i++) {
                large.montgomery(at(run), 0, source.at(i), 0, entry(table, indices, i), 0, 1, true);
            }
        }
        large.raise(base, runs);
    }

    @Override
    public void addScattered(Row<BigInteger> source, int count, long indices) {
        for (int i = 0; i < count; i++) {
            large.montgomery(entry(this, indices, i), 0, large.radix, 0, source.at(i), 0, 1, true);
        }
    }

    private void sums(long to, int count, long x, int xStep, int across, long y, int yStep, int terms) {
        long bytes = large.bytes();
        int most = (int) Math.max(4, 8L * RowKernels.MOST / limbs / limbs);
        for (long i = 0; i < terms; i += most) {
            int rows = (int) Math.min(most, terms - i);
            int batch = Math.max(1, most / (rows + 3));
            for (long j = 0; j < count; j += batch) {
                int columns = (int) Math.min(batch, count - j);
                Residues.KERNELS.limbSums(
                        limbs,
                        to + bytes * j,
                        x + bytes * (i * xStep + j * across),
                        xStep,
                        across,
                        y + bytes * (i * yStep + j),
                        yStep,
                        rows,
                        columns,
                        large.context);
                work.tick((rows + 3L) * columns * limbs * limbs / 2);
            }
        }
    }

    private static long entry(Row<BigInteger> table, long indices, int i) {
        return table.at((int) Mem.getLong(indices + 8L * i));
    }

    private long raised(BigInteger factor) {
        large.store(factor, large.scratch);
        large.raise(large.scratch, 1);
        return large.scratch;
    }
}
