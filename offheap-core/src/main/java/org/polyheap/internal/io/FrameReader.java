package org.polyheap.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.work.Work;

/** Reads the content of one binary record. No byte is handed out before its frame's checksum has been verified. */
final class FrameReader {
    final int version;
    private final InputStream in;
    private final Work work;
    private final CRC32C checksum = new CRC32C();
    private ByteBuffer frame = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);

    FrameReader(InputStream in, Work work) throws IOException {
        this.in = in;
        this.work = work;
        byte[] magic = in.readNBytes(FrameWriter.MAGIC.length);
        if (!Arrays.equals(magic, 0, magic.length, FrameWriter.MAGIC, 0, magic.length)) {
            throw new PolynomialFormatException("this is not a polyheap binary file, or its first bytes are damaged");
        }
        checksum.update(magic);
        this.version = readChecked(Integer.BYTES).getInt();
        if (version < FrameWriter.POLYNOMIAL || version > FrameWriter.LIST) {
            throw version == 0
                    ? corrupt("its version is 0")
                    : new PolynomialFormatException("the binary data has format version "
                            + Integer.toUnsignedString(version) + ", newer than this release reads ("
                            + FrameWriter.LIST + "); upgrade polyheap");
        }
    }

    static PolynomialFormatException corrupt(String cause) {
        return new PolynomialFormatException("the binary data is corrupt: " + cause);
    }

    long word() throws IOException {
        if (frame.remaining() >= Long.BYTES) {
            return frame.getLong();
        }
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            value |= (long) nextByte() << shift;
        }
        return value;
    }

    /** Reads a count, which must be at most {@code max}. */
    int count(int max, String what) throws IOException {
        return (int) count(max, Integer.SIZE, what);
    }

    long longCount(String what) throws IOException {
        return count(Long.MAX_VALUE, Long.SIZE - 1, what);
    }

    private long count(long max, int bits, String what) throws IOException {
        long value = 0;
        for (int shift = 0; shift < bits; shift += 7) {
            int next = nextByte();
            value |= (long) (next & 0x7f) << shift;
            if (next < 0x80 && value <= max) {
                return value;
            }
            if (next < 0x80) {
                break;
            }
        }
        throw corrupt(what + " is out of range");
    }

    /** Reads the empty frame that ends the record. */
    void finish() throws IOException {
        if (frame.hasRemaining() || nextFrame()) {
            throw corrupt("there is data after the last term");
        }
    }

    private int nextByte() throws IOException {
        if (!frame.hasRemaining() && !nextFrame()) {
            throw corrupt("it ends before its last term");
        }
        return frame.get() & 0xff;
    }

    private boolean nextFrame() throws IOException {
        int length = readChecked(Integer.BYTES).getInt();
        if (length < 0 || length > FrameWriter.MAX_FRAME) {
            throw corrupt("a frame's length is out of range");
        }
        read(length + Integer.BYTES).limit(length);
        checksum.update(frame.array(), 0, length);
        if (ByteBuffer.wrap(frame.array()).order(ByteOrder.LITTLE_ENDIAN).getInt(length) != (int) checksum.getValue()) {
            throw corrupt("a checksum does not match");
        }
        work.tick(length / 4 + 16L);
        return length > 0;
    }

    private ByteBuffer readChecked(int length) throws IOException {
        checksum.update(read(length).array(), 0, length);
        return frame;
    }

    private ByteBuffer read(int length) throws IOException {
        if (frame.capacity() < length) {
            frame = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        }
        if (in.readNBytes(frame.array(), 0, length) < length) {
            throw new PolynomialFormatException("the binary data is truncated");
        }
        return frame.limit(length).position(0);
    }
}
