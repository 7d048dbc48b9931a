package org.polyheap.internal.io;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.polyheap.internal.work.Work;

/** Looks at the start of a stream. */
public final class Inputs {
    private static final int BUFFER = 1 << 13;

    private Inputs() {}

    /** Returns the stream's content, unpacked if it is gzip. Closing the result does not close the stream. */
    public static BufferedInputStream open(InputStream in, Work work) throws IOException {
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
        return new Unpacked(new Gunzipped(buffered, work));
    }

    /** Reads what a reader has left of gzip data, such as PHCpack's free text, as the checksum comes last. */
    public static void checkRest(BufferedInputStream in) throws IOException {
        if (in instanceof Unpacked) {
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    /** The content of gzip data. */
    private static final class Unpacked extends BufferedInputStream {
        Unpacked(InputStream content) {
            super(content, BUFFER);
        }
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
}
