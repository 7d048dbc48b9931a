package org.polyheap.internal.cell;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Digits;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/** Sums of wide integers or residues in 52-bit digits with delayed carries, for processors that multiply eight at once. */
final class DigitCells extends Cells {
    private static final int BATCH = 64;

    /** Takes over once a cell is in two's complement. */
    private final Cells joined;

    /** A list of the one index 0. */
    private final long first;

    private final long copy;

    DigitCells(Work work, CellShape shape, Cells joined) {
        super(work, shape);
        this.joined = joined;
        this.copy = work.zeroed(8L * shape.words() + Integer.BYTES);
        this.first = copy + 8L * shape.words();
    }

    @Override
    public void encode(long coefficient, int sign, long record, int digits) {
        int count = digits(coefficient);
        Mem.zero(record + 8, Digits.START + 8L * (digits + 6));
        Mem.putLong(record + 8, (long) count * sign * Integer.signum(Heads.size(coefficient)));
        Digits.split(Heads.limbs(coefficient), Heads.length(coefficient), 1, record + Digits.START, count);
    }

    @Override
    public boolean load(long coefficient, long cell, long bits) {
        if (Heads.bits(coefficient) > bits) {
            return false;
        }
        Digits.split(
                Heads.limbs(coefficient),
                Heads.length(coefficient),
                Integer.signum(Heads.size(coefficient)),
                cell,
                digits(coefficient));
        return true;
    }

    @Override
    public int load(Terms terms, int from, int count, long cells, long marks, long slots, long mask, long bits) {
        for (int i = 0; i < count; i++) {
            long index = slots == 0
                    ? Long.compress(Mem.getLong(terms.at(from + i + 1) - Long.BYTES), mask)
                    : Mem.getInt(slots + 4L * i);
            if (slots == 0) {
                Mem.putByte(marks + index, (byte) 1);
            }
            if (!load(terms.at(from + i), cells + 8L * shape.words() * index, bits)) {
                return i;
            }
        }
        return count;
    }

    @Override
    public boolean take(long cell, Sink out) {
        return Kernels.active().join(shape.words(), cell, first, 1) > 0 && joined.take(cell, out);
    }

    @Override
    public boolean clearIfZero(long cell) {
        Mem.move(cell, copy, 8L * shape.words());
        if (Kernels.active().join(shape.words(), copy, first, 1) > 0 && !joined.clearIfZero(copy)) {
            return false;
        }
        Mem.zero(cell, 8L * shape.words());
        return true;
    }

    @Override
    public void drain(CellList list, int from, int to, TermWriter out) {
        for (int i = from; i < to; i += BATCH) {
            joined.drain(
                    list,
                    i,
                    i
                            + Kernels.active()
                                    .join(shape.words(), list.cells, list.indices + 4L * i, Math.min(BATCH, to - i)),
                    out);
        }
    }

    private static int digits(long coefficient) {
        return (int) Math.ceilDiv(Heads.bits(coefficient), Digits.BITS);
    }
}
