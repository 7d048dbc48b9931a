package org.polyheap;

/**
 * The parts of {@code a = q * b + r}.
 *
 * @param <C> the type of the coefficients
 * @param quotient q
 * @param remainder r
 */
public record DivisionResult<C extends Number>(Polynomial<C> quotient, Polynomial<C> remainder)
        implements AutoCloseable {
    /** Closes all polynomials of this result. */
    @Override
    public void close() {
        quotient.close();
        remainder.close();
    }
}
