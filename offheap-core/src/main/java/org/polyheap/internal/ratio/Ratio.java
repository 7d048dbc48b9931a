package org.polyheap.internal.ratio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;

/**
 * A polynomial over a positive integer and a product of powers, over Z or modulo a prime, where the integer is 1. Unless a
 * method says otherwise, the bases share no factor with each other, and the numerator none with the denominator.
 */
public record Ratio(Terms numerator, BigInteger scale, List<Base> bases) {
    /** Returns a polynomial with no denominator of its own as a quotient. */
    public static Ratio of(Terms polynomial) {
        return new Ratio(polynomial, BigInteger.ONE, List.of());
    }

    public boolean isZero() {
        return numerator.isZero();
    }

    public boolean isWhole() {
        return bases.isEmpty() && scale.equals(BigInteger.ONE);
    }

    /** Returns a rough size, by which pivots are chosen. */
    public long size() {
        long size = numerator.count();
        for (Base base : bases) {
            size += base.terms().count();
        }
        return size;
    }

    /** Lets the arrays outlive a frame's next sweep. */
    public Ratio keep(Owner.Frame frame) {
        frame.keep(numerator);
        for (Base base : bases) {
            frame.keep(base.terms());
        }
        return this;
    }

    /** Returns the arrays of some quotients, each numerator before its bases. Of those that are zero, only the first counts. */
    public static List<Terms> arrays(List<Ratio> ratios) {
        List<Terms> arrays = new ArrayList<>();
        boolean hasZero = false;
        for (Ratio ratio : ratios) {
            if (!hasZero || !ratio.isZero()) {
                hasZero |= ratio.isZero();
                arrays.add(ratio.numerator);
                for (Base base : ratio.bases) {
                    arrays.add(base.terms());
                }
            }
        }
        return arrays;
    }

    /** Returns the same quotients on other copies of their {@link #arrays}. */
    public static List<Ratio> on(List<Terms> arrays, List<Ratio> ratios) {
        Iterator<Terms> next = arrays.iterator();
        List<Ratio> moved = new ArrayList<>(ratios.size());
        Ratio zero = null;
        for (Ratio ratio : ratios) {
            if (zero != null && ratio.isZero()) {
                moved.add(zero);
                continue;
            }
            Terms numerator = next.next();
            List<Base> bases = new ArrayList<>(ratio.bases.size());
            for (Base base : ratio.bases) {
                bases.add(new Base(next.next(), base.exponent(), base.irreducible()));
            }
            moved.add(new Ratio(numerator, ratio.scale, List.copyOf(bases)));
            zero = ratio.isZero() ? moved.getLast() : zero;
        }
        return moved;
    }
}
