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
    private static final int SPAN_BITS = Integer.numberOfTrailingZeros(Kernels.MOST_TINY);

    /** A float holds any integer of this many bits. */
    private static final int FLOAT_BITS = 24;

    private final Terms a;
    private final Terms b;
    private final CellType type;
    private final long mask;
    private final long leftSpan;
    private final long rightSpan;
    private final Kernels.Magnitude magnitude;

    /** The cells that hold the wanted terms. */
    private final long size;

    private ShortConvolution(Multiplicands f) {
        this.a = f.a();
        this.b = f.b();
        this.type = f.type();
        this.mask = a.packing.mask(f.bounds());
        this.leftSpan = Long.compress(Mem.getLong(a.monomial(0)), mask) + 1;
        this.rightSpan = Long.compress(Mem.getLong(b.monomial(0)), mask) + 1;
        boolean narrow = Math.max(f.left().bits(), f.right().bits()) < Integer.SIZE
                && type.shape().words() <= 2;
        this.magnitude = !narrow
                ? Kernels.Magnitude.ANY
                : f.left().productBits(f.right()) <= FLOAT_BITS ? Kernels.Magnitude.TINY : Kernels.Magnitude.NARROW;
        // Loading an operand marks its cells, so there are at least as many.
        long wanted = Math.max(
                Math.max(leftSpan, rightSpan), Long.compress(Multiplicands.ceiling(a.packing, f.limit())[0], mask));
        this.size = Math.min(leftSpan + rightSpan - 2, wanted | (Kernels.PADDING - 1)) + 1;
    }

    static void offer(Multiplicands f, Choice<Terms> choice) {
        if (f.isPlain() && !Plan.isWindow(f.work().algorithm())) {
            ShortConvolution convolution = new ShortConvolution(f);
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
        int lanes = magnitude == Kernels.Magnitude.ANY ? 1 : Kernels.active().lanes();
        lanes *= magnitude == Kernels.Magnitude.TINY && lanes == 4 ? 2 : 1;

        double share = (double) size / (leftSpan + rightSpan - 1);
        double cost = share
                * leftSpan
                * (rightSpan + 2L * (lanes - 1))
                * (lanes > 1 ? STEP_NANOS * (1 + type.shape().words()) / lanes : WIDE_STEP_NANOS);
        return cost <= Math.min(MAX_NANOS, type.productCost() * a.count() * b.count())
                ? cost + TERM_NANOS * (leftSpan + rightSpan)
                : Double.POSITIVE_INFINITY;
    }

    private Terms run(Work work) {
        int words = type.shape().words();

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
        kernels.convolve(words, magnitude, left, (int) leftSpan, right, (int) rightSpan, (int) size, list.cells, marks);
        int count = kernels.collect(words, list.cells, marks, size - 1, list.indices);

        work.tick(size + leftSpan * rightSpan / 64);
        TermWriter out = new TermWriter(work, a.domain, a.packing, count, words);
        type.create(work).drain(list, 0, count, out);
        return out.finish();
    }
}
