package org.polyheap.internal.multiply;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellList;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/**
 * Multiplies short operands with one-word monomials as a single hashed window, in one allocation and with no plan and no
 * heap: at this size, setting those up would take longer than the product.
 */
final class SmallProduct {
    /** Up to this many products, the sweep finds no plan that repays its making. */
    static final int MAX_PRODUCTS = 1024;

    /** Wider cells make the products, and not the set-up, the main cost. */
    static final int MAX_WORDS = 16;

    private SmallProduct() {}

    /** Returns the product, or null if its monomials are too wide for the kernel's sort. */
    static @Nullable Terms multiply(Work work, Terms a, Terms b, CellType type) {
        CellShape shape = type.shape();
        int products = a.count() * b.count();
        int bits = Fields.bits(products) + 1;
        long cellBytes = 8L * shape.words() * products;
        long zeroBytes = cellBytes + (4L << bits);
        long leftBytes = (long) shape.leftBytes() * a.count();
        long rightBytes = (long) shape.rightBytes() * b.count();
        Cells cells = type.create(work);
        CellList list = new CellList();
        list.cells = work.buffer(zeroBytes + leftBytes + rightBytes + Kernels.PAIR_BYTES + 28L * products + 8).address();
        long left = list.cells + zeroBytes;
        long right = left + leftBytes;
        long pair = right + rightBytes;
        list.lastWords = pair + Kernels.PAIR_BYTES;
        long scratch = list.lastWords + 8L * (products + 1);
        list.indices = scratch + 16L * products;
        list.key = new long[1];
        Mem.zero(list.cells, zeroBytes);
        encode(cells, a, left, shape.leftBytes(), shape.leftLimbs());
        encode(cells, b, right, shape.rightBytes(), shape.rightLimbs());
        Mem.putLong(pair, left);
        Mem.putLong(pair + 8, right);
        Mem.putLong(pair + 16, right);
        Mem.putLong(pair + 24, pair);
        Kernels kernels = Kernels.active();
        int used = kernels.locate(pair, 1, shape.leftBytes(), shape.rightBytes(), list.cells + cellBytes, bits, list.lastWords, 0, list.indices);
        cells.accumulate(pair, 1, list.cells, 0, 0, list.indices);
        int count = kernels.order(shape.words(), list.cells, list.lastWords, used, scratch, list.indices);
        if (count < 0) {
            return null;
        }
        TermWriter out = new TermWriter(work, a.domain, a.packing, count);
        cells.drain(list, 0, count, out);
        work.tick(4L * products);
        return out.finish();
    }

    private static void encode(Cells cells, Terms terms, long records, int recordBytes, int limbs) {
        long record = records;
        for (long term = terms.at(0), end = terms.at(terms.count()); term != end; term += terms.stride, record += recordBytes) {
            cells.encode(term, 1, record, limbs);
            Mem.putLong(record, Mem.getLong(term + terms.stride - Long.BYTES));
        }
    }
}
