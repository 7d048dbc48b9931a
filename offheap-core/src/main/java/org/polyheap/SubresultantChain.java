package org.polyheap;

import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.gcd.Subresultants;

/**
 * The subresultants of two polynomials.
 *
 * @param <C> the type of the coefficients
 * @param members by index, zeros included, so that the first is the resultant; none if an operand is free of the variable
 */
public record SubresultantChain<C extends Number>(List<Polynomial<C>> members) implements Composite {
    @Override
    public List<NativeValue> parts() {
        return List.copyOf(members);
    }

    static <C extends Number> SubresultantChain<C> of(Operation<C> op, Terms a, Terms b, int variable) {
        return new SubresultantChain<>(op.results(Subresultants.chain(op.algebra, a, b, variable)));
    }
}
