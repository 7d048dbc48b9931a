package org.polyheap;

import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;

/** Moves a polynomial from one ring to another. */
final class RingConversion {
    private RingConversion() {}

    /** Returns the terms in the operation's ring, with variables matched by name. */
    static <C extends Number> Terms convert(
            Operation<C> op, Terms terms, PolynomialRing<?> from, PolynomialRing<C> to) {
        long[] degrees = from.variables().equals(to.variables()) ? new long[0] : Degrees.highest(op.work, terms);
        for (int v = 0; v < degrees.length; v++) {
            if (degrees[v] > 0 && to.variableNames.find(from.variables().get(v)) < 0) {
                throw new IllegalArgumentException(
                        "the polynomial holds " + from.variables().get(v) + ", which " + to + " lacks");
            }
        }
        Terms mapped = to.hasCoefficientsOf(from) ? terms : Conversion.coefficients(op.algebra, terms);
        int[] sources =
                to.variables().stream().mapToInt(from.variableNames::find).toArray();
        return Remapping.variables(op.work, mapped, to.order(), sources).over(op.work, mapped.denominator());
    }
}
