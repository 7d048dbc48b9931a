package org.polyheap.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.polyheap.BinaryList;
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

    /** A file that a task has written, with its size and its lines of the index. */
    record Written(String name, long bytes, String lines) {
        /** Returns this as one text, since Kryo cannot serialize records. */
        String encode() {
            return name + "\n" + bytes + "\n" + lines;
        }

        static Written decode(String text) {
            String[] fields = text.split("\n", 3);
            return new Written(fields[0], Long.parseLong(fields[1]), fields[2]);
        }
    }

    /** Writes a share to a new file, in a folder that must exist: a task that outlives a failed save must not make it again. */
    static <C extends Number> Written write(FileSystem files, Path path, Share share, PolynomialRing<C> ring)
            throws IOException {
        StringBuilder lines = new StringBuilder();
        try (FSDataOutputStream out = create(files, path)) {
            // A record waits for the next, as only then is it known to be followed by another.
            ArrayDeque<Waiting> waiting = new ArrayDeque<>();
            share.forEachPart(ring, part -> {
                try {
                    if (!waiting.isEmpty()) {
                        BinaryList.announce(2, out);
                        waiting.remove().write(path, out, lines);
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                waiting.add(new Waiting(
                        SparkRing.toBytes(part),
                        part.termCount(),
                        part.trailingTerm().exponents()));
            });
            if (!waiting.isEmpty()) {
                waiting.remove().write(path, out, lines);
            }
            return new Written(path.getName(), out.getPos(), lines.toString());
        }
    }

    /** Object stores have no folders, and so no way to create a file only in one that exists. */
    private static FSDataOutputStream create(FileSystem files, Path path) throws IOException {
        return files.getScheme().equals("file") || files.getScheme().equals("hdfs")
                ? files.createNonRecursive(
                        path, false, BUFFER, files.getDefaultReplication(path), files.getDefaultBlockSize(path), null)
                : files.create(path, false, BUFFER);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Waiting(byte[] record, long terms, long[] least) {
        void write(Path path, FSDataOutputStream out, StringBuilder lines) throws IOException {
            lines.append(path.getName() + " " + out.getPos() + " " + terms);
            Arrays.stream(least).forEach(exponent -> lines.append(' ').append(exponent));
            lines.append('\n');
            out.write(record);
        }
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
