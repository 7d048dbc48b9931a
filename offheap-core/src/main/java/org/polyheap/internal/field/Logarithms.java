package org.polyheap.internal.field;

import java.util.HashMap;
import java.util.Map;
import org.polyheap.internal.work.Work;

/** Discrete logarithms below a bound, by Shanks's baby steps and giant steps. */
public final class Logarithms<E> {
    private static final int MAX_TABLE = 1 << 18;

    private final Work work;
    private final Field<E> field;
    private final Map<E, Integer> table = new HashMap<>();
    private final E giantStep;
    private final int steps;
    private final long bound;

    /** Prepares for about this many look-ups. */
    public Logarithms(Work work, Field<E> field, E base, long bound, long lookUps) {
        this.work = work;
        this.field = field;
        this.bound = bound;
        this.steps = Math.clamp(
                (long) Math.sqrt((double) bound * (double) lookUps / 4), 1, (int) Math.min(bound, MAX_TABLE));
        E power = field.one();
        for (int i = 0; i < steps; i++, work.tick(8)) {
            table.putIfAbsent(power, i);
            power = field.multiply(power, base);
        }
        this.giantStep = field.inverse(power);
    }

    /** Returns the least exponent below the bound that gives a value, or -1. */
    public long of(E value) {
        E rest = value;
        for (long passed = 0; passed < bound; passed += steps, work.tick(4)) {
            Integer found = table.get(rest);
            if (found != null) {
                return passed + found < bound ? passed + found : -1;
            }
            rest = field.multiply(rest, giantStep);
        }
        return -1;
    }
}
