package org.polyheap.internal.gcd;

import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.heap.OrderedTable;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/**
 * A square root, one term at a time. The leading term of what is left, over twice the root's leading term, is the next term t, and
 * t times twice the known terms, and t^2, are then subtracted. That forms each product once and plans nothing, which suits short
 * and sparse squares. The monomials are one word, and what is left lies in an {@link OrderedTable}.
 */
final class TermwiseRoot {
    /** Up to this many terms for each of its variables any square is taken, and beyond it one that fills at most one such part of its box. */
    private static final int SHORT = 128;

    private static final int SPARSE = 24;
    private static final int MOST_TERMS = 1 << 18;

    /** The attempt ends after this many products for each term of the square, where Newton's method has become the cheaper. */
    private static final int PRODUCTS_PER_TERM = 4;

    private static final int FREE_PRODUCTS = 8192;

    /** Whether the attempt has settled nothing. */
    boolean gaveUp;

    private final Work work;
    private final Terms square;
    private final int mostTerms;
    private final long mostBits;
    private final Cells cells;
    private final OrderedTable table;

    // The sum for each monomial; a record of twice each term of the root after the first; and the arguments of the
    // kernel.
    private final long sums;
    private final long doubled;
    private final long negated;
    private final long pair;
    private final long slots;

    private final long[] monomials;
    private final int[] indices;

    TermwiseRoot(Work work, Terms square) {
        this.work = work;
        this.square = square;
        this.mostTerms = (int) Math.sqrt(2.0 * (FREE_PRODUCTS + PRODUCTS_PER_TERM * square.count()));
        Norms norms = Norms.of(work, square);
        // On the unit circle the root's square has the size of the polynomial, which bounds the root's Euclidean norm.
        boolean integers = square.domain instanceof Integers;
        this.mostBits = integers ? (long) norms.euclidean() / 2 + 1 : norms.bits();
        Norms single = Norms.uniform(mostTerms, mostBits);
        Norms twice = Norms.uniform(mostTerms, mostBits + (integers ? 1 : 0));
        CellType type =
                CellType.choose(square.domain, single, twice, Math.max(norms.bits(), single.productBits(twice)) + 1);
        this.gaveUp = type.inRegister();
        this.cells = type.create(work);
        int capacity = square.count() + square.count() / 2 + Math.min(2 * SHORT, 4 * square.count());
        work.heap(OrderedTable.BYTES * capacity);
        this.table = new OrderedTable(capacity, OrderedTable.boxFor(work, square));
        CellShape shape = cells.shape;
        this.sums = work.zeroed(8L * shape.words() * capacity);
        this.doubled = work.buffer((shape.rightBytes() + 4L) * mostTerms + shape.leftBytes() + Kernels.PAIR_BYTES)
                .address();
        this.negated = doubled + (long) shape.rightBytes() * mostTerms;
        this.pair = negated + shape.leftBytes();
        this.slots = pair + Kernels.PAIR_BYTES;
        this.monomials = new long[mostTerms];
        this.indices = new int[mostTerms];
    }

    static boolean applies(Work work, Terms square) {
        if (work.algorithm() != Algorithm.AUTO || square.packing.words() > 1 || square.count() > MOST_TERMS) {
            return false;
        }
        double box = 1;
        int variables = 0;
        for (long bound : square.bounds(work)) {
            box *= bound + 1.0;
            variables += Long.signum(bound);
        }
        // Modulo a word, the dense layer is faster in one variable at any length.
        boolean dense = variables == 1 && square.domain instanceof WordResidues && square.count() > SPARSE;
        return (square.count() <= SHORT * Math.max(1, variables) && !dense) || box > (double) SPARSE * square.count();
    }

    /** Returns the root that starts with a term in the square's packing, or null if there is none or the attempt gave up. */
    @Nullable
    Terms from(Terms lead) {
        if (gaveUp) {
            return null;
        }
        Packing packing = square.packing;
        Domain domain = square.domain;
        for (int i = 1; i < square.count(); i++, work.tick(4)) {
            cells.load(
                    square.at(i),
                    sum(table.append(Mem.getLong(square.monomial(i)))),
                    square.hasHeads() ? Long.MAX_VALUE : -1);
        }
        long[] halves = square.bounds(work).clone();
        for (int f = 0; f < halves.length; f++) {
            halves[f] /= 2;
        }
        long[] room = packing.pack(halves);
        long[] first = lead.words(0);
        long[] monomial = new long[1];
        Scalar twiceLead = new Scalar(work);
        domain.add(lead.at(0), lead.at(0), 1, twiceLead);
        Domain.Divider divider = domain.divider(twiceLead.slot(), work);
        Scalar value = new Scalar(work);
        TermWriter root = new TermWriter(work, domain, packing, (long) Math.sqrt(2.0 * square.count()) + 1);
        root.copy(lead, 0);
        int count = 0;
        for (int index = table.next(); index >= 0; index = table.next(), work.tick(4)) {
            long cell = sum(index);
            if (Products.isZero(cells.shape.words(), cell)
                    || cells.clearIfZero(cell)
                    || !cells.take(cell, value.clear())) {
                continue;
            }
            monomial[0] = table.monomials[index];
            if (!packing.divide(monomial, first, monomial)
                    || !packing.isWithin(monomial, room)
                    || !divider.divide(value.slot(), root)
                    || (square.hasHeads() && Heads.bits(root.slot()) > mostBits)) {
                return null;
            }
            gaveUp = count == mostTerms || !subtract(count++, root.slot(), monomial[0], value);
            if (gaveUp) {
                return null;
            }
            root.commit(monomial);
        }
        return root.finish();
    }

    /** Subtracts the products of a new term with twice the earlier ones and with itself, or returns false if the table is full. */
    private boolean subtract(int earlier, long coefficient, long monomial, Scalar scratch) {
        monomials[earlier] = monomial;
        for (int j = 0; j <= earlier; j++) {
            indices[j] = table.locate(monomial + monomials[j]);
            if (indices[j] < 0) {
                return false;
            }
        }
        CellShape shape = cells.shape;
        long record = doubled + (long) shape.rightBytes() * earlier;
        Mem.putInts(slots, indices, earlier + 1);
        cells.encode(coefficient, -1, negated, shape.leftLimbs());
        cells.encode(coefficient, 1, record, shape.rightLimbs());
        Mem.putLong(pair, negated);
        Mem.putLong(pair + 8, negated + shape.leftBytes());
        Mem.putLong(pair + 16, doubled);
        Mem.putLong(pair + 24, record + shape.rightBytes());
        cells.accumulate(pair, 1, sums, 0, 0, slots);
        square.domain.add(coefficient, coefficient, 1, scratch.clear());
        cells.encode(scratch.slot(), 1, record, shape.rightLimbs());
        work.tick((earlier + 1L) * shape.words());
        return true;
    }

    private long sum(int index) {
        return sums + 8L * cells.shape.words() * index;
    }
}
