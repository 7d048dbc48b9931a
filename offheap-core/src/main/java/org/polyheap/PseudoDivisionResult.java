package org.polyheap;

import java.util.List;

/**
 * The parts of {@code h^e * a = q * b + r}, where h is the initial of b.
 *
 * @param <C> the type of the coefficients
 * @param quotient q
 * @param remainder r
 * @param exponent e
 */
public record PseudoDivisionResult<C extends Number>(Polynomial<C> quotient, Polynomial<C> remainder, long exponent)
        implements Composite {
    @Override
    public List<NativeValue> parts() {
        return List.of(quotient, remainder);
    }
}
