package org.polyheap.internal.univariate;

import java.util.ArrayList;
import java.util.List;
import org.polyheap.internal.field.Embedding;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.modular.Garner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Residues;
import org.polyheap.internal.modular.Transform;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Products by transforms of one length, in which an operand that is used several times is transformed once. It lives in one frame. */
final class Spectra<E> {
    private final Field<E> field;
    private final Work work;
    private final Embedding<E> embedding;
    private final long length;
    private final long plane;
    private final List<Transform> transforms = new ArrayList<>();
    private final long[] scales;
    private final long sum;
    private long spare;

    /** Prepares for results with this many coefficients, each a sum of up to so many products. */
    Spectra(Field<E> field, int size, long products) {
        this.field = field;
        this.work = field.work();
        this.embedding = field.embedding(products);
        this.length = Transform.lengthFor((long) size * embedding.width());
        // One more cache line keeps the primes' images out of each other's cache sets.
        this.plane = length + 8;
        for (Prime prime : embedding.primes()) {
            transforms.add(new Transform(work, prime, length));
        }
        this.scales = embedding.primes().stream()
                .mapToLong(prime -> Transform.scale(prime, length))
                .toArray();
        this.sum = work.aligned(8 * plane * scales.length);
    }

    /** Returns the rough nanoseconds of one product with this many coefficients, or infinity if it cannot be done. */
    static double cost(Field<?> field, long size) {
        Embedding<?> embedding = field.embedding(size);
        long length = Transform.lengthFor(size * embedding.width());
        return length > Transform.LONGEST || embedding.primes().size() > Garner.MAX_PRIMES
                ? Double.POSITIVE_INFINITY
                : embedding.primes().size() * (1200 + Transform.cost(length)) + (double) size * embedding.cost();
    }

    /** Returns n such that products are taken modulo {@code t^n - 1}, if the field {@link #wraps}. */
    int period() {
        return (int) length;
    }

    /** Returns whether a product that is too long for its transform wraps round in whole coefficients. */
    static boolean wraps(Field<?> field) {
        return field.embedding(1).width() == 1;
    }

    /** Returns the address of a polynomial's transforms. */
    long of(Poly<E> a) {
        long spectrum = work.zeroed(8 * plane * scales.length);
        for (int i = 0; i < scales.length; i++) {
            embedding.spread(
                    a.coefficients,
                    a.degree() + 1,
                    spectrum + 8 * plane * i,
                    embedding.primes().get(i));
            transforms.get(i).run(work, spectrum + 8 * plane * i, length, 0, false);
        }
        return spectrum;
    }

    /** Sets a polynomial to a range of the coefficients of the sum of the products of pairs of spectra. */
    Poly<E> setSum(Poly<E> result, int from, int to, long... pairs) {
        spare = spare == 0 && pairs.length > 2 ? work.aligned(8 * length) : spare;
        for (int i = 0; i < scales.length; i++) {
            long offset = 8 * plane * i;
            for (int pair = 0; pair < pairs.length; pair += 2) {
                long product = pair == 0 ? sum + offset : spare;
                Mem.move(pairs[pair] + offset, product, 8 * length);
                transforms.get(i).multiplyTransformed(work, product, pairs[pair + 1] + offset, length, 0);
                Residues.combine(
                        work,
                        sum + offset,
                        sum + offset,
                        product,
                        pair == 0 ? 0 : length,
                        1,
                        1,
                        embedding.primes().get(i).modulus());
            }
            transforms.get(i).run(work, sum + offset, length, 0, true);
        }
        int count = Math.max(0, to - from);
        result.truncate(count);
        embedding.gather(result.coefficients, count, sum + 8L * from * embedding.width(), plane, scales);
        return result.normalize(count - 1);
    }

    /** Returns such a range as a new polynomial. */
    Poly<E> sum(int from, int to, long... pairs) {
        return setSum(new Poly<>(field, to - from - 1), from, to, pairs);
    }
}
