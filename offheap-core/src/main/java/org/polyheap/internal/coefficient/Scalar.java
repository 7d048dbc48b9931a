package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.work.Work;

/** One temporary coefficient of any domain. An operation may not read and write the same one. */
public final class Scalar extends Sink {
    private final long address;

    public Scalar(Work work) {
        super(work, work.own(new Limbs(work.budget())));
        address = work.buffer(2 * Heads.BYTES).address();
    }

    /** Returns a temporary integer. */
    public static Scalar of(Work work, BigInteger value) {
        Scalar scalar = new Scalar(work);
        Heads.write(value, scalar.address, scalar.limbs);
        return scalar;
    }

    /** Drops the value and returns this sink for the next. */
    public Scalar clear() {
        limbs.reset();
        return this;
    }

    @Override
    public long slot() {
        return address;
    }
}
