package org.polyheap.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into characters. A byte-order mark, or the zero bytes of ASCII in UTF-16, decides at once. Otherwise the
 * text is UTF-8, unless its first bytes outside ASCII are not, which makes it Windows-1252.
 */
public final class Decoder extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(8192).limit(0);
    private CharsetDecoder decoder;
    private boolean undecided;
    private boolean ended;

    public Decoder(InputStream in) throws IOException {
        this.in = in;
        while (!ended && bytes.remaining() < 4) {
            fill();
        }
        Charset marked = marked();
        undecided = marked == null;
        decoder = (marked == null ? StandardCharsets.UTF_8 : marked).newDecoder();
    }

    /** Needs room for two characters, as one code point may take both. */
    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        CharBuffer out = CharBuffer.wrap(buffer, offset, length);
        while (true) {
            int start = bytes.position();
            CoderResult result = decoder.decode(bytes, out, ended);
            // Only ASCII takes one byte for each character.
            undecided &= bytes.position() - start == out.position() - offset;
            if (out.position() > offset) {
                return out.position() - offset;
            }
            if (result.isError() && undecided) {
                undecided = false;
                decoder = WINDOWS.newDecoder();
            } else if (result.isError()) {
                // The lexer reports this where it stands, unless it is in a comment.
                bytes.position(bytes.position() + result.length());
                buffer[offset] = Source.UNDECODABLE;
                return 1;
            } else if (ended) {
                return -1;
            } else {
                fill();
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** The marks themselves decode to U+FEFF, which the lexer skips. */
    private @Nullable Charset marked() {
        int[] head = new int[4];
        Arrays.setAll(head, i -> i < bytes.limit() ? bytes.get(i) & 0xff : -1);
        if (head[2] == 0 && head[3] == 0 && (head[1] == 0 || head[1] == 0xfe)) {
            return StandardCharsets.UTF_32LE;
        }
        if (head[0] == 0 && head[1] == 0) {
            return StandardCharsets.UTF_32BE;
        }
        if ((head[0] == 0xff && head[1] == 0xfe)
                || (head[0] != 0xfe && head[0] != 0 && (head[1] == 0 || head[3] == 0))) {
            return StandardCharsets.UTF_16LE;
        }
        return (head[0] == 0xfe && head[1] == 0xff) || head[0] == 0 || head[2] == 0 ? StandardCharsets.UTF_16BE : null;
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
    }
}
