package org.polyheap.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/**
 * Multiplies by evaluating at the exponent vectors themselves and interpolating, which needs no more points than the
 * product can have terms. A bound on the total degree leaves a small corner of the box that a transform would fill.
 *
 * <p>Along one axis, going from powers to Newton's basis is upper triangular, and from there to values lower triangular.
 * Neither depends on the fiber's length, so both work on fibers that the bound has cut short, provided that all axes take
 * one step before any takes the next.
 */
final class Interpolation implements Scheme {
    /** No point costs less than this many plain products. */
    static final int MIN_COST = 8;

    /** Batches that a thread takes at a time. */
    private static final int STEP = 8;

    private final Shape shape;
    private final int longest;
    private final long pitch;
    private final List<Fibers> axes;

    Interpolation(Work work, Shape shape, boolean parallel) {
        this.shape = shape;
        this.longest = Arrays.stream(shape.degrees).max().orElse(0) + 1;
        this.pitch = longest + (-longest & 7L);
        this.axes = IntStream.range(0, shape.degrees.length)
                .mapToObj(axis -> new Fibers(work, shape, axis))
                .toList();
        Pipeline.each(
                work, parallel, axes.size(), (share, axis) -> axes.get(axis).list(share));
    }

    /** Returns the rough nanoseconds for one prime, and as many again for listing the fibers. */
    static double cost(Shape shape, double multiplication) {
        double cost = 0;
        int n = shape.degrees.length;
        for (int degree : shape.degrees) {
            double fiber = Math.min(degree, 2.0 * shape.total / (n + 1)) + 1;
            cost += degree == 0
                    ? 0
                    : shape.size() * (8 + 30 / fiber + 2 * fiber * multiplication) + 8.0 * degree * degree / n;
        }
        return cost;
    }

    @Override
    public long length() {
        return (long) shape.size();
    }

    @Override
    public long scale(Prime prime, boolean parallel) {
        return prime.radixSquared();
    }

    @Override
    public void multiply(Work work, long x, long y, Prime prime, boolean parallel) {
        try (var _ = work.frame()) {
            Modulus modulus = prime.modulus();
            long matrix = work.zeroed(8 * pitch * longest);
            // Newton's basis at 0, 1, 2, ... is the falling factorials, so the changes of basis are Stirling numbers.
            stirling(matrix, prime, false);
            transform(work, parallel, matrix, prime, true, x, y);
            Mem.zero(matrix, 8 * pitch * longest);
            for (int j = 0; j < longest; j++) {
                for (int i = j; i < longest; i++) {
                    set(
                            matrix,
                            j,
                            i,
                            j == 0 ? prime.radixSquared() : modulus.multiply(get(matrix, j - 1, i), i - j + 1L));
                }
            }
            transform(work, parallel, matrix, prime, false, x, y);
            for (long done = 0; done < length(); done += Fibers.BATCH, work.tick(Fibers.BATCH)) {
                Kernels.active()
                        .modular()
                        .pointwise(x + 8 * done, y + 8 * done, Math.min(Fibers.BATCH, length() - done), prime.value());
            }
            differences(matrix, prime);
            transform(work, parallel, matrix, prime, false, x);
            Mem.zero(matrix, 8 * pitch * longest);
            stirling(matrix, prime, true);
            transform(work, parallel, matrix, prime, true, x);
        }
    }

    private void stirling(long matrix, Prime prime, boolean firstKind) {
        Modulus modulus = prime.modulus();
        set(matrix, 0, 0, prime.radixSquared());
        for (int j = 1; j < longest; j++) {
            for (int i = 1; i <= j; i++) {
                set(
                        matrix,
                        j,
                        i,
                        modulus.add(
                                get(matrix, j - 1, i - 1),
                                modulus.multiply(get(matrix, j - 1, i), firstKind ? modulus.negate(j - 1L) : i)));
            }
        }
    }

    /** Newton's coefficient i is the sum of (-1)^(i - j) / (j! (i - j)!) times the value at j. */
    private void differences(long matrix, Prime prime) {
        Modulus modulus = prime.modulus();
        long[] inverses = new long[longest];
        inverses[longest - 1] = modulus.inverse(LongStream.range(1, longest).reduce(1, modulus::multiply));
        for (int i = longest - 1; i > 0; i--) {
            inverses[i - 1] = modulus.multiply(inverses[i], i);
        }
        for (int j = 0; j < longest; j++) {
            long scaled = modulus.multiply(inverses[j], prime.radixSquared());
            for (int i = j; i < longest; i++) {
                set(
                        matrix,
                        j,
                        i,
                        modulus.multiply((i - j) % 2 == 0 ? scaled : modulus.negate(scaled), inverses[i - j]));
            }
        }
    }

    /** The fibers of one axis share no point, so threads may take them in any order. */
    private void transform(Work work, boolean parallel, long matrix, Prime prime, boolean upper, long... arrays) {
        for (Fibers fibers : axes) {
            int steps = Math.ceilDiv(fibers.batchCount(), STEP);
            Pipeline.each(work, parallel, steps * arrays.length, (share, step) -> {
                int first = step % steps * STEP;
                for (int i = first; i < Math.min(first + STEP, fibers.batchCount()); i++) {
                    Kernels.active()
                            .modular()
                            .transform(
                                    arrays[step / steps],
                                    fibers.batch(i),
                                    fibers.batch(i + 1),
                                    matrix,
                                    pitch,
                                    prime.value(),
                                    upper);
                    share.tick((long) Fibers.BATCH * (1 + longest / 32));
                }
            });
        }
    }

    private long get(long matrix, int input, int output) {
        return Mem.getLong(matrix + 8 * (input * pitch + output));
    }

    private void set(long matrix, int input, int output, long value) {
        Mem.putLong(matrix + 8 * (input * pitch + output), value);
    }
}
