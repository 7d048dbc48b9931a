package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.text.Page.Span;

/**
 * Finds the entries of a large matrix that holds nothing but integers, as {@code [[1, 2], [3, 4]]} with either kind of brackets or
 * as {@code [1, 2; 3, 4]}. Looking for all the other spellings first would take far longer than the arithmetic.
 */
final class PlainMatrix {
    /** In a shorter text there is no time to be saved. */
    private static final int LEAST_LENGTH = 1024;

    private final Page page;
    private final char[] text;
    private int at;

    private PlainMatrix(Page page) {
        this.page = page;
        this.text = page.text;
    }

    /** Returns the grid, or null if the text is anything else. */
    static @Nullable Grid of(Page page) {
        return page.text.length < LEAST_LENGTH ? null : new PlainMatrix(page).grid();
    }

    private @Nullable Grid grid() {
        boolean braces = take('{');
        char opening = braces ? '{' : '[';
        char closing = braces ? '}' : ']';
        if (!braces && !take(opening)) {
            return null;
        }
        boolean nested = take(opening);
        List<List<Span>> rows = new ArrayList<>();
        do {
            List<Span> row = row();
            if (row == null
                    || (nested && !take(closing))
                    || (!rows.isEmpty() && row.size() != rows.getFirst().size())) {
                return null;
            }
            rows.add(row);
        } while (nested ? take(',') && (take(opening) || fail()) : !braces && take(';'));
        return rows.size() > 1 && take(closing) && passBlanks() == text.length ? new Grid(rows, null, false) : null;
    }

    private @Nullable List<Span> row() {
        List<Span> row = new ArrayList<>();
        do {
            int from = passBlanks();
            at += at < text.length && text[at] == '-' ? 1 : 0;
            int first = at;
            while (at < text.length && Source.isDigit(text[at])) {
                at++;
            }
            if (at == first || (text[first] == '0' && at > first + 1)) {
                return null;
            }
            row.add(new Span(from, at));
        } while (take(','));
        page.reserve(Page.SPAN_BYTES * row.size());
        page.work.tick(8L * row.size());
        return row;
    }

    private boolean take(char wanted) {
        boolean found = passBlanks() < text.length && text[at] == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private boolean fail() {
        at = text.length;
        return false;
    }

    private int passBlanks() {
        while (at < text.length && (text[at] == ' ' || text[at] == '\n')) {
            at++;
        }
        return at;
    }
}
