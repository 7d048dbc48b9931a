package org.polyheap.internal.multiply;

import org.polyheap.Algorithm;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellList;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/**
 * Multiplies short operands with one-word coefficients that fill a range of positions, as dense arrays. Each sum then stays
 * in a register, and vectors form several at once.
 */
final class ShortConvolution {
    /** The whole product is one call of the kernel, which must be short. */
    private static final double MAX_NANOS = 40_000;

    /** Nanoseconds, by the sweep's rows in one variable. A step of the vector kernel takes this for each word of a cell, and once more. */
    private static final double STEP_NANOS = 0.12;

    private static final double WIDE_STEP_NANOS = 0.55;

    private static final double TERM_NANOS = 4;

    /** The most bits in the distance between the first and last monomials of an operand. */
    private static final int SPAN_BITS = 12;

    private final Terms a;
    private final Terms b;
    private final CellType type;
    private final long mask;
    private final long leftSpan;
    private final long rightSpan;
    private final boolean narrow;

    private ShortConvolution(Terms a, Terms b, CellType type, long mask, long bits) {
        this.a = a;
        this.b = b;
        this.type = type;
        this.mask = mask;
        this.leftSpan = Long.compress(Mem.getLong(a.monomial(0)), mask) + 1;
        this.rightSpan = Long.compress(Mem.getLong(b.monomial(0)), mask) + 1;
        this.narrow = bits < Integer.SIZE && type.shape().words() <= 2;
    }

    static void offer(Multiplicands f, Choice<Terms> choice) {
        if (f.isPlain() && !Plan.isWindow(f.work().algorithm())) {
            ShortConvolution convolution = new ShortConvolution(
                    f.a(),
                    f.b(),
                    f.type(),
                    f.a().packing.mask(f.bounds()),
                    Math.max(f.left().bits(), f.right().bits()));
            double cost = convolution.cost();
            if (cost < Double.POSITIVE_INFINITY) {
                choice.offer(Algorithm.DENSE, cost, () -> f.wanted(convolution.run(f.work())));
            }
        }
    }

    /** Returns the rough nanoseconds, or infinity if the gaps make this slower than a window or the operands do not suit it. */
    private double cost() {
        if (type.shape().kind() != CellShape.Kind.SIGNED || (leftSpan | rightSpan) >>> SPAN_BITS != 0) {
            return Double.POSITIVE_INFINITY;
        }
        int lanes = narrow ? Kernels.active().lanes() : 1;
        double cost = (double) leftSpan
                * (rightSpan + 2L * (lanes - 1))
                * (lanes > 1 ? STEP_NANOS * (1 + type.shape().words()) / lanes : WIDE_STEP_NANOS);
        return cost <= Math.min(MAX_NANOS, type.productCost() * a.count() * b.count())
                ? cost + TERM_NANOS * (leftSpan + rightSpan)
                : Double.POSITIVE_INFINITY;
    }

    private Terms run(Work work) {
        int words = type.shape().words();
        long size = leftSpan + rightSpan - 1;
        long markBytes = (size | 63) + 1;
        long zeroBytes =
                markBytes + 8 * (leftSpan + rightSpan + 2 * Kernels.PADDING + (size + Kernels.PADDING) * words);
        long marks = work.buffer(zeroBytes + 4 * (size + 8)).address();
        Mem.zero(marks, zeroBytes);
        long left = marks + markBytes;
        long right = left + 8 * (leftSpan + Kernels.PADDING);
        CellList list = new CellList();
        list.key = new long[1];
        list.mask = mask;
        list.cells = right + 8 * (rightSpan + Kernels.PADDING);
        list.indices = marks + zeroBytes;
        Kernels kernels = Kernels.active();
        long bits = a.hasHeads() ? Long.SIZE : -1;
        kernels.load(1, left, marks, 0, mask, a.at(0), a.stride, a.count(), bits);
        kernels.load(1, right, marks, 0, mask, b.at(0), b.stride, b.count(), bits);
        kernels.convolve(words, narrow, left, (int) leftSpan, right, (int) rightSpan, list.cells, marks);
        int count = kernels.collect(words, list.cells, marks, size - 1, list.indices);

        work.tick(size + leftSpan * rightSpan / 64);
        TermWriter out = new TermWriter(work, a.domain, a.packing, count, words);
        type.create(work).drain(list, 0, count, out);
        return out.finish();
    }
}
