package org.polyheap.internal.field;

import java.math.BigInteger;
import org.polyheap.internal.array.Terms;
import org.polyheap.kernel.Mem;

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
        large.montgomery(large.scratch, 0, at(from), limbs, other.at(otherFrom), step * limbs, count, true);
        large.raise(large.scratch, 1);
        return large.load(large.scratch);
    }

    @Override
    void addSums(int count, Row<BigInteger> x, int xStep, int across, Row<BigInteger> y, int yStep, int terms) {
        // Each product comes divided by the radix, so the sum starts that way too.
        Mem.zero(large.scratch, large.bytes());
        Mem.putLong(large.scratch, 1);
        large.montgomery(base, limbs, large.scratch, 0, base, limbs, count, false);
        for (int i = 0; i < terms; i++) {
            large.montgomery(base, limbs, x.at(i * xStep), across * limbs, y.at(i * yStep), limbs, count, true);
        }
        large.raise(base, count);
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

    private static long entry(Row<BigInteger> table, long indices, int i) {
        return table.at((int) Mem.getLong(indices + 8L * i));
    }

    private long raised(BigInteger factor) {
        large.store(factor, large.scratch);
        large.raise(large.scratch, 1);
        return large.scratch;
    }
}
