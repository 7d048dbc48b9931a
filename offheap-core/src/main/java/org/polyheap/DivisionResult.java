package org.polyheap;

import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.divide.Quotients;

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

    static <C extends Number> DivisionResult<C> of(Operation<C> op, Terms a, Terms divisor) {
        Quotients result = op.dividing().withRemainder(a, List.of(divisor));
        return new DivisionResult<>(op.result(result.quotient()), op.result(result.remainder()));
    }
}
