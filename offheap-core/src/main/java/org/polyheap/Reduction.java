package org.polyheap;

import java.util.List;
import java.util.stream.Stream;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.divide.Quotients;
import org.polyheap.internal.recursive.NormalForm;

/**
 * The parts of {@code a = q1 * b1 + q2 * b2 + ... + r}.
 *
 * @param <C> the type of the coefficients
 * @param quotients one for each divisor, in their order
 * @param remainder r
 */
public record Reduction<C extends Number>(List<Polynomial<C>> quotients, Polynomial<C> remainder) implements Composite {
    @Override
    public List<NativeValue> parts() {
        return Stream.<NativeValue>concat(Stream.of(remainder), quotients.stream())
                .toList();
    }

    static <C extends Number> Reduction<C> of(Operation<C> op, Terms a, List<Terms> divisors) {
        Quotients result = NormalForm.reduce(op.algebra, a, divisors, true);
        return new Reduction<>(op.results(result.quotients()), op.result(result.remainder()));
    }
}
