package org.polyheap;

import java.util.stream.LongStream;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Share;
import org.polyheap.internal.recursive.Grouping;

/**
 * A polynomial seen in one variable, with polynomials in the others as coefficients. No coefficient is copied: for the
 * first variable in lex the view is slices of the polynomial's own array, and otherwise of a sorted copy of its heads.
 *
 * <p>The view and the coefficients that it returns share the polynomial's memory, which is freed when the last of them
 * is closed. Each stays usable when the others are closed.
 *
 * @param <C> the type of the coefficients of the ring
 */
public final class RecursiveView<C extends Number> extends NativeValue {
    private final PolynomialRing<C> ring;
    private final Terms grouped;
    private final int variable;
    private final long bytes;

    private RecursiveView(PolynomialRing<C> ring, Terms grouped, int variable, Share share) {
        super(share, ring.options());
        this.ring = ring;
        this.grouped = grouped;
        this.variable = variable;
        this.bytes = share.bytes();
    }

    static <C extends Number> RecursiveView<C> of(Operation<C> op, Polynomial<C> source, int variable) {
        Terms grouped = Grouping.group(op.work, op.read(source), variable);
        Share share = Share.of(op.work, source.lease, grouped);
        return op.hand(share, () -> new RecursiveView<>(source.ring(), grouped, variable, share));
    }

    /** {@return the variable} */
    public String variable() {
        return ring.variables().get(variable);
    }

    /** {@return the degree in the variable, or -1 for zero} */
    public long degree() {
        return Operation.query(ring, "degree", op -> {
            op.pin(this);
            return grouped.isZero() ? -1 : degreeAt(0);
        });
    }

    /** {@return the degrees whose coefficients are not zero, from the highest down} */
    public long[] degrees() {
        return Operation.query(ring, "degrees", op -> {
            op.pin(this);
            LongStream.Builder degrees = LongStream.builder();
            for (int i = 0; i < grouped.count(); i = Degrees.search(grouped, variable, i, degreeAt(i) - 1)) {
                degrees.add(degreeAt(i));
                op.work.tick(16);
            }
            return degrees.build().toArray();
        });
    }

    /** {@return the coefficient of the highest degree, or zero for zero} */
    public Polynomial<C> initial() {
        return coefficient(Math.max(0, degree()));
    }

    /**
     * {@return the coefficient of a power of the variable}
     *
     * @param degree the exponent of that power
     * @throws IllegalArgumentException if it is negative
     */
    public Polynomial<C> coefficient(long degree) {
        if (degree < 0) {
            throw new IllegalArgumentException("a degree cannot be negative: " + degree);
        }
        return Operation.run(ring, "coefficient", op -> {
            op.pin(this);
            Terms slice = grouped.slice(
                    op.work,
                    Degrees.search(grouped, variable, 0, degree),
                    Degrees.search(grouped, variable, 0, degree - 1));
            Share share = Share.of(op.work, lease, slice);
            return op.hand(share, () -> new Polynomial<>(ring, slice, share, variable));
        });
    }

    /** {@return the polynomial, flat again and with memory of its own} */
    public Polynomial<C> toPolynomial() {
        return ring.make("toPolynomial", op -> {
            op.pin(this);
            return TermCollector.sort(op.work, grouped).over(op.work, grouped.denominator());
        });
    }

    @Override
    public long nativeBytes() {
        requireOpen();
        return bytes;
    }

    private long degreeAt(int index) {
        return grouped.packing.exponent(grouped.monomial(index), variable);
    }
}
