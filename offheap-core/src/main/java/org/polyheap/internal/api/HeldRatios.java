package org.polyheap.internal.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.ratio.Base;
import org.polyheap.internal.ratio.Constants;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.Ratios;

/**
 * Quotients that a public value owns.
 *
 * @param handle keeps their arrays while it is open
 * @param packed whether they are {@link Constants}, whose numerators and denominator are then the one quotient in the list
 */
public record HeldRatios<C extends Number>(Polynomial<C> handle, List<Ratio> ratios, int size, boolean packed) {
    public static <C extends Number> HeldRatios<C> of(Running<C> call, List<Ratio> ratios) {
        if (ratios instanceof Constants numbers) {
            Running.Held<C> held = call.hold(List.of(numbers.terms), 1);
            return new HeldRatios<>(
                    held.handle(),
                    List.of(new Ratio(held.arrays().getFirst(), numbers.denominator, List.of())),
                    ratios.size(),
                    true);
        }
        Running.Held<C> held = call.hold(Ratio.arrays(ratios), ratios.size());
        return new HeldRatios<>(held.handle(), Ratio.on(held.arrays(), ratios), ratios.size(), false);
    }

    /** Returns the quotients, which stay valid until the call ends. */
    public List<Ratio> read(Running<?> call, Object owner) {
        requireOpen(owner);
        call.read(handle);
        return packed
                ? new Constants(
                        call.algebra(),
                        ratios.getFirst().numerator(),
                        ratios.getFirst().scale(),
                        size)
                : ratios;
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
            List<Ratio> all = read(call, owner);
            for (int i = 0; i < size; i++) {
                try (var _ = call.algebra().work().frame()) {
                    hash = hash(hash, all.get(i));
                }
            }
            return hash;
        });
    }

    private static int hash(int before, Ratio ratio) {
        Terms numerator = ratio.numerator();
        int hash = 31 * before + numerator.count() + ratio.scale().hashCode();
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
        return hash;
    }

    public boolean equalTo(Object owner, HeldRatios<?> other) {
        return handle.ring().equals(other.handle.ring())
                && size == other.size
                && Calls.query(handle.ring(), "equals", call -> {
                    List<Ratio> own = read(call, owner);
                    List<Ratio> others = other.read(call, owner);
                    Ratios arithmetic = new Ratios(call.algebra());
                    return IntStream.range(0, size).allMatch(i -> {
                        try (var _ = call.algebra().work().frame()) {
                            return arithmetic.equal(own.get(i), others.get(i));
                        }
                    });
                });
    }
}
