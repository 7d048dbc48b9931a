package org.polyheap;

import java.util.List;
import java.util.stream.Stream;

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
}
