package org.polyheap.internal.array;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/** Changes of monomial that may change the order of terms. */
public final class Remapping {
    private Remapping() {}

    /** Returns the terms in a target packing's order and variables; {@code change} writes each term's new exponents. */
    public static Terms exponents(Work work, Terms source, Packing target, BiConsumer<long[], long[]> change) {
        try (Owner.Frame frame = work.frame()) {
            TermCollector out = new TermCollector(work, source.domain, target, source.count());
            long[] from = new long[source.packing.fields()];
            long[] to = new long[target.fields()];
            for (int i = 0; i < source.count(); i++) {
                source.packing.exponents(source.monomial(i), from);
                change.accept(from, to);
                out.add(source.at(i), to);
            }
            return frame.keep(out.finish());
        }
    }

    /** Returns the terms in an order, with new variable {@code i} taken from old variable {@code sources[i]}, or absent if that is -1. */
    public static Terms variables(Work work, Terms source, MonomialOrder order, int[] sources) {
        boolean same = order == source.packing.order() && sources.length == source.packing.fields();
        for (int i = 0; same && i < sources.length; i++) {
            same = sources[i] == i;
        }
        if (same) {
            return source;
        }
        return exponents(work, source, Packing.fitting(order, new long[sources.length]), (from, to) -> {
            for (int i = 0; i < to.length; i++) {
                to[i] = sources[i] < 0 ? 0 : from[sources[i]];
            }
        });
    }

    /** Returns the terms in another order of the same variables. */
    public static Terms inOrder(Work work, Terms source, MonomialOrder order) {
        return variables(
                work, source, order, IntStream.range(0, source.packing.fields()).toArray());
    }

    /** Returns each term times the power of a variable that gives it the total degree of the whole. The target may have more variables. */
    public static Terms homogenized(Work work, Terms source, Packing target, int variable) {
        long degree = Degrees.total(work, source);
        return exponents(work, source, target, (from, to) -> {
            to[variable] = 0;
            System.arraycopy(from, 0, to, 0, from.length);
            to[variable] = Fields.add(to[variable], degree - Arrays.stream(from).sum());
        });
    }

    /** Returns the permutation for {@link #variables} that makes one variable the first and keeps the order of the rest. */
    public static int[] toFront(int variables, int variable) {
        return IntStream.range(0, variables)
                .map(i -> i == 0 ? variable : i <= variable ? i - 1 : i)
                .toArray();
    }

    /** Returns the permutation that undoes another. */
    public static int[] inverse(int[] sources) {
        int[] inverse = new int[sources.length];
        for (int i = 0; i < sources.length; i++) {
            inverse[sources[i]] = i;
        }
        return inverse;
    }
}
