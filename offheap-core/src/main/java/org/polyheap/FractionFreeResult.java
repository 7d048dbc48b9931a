package org.polyheap;

import java.math.BigInteger;
import java.util.List;

/**
 * The parts of {@code s * a = q * b + r}, where the leading monomial of b divides no term of r.
 *
 * @param <C> the type of the coefficients
 * @param scale s, the least positive integer that works
 * @param quotient q
 * @param remainder r
 */
public record FractionFreeResult<C extends Number>(BigInteger scale, Polynomial<C> quotient, Polynomial<C> remainder)
        implements Composite {
    @Override
    public List<NativeValue> parts() {
        return List.of(quotient, remainder);
    }
}
