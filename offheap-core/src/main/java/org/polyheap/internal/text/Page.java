package org.polyheap.internal.text;

import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.polyheap.PolynomialFormatException;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.memory.HeapCharge;
import org.polyheap.internal.work.Work;

/**
 * The whole text of a matrix, and the ways to cut it. Cutting only makes {@link Span}s, and cleaning only overwrites characters,
 * so an error in an entry still has its line and column.
 */
final class Page {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*[mK]");

    /** A backslash that continues a line, as opposed to the two that end a row in LaTeX. */
    private static final Pattern CONTINUED = Pattern.compile("(?<!\\\\)\\\\\\n[ \\t]*");

    private static final Pattern NUMBER =
            Pattern.compile("[-+\u2212]? ?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+|/[0-9]+)?");
    private static final String OPENING = "([{";
    private static final String CLOSING = ")]}";
    private static final String OPERATORS = "+-*/^\u2212\u00b7\u22c5\u00d7\u00f7";
    private static final char ESCAPE = 0x1b;
    private static final int CHUNK = 1 << 13;

    // The Java heap that a character takes while the text is gathered, and that a span takes in its list.
    private static final long CHARACTER_BYTES = 6;
    static final long SPAN_BYTES = 32;

    final Work work;
    final char[] text;
    private final CharBuffer characters;
    private final int[] lineStarts;
    private final Reading reading;
    private final HeapCharge charge;
    private final Set<String> noted = new HashSet<>();
    private long bytes;

    /** The characters from one offset up to another. */
    record Span(int from, int to) {
        boolean isEmpty() {
            return from == to;
        }
    }

