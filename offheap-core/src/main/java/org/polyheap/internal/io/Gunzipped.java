package org.polyheap.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.work.Work;

/**
 * Unpacks gzip members (RFC 1952) up to the end of a stream. The JDK's reader takes a damaged later member, or any other bytes
 * after a member, for the end of the data; here they are an error, as is all other damage.
 */
final class Gunzipped extends InputStream {
    private static final int MAGIC = 0x8b1f;
    private static final int DEFLATE = 8;
    private static final int HEADER_CHECKSUM = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;
    private static final int RESERVED = 0xe0;

    private final InputStream packed;
    private final Work work;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private final ByteBuffer input = ByteBuffer.allocate(1 << 13).limit(0);
    private boolean inMember;

    Gunzipped(InputStream packed, Work work) {
        this.packed = packed;
        this.work = work;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = 0;
        while (count == 0 && length > 0) {
            if (!inMember && !hasInput()) {
                return -1;
            }
            if (!inMember) {
                readHeader();
            }
            count = inflate(bytes, offset, length);
            checksum.update(bytes, offset, count);
            work.tick(count / 16);
            if (inflater.finished()) {
                long expected = checksum.getValue();
                require(
                        number(4) == expected && number(4) == (inflater.getBytesWritten() & 0xffff_ffffL),
                        "a checksum does not match");
                inMember = false;
            } else if (count == 0 && !hasInput()) {
                throw truncated();
            }
        }
        return count;
    }

    @Override
    public void close() {
        inflater.end();
    }

    private int inflate(byte[] bytes, int offset, int length) {
        try {
            inflater.setInput(input);
            return inflater.inflate(bytes, offset, length);
        } catch (DataFormatException e) {
            throw corrupt("it does not unpack");
        }
    }

    private void readHeader() throws IOException {
        checksum.reset();
        require(number(1) == (MAGIC & 0xff) && number(1) == MAGIC >> 8, "there are other bytes after a member");
        require(number(1) == DEFLATE, "a member's header is damaged");
        long flags = number(1);
        require((flags & RESERVED) == 0, "a member's header is damaged");
        // The time, the level of compression and the operating system.
        number(6);
        for (long extra = (flags & EXTRA) == 0 ? 0 : number(2); extra > 0; extra--) {
            number(1);
        }
        for (int strings = Long.bitCount(flags & (NAME | COMMENT)); strings > 0; ) {
            strings -= number(1) == 0 ? 1 : 0;
        }
        long expected = checksum.getValue() & 0xffff;
        require((flags & HEADER_CHECKSUM) == 0 || number(2) == expected, "a member's header is damaged");
        checksum.reset();
        inflater.reset();
        inMember = true;
    }

    /** Reads a little-endian number, and adds its bytes to the checksum. */
    private long number(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            if (!hasInput()) {
                throw truncated();
            }
            int next = input.get() & 0xff;
            checksum.update(next);
            value |= (long) next << (Byte.SIZE * i);
        }
        return value;
    }

    private boolean hasInput() throws IOException {
        if (!input.hasRemaining()) {
            input.position(0).limit(Math.max(0, packed.read(input.array())));
            work.tick(input.limit());
        }
        return input.hasRemaining();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw corrupt(otherwise);
        }
    }

    private static PolynomialFormatException corrupt(String cause) {
        return new PolynomialFormatException("the gzip data is corrupt: " + cause);
    }

    private static PolynomialFormatException truncated() {
        return new PolynomialFormatException("the gzip data is truncated");
    }
}
