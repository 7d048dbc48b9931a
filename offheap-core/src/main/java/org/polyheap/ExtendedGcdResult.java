package org.polyheap;

import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.gcd.Bezout;

/**
 * A monic greatest common divisor as a combination of the operands: {@code gcd = s * a + t * b}. All three are zero if both
 * operands are.
 *
 * @param <C> the type of the coefficients
 * @param gcd the greatest common divisor
 * @param s the first operand's multiplier, of lower degree than the second operand over the gcd
 * @param t the second operand's multiplier
 */
public record ExtendedGcdResult<C extends Number>(Polynomial<C> gcd, Polynomial<C> s, Polynomial<C> t)
        implements Composite {
    @Override
    public List<NativeValue> parts() {
        return List.of(gcd, s, t);
    }

    // The API check takes a new class that only inherits this for one that lacks it.
    @Override
    public void close() {
        Composite.super.close();
    }

    static <C extends Number> ExtendedGcdResult<C> of(Operation<C> op, Terms a, Terms b) {
        Bezout found = Bezout.of(op.algebra, a, b);
        return new ExtendedGcdResult<>(op.result(found.gcd()), op.result(found.s()), op.result(found.t()));
    }
}
