package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.text.Page.Span;

/** Matrices that are drawn with a bracket at both ends of each line, as gp, Sage, SymPy, Maxima and Macaulay2 print them. */
final class DrawnMatrix {
    private static final String LEFT = "[|\u23a1\u23a2\u23a3\u239b\u239c\u239d\u2502(";
    private static final String RIGHT = "]|\u23a4\u23a5\u23a6\u239e\u239f\u23a0\u2502)";

    /** The degree of a row in Macaulay2. */
    private static final Pattern DEGREE = Pattern.compile("\\{[-0-9, ]+}(?= *\\|)");

    private static final Pattern DIGITS = Pattern.compile("[0-9]+");

    private DrawnMatrix() {}

    /**
     * Returns the grid, or null if the text has another shape.
     *
     * @param maxima whether it had one of Maxima's prompts
     */
    static @Nullable Grid of(Page page, Span body, boolean maxima) {
        List<Span> lines = new ArrayList<>();
        boolean padded = true;
        for (Span written : page.lines(body)) {
            Span line = page.strip(written);
            line = page.after(DEGREE, page.last(line) == ',' ? page.span(line.from(), line.to() - 1) : line);
            int side = LEFT.indexOf(page.first(line));
            if (side < 0
                    || line.to() - line.from() < 2
                    || page.last(line) != RIGHT.charAt(side)
                    || ("[(".indexOf(page.first(line)) >= 0 && !page.isEnclosed(line, "[("))
                    || page.split(page.inside(line), '|').size() > 1) {
                return null;
            }
            padded &= page.text[line.from() + 1] == ' ';
            lines.add(page.inside(line));
        }
        // An empty line between the rows leaves room for exponents and fractions, and blanks in an entry multiply.
        boolean roomy = maxima || lines.stream().anyMatch(Span::isEmpty);
        boolean commas = lines.stream().anyMatch(line -> page.split(line, ',').size() > 1);
        List<List<Span>> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Span line = lines.get(i);
            if (!line.isEmpty()) {
                rows.add(commas ? page.split(line, ',') : page.splitAtBlanks(line, roomy && padded ? 2 : 1));
                if (i > 0
                        && !lines.get(i - 1).isEmpty()
                        && (roomy || isExponentLine(page, rows.get(rows.size() - 2), rows.getLast()))) {
                    throw page.error(
                            lines.get(i - 1),
                            "this row is drawn on several lines, with exponents or fractions; print the matrix on one line, as str, lprint, string or InputForm do");
                }
            }
        }
        return Grid.of(page, rows);
    }

    /** Returns whether each entry of a line is digits, above a blank that follows a letter or a parenthesis. */
    private static boolean isExponentLine(Page page, List<Span> above, List<Span> below) {
        int start = below.getFirst().from();
        int lineStart = start - (int) page.place(start).column();
        return above.stream().allMatch(entry -> {
            int under = lineStart + (int) page.place(entry.from()).column();
            return page.matches(DIGITS, entry)
                    && under > start
                    && under <= below.getLast().to()
                    && page.text[under] == ' '
                    && (Character.isLetter(page.text[under - 1]) || page.text[under - 1] == ')');
        });
    }
}
