package org.polyheap.internal.cell;

import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Mpz;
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
        Mpz.set(sum, coefficient, fractions);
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
        if (empty) {
            Mpz.apply(fractions ? Mpz.Binary.MULTIPLY_FRACTIONS : Mpz.Binary.MULTIPLY, sum, x, y);
        } else if (fractions) {
            Mpz.apply(Mpz.Binary.MULTIPLY_FRACTIONS, work.fraction(), x, y);
            Mpz.apply(
                    Mpz.Binary.ADD_FRACTIONS,
                    sum,
                    sum.address(),
                    work.fraction().address());
        } else {
            Mpz.apply(Mpz.Binary.ADD_PRODUCT, sum, x, y);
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
