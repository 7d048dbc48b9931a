package org.polyheap;

import java.math.BigInteger;

/**
 * The parts of {@code s * a = q * b + r}, where the leading monomial of b divides no term of r.
 *
 * @param <C> the type of the coefficients
 * @param scale s, the least positive integer that works
 * @param quotient q
 * @param remainder r
 */
public record FractionFreeResult<C extends Number>(BigInteger scale, Polynomial<C> quotient, Polynomial<C> remainder)
        implements AutoCloseable {
    /** Closes all polynomials of this result. */
    @Override
    public void close() {
        quotient.close();
        remainder.close();
    }
}
