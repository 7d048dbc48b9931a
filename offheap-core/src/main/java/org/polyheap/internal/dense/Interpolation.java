package org.polyheap.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.memory.Buffer;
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

    /** The most points in one call of the kernel. */
    private static final int BATCH = 1 << 12;

    private final Shape shape;
    private final int longest;
    private final long pitch;

    /** The fibers of all axes, and where their batches end. */
    private final Buffer fibers;

    private final List<Long> batches = new ArrayList<>();
    private final int[][] offsets;
    private long filled;

    Interpolation(Work work, Shape shape) {
        this.shape = shape;
        this.longest = Arrays.stream(shape.degrees).max().orElse(0) + 1;
        this.pitch = longest + (-longest & 7L);
        this.fibers = work.buffer(4L * length() * shape.degrees.length);
        this.offsets = new int[shape.degrees.length + 1][longest];
        for (int axis = 0; axis < shape.degrees.length; axis++) {
            listBefore(work, axis, 0, shape.total, 0);
        }
        batches.add(filled);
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
    public long scale(Primes.Prime prime) {
        return prime.radixSquared();
    }

    @Override
    public void multiply(Work work, long x, long y, Primes.Prime prime) {
        try (var _ = work.frame()) {
            Modulus modulus = prime.modulus();
            long matrix = work.zeroed(8 * pitch * longest);
            // Newton's basis at 0, 1, 2, ... is the falling factorials, so the changes of basis are Stirling numbers.
            stirling(matrix, prime, false);
            transform(work, matrix, prime, true, x, y);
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
            transform(work, matrix, prime, false, x, y);
            for (long done = 0; done < length(); done += BATCH, work.tick(BATCH)) {
                Kernels.active()
                        .modular()
                        .pointwise(x + 8 * done, y + 8 * done, Math.min(BATCH, length() - done), prime.value());
            }
            differences(matrix, prime);
            transform(work, matrix, prime, false, x);
            Mem.zero(matrix, 8 * pitch * longest);
            stirling(matrix, prime, true);
            transform(work, matrix, prime, true, x);
        }
    }

    private void stirling(long matrix, Primes.Prime prime, boolean firstKind) {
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
    private void differences(long matrix, Primes.Prime prime) {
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

    private void transform(Work work, long matrix, Primes.Prime prime, boolean upper, long... arrays) {
        for (long data : arrays) {
            long from = 0;
            for (long to : batches) {
                Kernels.active()
                        .modular()
                        .transform(
                                data,
                                fibers.address() + from,
                                fibers.address() + to,
                                matrix,
                                pitch,
                                prime.value(),
                                upper);
                work.tick((long) BATCH * (1 + longest / 32));
                from = to;
            }
        }
    }

    /** Lists an axis's fibers for each choice of the exponents before it. */
    private void listBefore(Work work, int axis, int variable, int left, int start) {
        int length = shape.highest(variable, left) + 1;
        int position = start;
        for (int e = 0; e < length; position += shape.size(variable + 1, left - e), e++) {
            if (variable < axis) {
                listBefore(work, axis, variable + 1, left - e, position);
            } else {
                offsets[axis + 1][e] = position;
            }
        }
        if (variable == axis) {
            listAfter(work, axis + 1, left, length);
        }
    }

    /** Lists the fibers for each choice of the exponents from a variable on; its offsets are where each point's choices start. */
    private void listAfter(Work work, int variable, int left, int length) {
        // A fiber of one point is left as it is by every step.
        if (length <= 1) {
            return;
        }
        if (variable == shape.degrees.length) {
            append(work, offsets[variable], length);
            return;
        }
        int[] next = offsets[variable + 1];
        System.arraycopy(offsets[variable], 0, next, 0, length);
        for (int e = 0; e <= shape.highest(variable, left); e++) {
            int shorter = Math.min(length, left - e + 1);
            listAfter(work, variable + 1, left - e, shorter);
            for (int i = 0; i < shorter; i++) {
                next[i] += shape.size(variable + 1, left - e - i);
            }
        }
    }

    private void append(Work work, int[] points, int length) {
        long fiber = fibers.grow(filled + 4L * (1 + length)).address() + filled;
        Mem.putInt(fiber, length);
        Mem.putInts(fiber + 4, points, length);
        filled += 4L * (1 + length);
        if (filled - (batches.isEmpty() ? 0 : batches.getLast()) >= 4 * BATCH) {
            batches.add(filled);
            work.tick(BATCH);
        }
    }

    private long get(long matrix, int input, int output) {
        return Mem.getLong(matrix + 8 * (input * pitch + output));
    }

    private void set(long matrix, int input, int output, long value) {
        Mem.putLong(matrix + 8 * (input * pitch + output), value);
    }
}
