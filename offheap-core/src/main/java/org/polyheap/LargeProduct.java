package org.polyheap;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Interval;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.io.BinaryWriter;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.multiply.ProductParts;
import org.polyheap.internal.text.TextWriter;

/**
 * A product, or a range of its terms, that need not fit in memory. It is computed in consecutive parts, which are passed on, written, or made one
 * by one. This holds only the two factors, which must stay open, and each call computes anew.
 *
 * @param <C> the type of the coefficients
 */
public final class LargeProduct<C extends Number> {
    private static final int MAX_RANGES = 1 << 16;

    private final Polynomial<C> left;
    private final Polynomial<C> right;
    private final Interval interval;

    /** What a writer does with a part. */
    private interface Step {
        void write(Terms part) throws IOException;
    }

    private LargeProduct(Polynomial<C> left, Polynomial<C> right, Interval interval) {
        this.interval = interval;
        this.left = left;
        this.right = right;
    }

    /**
     * {@return the product of two polynomials of one ring, not yet computed} It runs with the options of the first.
     *
     * @param <C> the type of the coefficients
     * @param left a factor
     * @param right the other
     */
    public static <C extends Number> LargeProduct<C> of(Polynomial<C> left, Polynomial<C> right) {
        return Operation.query(left.ring(), "multiply", op -> {
            op.readAll(List.of(left, right));
            return new LargeProduct<>(
                    left, right, Interval.all(left.ring().variables().size()));
        });
    }

    /**
     * Computes the product on all threads, and passes it to a consumer on the calling thread. The parts come from the
     * greatest terms down, none is zero, and their size suits the budget. The time limit covers the consumer's time too.
     *
     * @param consumer takes each part, which is closed when it returns
     */
    public void forEachPart(Consumer<? super Polynomial<C>> consumer) {
        Objects.requireNonNull(consumer);
        Operation.run(left.ring(), "multiply", op -> {
            if (!isZero()) {
                parts(op).forEach(part -> op.lend(op.algebra.like(part, part.numerator(op.work)), consumer));
            }
            return consumer;
        });
    }

    /**
     * {@return consecutive ranges of the product, from the greatest terms down, that take about equal work} Each can be computed alone, and some may be zero. Equal factors
     * are cut alike on every machine that runs the same release.
     *
     * @param count the number of ranges, from 1 to 65,536
     */
    public List<LargeProduct<C>> ranges(int count) {
        if (count < 1 || count > MAX_RANGES) {
            throw new IllegalArgumentException("a product is cut into 1 to " + MAX_RANGES + " ranges, not " + count);
        }
        List<Interval> cut = Operation.run(
                left.ring(),
                "multiply",
                op -> isZero()
                        ? Collections.nCopies(count, interval)
                        : parts(op).cut(count));
        return cut.stream().map(range -> new LargeProduct<>(left, right, range)).toList();
    }

    /** {@return the exponents of the least monomial that this range could hold} The range below it has that as its limit. */
    public long[] least() {
        long[] exponents = interval.least().clone();
        Fields.toExponents(left.ring().order(), exponents);
        return exponents;
    }

    /** {@return the range of these terms that {@link Polynomial#between} would keep} */
    public LargeProduct<C> between(long[] least, long @Nullable [] limit) {
        return new LargeProduct<>(left, right, interval.intersect(left.ring().interval(least, limit)));
    }

    /** {@return the terms as one polynomial, which is computed on this thread} */
    public Polynomial<C> toPolynomial() {
        return left.ring().make("multiply", op -> {
            Terms range = isZero() ? op.algebra.zero() : parts(op).whole();
            return op.algebra.like(range, range.numerator(op.work));
        });
    }

    /**
     * {@return the number of terms, after it has written the text that the whole product would} The form for PARI/GP needs
     * that number first, and so computes the product twice.
     *
     * @param out where the text goes
     * @param format its form
     * @throws IOException if writing fails
     */
    public long write(Appendable out, TextFormat format) throws IOException {
        Objects.requireNonNull(out);
        Objects.requireNonNull(format);
        return Operation.runIo(left.ring(), "multiply", op -> {
            if (isZero()) {
                TextWriter.write(op.work, op.algebra.zero(), left.ring().variables(), format, out);
                return 0L;
            }
            ProductParts parts = parts(op);
            long[] first = Degrees.highest(op.work, op.read(left));
            long[] second = Degrees.highest(op.work, op.read(right));
            TextWriter writer = TextWriter.start(
                    op.work,
                    parts.shape().domain,
                    left.ring().variables(),
                    i -> first[i] > 0 || second[i] > 0,
                    format,
                    format == TextFormat.GP ? count(op, parts) : 0,
                    out);
            long count =
                    pass(op, parts, format == TextFormat.GP, part -> writer.appendOnThreads(part, parts.termBytes()));
            writer.finish();
            return count;
        });
    }

    /**
     * {@return the number of terms, after it has written the product as one binary record} The record needs that number
     * first, so this computes the product twice. {@link PolynomialRing#readInParts} reads it in little memory.
     *
     * @param out the stream, which is left open
     * @throws IOException if writing fails
     */
    public long writeBinary(OutputStream out) throws IOException {
        Objects.requireNonNull(out);
        return Operation.runIo(left.ring(), "multiply", op -> {
            if (isZero()) {
                BinaryWriter.write(op.algebra, left.ring().variables(), op.algebra.zero(), out);
                return 0L;
            }
            ProductParts parts = parts(op);
            BinaryWriter writer =
                    new BinaryWriter(op.algebra, left.ring().variables(), parts.shape(), count(op, parts), out);
            long count = pass(op, parts, true, writer::append);
            writer.finish();
            return count;
        });
    }

    private boolean isZero() {
        return left.isZero() || right.isZero();
    }

    private ProductParts parts(Operation<C> op) {
        return op.algebra.multiplyInParts(op.read(left), op.read(right), interval);
    }

    private static long count(Operation<?> op, ProductParts parts) {
        return op.work.stage(0, 0.5, parts::count);
    }

    private static long pass(Operation<?> op, ProductParts parts, boolean counted, Step step) {
        long[] count = {0};
        return op.work.stage(counted ? 0.5 : 0, 1, () -> {
            parts.forEach(part -> {
                try {
                    step.write(part);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                count[0] += part.count();
            });
            return count[0];
        });
    }
}
