package org.polyheap;

import java.util.List;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.gcd.Gcd;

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
    static <C extends Number> GcdResult<C> of(Operation<C> op, Terms a, Terms b) {
        Terms gcd = Gcd.of(op.algebra, List.of(a, b));
        RingDivision dividing = new RingDivision(op.algebra);
        List<Polynomial<C>> parts = op.results(List.of(gcd, dividing.cofactor(a, gcd), dividing.cofactor(b, gcd)));
        return new GcdResult<>(parts.get(0), parts.get(1), parts.get(2));
    }

    @Override
    public List<NativeValue> parts() {
        return List.of(gcd, firstCofactor, secondCofactor);
    }
}
