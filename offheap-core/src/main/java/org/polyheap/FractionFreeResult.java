package org.polyheap;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.divide.Quotients;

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

    static <C extends Number> FractionFreeResult<C> of(Operation<C> op, Terms a, Terms divisor) {
        Quotients result = op.dividing().fractionFree(a, divisor);
        return new FractionFreeResult<>(result.scale(), op.result(result.quotient()), op.result(result.remainder()));
    }
}
