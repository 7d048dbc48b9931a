package org.polyheap.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.polyheap.Dialect;
import org.polyheap.InputSurvey;
import org.polyheap.LimitException;
import org.polyheap.MonomialOrder;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TextFormat;
import org.polyheap.TextSyntax;

/**
 * The readers, for Jazzer; scripts/fuzz runs it. Any input must be read or refused, what is read must survive both formats,
 * and no byte may stay held.
 */
public final class FuzzTarget {
    private static final boolean BINARY = Boolean.getBoolean("polyheap.fuzz.binary");
    /** Tight limits keep the time in the readers, and not in the arithmetic that a text asks for. */
    private static final Options OPTIONS =
            Options.defaults().withThreads(1).withMemoryLimit(1 << 18).withTimeout(Duration.ofMillis(5));

    private static final List<PolynomialRing<?>> RINGS = List.of(
            PolynomialRing.overRationals(),
            PolynomialRing.overIntegers().withOrder(MonomialOrder.GRLEX),
            PolynomialRing.modulo(6),
            PolynomialRing.modulo(7).withOrder(MonomialOrder.GREVLEX),
            PolynomialRing.modulo(BigInteger.ONE.shiftLeft(89).subtract(BigInteger.ONE)),
            PolynomialRing.overDoubles());

    private static final List<Dialect> DIALECTS = List.of(Dialect.values());

    private FuzzTarget() {}

    /** The last byte picks the ring and the syntax, or whether binary content gets valid frames, which a fuzzer cannot forge. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        int choice = input.length == 0 ? 0 : input[input.length - 1] & 0xff;
        byte[] data = Arrays.copyOf(input, Math.max(0, input.length - 1));
        try (var _ = Scope.open()) {
            for (Polynomial<?> polynomial : read(data, choice)) {
                roundTrip(polynomial);
            }
        } catch (LimitException expected) {
            // A refusal is a right answer.
        }
        if (OPTIONS.budget().current() != 0) {
            throw new IllegalStateException(OPTIONS.budget().toString());
        }
    }

    private static List<? extends Polynomial<?>> read(byte[] data, int choice) throws IOException {
        try {
            if (BINARY) {
                return List.of(Polynomial.readBinary(
                        new ByteArrayInputStream(choice % 8 == 0 ? data : framed(data)), OPTIONS));
            }
            Dialect dialect = DIALECTS.get(choice / 8 % DIALECTS.size());
            TextSyntax syntax =
                    TextSyntax.of(dialect).withEquations((choice & 32) != 0).withLines((choice & 64) != 0);
            InputSurvey survey = InputSurvey.of(new ByteArrayInputStream(data), syntax, List.of(), OPTIONS);
            List<String> _ = InputSurvey.notesOn(List.of(survey));
            PolynomialRing<?> ring = survey.ring()
                    .orElse(RINGS.get(choice % 8 % RINGS.size())
                            .withVariables(survey.variables())
                            .withOptions(OPTIONS));
            return choice < 128
                    ? List.of(ring.read(new ByteArrayInputStream(data), syntax))
                    : ring.readAll(new ByteArrayInputStream(data), syntax);
        } catch (PolynomialFormatException expected) {
            return List.of();
        }
    }

    private static void roundTrip(Polynomial<?> polynomial) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        StringBuilder text = new StringBuilder();
        polynomial.writeBinary(bytes);
        polynomial.write(text, TextFormat.PLAIN);
        if (!polynomial.equals(Polynomial.readBinary(new ByteArrayInputStream(bytes.toByteArray()), OPTIONS))
                || !polynomial.equals(polynomial.ring().parse(text))) {
            throw new IllegalStateException("this did not read back equal: " + text);
        }
    }

    private static byte[] framed(byte[] content) {
        ByteBuffer file = ByteBuffer.allocate(content.length + 28)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(HexFormat.of().parseHex("895048420d0a1a0a01000000"));
        CRC32C checksum = new CRC32C();
        checksum.update(file.putInt(content.length).put(content).array(), 0, file.position());
        file.putInt((int) checksum.getValue()).putInt(0);
        checksum.update(new byte[Integer.BYTES]);
        return file.putInt((int) checksum.getValue()).array();
    }
}
