package org.polyheap.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.work.Work;

/** Characters with some look-ahead, which knows its place and can show it in an error. All line ends read as one newline. */
final class Source {
    static final int END = -1;
    static final char UNDECODABLE = '\ufffd';

    /** At the start of a line it takes no column. */
    private static final char BYTE_ORDER_MARK = 0xfeff;

    /** The furthest that anything looks ahead. */
    static final int LOOK_AHEAD = 1 << 20;

    /** Characters of an excerpt on each side of the caret. */
    private static final int CONTEXT = 30;

    /** Characters kept behind the cursor, so that an error can show a token that is some way back. */
    private static final int HISTORY = 1024;

    private static final int FIRST_BUFFER = 128;
    private static final int LARGE_BUFFER = 1 << 15;

    final Work work;
    private final Reader in;
    private char[] buffer = new char[FIRST_BUFFER];
    private int cursor;
    private int limit;
    private long dropped;
    private long line = 1;
    private long lineStart;
    private boolean ended;
    private boolean afterReturn;

    /** A place in the text. */
    record Place(long offset, long line, long column) {}

    Source(Reader in, Work work) {
        this.in = in;
        this.work = work;
    }

    /** Reads a text that is all there, with its line ends unified. */
    Source(char[] text, Work work) {
        this(Reader.nullReader(), work);
        buffer = text;
        limit = text.length;
        ended = true;
    }

    /** Goes to a place in such a text, and takes it to end at an offset. */
    void confine(Place start, int end) {
        cursor = (int) start.offset;
        line = start.line;
        lineStart = start.offset - start.column + 1;
        limit = end;
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    int peek() {
        return cursor < limit ? buffer[cursor] : peek(0);
    }

    int peek(int ahead) {
        while (cursor + ahead >= limit && !ended) {
            fill();
        }
        return cursor + ahead < limit ? buffer[cursor + ahead] : END;
    }

    /** Passes the character that {@link #peek} has shown. */
    void advance() {
        char passed = buffer[cursor++];
        if (passed == '\n') {
            line++;
            lineStart = offset();
        } else if (passed == BYTE_ORDER_MARK && lineStart == offset() - 1) {
            lineStart++;
        }
    }

    void advance(int count) {
        for (int i = 0; i < count; i++) {
            advance();
        }
    }

    /** Returns the array that holds the characters read so far. Those from the window's start up to its end are still ahead. */
    char[] window() {
        return buffer;
    }

    int windowStart() {
        return cursor;
    }

    int windowEnd() {
        return limit;
    }

    /** Passes the window's characters before an index, none of which ends a line. */
    void passWindowTo(int index) {
        cursor = index;
    }

    /** Passes a backslash that ends a line, as Maple, Magma and FORM write inside long numbers, and the next line's indent. */
    boolean joinLines() {
        if (peek() != '\\' || peek(1) != '\n') {
            return false;
        }
        advance(2);
        while (peek() == ' ' || peek() == '\t') {
            advance();
        }
        return true;
    }

    /** Returns up to this many of the characters ahead. */
    String ahead(int count) {
        peek(count);
        return new String(buffer, cursor, Math.min(count, limit - cursor));
    }

    /** Returns the rest of the line, or this many characters of it. */
    String line(int longest) {
        int end = 0;
        while (end < longest && peek(end) != '\n' && peek(end) != END) {
            end++;
        }
        work.tick(end);
        return ahead(end);
    }

    /** Returns up to this many of the characters just passed, which are no more than {@link #HISTORY}. */
    String behind(int count) {
        int length = Math.min(count, cursor);
        return new String(buffer, cursor - length, length);
    }

    /** Passes a match of at most this many characters and returns it, or returns null if none starts here. */
    @Nullable
    Matcher take(Pattern pattern, int longest) {
        Matcher matcher = pattern.matcher(ahead(longest));
        work.tick(longest);
        if (!matcher.lookingAt()) {
            return null;
        }
        advance(matcher.end());
        return matcher;
    }

    /** Returns how far ahead the first character from here on that fails a test is, up to {@link #LOOK_AHEAD}. */
    int span(int from, IntPredicate test) {
        int end = from;
        while (end < LOOK_AHEAD && peek(end) != END && test.test(peek(end))) {
            end++;
        }
        work.tick(end - from);
        return end;
    }

    long offset() {
        return dropped + cursor;
    }

    long line() {
        return line;
    }

    long column() {
        return offset() - lineStart + 1;
    }

    Place place() {
        return new Place(offset(), line, column());
    }

    PolynomialFormatException error(Place place, String cause) {
        String excerpt = "";
        if (place.offset >= dropped) {
            peek(CONTEXT);
        }
        if (place.offset >= dropped) {
            int at = (int) (place.offset - dropped);
            int from = (int) Math.max(0, at - Math.min(CONTEXT, place.column - 1));
            int to = at;
            while (to < limit && to < at + CONTEXT && buffer[to] != '\n') {
                to++;
            }
            String lead = at - from < place.column - 1 ? "  ..." : "  ";
            String rest = to < limit && buffer[to] != '\n' ? "..." : "";
            excerpt = "\n" + lead + Names.printable(new String(buffer, from, to - from)) + rest + "\n"
                    + " ".repeat(lead.length() + at - from) + "^";
        }
        return new PolynomialFormatException(
                "line " + place.line + ", column " + place.column + ": " + cause + excerpt, place.line, place.column);
    }

    private void fill() {
        if (buffer.length - limit < 2) {
            int drop = buffer.length < LARGE_BUFFER ? 0 : Math.max(0, cursor - HISTORY);
            char[] next = drop < buffer.length / 4 ? new char[4 * buffer.length] : buffer;
            System.arraycopy(buffer, drop, next, 0, limit - drop);
            buffer = next;
            dropped += drop;
            cursor -= drop;
            limit -= drop;
        }
        try {
            int count = in.read(buffer, limit, buffer.length - limit);
            ended = count < 0;
            unifyLineEnds(limit + Math.max(0, count));
            work.tick(count + 16L);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void unifyLineEnds(int end) {
        // Most of a long text needs no change, and a loop that only reads is much faster.
        int plain = limit;
        while (plain < end && buffer[plain] > '\r' && buffer[plain] < 0x85) {
            plain++;
        }
        afterReturn &= plain == limit;
        limit = plain;
        for (int i = limit; i < end; i++) {
            char c = buffer[i];
            if (c != '\n' || !afterReturn) {
                buffer[limit++] = c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029 ? '\n' : c;
            }
            afterReturn = c == '\r';
        }
    }
}
