package org.polyheap.internal.field;

import org.polyheap.SizeLimitException;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.work.Work;

/** Rows of one width that lie one after another, all zero at first. They belong to the frame that they were made in. */
public final class Rows<E> implements AutoCloseable {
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

    public void clear() {
        all.clear(0, height * width);
    }

    /** Frees the memory before the frame ends. */
    @Override
    public void close() {
        memory.close();
    }
}
