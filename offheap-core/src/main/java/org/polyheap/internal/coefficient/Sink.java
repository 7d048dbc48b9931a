package org.polyheap.internal.coefficient;

import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.work.Work;

/** Where a domain writes a coefficient: a slot for its head, and slabs for its limbs. */
public abstract class Sink {
    public final Work work;
    public final Limbs limbs;

    protected Sink(Work work, Limbs limbs) {
        this.work = work;
        this.limbs = limbs;
    }

    /** Returns the address for the next coefficient. */
    public abstract long slot();
}
