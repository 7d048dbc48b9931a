package org.polyheap.benchmarks.experiments;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.polyheap.Dialect;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TextFormat;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Workloads;

/** The speed of writing and reading files, and how it scales. */
final class IoFigures {
    private IoFigures() {}

    private interface Step {
        void run() throws IOException;
    }

    static void measure(Table table) {
        try {
            Path file = Files.createTempFile("polyheap", ".data");
            try {
                roundTrips(table, file);
                scaling(table, file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void roundTrips(Table table, Path file) throws IOException {
        List<Polynomial<BigInteger>> operands = Workloads.product("vsparse5").operands();
        Polynomial<BigInteger> product = operands.get(0).multiply(operands.get(1));
        double[] text = new double[2];
        for (boolean binary : new boolean[] {false, true}) {
            double writing = median(() -> write(product, file, binary));
            double reading = median(() -> read(product.ring(), file).close());
            try (Polynomial<BigInteger> back = read(product.ring(), file)) {
                if (!back.equals(product)) {
                    throw new IllegalStateException("the product did not read back equal");
                }
            }
            double megabytes = Files.size(file) / 1e6;
            String what = "vsparse5's product as " + Table.format(megabytes) + " MB of " + (binary ? "binary" : "text");
            table.add(
                    what + ", written",
                    binary ? text[0] / writing : megabytes / writing,
                    binary ? "times as fast as text" : "MB/s");
            table.add(
                    what + ", read back equal",
                    binary ? text[1] / reading : megabytes / reading,
                    binary ? "times as fast as text" : "MB/s");
            text = new double[] {writing, reading};
        }
    }

    private static void scaling(Table table, Path file) throws IOException {
        PolynomialRing<BigInteger> ring = Workloads.integers(5);
        Map<String, double[]> times = new LinkedHashMap<>();
        for (int size = 0; size < 2; size++) {
            try (Polynomial<BigInteger> a =
                    ring.random(size == 0 ? 200_000 : 2_000_000, 40, size == 0 ? 1000 : 100, 1)) {
                for (boolean binary : new boolean[] {true, false}) {
                    times.computeIfAbsent("writing " + (binary ? "binary" : "text"), _ -> new double[2])[size] =
                            median(() -> write(a, file, binary));
                    times.computeIfAbsent("reading " + (binary ? "binary" : "text"), _ -> new double[2])[size] =
                            median(() -> read(ring, file).close());
                }
                List<String> terms = Arrays.asList(
                        Files.readString(file).replace(" - ", " + -").split(" \\+ ", -1));
                Collections.shuffle(terms, new Random(1));
                Files.writeString(file, String.join(" + ", terms));
                times.computeIfAbsent("reading shuffled text", _ -> new double[2])[size] =
                        median(() -> read(ring, file).close());
            }
        }
        times.forEach((name, pair) ->
                table.add(name + ", 2,000,000 terms beside 200,000", pair[1] / pair[0], "times as long"));
    }

    private static void write(Polynomial<?> a, Path file, boolean binary) throws IOException {
        // A new file, as truncating the old one would be timed too.
        Files.delete(file);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
                Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8)) {
            if (binary) {
                a.writeBinary(out);
            } else {
                a.write(text, TextFormat.PLAIN);
            }
        }
    }

    private static Polynomial<BigInteger> read(PolynomialRing<BigInteger> ring, Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return ring.read(in, Dialect.DEFAULT);
        }
    }

    private static double median(Step step) {
        return Stopwatch.median(
                () -> {
                    try {
                        step.run();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                0.5);
    }
}
