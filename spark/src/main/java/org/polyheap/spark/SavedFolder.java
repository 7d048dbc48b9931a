package org.polyheap.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;

/** The folder of a saved polynomial: a file for each task, and an index that is filled last. See docs/formats.md. */
final class SavedFolder {
    private static final String INDEX = "index.txt";
    private static final String FIRST_LINE = "polyheap parts 1";

    private final JavaSparkContext spark;
    private final FileSystem files;
    private final Path folder;
    private final Broadcast<SerializableConfiguration> hadoop;

    SavedFolder(JavaSparkContext spark, String name) throws IOException {
        this.spark = spark;
        this.files = new Path(name).getFileSystem(spark.hadoopConfiguration());
        this.folder = files.makeQualified(new Path(name));
        this.hadoop = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
    }

    /** Writes shares to a folder that is new, and removes it if that fails. */
    <C extends Number> void save(PolynomialRing<C> ring, List<Share> shares) throws IOException {
        if (files.exists(folder)) {
            throw new FileAlreadyExistsException(folder + " exists; save to a new folder");
        }
        // The empty index claims the folder, so that of two saves at once only one goes on.
        files.create(new Path(folder, INDEX), false).close();
        boolean complete = false;
        try {
            List<PartFile.Written> written = writeParts(spark, hadoop, folder.toString(), ring, shares);
            settle(written);
            String parts = written.stream().map(PartFile.Written::lines).collect(Collectors.joining());
            try (OutputStream out = files.create(new Path(folder, INDEX), true)) {
                out.write(index(ring, parts).getBytes(StandardCharsets.UTF_8));
            }
            complete = true;
        } finally {
            if (!complete) {
                files.delete(folder, true);
            }
        }
    }

    /** Checks that the driver sees each file as its task wrote it, and deletes the empty ones and those of other attempts. */
    void settle(List<PartFile.Written> written) throws IOException {
        Map<String, Long> missing = new TreeMap<>();
        written.stream().filter(file -> file.bytes() > 0).forEach(file -> missing.put(file.name(), file.bytes()));
        for (FileStatus file : files.listStatus(folder)) {
            String name = file.getPath().getName();
            if (missing.containsKey(name)) {
                missing.remove(name, file.getLen());
            } else if (!name.equals(INDEX)) {
                files.delete(file.getPath(), false);
            }
        }
        if (!missing.isEmpty()) {
            throw new IOException("cannot save to " + folder + ": "
                    + missing.keySet().iterator().next()
                    + " is missing or cut short; the driver and all executors must share this file system");
        }
    }

    /** Writes a task's file, unless the save has failed or ended: its index is then gone or filled. */
    static <C extends Number> PartFile.Written writePart(
            FileSystem files, Path path, Share share, PolynomialRing<C> ring) throws IOException {
        Path index = new Path(path.getParent(), INDEX);
        if (!isClaimed(files, index)) {
            throw new IOException("no save to " + path.getParent()
                    + " is under way here; the driver and all executors must share this file system");
        }
        boolean wanted = false;
        try {
            PartFile.Written written = PartFile.write(files, path, share, ring);
            wanted = isClaimed(files, index);
            return written;
        } finally {
            if (!wanted) {
                files.delete(path, false);
            }
        }
    }

    private static boolean isClaimed(FileSystem files, Path index) throws IOException {
        return files.exists(index) && files.getFileStatus(index).getLen() == 0;
    }

    /** Returns a share for each file. */
    List<Share> load(PolynomialRing<?> ring) throws IOException {
        List<String> lines;
        try (InputStream in = files.open(new Path(folder, INDEX))) {
            lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
        if (lines.size() < 3 || !lines.getFirst().equals(FIRST_LINE)) {
            throw damaged("its save has not ended, or it does not start with '" + FIRST_LINE + "'");
        }
        if (!lines.getLast().equals(lastLine(String.join("\n", lines.subList(0, lines.size() - 1)) + "\n"))) {
            throw damaged("it is damaged or cut short");
        }
        requireRing(ring, lines.get(1));
        long[] one = new long[ring.variables().size()];
        Range rest = new Range(ring.order(), one, null);
        Map<String, List<PartFile.Entry>> byFile = new LinkedHashMap<>();
        for (String line : lines.subList(2, lines.size() - 1)) {
            String[] words = line.split(" ", -1);
            PartFile.Entry entry = entry(words, one.length);
            if (rest.from(entry.least()).isEmpty()) {
                throw damaged("its parts are out of order");
            }
            rest = rest.below(entry.least());
            byFile.computeIfAbsent(words[0], _ -> new ArrayList<>()).add(entry);
        }
        List<Share> shares = new ArrayList<>();
        rest = new Range(ring.order(), one, null);
        for (Map.Entry<String, List<PartFile.Entry>> file : byFile.entrySet()) {
            long[] least = shares.size() + 1 == byFile.size()
                    ? one
                    : file.getValue().getLast().least();
            shares.add(new Share(
                    rest.from(least),
                    new PartFile(hadoop, new Path(folder, file.getKey()).toString(), file.getValue())));
            rest = rest.below(least);
        }
        return shares.isEmpty() ? List.of(new Share(rest, new PartFile(hadoop, "", List.of()))) : shares;
    }

    /** Each attempt at a task writes a file of its own, so one that is lost or repeated harms no other. */
    private static <C extends Number> List<PartFile.Written> writeParts(
            JavaSparkContext spark,
            Broadcast<SerializableConfiguration> hadoop,
            String folder,
            PolynomialRing<C> ring,
            List<Share> shares) {
        return Share.tasks(spark, ring, shares, (own, share) -> {
                    TaskContext task = TaskContext.get();
                    String name =
                            String.format(Locale.ROOT, "part-%05d-%d.bin", task.partitionId(), task.taskAttemptId());
                    Path path = new Path(folder, name);
                    return writePart(path.getFileSystem(hadoop.value().value()), path, share, own)
                            .encode();
                })
                .collect()
                .stream()
                .map(PartFile.Written::decode)
                .toList();
    }

    private static String index(PolynomialRing<?> ring, String parts) {
        try (Polynomial<?> zero = ring.zero()) {
            String text =
                    FIRST_LINE + "\n" + Base64.getEncoder().encodeToString(SparkRing.toBytes(zero)) + "\n" + parts;
            return text + lastLine(text) + "\n";
        }
    }

    private void requireRing(PolynomialRing<?> ring, String line) throws IOException {
        try (Polynomial<?> zero = Polynomial.readBinary(
                new ByteArrayInputStream(Base64.getDecoder().decode(line)), ring.options())) {
            if (!zero.ring().equals(ring)) {
                throw new PolynomialFormatException(
                        folder + " holds a polynomial of " + zero.ring() + ", not of " + ring);
            }
        }
    }

    private PartFile.Entry entry(String[] words, int variables) {
        if (words.length != 3 + variables
                || !words[0].matches("part-[0-9-]+\\.bin")
                || !Stream.of(words).skip(1).allMatch(word -> word.matches("[0-9]{1,19}"))) {
            throw damaged("a line is not a file, an offset, a count and " + variables + " exponents");
        }
        long[] numbers = Stream.of(words).skip(1).mapToLong(Long::parseLong).toArray();
        return new PartFile.Entry(numbers[0], numbers[1], Arrays.copyOfRange(numbers, 2, numbers.length));
    }

    private static String lastLine(String text) {
        CRC32C crc = new CRC32C();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return "end " + crc.getValue();
    }

    private PolynomialFormatException damaged(String cause) {
        return new PolynomialFormatException("cannot use " + new Path(folder, INDEX) + ": " + cause);
    }
}
