package org.polyheap.internal.groebner;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Work;

/**
 * The images of a basis over Q in a new order, by {@link Fglm} modulo each prime.
 *
 * @param basis the reduced one in grevlex, each member times its denominator
 * @param size the number of solutions
 */
record ChangedImages(Work work, List<Terms> basis, Ordering target, int size) implements Lifting.Images {
    /** So many primes in a row with another shape show that the first was unlucky. */
    private static final int BATCH = 4;

    static <E> List<Terms> change(Field<E> field, List<Terms> basis, Ordering target, int size) {
        try (Owner.Frame frame = field.work().frame()) {
            F4<E> old = new F4<>(field, Ordering.of(target.variables(), MonomialOrder.GREVLEX), basis, null, null)
                    .complete(true);
            return frame.keepAll(new Fglm<>(field, old, target, size).run());
        }
    }

    @Override
    public @Nullable List<Terms> at(Modulus prime, boolean first) {
        return basis.stream().anyMatch(member -> prime.reduceHead(member.at(0)) == 0)
                ? null
                : change(new WordField(work, new WordResidues(prime, true)), basis, target, size);
    }

    @Override
    public void more(
            Supplier<Modulus> primes, List<Terms> first, int from, BiConsumer<Modulus, IntFunction<Terms>> sink) {
        for (int k = 0; k < BATCH; k++) {
            Modulus prime = primes.get();
            List<Terms> image = at(prime, false);
            if (image != null
                    && image.size() == first.size()
                    && IntStream.range(0, first.size())
                            .allMatch(i -> Arrays.equals(
                                    image.get(i).fields(0), first.get(i).fields(0)))) {
                image.subList(0, from).forEach(Terms::close);
                sink.accept(prime, image::get);
            }
        }
    }
}
