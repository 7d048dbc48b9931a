package org.polyheap.internal.cell;

import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Digits;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/** Sums of wide integers or residues in 52-bit digits with delayed carries, for processors that multiply eight at once. */
final class DigitCells extends Cells {
    private final Domain domain;
    private final int words;
    private final long head;
    private final long joined;

    DigitCells(Work work, CellShape shape, Domain domain) {
        super(work, shape);
        this.domain = domain;
        this.words = (int) (shape.sumBits() / Long.SIZE);
        this.head = work.buffer(Heads.BYTES + 16L * words).address();
        this.joined = head + Heads.BYTES + 8L * words;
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
        Digits.split(Heads.limbs(coefficient), Heads.length(coefficient), Integer.signum(Heads.size(coefficient)), cell, digits(coefficient));
        return true;
    }

    @Override
    public int load(Terms terms, int from, int count, long cells, long marks, long slots, long mask, long bits) {
        for (int i = 0; i < count; i++) {
            long index = slots == 0 ? Long.compress(Mem.getLong(terms.at(from + i + 1) - Long.BYTES), mask) : Mem.getInt(slots + 4L * i);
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
        Digits.join(cell, shape.words(), joined, words);
        if (domain instanceof Integers) {
            long room = out.limbs.reserve(words);
            return Integers.keep(Products.unload(words, joined, room), room, out);
        }
        Heads.set(head, Products.unload(words, joined, head + Heads.BYTES), head + Heads.BYTES);
        return Heads.size(head) != 0 && domain.fromInteger(head, out);
    }

    private static int digits(long coefficient) {
        return (int) Math.ceilDiv(Heads.bits(coefficient), Digits.BITS);
    }
}
