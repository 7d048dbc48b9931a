package org.polyheap.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.expressions.Aggregator;
import org.polyheap.Dialect;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.fraction.RationalFunction;

/**
 * A ring that can go to executors, for datasets whose values are its polynomials in the binary format. Such a dataset is a
 * {@code Dataset<byte[]>}, or a binary column, and holds no native memory.
 *
 * <p>A function that this runs on a row has its own {@link Scope} and the task's budget. All that it makes is closed when it
 * returns or throws, so it returns text, numbers or {@linkplain #toBytes(Polynomial) bytes}.
 *
 * @param <C> the type of the coefficients
 */
public final class SparkRing<C extends Number> implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    /** The record of zero, which names its ring. */
    private final byte[] zero;

    /** What writes one binary record. */
    private interface Source {
        void writeTo(OutputStream out) throws IOException;
    }

    private SparkRing(byte[] zero) {
        this.zero = zero;
    }

    /** {@return the form of a ring that tasks can use} They run under the executor's settings, and not the ring's options. */
    public static <C extends Number> SparkRing<C> of(PolynomialRing<C> ring) {
        try (Polynomial<C> zero = ring.zero()) {
            return new SparkRing<>(toBytes(zero));
        }
    }

    /** {@return a polynomial in the binary format} */
    public static byte[] toBytes(Polynomial<?> polynomial) {
        return bytes(polynomial::writeBinary);
    }

    /** {@return a rational function in the binary format, which {@code FractionField.read} reads} */
    public static byte[] toBytes(RationalFunction<?> function) {
        return bytes(function::writeBinary);
    }

    /**
     * {@return the polynomial in a dataset's value, which the caller closes}
     *
     * @throws org.polyheap.PolynomialFormatException if the bytes are damaged, or of another ring
     */
    public static <C extends Number> Polynomial<C> fromBytes(PolynomialRing<C> ring, byte[] value) {
        try {
            return ring.read(new ByteArrayInputStream(value), Dialect.DEFAULT);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@return the polynomials that some texts stand for} As in SQL, a null row gives null. */
    public Dataset<byte[]> parse(Dataset<String> texts) {
        return computeOrNull(texts, (ring, text) -> toBytes(ring.parse(text)), Encoders.BINARY());
    }

    /** {@return a function's result for each polynomial} A null row gives null, and the function does not see it. */
    public <R> Dataset<R> map(Dataset<byte[]> polynomials, MapFunction<Polynomial<C>, R> function, Encoder<R> encoder) {
        return computeOrNull(polynomials, (ring, value) -> function.call(fromBytes(ring, value)), encoder);
    }

    /** {@return a function's result for each row of any kind} It is given the ring, to make polynomials or fractions in, and null rows too. */
    public <T, R> Dataset<R> compute(Dataset<T> rows, Function2<PolynomialRing<C>, T, R> function, Encoder<R> encoder) {
        MapPartitionsFunction<T, R> each = partition -> {
            PolynomialRing<C> ring = inTask();
            return new Iterator<R>() {
                @Override
                public boolean hasNext() {
                    return partition.hasNext();
                }

                @Override
                public R next() {
                    T row = partition.next();
                    return scoped(ring, () -> function.call(ring, row));
                }
            };
        };
        return rows.mapPartitions(each, encoder);
    }

    /** {@return the aggregator that sums polynomials, over a dataset or each of its groups} Like SQL's, it skips nulls. */
    public Aggregator<byte[], byte[][], byte[]> sum() {
        return new SumAggregator<>(this);
    }

    // Spark's types do not say that a row may be null.
    @SuppressWarnings("NullAway")
    private <T, R> Dataset<R> computeOrNull(
            Dataset<T> rows, Function2<PolynomialRing<C>, T, R> function, Encoder<R> encoder) {
        return compute(rows, (ring, row) -> row == null ? null : function.call(ring, row), encoder);
    }

    /** Returns the ring with the options of the running task. */
    @SuppressWarnings("unchecked")
    PolynomialRing<C> inTask() {
        try (Polynomial<?> read = Polynomial.readBinary(new ByteArrayInputStream(zero), TaskOptions.create())) {
            return (PolynomialRing<C>) read.ring();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a step under a ring's options, whatever rings it uses, and closes all that it made. */
    static <R> R scoped(PolynomialRing<?> ring, Callable<R> step) {
        try (var _ = Scope.open(ring.options())) {
            return step.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] bytes(Source source) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            source.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
