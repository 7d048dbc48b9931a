package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.text.Page.Span;

/** Matrices in LaTeX's environments, and in plain TeX's {@code \pmatrix}. */
final class LatexMatrix {
    private static final Pattern BEGIN = Pattern.compile(
            "\\\\ifx\\\\endpmatrix.*?\\\\fi|\\\\begin\\{(?:[pbBvV]?(?:small)?matrix\\*?}(?:\\[[lcr]])?|array}\\{[^}]*})|\\\\[pb]?matrix\\{");

    private static final Pattern END =
            Pattern.compile("\\\\ifx\\\\endpmatrix.*?\\\\fi|\\\\end\\{(?:\\w*matrix\\*?|array)}|}(?=[\\s$]*+\\z)");

    /** What may stand around the matrix without changing it. */
    private static final Pattern AROUND = Pattern.compile(
            "(?:[\\s$,.;]|\\(%[io][0-9]+\\)|\\\\(?:[\\[\\]()!,; ]|(?:left|right) *(?:\\\\[{}|]|[\\[\\]()|.])|displaystyle|(?:begin|end)\\{(?:equation|align|displaymath)\\*?}))*+");

    private static final Pattern NAME = Pattern.compile("[^=\\n]{1,40}=");
    private static final Pattern IGNORED = Pattern.compile("(?<![\\\\(])%.*|\\\\hline");
    private static final Pattern ROW_END = Pattern.compile("\\\\\\\\(?:\\[[^]]*])?|\\\\cr(?![A-Za-z])");

    private LatexMatrix() {}

    /** Returns the grid, or null if the text has no such matrix. */
    static @Nullable Grid of(Page page) {
        if (!page.matcher(BEGIN, page.whole()).find()) {
            return null;
        }
        page.erase(IGNORED);
        Span whole = page.whole();
        Matcher begin = page.matcher(BEGIN, whole);
        if (!begin.find()) {
            return null;
        }
        Matcher end = page.matcher(END, new Span(begin.end(), whole.to()));
        if (!end.find()) {
            throw page.error(page.span(begin.start(), begin.end()), "this matrix never ends");
        }
        for (Span outside : List.of(
                page.after(NAME, page.after(AROUND, page.span(whole.from(), begin.start()))),
                page.span(end.end(), whole.to()))) {
            if (!page.matches(AROUND, outside)) {
                throw page.error(page.after(AROUND, outside), "there is more text beside the matrix");
            }
        }
        List<List<Span>> rows = new ArrayList<>();
        Matcher rowEnd = page.matcher(ROW_END, new Span(begin.end(), end.start()));
        for (int from = begin.end(); from < end.start(); ) {
            boolean more = rowEnd.find();
            Span row = page.span(from, more ? rowEnd.start() : end.start());
            if (!row.isEmpty()) {
                rows.add(page.split(row, '&'));
            }
            from = more ? rowEnd.end() : end.start();
        }
        return Grid.of(page, rows);
    }
}
