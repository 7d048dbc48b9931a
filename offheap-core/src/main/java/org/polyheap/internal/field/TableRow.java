package org.polyheap.internal.field;

import org.polyheap.internal.array.Terms;
import org.polyheap.kernel.Mem;

/** The codes of a {@link TableField}, one in a word. */
final class TableRow extends Row<Long> {
    private final Tables tables;

    TableRow(TableField field, Tables tables, long base) {
        super(field, base);
        this.tables = tables;
    }

    @Override
    public Long get(int index) {
        return Mem.getLong(at(index));
    }

    @Override
    public void set(int index, Long value) {
        Mem.putLong(at(index), value);
    }

    @Override
    public void setImages(Terms terms) {
        for (int i = 0; i < terms.count(); i++, work.tick(1)) {
            Mem.putLong(at(i), tables.codes[code(terms.at(i))]);
        }
    }

    @Override
    public void scale(int from, int count, Long factor) {
        int code = factor.intValue();
        for (long at = at(from), end = at + 8L * count; at < end; at += 8) {
            Mem.putLong(at, tables.multiply(code(at), code));
        }
        work.tick(count);
    }

    @Override
    public void addMultiple(int to, Row<Long> source, int from, int count, Long factor) {
        addMultiple(at(to), source.at(from), count, factor.intValue());
    }

    @Override
    void addSums(int count, Row<Long> x, int xStep, int across, Row<Long> y, int yStep, int terms) {
        for (int i = 0; i < terms; i++, work.tick((long) across * count)) {
            long left = x.at(i * xStep);
            long right = y.at(i * yStep);
            if (across == 0) {
                addMultiple(base, right, count, code(left));
            }
            for (long j = 0; j < 8L * across * count; j += 8) {
                Mem.putLong(base + j, tables.add(code(base + j), tables.multiply(code(left + j), code(right + j))));
            }
        }
    }

    @Override
    public Long sumThenMultiply(int from, int to, Row<Long> factors) {
        int sum = 0;
        for (long i = 8L * from; i < 8L * to; i += 8) {
            sum = tables.add(sum, code(base + i));
            Mem.putLong(base + i, tables.multiply(code(base + i), code(factors.base + i)));
        }
        work.tick((long) to - from);
        return (long) sum;
    }

    @Override
    public void setProducts(Row<Long> source, int count, Row<Long> table, long indices) {
        for (long i = 0; i < 8L * count; i += 8) {
            long entry = table.base + (indices == 0 ? i : 8 * Mem.getLong(indices + i));
            Mem.putLong(base + i, tables.multiply(code(source.base + i), code(entry)));
        }
        work.tick(count);
    }

    @Override
    public void addScattered(Row<Long> source, int count, long indices) {
        for (long i = 0; i < 8L * count; i += 8) {
            long at = base + 8 * Mem.getLong(indices + i);
            Mem.putLong(at, tables.add(code(at), code(source.base + i)));
        }
        work.tick(count);
    }

    private void addMultiple(long to, long from, int count, int factor) {
        for (long i = 0; factor != 0 && i < 8L * count; i += 8) {
            Mem.putLong(to + i, tables.add(code(to + i), tables.multiply(code(from + i), factor)));
        }
        work.tick(1L + count);
    }

    private static int code(long address) {
        return (int) Mem.getLong(address);
    }

    @Override
    public void setRunSums(Row<Long> source, Row<Long> table, long indices, long starts, int runs) {
        long i = Mem.getInt(starts);
        for (long run = 0; run < runs; run++) {
            int sum = 0;
            for (long end = Mem.getInt(starts + 4 * run + 4); i < end; i++) {
                sum = tables.add(
                        sum,
                        tables.multiply(
                                code(source.base + 8 * i), code(table.base + 8 * Mem.getLong(indices + 8 * i))));
            }
            Mem.putLong(base + 8 * run, sum);
        }
        work.tick(i);
    }
}
