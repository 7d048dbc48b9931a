package org.polyheap.internal.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polyheap.Dialect;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.testing.Trial;

/** The binary format: round trips, damage, and the files of released versions. */
public class BinaryTest {
    /** What the frozen files of format version 1 hold. They must never be written again. */
    private static final Map<String, String> FROZEN = Map.of(
            "integers", "Z[x, y] (lex): 1267650600228229401496703205376*x^2 - x*y^4611686018427387904 + 7",
            "rationals", "Q[x, α] (grlex): 1/2*α^3 - 2/3*x + 5",
            "fractions", "Q[x] (lex): ",
            "residues", "Z/32003[x, y, z] (grevlex): y^2 + 32002*x*z + 3",
            "large-residues",
                    "Z/170141183460469231731687303715884105727[t[1]] (lex): 170141183460469231731687303715884105726*t[1] + 2",
            "doubles", "double[x] (lex): 0.1*x^2 - 2.5e-300");

    public static byte[] bytes(Polynomial<?> a) {
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            a.writeBinary(out);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Polynomial<?> read(byte[] bytes, Options options) {
        try {
            return Polynomial.readBinary(new ByteArrayInputStream(bytes), options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns fractions with unrelated denominators. */
    static Polynomial<BigFraction> fractions() {
        return PolynomialRing.overRationals("x")
                .parse(IntStream.of(3, 5, 7, 11, 13, 17, 19, 23, 29, 31)
                        .mapToObj(p -> "x^" + p + "/" + p + "^50")
                        .collect(Collectors.joining(" - ")));
    }

    @Property(seed = "1", tries = 300)
    void whatIsWrittenReadsBackEqual(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 3, 40}, t -> {
            Polynomial<?> a = t.any(t.random.nextInt(10) == 0 ? 2000 : 20);
            assertEquals(a, read(bytes(a), t.ring.options()));
        });
    }

    @Test
    void theFrozenSamplesOpen() throws IOException, ClassNotFoundException {
        try (var _ = Scope.open()) {
            for (Map.Entry<String, String> sample : FROZEN.entrySet()) {
                Polynomial<?> read = read(resource(sample.getKey() + ".phb"), Options.defaults());
                assertEquals(
                        sample.getValue() + (sample.getKey().equals("fractions") ? fractions() : ""),
                        read.ring() + ": " + read);
            }
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(resource("serialized.ser")))) {
                assertEquals(fractions(), in.readObject());
            }
        }
    }

    /** Commit 84eccc2 wrote these: each domain in each order, monomials of several words, and a record of several frames. */
    @Test
    void theReleasedCatalogueOpensInEachForm() throws IOException, ClassNotFoundException {
        List<String> lines = new String(resource("catalogue.tsv"), StandardCharsets.UTF_8)
                .lines()
                .toList();
        try (var _ = Scope.open();
                InputStream records = new GZIPInputStream(new ByteArrayInputStream(resource("catalogue.phb.gz")));
                ObjectInputStream objects = new ObjectInputStream(
                        new GZIPInputStream(new ByteArrayInputStream(resource("catalogue.ser.gz"))))) {
            List<?> serialized = (List<?>) objects.readObject();
            assertEquals(lines.size(), serialized.size());
            for (int i = 0; i < lines.size(); i++) {
                String[] ringAndText = lines.get(i).split("\t");
                Polynomial<?> read = Polynomial.readBinary(records, Options.defaults());
                assertEquals(ringAndText[0], read.ring().toString());
                assertEquals(read.ring().parse(ringAndText[1]), read);
                assertEquals(read, serialized.get(i));
            }
            assertEquals(-1, records.read());
        }
    }

