package org.polyheap.internal.field;

import org.polyheap.SizeLimitException;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.work.Work;

/** Rows of one width that lie one after another, all zero at first. They belong to the frame that they were made in. */
public final class Rows<E> implements AutoCloseable {
    private static final int PANEL = 192;

    public final Field<E> field;
    public final Row<E> all;
    public final int height;
    public final int width;
    private final Buffer memory;

    public Rows(Field<E> field, long height, long width) {
        if ((double) height * (double) width > Integer.MAX_VALUE) {
            throw new SizeLimitException(
                    "a table of " + height + " by " + width + " residues is beyond the limit of 2^31");
        }
        Work work = field.work();
        this.field = field;
        this.height = (int) height;
        this.width = (int) width;
        this.memory = work.own(new Buffer(work.budget())).zeroed(height * width * field.bytes() + 63);
        this.all = field.rowAt((memory.address() + 63) & -64);
    }

    public Row<E> row(int index) {
        return all.from(index * width);
    }

    /** Adds to some rows the product of a matrix of factors, with a row for each, and as many sources as it has columns. */
    public void addProduct(int first, Rows<E> factors, Rows<E> sources, int firstSource, int fromColumn) {
        // A panel of the sources stays in the cache while all the rows take it.
        for (int term = 0; term < factors.width; term += PANEL) {
            for (int column = fromColumn; column < width; column += PANEL) {
                Row<E> panel = sources.all.from((firstSource + term) * sources.width + column);
                for (int i = 0; i < factors.height; i++) {
                    all.from((first + i) * width + column)
                            .addCombination(
                                    Math.min(PANEL, width - column),
                                    factors.all.from(i * factors.width + term),
                                    1,
                                    panel,
                                    sources.width,
                                    Math.min(PANEL, factors.width - term));
                }
            }
        }
    }

    public void clear() {
        all.clear(0, height * width);
    }

    /** Frees the memory before the frame ends. */
    @Override
    public void close() {
        memory.close();
    }
}
