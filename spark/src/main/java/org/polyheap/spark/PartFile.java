package org.polyheap.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/** One task's file of a saved polynomial: binary records, from the greatest terms down. */
record PartFile(Broadcast<SerializableConfiguration> hadoop, String path, List<Entry> entries) implements Recipe {
    private static final int BUFFER = 1 << 16;

    /** Where a record starts, its number of terms, and its least monomial. */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(long offset, long terms, long[] least) implements Serializable {}

    /** Writes a share to a new file, and returns its lines of the index. */
    static <C extends Number> String write(
            Broadcast<SerializableConfiguration> hadoop, Path path, Share share, PolynomialRing<C> ring)
            throws IOException {
        StringBuilder lines = new StringBuilder();
        try (FSDataOutputStream out = path.getFileSystem(hadoop.value().value()).create(path, false, BUFFER)) {
            share.forEachPart(ring, part -> {
                lines.append(path.getName() + " " + out.getPos() + " " + part.termCount());
                Arrays.stream(part.trailingTerm().exponents())
                        .forEach(exponent -> lines.append(' ').append(exponent));
                lines.append('\n');
                try {
                    part.writeBinary(out);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
        return lines.toString();
    }

    @Override
    public <C extends Number> Parts<C> open(PolynomialRing<C> ring) {
        return (range, consumer) -> {
            long[] limit = null;
            for (Entry entry : entries) {
                Range own = new Range(range.order(), entry.least, limit);
                if (!own.intersect(range).isEmpty()) {
                    try (Polynomial<C> part = read(ring, entry, own)) {
                        Recipe.pass(range.select(part), consumer);
                    }
                }
                limit = entry.least;
            }
        };
    }

    private <C extends Number> Polynomial<C> read(PolynomialRing<C> ring, Entry entry, Range own) {
        Path file = new Path(path);
        try (FSDataInputStream in = file.getFileSystem(hadoop.value().value()).open(file, BUFFER);
                Scope scope = Scope.open()) {
            in.seek(entry.offset);
            Polynomial<?> part = Polynomial.readBinary(in, ring.options());
            if (!part.ring().equals(ring)
                    || part.termCount() != entry.terms
                    || !Arrays.equals(part.trailingTerm().exponents(), entry.least)
                    || own.from(part.leadingTerm().exponents()).isEmpty()) {
                throw new PolynomialFormatException(path + " does not hold what the folder's index says");
            }
            return scope.keep(ring.convert(part));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + path + ": " + e.getMessage(), e);
        }
    }
}
