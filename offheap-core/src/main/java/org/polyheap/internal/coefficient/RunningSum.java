package org.polyheap.internal.coefficient;

import org.polyheap.internal.work.Work;

/** A sum of coefficients of any domain, in the order given. An address of 0 stands for zero. */
public final class RunningSum {
    private final Domain domain;
    private final Scalar[] scalars;
    private int turn;
    private boolean zero = true;

    public RunningSum(Work work, Domain domain) {
        this.domain = domain;
        this.scalars = new Scalar[] {new Scalar(work), new Scalar(work)};
    }

    public void clear() {
        zero = true;
    }

    /** Adds a coefficient times 1 or -1. */
    public void add(long x, int sign) {
        if (x == 0) {
            return;
        }
        long old = value();
        turn ^= 1;
        Scalar next = scalars[turn].clear();
        zero = old != 0 && !domain.add(old, x, sign, next);
        if (old == 0 && sign > 0) {
            domain.copy(x, next);
        } else if (old == 0) {
            domain.negate(x, next);
        }
        next.work.tick(4L + (zero ? 0 : domain.limbs(next.slot())));
    }

    /** Multiplies the sum by a coefficient. */
    public void multiply(long x) {
        long old = value();
        turn ^= 1;
        zero = old == 0 || x == 0 || !domain.multiply(old, x, scalars[turn].clear());
    }

    /** Returns the address of the sum, valid until the next change. */
    public long value() {
        return zero ? 0 : scalars[turn].slot();
    }
}
