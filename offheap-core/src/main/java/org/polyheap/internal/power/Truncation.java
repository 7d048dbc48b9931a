package org.polyheap.internal.power;

import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/**
 * Products and powers up to a degree. The operands move to an order whose first field is that degree; the wanted terms
 * are then the tail of the product, and the scheduler starts there.
 */
public final class Truncation {
    /** Stands for the total degree in place of a variable. */
    public static final int TOTAL = -1;

    private final Algebra algebra;
    private final Work work;
    private final int variable;
    private final long degree;
    private final Algebra sorted;
    private final int[] permutation;

    /** Prepares to keep the terms of at most this degree, in one variable or {@link #TOTAL}. */
    public Truncation(Algebra algebra, int variable, long degree) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.variable = variable;
        this.degree = degree;
        MonomialOrder order = algebra.space().order();
        this.sorted = algebra.in(
                algebra.space().variables() == 1
                        ? order
                        : variable != TOTAL
                                ? MonomialOrder.LEX
                                : order == MonomialOrder.LEX ? MonomialOrder.GRLEX : order);
        this.permutation = Remapping.toFront(algebra.space().variables(), Math.max(0, variable));
    }

    public Terms truncate(Terms a) {
        long[] highest = Degrees.highest(work, a);
        double bound = 0;
        for (int v = 0; v < highest.length; v++) {
            bound += variable == TOTAL || variable == v ? (double) highest[v] : 0;
        }
        if (bound <= (double) Math.min(degree, 1L << 52)) {
            return a;
        }
        return algebra.like(a, Scaling.filter(work, a, i -> degree(a, i) <= degree));
    }

    public Terms multiply(Terms a, Terms b) {
        Terms x = enter(a);
        return leave(product(x, a == b ? x : enter(b), degree));
    }

    public Terms pow(Terms a, long exponent) {
        Terms base = enter(a);
        if (exponent == 0 || base.isZero()) {
            return exponent == 0 ? truncate(algebra.one()) : algebra.zero();
        }
        long highest = firstField(base, 0);
        long lowest = firstField(base, base.count() - 1);
        if (lowest > degree / exponent || highest <= degree / exponent) {
            return lowest > degree / exponent ? algebra.zero() : leave(Power.pow(sorted, base, exponent));
        }
        try (Owner.Frame frame = work.frame()) {
            Terms power = base;
            for (int bit = Fields.bits(exponent) - 2; bit >= 0; bit--) {
                long reached = exponent >> (bit + 1);
                // One squaring has as many products as this many multiplications by the base.
                boolean square = power.count() / base.count() <= 2 * reached;
                power = square ? step(power, power, exponent - 2 * reached, lowest) : power;
                for (long done = square ? 2 * reached : reached; done < exponent >> bit; done++) {
                    power = step(power, base, exponent - done - 1, lowest);
                    frame.retain(power);
                }
                frame.retain(power);
            }
            return frame.keep(leave(power));
        }
    }

    /** Each factor still to come adds at least the base's lowest degree. */
    private Terms step(Terms x, Terms y, long factorsLeft, long lowest) {
        return product(x, y, degree - factorsLeft * lowest);
    }

    /**
     * Returns the product up to a degree. Where the operands' largest exponents would overflow, that may be in a term which is
     * dropped: x is then halved until each part meets only the terms of y that all of its own do.
     */
    private Terms product(Terms x, Terms y, long limit) {
        if (x.isZero() || y.isZero() || Fields.canAdd(x.bounds(work), y.bounds(work))) {
            return sorted.multiply(x, y, limit);
        }
        try (Owner.Frame frame = work.frame()) {
            long lowest = firstField(x, x.count() - 1);
            Terms met = sorted.like(y, Scaling.filter(work, y, i -> firstField(y, i) <= limit - lowest));
            if (firstField(x, 0) == lowest) {
                return frame.keep(sorted.multiply(x, met));
            }
            Terms high = sorted.like(x, x.slice(work, 0, x.count() / 2));
            Terms low = sorted.like(x, x.slice(work, x.count() / 2, x.count()));
            return frame.keep(sorted.add(product(high, met, limit), product(low, met, limit)));
        }
    }

    private static long firstField(Terms a, int index) {
        return a.packing.fields() == 0 ? 0 : a.packing.field(a.monomial(index), 0);
    }

    private long degree(Terms a, int index) {
        return variable == TOTAL ? Degrees.total(a, index) : a.packing.exponent(a.monomial(index), variable);
    }

    private Terms enter(Terms a) {
        Terms kept = truncate(a);
        return Remapping.variables(work, kept, sorted.space().order(), permutation)
                .over(work, kept.denominator());
    }

    private Terms leave(Terms a) {
        return Remapping.variables(work, a, algebra.space().order(), Remapping.inverse(permutation))
                .over(work, a.denominator());
    }
}
