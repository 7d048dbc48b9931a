package org.polyheap.internal.multiply;

import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellList;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/**
 * Multiplies short operands with one-word monomials as a single window, in one allocation and with no plan and no heap: at
 * this size, setting those up would take longer than the product.
 */
final class SmallProduct {
    /** Up to this many products, or the larger number in an array, the sweep finds no plan that repays its making. */
    private static final int MAX_HASHED = 1024;

    private static final int MAX_DENSE = 1 << 14;

    /** An array is used while it has at most this many cells for each product. */
    private static final int CELLS_PER_PRODUCT = 8;

    private static final int MAX_CELLS = 1 << 12;

    /** Wider cells make the products, and not the set-up, the main cost. */
    private static final int MAX_WORDS = 6;

    private static final double SETUP = 600;

    private SmallProduct() {}

    /** Offers itself if the product is small in every way, at the cost of its bare products, which no plan can beat. */
    static void offer(Multiplicands f, Choice<Terms> choice) {
        if (!f.isPlain()
                || f.products() > MAX_DENSE
                || f.type().shape().words() > MAX_WORDS
                || Plan.isWindow(f.work().algorithm())) {
            return;
        }
        long mask = f.a().packing.mask(f.bounds());
        long highest = Long.compress(Mem.getLong(f.a().monomial(0)) + Mem.getLong(f.b().monomial(0)), mask);
        boolean dense = highest < Math.min(MAX_CELLS, CELLS_PER_PRODUCT * f.products());
        if (dense || f.products() <= MAX_HASHED) {
            choice.offer(
                    dense ? Algorithm.DENSE : Algorithm.HASHED,
                    SETUP + f.products() * f.type().productCost(),
                    () -> {
                        Terms product = multiply(f.work(), f.a(), f.b(), f.type(), mask, dense ? highest : -1);
                        return product == null ? null : f.wanted(product);
                    });
        }
    }

    /** Returns the product, whose fields lie within the mask: in an array up to the highest cell, or with -1 in a table. */
    private static @Nullable Terms multiply(Work work, Terms a, Terms b, CellType type, long mask, long highest) {
        CellShape shape = type.shape();
        long products = (long) a.count() * b.count();
        boolean dense = highest >= 0;
        long size = dense ? (highest | 7) + 1 : products;
        int tableBits = Fields.bits(products) + 1;
        long cellBytes = 8 * size * shape.words();
        long zeroBytes = cellBytes + (dense ? (size | 63) + 1 : 4L << tableBits);
        long leftBytes = (long) shape.leftBytes() * a.count();
        long rightBytes = (long) shape.rightBytes() * b.count();
        CellList list = new CellList();
        list.key = new long[1];
        list.mask = dense ? mask : -1;
        list.cells = work.buffer(
                        zeroBytes + leftBytes + rightBytes + Kernels.PAIR_BYTES + (dense ? 4 : 28) * (size + 8))
                .address();
        Mem.zero(list.cells, zeroBytes);
        long left = list.cells + zeroBytes;
        long right = left + leftBytes;
        long pair = right + rightBytes;
        Cells cells = type.create(work);
        encode(cells, a, left, shape.leftBytes(), shape.leftLimbs(), list.mask);
        encode(cells, b, right, shape.rightBytes(), shape.rightLimbs(), list.mask);
        Mem.putLong(pair, left);
        Mem.putLong(pair + 8, right);
        Mem.putLong(pair + 16, right);
        Mem.putLong(pair + 24, pair);
        int count = dense
                ? sumInArray(cells, pair, list, list.cells + cellBytes)
                : sumInTable(cells, pair, list, list.cells + cellBytes, tableBits, size);
        if (count < 0) {
            return null;
        }

        work.tick(products);
        TermWriter out = new TermWriter(work, a.domain, a.packing, count, shape.words());
        cells.drain(list, 0, count, out);
        return out.finish();
    }

    private static int sumInArray(Cells cells, long pair, CellList list, long marks) {
        list.indices = pair + Kernels.PAIR_BYTES;
        return Kernels.active()
                .collect(
                        cells.shape.words(),
                        list.cells,
                        marks,
                        cells.accumulate(pair, 1, list.cells, marks, 0, 0),
                        list.indices);
    }

    /** Returns -1 if the monomials are too wide for the kernel's sort. */
    private static int sumInTable(Cells cells, long pair, CellList list, long table, int tableBits, long products) {
        list.lastWords = pair + Kernels.PAIR_BYTES;
        long scratch = list.lastWords + 8 * (products + 1);
        list.indices = scratch + 16 * products;
        int used = Kernels.active()
                .locate(
                        pair,
                        1,
                        cells.shape.leftBytes(),
                        cells.shape.rightBytes(),
                        table,
                        tableBits,
                        list.lastWords,
                        0,
                        list.indices);
        cells.accumulate(pair, 1, list.cells, 0, 0, list.indices);
        return Kernels.active().order(cells.shape.words(), list.cells, list.lastWords, used, scratch, list.indices);
    }

    private static void encode(Cells cells, Terms terms, long records, int recordBytes, int limbs, long mask) {
        long record = records;
        for (long term = terms.at(0), end = terms.at(terms.count());
                term != end;
                term += terms.stride, record += recordBytes) {
            cells.encode(term, 1, record, limbs);
            Mem.putLong(record, Long.compress(Mem.getLong(term + terms.stride - Long.BYTES), mask));
        }
    }
}
