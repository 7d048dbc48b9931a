package org.polyheap.internal.recursive;

import java.util.HashMap;
import java.util.Map;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Shelf;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.power.Power;

/** Multiplies by powers of one polynomial, remembering the powers in the frame that was current when it was made. */
public final class PowerCache {
    /** Multiplying step by step forms about this many times the products of its last step. */
    private static final int STEPS_PER_POWER = 2;

    private final Algebra algebra;
    private final Terms base;
    private final Shelf shelf;
    private final Map<Long, Terms> known = new HashMap<>();

    public PowerCache(Algebra algebra, Terms base) {
        this.algebra = algebra;
        this.base = base;
        this.shelf = algebra.work().own(new Shelf());
    }

    /** Returns a power, which belongs to this object. */
    public Terms get(long exponent) {
        if (exponent == 1 || base.isOne()) {
            return base;
        }
        Terms power = known.get(exponent);
        if (power == null) {
            try (var _ = algebra.work().frame()) {
                Terms previous = exponent == 2 ? base : known.get(exponent - 1);
                power = shelf.put(
                        algebra.work(),
                        previous == null ? Power.pow(algebra, base, exponent) : algebra.multiply(previous, base));
            }
            known.put(exponent, power);
        }
        return power;
    }

    /** Returns {@code x * base^exponent}. */
    public Terms times(Terms x, long exponent) {
        if (exponent == 0 || x.isZero() || base.isOne()) {
            return x;
        }
        // A long x gains from many short factors, as their products overlap; a short one from the power, which is
        // shared.
        if (base.count() == 1 || x.count() / base.count() <= STEPS_PER_POWER * exponent) {
            return algebra.multiply(x, get(exponent));
        }
        try (Owner.Frame frame = algebra.work().frame()) {
            Terms product = x;
            for (long i = 0; i < exponent; i++) {
                product = algebra.multiply(product, base);
                frame.retain(product);
            }
            return frame.keep(product);
        }
    }
}
