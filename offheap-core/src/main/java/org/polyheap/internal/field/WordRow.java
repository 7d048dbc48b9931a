package org.polyheap.internal.field;

import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.modular.Residues;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.RowKernels;

/** Residues of one word each. */
final class WordRow extends Row<Long> {
    private final Modulus modulus;

    WordRow(WordField field, long base) {
        super(field, base);
        this.modulus = field.modulus();
    }

    @Override
    public Long get(int index) {
        return Mem.getLong(base + 8L * index);
    }

    @Override
    public void set(int index, Long value) {
        Mem.putLong(base + 8L * index, value);
    }

    @Override
    public void setImages(Terms terms) {
        long typical = terms.isZero() ? 1 : terms.domain.limbs(terms.at(terms.count() / 2));
        Residues.reduce(
                work,
                base,
                terms.at(0),
                terms.stride / Long.BYTES,
                terms.hasHeads() ? 0 : 1,
                typical,
                terms.count(),
                modulus);
    }

    @Override
    public void scale(int from, int count, Long factor) {
        Residues.combine(work, at(from), at(from), at(from), count, factor, 0, modulus);
    }

    @Override
    public void addMultiple(int to, Row<Long> source, int from, int count, Long factor) {
        Residues.combine(work, at(to), at(to), source.at(from), count, 1, factor, modulus);
    }

    @Override
    public void combine(Long a, Row<Long> y, int count, Long b, Long c) {
        if (count > RowKernels.MOST || count == 0 || c == 0) {
            super.combine(a, y, count, b, c);
        } else {
            Residues.KERNELS.combine(base, base, y.base, count, a, b, c, modulus);
            work.tick(8 + count / 4);
        }
    }

    @Override
    public Long dot(int from, Row<Long> other, int otherFrom, int step, int count) {
        return Residues.dot(work, at(from), other.at(otherFrom), step, count, modulus);
    }

    @Override
    void divideDownTo(int lowest, int length, Row<Long> divisor, int degree, Long leadInverse) {
        int products = Math.min(degree, length - degree) + 1;
        int step = Math.max(1, 4 * RowKernels.MOST / (products + 16));
        for (int to = length; to > lowest; to -= step) {
            Residues.KERNELS.divide(
                    base, length, divisor.base, degree, Math.max(lowest, to - step), to, leadInverse, modulus);
            work.tick((long) Math.min(to, step) * (4 + products / 4));
        }
    }

    @Override
    void addSums(int count, Row<Long> x, int xStep, int across, Row<Long> y, int yStep, int terms) {
        Residues.sums(work, base, x.base, xStep, across, y.base, yStep, terms, count, modulus);
    }

    @Override
    public Long sumThenMultiply(int from, int to, Row<Long> factors) {
        return Residues.multiply(work, at(from), at(from), factors.at(from), 0, (long) to - from, modulus);
    }

    @Override
    public void setProducts(Row<Long> source, int count, Row<Long> table, long indices) {
        Residues.multiply(work, base, source.base, table.base, indices, count, modulus);
    }

    @Override
    public void setRunSums(Row<Long> source, Row<Long> table, long indices, long starts, int runs) {
        long each = Mem.getInt(starts + 4L * runs) / Math.max(1, runs) + 1L;
        long batch = Math.max(1, 4 * RowKernels.MOST / each);
        for (long run = 0; run < runs; run += batch) {
            Residues.KERNELS.gather(
                    base + 8 * run,
                    source.base,
                    table.base,
                    indices,
                    starts + 4 * run,
                    (int) Math.min(batch, runs - run),
                    modulus);
            work.tick(Math.min(batch, runs - run) * each);
        }
    }

    @Override
    public void addScattered(Row<Long> source, int count, long indices) {
        for (long i = 0; i < 8L * count; i += 8) {
            long at = base + 8 * Mem.getLong(indices + i);
            Mem.putLong(at, modulus.add(Mem.getLong(at), Mem.getLong(source.base + i)));
        }
        work.tick(count);
    }

    @Override
    public void setCounting(int count) {
        long value = 0;
        for (long i = 0; i < count; i++) {
            value = modulus.add(value, 1);
            Mem.putLong(base + 8 * i, value);
        }
        work.tick(count);
    }
}
