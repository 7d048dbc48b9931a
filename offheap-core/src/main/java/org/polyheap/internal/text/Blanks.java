package org.polyheap.internal.text;

import java.util.regex.Pattern;

/** What lies between tokens: white space, comments and a terminal's colour codes. */
final class Blanks {
    private static final char ESCAPE = 0x1b;
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*[mK]");
    private static final int LONGEST_COLOUR = 32;

    private Blanks() {}

    /**
     * Passes blanks, and returns whether a line ended among them.
     *
     * @param slashesComment whether two slashes start a comment here; otherwise they do only at the start of a line
     */
    static boolean skip(Source source, boolean slashesComment) {
        boolean newLine = false;
        while (true) {
            int c = source.peek();
            if (c > '/' && c < 0x80 && c != '\\') {
                return newLine;
            }
            newLine |= c == '\n';
            if (isBlank(c)) {
                source.advance();
            } else if (c == '#' || (c == '/' && source.peek(1) == '/' && (newLine || slashesComment))) {
                skipLine(source);
            } else if ((c == '(' || c == '/') && source.peek(1) == '*') {
                newLine |= skipComment(source, c == '(' ? ')' : '/');
            } else if (c == ESCAPE ? source.take(COLOUR, LONGEST_COLOUR) == null : !source.joinLines()) {
                return newLine;
            }
        }
    }

    /** Passes all up to the end of the line. */
    static void skipLine(Source source) {
        while (source.peek() != '\n' && source.peek() != Source.END) {
            source.advance();
        }
    }

    /** Byte-order marks, zero-width spaces and the end-of-file mark of DOS count as blanks. */
    static boolean isBlank(int c) {
        return c == ' '
                || Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || c == 0xfeff
                || c == 0x200b
                || c == 0x1a;
    }

    private static boolean skipComment(Source source, char last) {
        Source.Place start = source.place();
        source.advance(2);
        while (source.peek() != '*' || source.peek(1) != last) {
            if (source.peek() == Source.END) {
                throw source.error(start, "this comment is never closed");
            }
            source.advance();
        }
        source.advance(2);
        return source.line() > start.line();
    }
}
