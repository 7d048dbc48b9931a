package org.polyheap.spark;

import java.io.Serial;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.expressions.Aggregator;
import org.jspecify.annotations.Nullable;
import org.polyheap.PolynomialRing;

/**
 * Sums binary records. Its buffer is a short list of them, so it holds no native memory. A long partial sum waits until the
 * shorter ones together are as long, and so no term is read more than a logarithmic number of times.
 */
final class SumAggregator<C extends Number> extends Aggregator<byte[], byte[][], byte[]> {
    @Serial
    private static final long serialVersionUID = 1;

    private static final int MOST_RECORDS = 64;

    private final SparkRing<C> ring;

    SumAggregator(SparkRing<C> ring) {
        this.ring = ring;
    }

    @Override
    public byte[][] zero() {
        return new byte[0][];
    }

    @Override
    public byte[][] reduce(byte[][] buffer, byte @Nullable [] value) {
        return value == null ? buffer : merge(buffer, new byte[][] {value});
    }

    @Override
    public byte[][] merge(byte[][] first, byte[][] second) {
        byte[][] all = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, all, first.length, second.length);
        if (all.length <= MOST_RECORDS) {
            return all;
        }
        Arrays.sort(all, Comparator.comparingInt(value -> value.length));
        int summed = 0;
        for (long bytes = 0;
                summed < all.length && (summed < MOST_RECORDS / 2 || all[summed].length <= bytes);
                summed++) {
            bytes += all[summed].length;
        }
        all[summed - 1] = finish(Arrays.copyOf(all, summed));
        return Arrays.copyOfRange(all, summed - 1, all.length);
    }

    @Override
    public byte[] finish(byte[][] buffer) {
        PolynomialRing<C> own = ring.inTask();
        return SparkRing.scoped(
                own,
                () -> SparkRing.toBytes(own.sum(Stream.of(buffer)
                        .map(value -> SparkRing.fromBytes(own, value))
                        .toList())));
    }

    @Override
    public Encoder<byte[][]> bufferEncoder() {
        return Encoders.javaSerialization(byte[][].class);
    }

    @Override
    public Encoder<byte[]> outputEncoder() {
        return Encoders.BINARY();
    }
}