    @Test
    void serializationKeepsValuesAndWhatFollowsThem() throws IOException, ClassNotFoundException {
        try (var _ = Scope.open()) {
            Polynomial<BigInteger> a = PolynomialRing.overIntegers("x", "y").parse("(x - 3^90000*y + 1)^3");
            List<Object> values = List.of(a, "between", a.recursiveView("x").initial(), a);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(new ArrayList<>(values));
            }
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                assertEquals(values, in.readObject());
            }
        }
    }

    @Test
    void everyTruncationAndEveryFlippedBitIsRefused() throws IOException {
        Options options = Options.defaults().withMemoryLimit(1 << 16);
        byte[] good = resource("integers.phb");
        for (int length = 0; length < good.length; length++) {
            assertTrue(refusal(Arrays.copyOf(good, length), options).contains("truncated"));
        }
        for (int bit = 0; bit < 8 * good.length; bit++) {
            byte[] bad = good.clone();
            bad[bit / 8] ^= (byte) (1 << bit % 8);
            assertTrue(refusal(bad, options).matches(".*(corrupt|truncated|newer|damaged).*"));
        }
        good[8] = 4;
        assertTrue(refusal(good, options).contains("format version 4, newer"));
        assertEquals(0, options.budget().current());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            00 00 01 01 78 40 f0ffffff07                                | ends before its last term
            00 00 01 01 78 40 01 0100000000000000 feffff1f 01           | ends before its last term
            00 00 ffffffff07 01 78                                      | ends before its last term
            00 00 01 01 78 40 01 0100000000000000 00                    | coefficient is zero
            00 00 01 01 78 40 01 0100000000000000 02 0000000000000000   | leading zero
            00 00 01 01 78 04 01 0800000000000000 02 0100000000000000   | outside its fields
            00 00 01 01 78 40 01 0100000000000040 02 0100000000000000   | exponent is out of range
            00 01 02 01 78 01 79 08 08 01 0201000000000000              | exponent is out of range
            03 00 00 02 0000000000000000 000000000000f03f 0000000000000000 | out of order
            03 00 00 01 0000000000000000 000000000000f07f               | coefficient is out of range
            02 02 0700000000000000 00 00 01 0000000000000000 0700000000000000 | coefficient is out of range
            01 00 00 00 01 0000000000000000 02 0200000000000000 02 0400000000000000 | lowest terms
            00 00 01 01 2b                                              | not a valid variable name
            00 00 00 00 00                                              | data after the last term
            """)
    void wellFramedNonsenseIsRefusedWithinASmallBudget(String content, String cause) {
        byte[] payload = HexFormat.of().parseHex(content.replace(" ", ""));
        ByteBuffer file = ByteBuffer.allocate(payload.length + 28)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(HexFormat.of().parseHex("895048420d0a1a0a01000000"));
        CRC32C checksum = new CRC32C();
        file.putInt(payload.length).put(payload);
        checksum.update(file.array(), 0, file.position());
        file.putInt((int) checksum.getValue()).putInt(0);
        checksum.update(new byte[4]);
        String message = refusal(
                file.putInt((int) checksum.getValue()).array(),
                Options.defaults().withMemoryLimit(4096));
        assertTrue(message.contains(cause), message);
    }

    @Test
    void aRingReadsBinaryOnlyIfItsCoefficientsFit() throws IOException {
        try (var _ = Scope.open()) {
            assertEquals(
                    "4*α^3 + 4*x + 5",
                    PolynomialRing.modulo(7, "α", "x")
                            .read(new ByteArrayInputStream(resource("rationals.phb")), Dialect.DEFAULT)
                            .toString());
            assertThrows(
                    PolynomialFormatException.class,
                    () -> PolynomialRing.overIntegers("x", "α")
                            .read(new ByteArrayInputStream(resource("rationals.phb")), Dialect.DEFAULT));
            assertThrows(
                    PolynomialFormatException.class,
                    () -> PolynomialRing.overIntegers("x", "y", "z")
                            .read(new ByteArrayInputStream(resource("residues.phb")), Dialect.DEFAULT));
        }
    }

    private static String refusal(byte[] bytes, Options options) {
        return assertThrows(PolynomialFormatException.class, () -> read(bytes, options))
                .getMessage();
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = BinaryTest.class.getResourceAsStream("/version1/" + name)) {
            return in.readAllBytes();
        }
    }
}
