package org.polyheap.internal.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.ratio.Base;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.Ratios;

/**
 * Quotients that a public value owns.
 *
 * @param handle keeps their arrays while it is open
 */
public record HeldRatios<C extends Number>(Polynomial<C> handle, List<Ratio> ratios) {
    public static <C extends Number> HeldRatios<C> of(Running<C> call, List<Ratio> ratios) {
        Running.Held<C> held = call.hold(Ratio.arrays(ratios), ratios.size());
        return new HeldRatios<>(held.handle(), Ratio.on(held.arrays(), ratios));
    }

    /** Returns the quotients, which stay valid until the call ends. */
    public List<Ratio> read(Running<C> call, Object owner) {
        requireOpen(owner);
        call.read(handle);
        return ratios;
    }

    public void requireOpen(Object owner) {
        if (handle.isClosed()) {
            throw new IllegalStateException("this " + owner.getClass().getSimpleName() + " is closed");
        }
    }

    /** Returns a hash code that does not depend on how the denominators are split. */
    public int hash(Object owner) {
        return Calls.query(handle.ring(), "hashCode", call -> {
            int hash = 0;
            for (Ratio ratio : read(call, owner)) {
                Terms numerator = ratio.numerator();
                hash = 31 * hash + numerator.count() + ratio.scale().hashCode();
                for (int i = 0; i < numerator.count(); i += numerator.count() / 16 + 1) {
                    hash = 31 * hash
                            + numerator.domain.value(numerator.at(i)).hashCode()
                            + Arrays.hashCode(numerator.exponents(i));
                }
                // The denominator's leading and last monomials are those of its bases' product.
                for (Base base : ratio.bases()) {
                    long[] first = base.terms().exponents(0);
                    long[] last = base.terms().exponents(base.terms().count() - 1);
                    for (int v = 0; v < first.length; v++) {
                        hash += (int) (base.exponent() * (first[v] * 257 + last[v]) * (1_000_003L * v + 101));
                    }
                }
            }
            return hash;
        });
    }

    public boolean equalTo(Object owner, HeldRatios<?> other) {
        return handle.ring().equals(other.handle.ring())
                && ratios.size() == other.ratios.size()
                && Calls.query(handle.ring(), "equals", call -> {
                    read(call, owner);
                    other.requireOpen(owner);
                    call.read(other.handle);
                    Ratios arithmetic = new Ratios(call.algebra());
                    return IntStream.range(0, ratios.size())
                            .allMatch(i -> arithmetic.equal(ratios.get(i), other.ratios.get(i)));
                });
    }
}
