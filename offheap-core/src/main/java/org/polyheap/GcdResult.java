package org.polyheap;

import java.util.List;

/**
 * A greatest common divisor and the operands divided by it. All three are zero if both operands are.
 *
 * @param <C> the type of the coefficients
 * @param gcd the greatest common divisor
 * @param firstCofactor the first operand divided by it
 * @param secondCofactor the second operand divided by it
 */
public record GcdResult<C extends Number>(Polynomial<C> gcd, Polynomial<C> firstCofactor, Polynomial<C> secondCofactor)
        implements Composite {
    @Override
    public List<NativeValue> parts() {
        return List.of(gcd, firstCofactor, secondCofactor);
    }
}
