package org.polyheap.internal.algebra;

import org.polyheap.MonomialOrder;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.monomial.Packing;

/**
 * What arithmetic needs to know of a ring.
 *
 * @param domain the coefficients; over Q, the integers
 * @param rational whether this is Q, whose polynomials have a denominator or are made of fractions
 * @param packing the packing of small monomials, which also tells the order and the number of variables
 */
public record Space(Domain domain, boolean rational, Packing packing) {
    public static Space of(Domain domain, boolean rational, MonomialOrder order, int variables) {
        return new Space(domain, rational, Packing.fitting(order, new long[variables]));
    }

    public int variables() {
        return packing.fields();
    }

    public MonomialOrder order() {
        return packing.order();
    }

    /** Returns whether this is Z. */
    public boolean isIntegers() {
        return domain instanceof Integers && !rational;
    }
}
