package org.polyheap;

import java.util.List;
import java.util.stream.Stream;
import org.polyheap.internal.recursive.TriangularPseudoDivision;

/**
 * The parts of {@code h * a = q1 * t1 + q2 * t2 + ... + r}.
 *
 * @param <C> the type of the coefficients
 * @param multiplier h
 * @param quotients one for each member of the set in its order, or none if they were not asked for
 * @param remainder r
 */
public record PseudoReduction<C extends Number>(
        Polynomial<C> multiplier, List<Polynomial<C>> quotients, Polynomial<C> remainder) implements Composite {
    static <C extends Number> PseudoReduction<C> of(
            Operation<C> op, Polynomial<C> a, List<Polynomial<C>> set, PseudoMode mode, boolean withQuotients) {
        TriangularPseudoDivision.Result result = TriangularPseudoDivision.divide(
                op.algebra,
                op.read(a),
                op.readAll(set),
                mode.equals(PseudoMode.LAZY),
                withQuotients,
                a.ring().variables()::get);
        return new PseudoReduction<>(
                op.result(result.multiplier()), op.results(result.quotients()), op.result(result.remainder()));
    }

    @Override
    public List<NativeValue> parts() {
        return Stream.<NativeValue>concat(Stream.of(multiplier, remainder), quotients.stream())
                .toList();
    }
}
