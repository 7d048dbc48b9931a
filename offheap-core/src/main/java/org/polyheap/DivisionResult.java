package org.polyheap;

import java.util.List;

/**
 * The parts of {@code a = q * b + r}.
 *
 * @param <C> the type of the coefficients
 * @param quotient q
 * @param remainder r
 */
public record DivisionResult<C extends Number>(Polynomial<C> quotient, Polynomial<C> remainder) implements Composite {
    @Override
    public List<NativeValue> parts() {
        return List.of(quotient, remainder);
    }
}
