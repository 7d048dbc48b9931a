package org.polyheap.internal.memory;

/** A budget inside another: each byte is charged to both. */
public final class NestedBudget extends Budget {
    private final Budget inner;
    private final Budget outer;

    private NestedBudget(Budget inner, Budget outer) {
        super(Math.min(inner.limit(), outer.limit()));
        this.inner = inner;
        this.outer = outer;
    }

    /** Returns a budget that charges each of these once. */
    public static Budget of(Budget inner, Budget outer) {
        return outer.charges(inner) ? outer : new NestedBudget(inner, outer);
    }

    @Override
    public void charge(long bytes) {
        inner.charge(bytes);
        boolean charged = false;
        try {
            outer.charge(bytes);
            charged = true;
        } finally {
            if (!charged) {
                inner.refund(bytes);
            }
        }
    }

    @Override
    public void refund(long bytes) {
        inner.refund(bytes);
        outer.refund(bytes);
    }

    @Override
    boolean charges(Budget other) {
        return inner.charges(other) || outer.charges(other);
    }
}