    Page(Work work, Reader in, Reading reading) {
        this.work = work;
        this.reading = reading;
        this.charge = work.heap(0);
        Source source = new Source(in, work);
        StringBuilder all = new StringBuilder();
        while (source.peek() != Source.END) {
            String chunk = source.ahead(CHUNK);
            source.advance(chunk.length());
            reserve(CHARACTER_BYTES * chunk.length());
            if (all.length() > Integer.MAX_VALUE / 2) {
                throw new SizeLimitException(
                        "the text of a matrix is longer than " + Integer.MAX_VALUE / 2 + " characters");
            }
            all.append(chunk);
        }
        String plain = all.toString();
        plain = plain.indexOf(ESCAPE) < 0 ? plain : COLOUR.matcher(plain).replaceAll("");
        plain = plain.indexOf('\\') < 0 ? plain : CONTINUED.matcher(plain).replaceAll("");
        this.text = plain.toCharArray();
        this.characters = CharBuffer.wrap(text);
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int end = plain.indexOf('\n'); end >= 0; end = plain.indexOf('\n', end + 1)) {
            starts.add(end + 1);
        }
        this.lineStarts = starts.build().toArray();
    }

    /** Charges for more Java heap. */
    void reserve(long more) {
        bytes += more;
        charge.cover(bytes);
    }

    Span whole() {
        return span(0, text.length);
    }

    /** Returns a range without the blanks at its ends. */
    Span span(int from, int to) {
        int start = from;
        int end = to;
        while (start < end && Blanks.isBlank(text[start])) {
            start++;
        }
        while (start < end && Blanks.isBlank(text[end - 1])) {
            end--;
        }
        reserve(SPAN_BYTES);
        work.tick(4L + (to - from) - (end - start));
        return new Span(start, end);
    }

    String string(Span span) {
        return new String(text, span.from, span.to - span.from);
    }

    /** Returns a matcher whose offsets are those of the page. Its work counts against the limits, however much it backtracks. */
    Matcher matcher(Pattern pattern, Span span) {
        return pattern.matcher(new Ticking()).region(span.from, span.to);
    }

    boolean matches(Pattern pattern, Span span) {
        return matcher(pattern, span).matches();
    }

    boolean isNumber(Span span) {
        return matches(NUMBER, span);
    }

    /** Returns a span without a match at its start, if there is one. */
    Span after(Pattern prefix, Span span) {
        Matcher matcher = matcher(prefix, span);
        return matcher.lookingAt() ? span(matcher.end(), span.to) : span;
    }

    /** Overwrites each match with blanks, except for its line ends, and returns whether there was one. */
    boolean erase(Pattern pattern) {
        boolean found = false;
        for (Matcher matcher = matcher(pattern, new Span(0, text.length)); matcher.find(); found = true) {
            erase(matcher.start(), matcher.end());
        }
        return found;
    }

    void erase(int from, int to) {
        for (int i = from; i < to; i++) {
            text[i] = text[i] == '\n' ? '\n' : ' ';
        }
    }

    char first(Span span) {
        return span.isEmpty() ? ' ' : text[span.from];
    }

    char last(Span span) {
        return span.isEmpty() ? ' ' : text[span.to - 1];
    }

    /** Returns whether a span starts with one of these brackets, and ends with the one that closes it. */
    boolean isEnclosed(Span span, String brackets) {
        int depth = 0;
        int end = span.from;
        if (brackets.indexOf(first(span)) < 0) {
            return false;
        }
        do {
            depth += depthChange(text[end++]);
        } while (depth > 0 && end < span.to);
        work.tick(end - span.from);
        return depth == 0 && end == span.to;
    }

    /** Returns a span without its first and last characters. */
    Span inside(Span span) {
        return span(span.from + 1, span.to - 1);
    }

    /** Cuts at a character, outside brackets and double quotes. */
    List<Span> split(Span span, char separator) {
        return split(span, i -> text[i] == separator);
    }

    /** Cuts at the offsets that pass a test, outside brackets and double quotes. */
    List<Span> split(Span span, IntPredicate separates) {
        List<Span> parts = new ArrayList<>();
        int start = span.from;
        int depth = 0;
        boolean quoted = false;
        for (int i = span.from; i < span.to; i++, work.tick(1)) {
            quoted ^= text[i] == '"';
            depth += quoted ? 0 : depthChange(text[i]);
            if (depth <= 0 && !quoted && separates.test(i)) {
                parts.add(span(start, i));
                start = i + 1;
            }
        }
        parts.add(span(start, span.to));
        return parts;
    }

    /**
     * Cuts at the runs of at least this many blanks that lie between two operands. As in MATLAB, a sign with more blanks before
     * it than after it starts an entry: {@code 1 -2} is two entries, and {@code 1 - 2} is one.
     */
    List<Span> splitAtBlanks(Span span, int least) {
        return split(span, i -> {
            if (!Blanks.isBlank(text[i]) || Blanks.isBlank(text[i - 1]) || isOperator(text[i - 1])) {
                return false;
            }
            int next = endOfBlanks(i, span);
            boolean sign = text[next] == '-' || text[next] == '+' || text[next] == 0x2212;
            return next - i >= least
                    && (sign ? endOfBlanks(next + 1, span) - next - 1 < next - i : !isOperator(text[next]));
        });
    }

    static boolean isOperator(char c) {
        return OPERATORS.indexOf(c) >= 0;
    }

    /** Returns the lines that are not blank, with the blanks at their ends. */
    List<Span> lines(Span span) {
        List<Span> lines = new ArrayList<>();
        for (int line = lineIndex(span.from); line < lineStarts.length && lineStarts[line] < span.to; line++) {
            Span whole = new Span(
                    Math.max(span.from, lineStarts[line]),
                    Math.min(span.to, line + 1 < lineStarts.length ? lineStarts[line + 1] - 1 : text.length));
            if (!strip(whole).isEmpty()) {
                lines.add(whole);
            }
        }
        return lines;
    }

    Span strip(Span span) {
        return span(span.from, span.to);
    }

    int endOfBlanks(int from, Span span) {
        int end = from;
        while (end < span.to && Blanks.isBlank(text[end])) {
            end++;
        }
        return end;
    }

    Source.Place place(int offset) {
        int line = lineIndex(offset);
        return new Source.Place(offset, line + 1L, offset - lineStarts[line] + 1L);
    }

    PolynomialFormatException error(Span span, String cause) {
        return new Source(text, work).error(place(span.from), cause);
    }

    void note(Span span, String sentence) {
        if (noted.add(sentence)) {
            reading.note(place(span.from), sentence);
        }
    }

    private int lineIndex(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found : -found - 2;
    }

    private static int depthChange(char c) {
        return OPENING.indexOf(c) >= 0 ? 1 : CLOSING.indexOf(c) >= 0 ? -1 : 0;
    }

    /** The text, where each look at a character is a step of the operation. */
    private final class Ticking implements CharSequence {
        @Override
        public int length() {
            return text.length;
        }

        @Override
        public char charAt(int index) {
            work.tick(1);
            return text[index];
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return characters.subSequence(start, end);
        }

        @Override
        public String toString() {
            return characters.toString();
        }
    }
}
