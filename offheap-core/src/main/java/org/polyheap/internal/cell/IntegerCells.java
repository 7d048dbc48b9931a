package org.polyheap.internal.cell;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Magnitude;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/** Two's complement sums of integer products, of a width that the result is known to fit. */
class IntegerCells extends Cells {
    /** Limbs to reserve at a time while draining; the end of a slab can waste this many. */
    private static final int BATCH_LIMBS = 512;

    private final int words;

    /** Room for one product where GMP multiplies, or 0 where the kernels do. */
    private final long product;

    IntegerCells(Work work, CellShape shape) {
        super(work, shape);
        this.words = shape.words();
        long length = (long) shape.leftLimbs() + shape.rightLimbs();
        boolean wide = Math.max(shape.leftLimbs(), shape.rightLimbs()) > CellShape.MAX_KERNEL_LIMBS;
        if (wide) {
            work.admit(length);
        }
        this.product = wide ? work.buffer(8 * length).address() : 0;
    }

    @Override
    public void encode(long coefficient, int sign, long record, int limbs) {
        int size = sign * Heads.size(coefficient);
        if (shape.kind() == CellShape.Kind.SIGNED) {
            Mem.putLong(record + 8, size * Heads.limb(coefficient, 0));
            return;
        }
        Mem.putLong(record + 8, size);
        Mem.copyWords(Heads.limbs(coefficient), record + 16, 8L * Math.abs(size));
        for (int i = Math.abs(size); i < limbs; i++) {
            Mem.putLong(record + 16 + 8L * i, 0);
        }
    }

    @Override
    public void add(long left, long right, long cell) {
        if (product == 0) {
            Products.add(shape, left, right, cell);
            return;
        }
        long leftSize = Mem.getLong(left + 8);
        long rightSize = Mem.getLong(right + 8);
        Magnitude.multiply(product, left + 16, Math.abs(leftSize), right + 16, Math.abs(rightSize));
        long length = Math.min(words, Math.abs(leftSize) + Math.abs(rightSize));
        if ((leftSize ^ rightSize) < 0) {
            Magnitude.subtract(cell, cell, words, product, length);
        } else {
            Magnitude.add(cell, cell, words, product, length);
        }
        work.tick(length * length / 16);
    }

    @Override
    public long accumulate(long pairs, int count, long cells, long marks, long bias, long slots) {
        return product == 0
                ? super.accumulate(pairs, count, cells, marks, bias, slots)
                : Products.accumulate(shape, this::add, pairs, count, cells, marks, bias, slots);
    }

    @Override
    public boolean take(long cell, Sink out) {
        long room = out.limbs.reserve(words);
        int size = Products.unload(words, cell, room);
        Work.requireLimbs(Math.abs(size));
        return Integers.keep(size, room, out);
    }

    @Override
    public void drain(CellList list, int from, int to, TermWriter out) {
        if (!keepsSums() || words > BATCH_LIMBS) {
            super.drain(list, from, to, out);
            return;
        }
        for (int i = from; i < to; i += BATCH_LIMBS / words) {
            drainBatch(list, i, Math.min(to - i, BATCH_LIMBS / words), out);
        }
    }

    /** Returns whether a sum is a coefficient as it stands. */
    boolean keepsSums() {
        return true;
    }

    private void drainBatch(CellList list, int from, int count, TermWriter out) {
        long terms = out.reserve(count);
        int last = list.key.length - 1;
        long room = out.limbs.reserve((long) words * count);
        out.limbs.advance(Kernels.active()
                .emit(
                        words,
                        list.cells,
                        list.indices + 4L * from,
                        count,
                        list.key[last],
                        list.mask,
                        list.lastWords,
                        terms,
                        out.stride,
                        room));
        long end = terms + (long) count * out.stride;
        for (int w = 0; w < last; w++) {
            for (long word = terms + Heads.BYTES + 8L * w; word < end; word += out.stride) {
                Mem.putLong(word, list.key[w]);
            }
        }
        out.advance(end);
    }
}
