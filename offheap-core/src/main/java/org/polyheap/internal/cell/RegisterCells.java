package org.polyheap.internal.cell;

import java.lang.foreign.MemorySegment;
import org.polyheap.gmp.generated.Gmp;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.memory.Register;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Mem;

/**
 * One sum in a GMP register, for fractions and for integers of very uneven sizes. There is only the one cell, whatever
 * its address, so this serves the term heap alone. A record holds a copy of the coefficient's heads.
 */
public final class RegisterCells extends Cells {
    /** Records with room for two heads. */
    static final CellShape SHAPE = new CellShape(CellShape.Kind.LIMBS, 3, 3, 1);

    private final Domain domain;
    private final boolean fractions;
    private final Register sum;
    private boolean empty = true;

    public RegisterCells(Work work, Domain domain) {
        super(work, SHAPE);
        this.domain = domain;
        this.fractions = domain instanceof Fractions;
        this.sum = work.own(new Register(work.budget(), fractions));
    }

    @Override
    public void encode(long coefficient, int sign, long record, int limbs) {
        Mem.copyWords(coefficient, record + 8, domain.bytes());
        Heads.set(record + 8, sign * Heads.size(coefficient), Heads.limbs(coefficient));
    }

    @Override
    public boolean load(long coefficient, long cell, long bits) {
        work.admit(domain.limbs(coefficient));
        if (fractions) {
            Gmp.__gmpq_set(sum.segment(), Heads.segment(coefficient));
        } else {
            Gmp.__gmpz_set(sum.segment(), Heads.segment(coefficient));
        }
        empty = false;
        return true;
    }

    @Override
    public void add(long left, long right, long cell) {
        addProduct(left + 8, right + 8);
    }

    /** Adds the product of two coefficients. */
    public void addProduct(long x, long y) {
        long held = empty ? 0 : domain.limbs(sum.address());
        long limbs = (long) domain.limbs(x) + domain.limbs(y);
        work.admit(fractions ? held + limbs + 8 : Math.max(held, limbs) + 1);
        if (fractions && empty) {
            Gmp.__gmpq_mul(sum.segment(), Heads.segment(x), Heads.segment(y));
        } else if (fractions) {
            MemorySegment product = work.fraction().segment();
            Gmp.__gmpq_mul(product, Heads.segment(x), Heads.segment(y));
            Gmp.__gmpq_add(sum.segment(), sum.segment(), product);
        } else if (empty) {
            Gmp.__gmpz_mul(sum.segment(), Heads.segment(x), Heads.segment(y));
        } else {
            Gmp.__gmpz_addmul(sum.segment(), Heads.segment(x), Heads.segment(y));
        }
        empty = false;
    }

    @Override
    public boolean take(long cell, Sink out) {
        if (empty) {
            return false;
        }
        empty = true;
        return fractions ? Fractions.DOMAIN.take(sum.address(), out) : domain.fromInteger(sum.address(), out);
    }
}
