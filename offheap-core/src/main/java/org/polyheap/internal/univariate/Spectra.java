package org.polyheap.internal.univariate;

import java.util.ArrayList;
import java.util.List;
import org.polyheap.internal.field.Embedding;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.modular.Garner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Transform;
import org.polyheap.internal.work.Work;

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

    /** Prepares for results with this many coefficients, each a sum of up to so many products. */
    Spectra(Field<E> field, int size, long products) {
        this.field = field;
        this.work = field.work();
        this.embedding = field.embedding(products);
        long residues = (long) size * embedding.width();
        this.length = Transform.lengthFor(residues);
        // One more cache line keeps the primes' images out of each other's cache sets.
        this.plane = length + 8;
        this.scales = new long[embedding.primes().size()];
        for (Prime prime : embedding.primes()) {
            scales[transforms.size()] = Transform.scale(prime, residues);
            transforms.add(new Transform(work, prime, residues));
        }
        this.sum = work.aligned(8 * plane * scales.length);
    }

    /** Prepares for products modulo {@code t^n - 1}, for the least {@link #period} n from this size on. The field {@link #wraps}. */
    static <E> Spectra<E> wrapping(Field<E> field, int size, long products) {
        return new Spectra<>(field, (int) Transform.lengthFor(size), products);
    }

    /** Returns the rough nanoseconds of one product with this many coefficients, or infinity if it cannot be done. */
    static double cost(Field<?> field, long size) {
        Embedding<?> embedding = field.embedding(size);
        long length = Transform.lengthFor(size * embedding.width());
        return length > Transform.LONGEST || embedding.primes().size() > Garner.MAX_PRIMES
                ? Double.POSITIVE_INFINITY
                : embedding.primes().size() * (1200 + Transform.cost(size * embedding.width()))
                        + (double) size * embedding.cost();
    }

    int period() {
        return (int) length;
    }

    /** Returns whether a product that is too long for its transform wraps round in whole coefficients. */
    static boolean wraps(Field<?> field) {
        return field.embedding(1).width() == 1;
    }

    /** Returns the address of a polynomial's transforms. */
    long of(Poly<E> a) {
        long spectrum = work.aligned(8 * plane * scales.length);
        for (int i = 0; i < scales.length; i++) {
            spread(a, spectrum + 8 * plane * i, i);
            transforms.get(i).forward(work, spectrum + 8 * plane * i);
        }
        return spectrum;
    }

    /** Sets a polynomial to a range of the coefficients of the sum of the products of pairs of spectra. */
    Poly<E> setSum(Poly<E> result, int from, int to, long... pairs) {
        for (int i = 0; i < scales.length; i++) {
            long offset = 8 * plane * i;
            for (int pair = 0; pair < pairs.length; pair += 2) {
                transforms
                        .get(i)
                        .multiplySpectra(work, sum + offset, pairs[pair] + offset, pairs[pair + 1] + offset, pair > 0);
            }
            transforms.get(i).backward(work, sum + offset);
        }
        return gather(result, from, to);
    }

    /** Sets a polynomial to the product of two others, neither of which is used again. Its pieces then stay in cache. */
    Poly<E> setProduct(Poly<E> result, Poly<E> x, Poly<E> y) {
        long other = x == y ? 0 : work.aligned(8 * length);
        for (int i = 0; i < scales.length; i++) {
            long own = sum + 8 * plane * i;
            spread(x, own, i);
            if (x != y) {
                spread(y, other, i);
            }
            transforms.get(i).multiply(work, own, x == y ? own : other);
        }
        return gather(result, 0, x.degree() + y.degree() + 1);
    }

    private void spread(Poly<E> a, long residues, int prime) {
        // Only an element of several residues leaves gaps.
        long filled = embedding.width() == 1 ? a.degree() + 1 : 0;
        work.zero(residues + 8 * filled, 8 * (length - filled));
        embedding.spread(
                a.coefficients, a.degree() + 1, residues, embedding.primes().get(prime));
    }

    private Poly<E> gather(Poly<E> result, int from, int to) {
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
