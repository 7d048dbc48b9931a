package org.polyheap;

/**
 * The parts of {@code h^e * a = q * b + r}, where h is the initial of b.
 *
 * @param <C> the type of the coefficients
 * @param quotient q
 * @param remainder r
 * @param exponent e
 */
public record PseudoDivisionResult<C extends Number>(Polynomial<C> quotient, Polynomial<C> remainder, long exponent)
        implements AutoCloseable {
    /** Closes all polynomials of this result. */
    @Override
    public void close() {
        quotient.close();
        remainder.close();
    }
}
