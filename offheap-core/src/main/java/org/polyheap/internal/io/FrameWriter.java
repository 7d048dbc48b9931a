package org.polyheap.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Writes the envelope of a binary record: the magic number, the version, and the content in checksummed frames. */
final class FrameWriter {
    static final byte[] MAGIC = {(byte) 0x89, 'P', 'H', 'B', '\r', '\n', 0x1a, '\n'};
    /** The version of a polynomial's record, and those of the records which announce a table of quotients and a list. */
    static final int POLYNOMIAL = 1;

    static final int TABLE = 2;
    static final int LIST = 3;
    static final int MAX_FRAME = 1 << 16;

    private final OutputStream out;
    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer frame;

    /** Starts a record, with frames sized for about this much content. */
    FrameWriter(OutputStream out, int version, long expectedBytes) throws IOException {
        this.out = out;
        this.frame = ByteBuffer.allocate(Math.clamp(expectedBytes, 256, MAX_FRAME) + 2 * Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        frame.put(MAGIC).putInt(version);
        checksum.update(frame.array(), 0, frame.position());
        out.write(frame.array(), 0, frame.position());
        frame.position(Integer.BYTES);
    }

    void word(long value) throws IOException {
        makeRoom(Long.BYTES);
        frame.putLong(value);
    }

    /** Writes a number that is not negative, seven bits a byte from the lowest. */
    void count(long value) throws IOException {
        makeRoom(Long.BYTES + 1);
        long rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            frame.put((byte) (rest | 0x80));
        }
        frame.put((byte) rest);
    }

    void finish() throws IOException {
        flush();
        flush();
    }

    private void makeRoom(int bytes) throws IOException {
        if (frame.remaining() < bytes + Integer.BYTES) {
            flush();
        }
    }

    private void flush() throws IOException {
        frame.putInt(0, frame.position() - Integer.BYTES);
        checksum.update(frame.array(), 0, frame.position());
        frame.putInt((int) checksum.getValue());
        out.write(frame.array(), 0, frame.position());
        frame.position(Integer.BYTES);
    }
}
