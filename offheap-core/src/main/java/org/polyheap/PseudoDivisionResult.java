package org.polyheap;

import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.recursive.PseudoDivision;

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

    static <C extends Number> PseudoDivisionResult<C> of(
            Operation<C> op, Terms a, Polynomial<C> divisor, String variable, PseudoMode mode) {
        PseudoDivision.Result result = PseudoDivision.Prepared.of(op.algebra, op.read(divisor), op.variable(variable))
                .divide(a, mode.equals(PseudoMode.LAZY), true);
        return new PseudoDivisionResult<>(
                op.result(result.quotient()), op.result(result.remainder()), result.exponent());
    }
}
