package org.polyheap;

import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.HornerProgram;

/**
 * A polynomial compiled for evaluation at many points. It does not depend on the polynomial, and is safe to share
 * between threads.
 *
 * @param <C> the type of the coefficients
 */
public final class Evaluator<C extends Number> extends NativeValue {
    private final PolynomialRing<C> ring;
    private final HornerProgram program;
    private final long bytes;

    private Evaluator(PolynomialRing<C> ring, HornerProgram program) {
        super(program, ring.options());
        this.ring = ring;
        this.program = program;
        this.bytes = program.bytes();
    }

    /**
     * {@return the value at a point}
     *
     * @param point a value for each variable, in the ring's order
     * @throws IllegalArgumentException if it has another number of values
     */
    public C evaluate(List<C> point) {
        return Operation.run(ring, "evaluate", op -> {
            op.pin(this);
            return evaluate(op, program, point);
        });
    }

    @Override
    public long nativeBytes() {
        requireOpen();
        return bytes;
    }

    static <C extends Number> C evaluate(Operation<C> op, HornerProgram program, List<C> point) {
        List<Terms> values = point.stream().map(op::constant).toList();
        if (values.size() != op.algebra.space().variables()) {
            throw new IllegalArgumentException(
                    "a point needs " + op.algebra.space().variables() + " values, not " + values.size());
        }
        return op.value(program.evaluate(op.algebra, values));
    }

    static <C extends Number> Evaluator<C> of(Operation<C> op, PolynomialRing<C> ring, Terms a) {
        HornerProgram program = HornerProgram.compile(op.work, a);
        op.work.detach(program);
        return op.hand(program, () -> new Evaluator<>(ring, program));
    }
}
