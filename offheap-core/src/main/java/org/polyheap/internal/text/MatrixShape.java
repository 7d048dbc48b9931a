package org.polyheap.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polyheap.Dialect;
import org.polyheap.internal.text.Page.Span;

/**
 * Recognises which of the usual spellings a matrix has, and finds its entries. No entry is read here.
 *
 * @param shortForm whether entries are in the short form of Macaulay2, where 3x2y is a monomial
 */
record MatrixShape(Header header, Grid grid, boolean shortForm) {
    private static final Pattern COMMENT = Pattern.compile(
            "#(?!N/A|[A-Z/0]+[!?]).*|(?s:/\\*.*?\\*/|\\(\\*.*?\\*\\))|(?m:(?:^|(?<=[,;\\[\\]{}]))[ \\t]*+//.*|(?:^|(?<=[\\s,;\\]]))%(?![0-9]*+ *=|[a-z0-9]| *[0-9(]).*)");

    private static final Pattern PROMPT_OR_FENCE = Pattern.compile("\\A\\s*+>>+|(?m:^```\\w*+$)");

    /** The blank that gp prints inside a number. One more zero after the point can take its place. */
    private static final Pattern BEFORE_EXPONENT = Pattern.compile("\\.[0-9]*+ (?=E-?[0-9])");

    private static final Pattern SLASH_COMMENT = Pattern.compile("//.*");
    private static final Pattern OCTAVE_TYPE = Pattern.compile("# type: (?!matrix|scalar|int|uint)(.*)");
    private static final Pattern MAXIMA_PROMPT = Pattern.compile("\\(%[io][0-9]+\\)");
    private static final Pattern MACAULAY2_TYPE = Pattern.compile("(?m)^[ 0-9]*+\\no[0-9]+ : (?:Mutable)?Matrix\\b.*");
    private static final Pattern MACAULAY2_OUTPUT = Pattern.compile("(?:o[0-9]+ = )?\\{[-0-9, ]+} *\\||o[0-9]+ = \\|");
    private static final Pattern JOINED_NAMES = Pattern.compile("_[0-9]+\\p{L}");

    /** A name with its =, or a prompt. */
    static final Pattern LABEL = Pattern.compile(
            "(?:%[0-9]*|Out\\[[0-9]+](?: *//\\w+)?|(?:(?:def|Local|Global) +)?[\\p{L}_][\\p{L}_0-9]*)[ \\t]*(?::?=(?!=)|:(?=[ \\t]*[^\\s]))");

    private static final Pattern MSOLVE_HEADER = Pattern.compile("[\\p{L}_][^\\n]*\\n\\s*[0-9]+\\s*(?=[\\[{])");

    static MatrixShape of(Page page, Reading reading) {
        Grid marked = PlainMatrix.of(page);
        marked = marked != null ? marked : ListedMatrix.matrixMarket(page);
        marked = marked != null ? marked : LatexMatrix.of(page);
        if (marked != null) {
            return new MatrixShape(Header.NONE, marked, false);
        }
        Matcher type = page.matcher(OCTAVE_TYPE, page.whole());
        if (type.find()) {
            throw page.error(
                    page.span(type.start(), type.end()),
                    "Octave's saved " + type.group(1) + " is not read; save full(A)");
        }
        page.erase(COMMENT);
        page.erase(PROMPT_OR_FENCE);
        for (Matcher gap = page.matcher(BEFORE_EXPONENT, page.whole()); gap.find(); ) {
            page.text[gap.end() - 1] = '0';
        }
        Header header = header(page, reading);
        if (reading.after(header).dialect() == Dialect.SINGULAR) {
            page.erase(SLASH_COMMENT);
        }
        boolean maxima = page.erase(MAXIMA_PROMPT);
        boolean macaulay2 = page.erase(MACAULAY2_TYPE)
                || page.matcher(MACAULAY2_OUTPUT, page.whole()).lookingAt();
        Span body = page.whole();
        if (body.isEmpty()) {
            throw page.error(body, "the input is empty");
        }
        Grid listed = ListedMatrix.singular(page, withoutTerminator(page, body));
        if (listed != null) {
            return new MatrixShape(header, listed, false);
        }
        body = TableMatrix.namesSeparator(page, body) ? body : page.after(LABEL, body);
        Grid grid = BracketMatrix.of(page, withoutTerminator(page, body), reading.dialect() != Dialect.MATHEMATICA);
        if (grid != null) {
            return new MatrixShape(header, grid, false);
        }
        grid = DrawnMatrix.of(page, body, maxima);
        if (grid != null) {
            return new MatrixShape(header, grid, macaulay2 && isShortForm(page, body));
        }
        grid = ListedMatrix.sparse(page, body);
        return new MatrixShape(header, grid != null ? grid : TableMatrix.of(page, body), false);
    }

    /** Reads and erases any ring before the matrix. The first lines of a table can look like the other headers. */
    private static Header header(Page page, Reading reading) {
        Source source = new Source(page.text, page.work);
        Span whole = page.whole();
        source.advance(whole.from());
        Header header = page.matcher(MSOLVE_HEADER, whole).lookingAt()
                ? Header.read(source, reading, true)
                : RingClauses.declaration(source);
        page.erase(0, (int) source.offset());
        return header == null ? Header.NONE : header;
    }

    private static Span withoutTerminator(Page page, Span span) {
        return ";:$".indexOf(page.last(span)) >= 0 ? page.span(span.from(), span.to() - 1) : span;
    }

    /** Macaulay2 draws a power with ^ only where a name is longer than a letter, and never draws a product's sign. */
    private static boolean isShortForm(Page page, Span body) {
        Matcher joined = page.matcher(JOINED_NAMES, body);
        if (joined.find()) {
            throw page.error(
                    page.span(joined.start(), joined.end()),
                    "Macaulay2 has drawn a product of these names with no sign; print the matrix with toString");
        }
        return page.string(body).chars().noneMatch(c -> c == '_' || c == '^');
    }
}
