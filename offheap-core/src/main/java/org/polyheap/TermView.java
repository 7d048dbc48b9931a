package org.polyheap;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Share;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/**
 * A polynomial's terms where they lie, as read-only segments, for passing to native code. The view keeps the memory even if the
 * polynomial is closed. Once the view is closed or collected, its segments throw {@link IllegalStateException}; a native call
 * that has one of them keeps the memory until it returns. Native code may read the terms, and must never write to them.
 *
 * <p>{@link PolynomialRing#fromSegment} is the way back.
 */
public final class TermView implements Composite {
    /** The same terms as a value, which ties the memory and the segments to this view. */
    private final Polynomial<?> holder;

    private final TermLayout layout;
    private final BigInteger denominator;
    private final MemorySegment segment;
    private final List<MemorySegment> limbs;

    private TermView(Polynomial<?> holder, Terms terms, Arena arena) {
        this.holder = holder;
        this.layout = new TermLayout(TermLayout.formOf(terms.domain), terms.packing);
        this.denominator = terms.denominator();
        this.segment = terms.segment().reinterpret(arena, null).asReadOnly();
        this.limbs = terms.slabs().stream()
                .map(slab -> slab.reinterpret(arena, null).asReadOnly())
                .toList();
    }

    /**
     * {@return a view of a polynomial's terms, with no copy}
     *
     * @param polynomial any
     */
    public static TermView of(Polynomial<?> polynomial) {
        return create(polynomial, null);
    }

    /**
     * {@return a view with fields of given widths} Unless the terms have them already, the heads and monomials are copied. The
     * limbs never are.
     *
     * @param polynomial any
     * @param widths as for {@link TermLayout#of}
     * @throws IllegalArgumentException if there is not one valid width for each variable, or a field does not fit below its guard
     */
    public static TermView of(Polynomial<?> polynomial, int... widths) {
        return create(polynomial, TermLayout.packing(polynomial.ring().order(), widths));
    }

    /** {@return the terms, from the greatest down} */
    public MemorySegment segment() {
        holder.requireOpen();
        return segment;
    }

    /** {@return the slabs that the coefficients' heads point into} They may hold other limbs too. */
    public List<MemorySegment> limbs() {
        holder.requireOpen();
        return limbs;
    }

    /** {@return the layout of each term} */
    public TermLayout layout() {
        return layout;
    }

    /** {@return the denominator of all coefficients} It is 1 except over Q, where they may be integers over a common one. */
    public BigInteger denominator() {
        return denominator;
    }

    @Override
    public List<NativeValue> parts() {
        return List.of(holder);
    }

    /** Makes the segments throw, and gives up this view's hold on the memory. Closing again does nothing. */
    @Override
    public void close() {
        holder.close();
    }

    private static <C extends Number> TermView create(Polynomial<C> source, @Nullable Packing wanted) {
        return Operation.run(source.ring(), "termView", op -> {
            Terms stored = op.read(source);
            Terms terms = wanted == null ? stored : repacked(op.work, stored, wanted);
            Share share = Share.of(op.work, source.lease, terms);
            Arena arena = share.expose();
            return new TermView(op.hand(share, () -> new Polynomial<>(source.ring(), terms, share, -1)), terms, arena);
        });
    }

    private static Terms repacked(Work work, Terms terms, Packing packing) {
        if (packing.fields() != terms.packing.fields()) {
            throw new IllegalArgumentException(
                    "the ring needs " + terms.packing.fields() + " widths, not " + packing.fields());
        }
        long[] bounds = terms.bounds(work);
        for (int f = 0; f < bounds.length; f++) {
            if (bounds[f] > packing.capacity(f)) {
                throw new IllegalArgumentException("field " + f + " reaches " + bounds[f] + ", which needs "
                        + (Fields.bits(bounds[f]) + 1) + " bits with its guard, not " + packing.size(f));
            }
        }
        return Repacking.to(work, terms, packing).over(work, terms.denominator());
    }
}
