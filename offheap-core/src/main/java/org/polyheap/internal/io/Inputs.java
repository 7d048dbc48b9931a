package org.polyheap.internal.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.polyheap.PolynomialFormatException;

/** Looks at the start of a stream. */
public final class Inputs {
    private static final int BUFFER = 1 << 13;

    private Inputs() {}

    /** Returns the stream's content, unpacked if it is gzip. Closing the result does not close the stream. */
    public static BufferedInputStream open(InputStream in) throws IOException {
        BufferedInputStream buffered = new BufferedInputStream(
                new FilterInputStream(in) {
                    @Override
                    public void close() {
                        // The caller owns the stream.
                    }
                },
                BUFFER);
        if (!startsWith(buffered, new byte[] {0x1f, (byte) 0x8b})) {
            return buffered;
        }
        return new BufferedInputStream(new Gunzipped(buffered), BUFFER);
    }

    public static boolean isBinary(BufferedInputStream in) throws IOException {
        return startsWith(in, Arrays.copyOf(FrameWriter.MAGIC, 4));
    }

    public static boolean isAtEnd(BufferedInputStream in) throws IOException {
        in.mark(1);
        boolean end = in.read() < 0;
        in.reset();
        return end;
    }

    private static boolean startsWith(BufferedInputStream in, byte[] prefix) throws IOException {
        in.mark(prefix.length);
        boolean found = Arrays.equals(in.readNBytes(prefix.length), prefix);
        in.reset();
        return found;
    }

    /** Reports damage to the compressed data as bad input, which it is, and not as a failure to read. */
    private static final class Gunzipped extends InputStream {
        private final InputStream packed;
        private @Nullable InputStream unpacked;

        Gunzipped(InputStream packed) {
            this.packed = packed;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            try {
                unpacked = unpacked != null ? unpacked : new GZIPInputStream(packed, BUFFER);
                return unpacked.read(bytes, offset, length);
            } catch (ZipException | EOFException e) {
                throw new PolynomialFormatException(
                        "the gzip data is " + (e instanceof ZipException ? "corrupt" : "truncated"));
            }
        }

        @Override
        public void close() throws IOException {
            if (unpacked != null) {
                unpacked.close();
            }
        }
    }
}
