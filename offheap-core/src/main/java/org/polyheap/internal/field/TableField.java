package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.work.Work;

/** A small extension field whose elements are the codes of its {@link Tables}, so that a product is a sum. */
public final class TableField implements Extension {
    private final ExtensionField plain;
    private final Tables tables;

    private TableField(ExtensionField plain, Tables tables) {
        this.plain = plain;
        this.tables = tables;
    }

    /** Returns the field of a prime, or null if it has none with this many elements. */
    public static @Nullable TableField of(Work work, WordResidues residues, double enough) {
        long p = residues.modulus().value();
        if (Tables.size(p) <= p || (double) Tables.size(p) < enough) {
            return null;
        }
        Tables tables = Tables.of(work, residues);
        return new TableField(new ExtensionField(work, residues, tables.reduction), tables);
    }

    @Override
    public Work work() {
        return plain.work();
    }

    @Override
    public TableField in(Work other) {
        return new TableField(plain.in(other), tables);
    }

    @Override
    public BigInteger size() {
        return plain.size();
    }

    @Override
    public BigInteger characteristic() {
        return plain.characteristic();
    }

    @Override
    public long[] reduction() {
        return plain.reduction();
    }

    @Override
    public long coordinate(Long x, int index) {
        return plain.coordinate(packed(x), index);
    }

    @Override
    public Long zero() {
        return 0L;
    }

    @Override
    public Long one() {
        return 1L;
    }

    @Override
    public Long add(Long x, Long y) {
        return (long) tables.add(x.intValue(), y.intValue());
    }

    @Override
    public Long subtract(Long x, Long y) {
        return (long) tables.add(x.intValue(), tables.negate(y.intValue()));
    }

    @Override
    public Long multiply(Long x, Long y) {
        return (long) tables.multiply(x.intValue(), y.intValue());
    }

    @Override
    public Long inverse(Long x) {
        return x <= 1 ? x : tables.units + 2 - x;
    }

    @Override
    public Long random(SplittableRandom random) {
        return 1 + random.nextLong(tables.units);
    }

    @Override
    public Long valueOf(long value) {
        return (long) tables.codes[plain.valueOf(value).intValue()];
    }

    @Override
    public int bytes() {
        return Long.BYTES;
    }

    @Override
    public Row<Long> rowAt(long address) {
        return new TableRow(this, tables, address);
    }

    @Override
    public double cost() {
        return 3;
    }

    @Override
    public Embedding<Long> embedding(long products) {
        Embedding<Long> digits = plain.embedding(products);
        return new Embedding<>() {
            @Override
            public List<Prime> primes() {
                return digits.primes();
            }

            @Override
            public int width() {
                return digits.width();
            }

            @Override
            public double cost() {
                return digits.cost();
            }

            @Override
            public void spread(Row<Long> row, int count, long address, Prime prime) {
                try (var _ = work().frame()) {
                    Row<Long> elements = plain.row(count);
                    for (int i = 0; i < count; i++) {
                        elements.set(i, packed(row.get(i)));
                    }
                    digits.spread(elements, count, address, prime);
                }
            }

            @Override
            public void gather(Row<Long> row, int count, long address, long plane, long[] scales) {
                digits.gather(row, count, address, plane, scales);
                for (int i = 0; i < count; i++) {
                    row.set(i, (long) tables.codes[(int) plain.number(row.get(i))]);
                }
            }
        };
    }

    @Override
    public Domain residues() {
        return plain.residues();
    }

    @Override
    public boolean write(Long x, Sink out) {
        return plain.write(packed(x), out);
    }

    private long packed(long code) {
        return tables.packed[(int) code];
    }
}
