package org.polyheap.internal.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.polyheap.Dialect;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;

/** Gzip data is read whole or refused. */
class GunzippedTest {
    private static final PolynomialRing<BigInteger> RING = PolynomialRing.overIntegers("x", "y");

    @Test
    void everyCutOfALaterMemberAndAnyByteAfterItIsRefused() throws IOException {
        byte[] first = packed("x + 1");
        byte[] both = joined(first, packed("2*y"));
        assertEquals("x + 12*y", read(both));
        for (int length = 2; length < both.length; length++) {
            byte[] cut = Arrays.copyOf(both, length);
            if (length != first.length) {
                assertThrows(PolynomialFormatException.class, () -> read(cut));
            }
        }
        for (int extra : new int[] {0, '\n', 0x1f}) {
            assertThrows(PolynomialFormatException.class, () -> read(joined(both, new byte[] {(byte) extra})));
        }
    }

    @Test
    void noFlippedBitChangesTheValue() throws IOException {
        byte[] both = joined(packed("x + 1"), packed("2*y"));
        int refused = 0;
        for (int bit = 0; bit < Byte.SIZE * both.length; bit++) {
            byte[] damaged = both.clone();
            damaged[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
            try {
                assertEquals("x + 12*y", read(damaged));
            } catch (PolynomialFormatException e) {
                refused++;
            }
        }
        assertTrue(refused > 5 * both.length);
    }

    @Test
    void aHeaderMayHaveEveryOptionalPart() throws IOException {
        byte[] plain = packed("x - y");
        byte[] header = HexFormat.of().parseHex("1f8b081e000000000003" + "0200aabb" + "6100" + "626300");
        CRC32 checksum = new CRC32();
        checksum.update(header);
        header = joined(header, new byte[] {(byte) checksum.getValue(), (byte) (checksum.getValue() >> 8)});
        assertEquals("x - y", read(joined(header, Arrays.copyOfRange(plain, 10, plain.length))));
    }

    @Test
    void theChecksumCountsWhereTheTextIsNotReadToItsEnd() throws IOException {
        byte[] file = packed("1\nx;\n" + "free text ".repeat(200_000));
        assertEquals("x", read(file));
        file[file.length - 5] ^= 1;
        assertThrows(PolynomialFormatException.class, () -> read(file));
    }

    private static String read(byte[] file) throws IOException {
        try (Polynomial<BigInteger> read = RING.read(new ByteArrayInputStream(file), Dialect.DEFAULT)) {
            return read.toString();
        }
    }

    private static byte[] packed(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    private static byte[] joined(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }
}
