package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.text.Page.Span;

/** Matrices with a row on each line and no brackets: CSV, TSV, Markdown, and columns of blanks as MATLAB and Julia print them. */
final class TableMatrix {
    private static final Pattern SEPARATOR = Pattern.compile("\"?sep=(.)\"?(?=\\n)");

    /** What a program prints above the entries. */
    private static final Pattern HEADING = Pattern.compile(
            "(?:Diagonal|Permutation) Matrix|[0-9]+(?:[\u00d7x][0-9]+|-element) .*:|[0-9]+\u00d7[0-9]+ \\w+ (?:matrix|array)");

    private static final Pattern SCALE = Pattern.compile("(1\\.0+e[-+][0-9]+) +\\*");
    private static final Pattern BLOCK = Pattern.compile("Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?");
    private static final Pattern RULE = Pattern.compile("[-=+|: \\t]*[-=]{3}[-=+|: \\t]*|\\|(?: *:?-+:? *\\|)+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+\u2212]?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[-+\u2212]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\\.[0-9]*)?");
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_ .]*|\\[,[0-9]+]");
    private static final Pattern WORD = Pattern.compile("\\p{L}+");
    private static final Pattern TITLE = Pattern.compile("\"?\\p{L}[^+*^=]*");
    private static final Pattern NUMBERED_TITLE = Pattern.compile("\\p{Lu}\\p{Ll}{3,} [0-9]+(?:\\.[0-9]+)*[.:]?");
    private static final Pattern THOUSANDS_POINT = Pattern.compile("[-+\u2212]?[1-9][0-9]{0,2}\\.[0-9]{3}");
    private static final Pattern ACCOUNTING = Pattern.compile("\\([0-9.]+\\)");
    private static final Pattern MISSING = Pattern.compile("(?i)N/?A|null|none|nil");
    private static final Pattern ABBREVIATION = Pattern.compile("\\w+\\[[0-9]+,[0-9]+]");

    /** Stands for columns of blanks. */
    private static final char BLANKS = ' ';

    private final Page page;
    private char separator;
    private @Nullable Span scale;

    private TableMatrix(Page page) {
        this.page = page;
    }

    /** Returns whether a text starts with the line in which a spreadsheet names its separator. */
    static boolean namesSeparator(Page page, Span body) {
        return page.matcher(SEPARATOR, body).lookingAt();
    }

    static Grid of(Page page, Span body) {
        if ("[{".indexOf(page.first(body)) >= 0 && !page.matcher(NAME, body).lookingAt()) {
            throw page.error(
                    body, "the bracket that ends the matrix is missing, or there is more text after the matrix");
        }
        return new TableMatrix(page).read(body);
    }

    private Grid read(Span body) {
        Matcher named = page.matcher(SEPARATOR, body);
        separator = named.lookingAt() ? named.group(1).charAt(0) : 0;
        List<List<Span>> blocks = blocks(page.after(SEPARATOR, body));
        List<Span> lines = blocks.getFirst();
        if (lines.isEmpty()) {
            throw page.error(body, "the matrix has no entries");
        }
        if (lines.size() == 1
                && blocks.size() == 1
                && separator == 0
                && page.split(lines.getFirst(), ';').size() > 1) {
            page.note(body, "each semicolon was read as the end of a row; put the matrix in brackets to say so");
            return BracketMatrix.ofRows(page, page.strip(lines.getFirst()));
        }
        separator = separator != 0 ? separator : separator(lines);
        List<List<Span>> rows = withoutLabels(withoutCounts(withoutEmptyColumns(rows(lines))));
        for (List<Span> block : blocks.subList(1, blocks.size())) {
            List<List<Span>> more = rows(block);
            if (more.size() != rows.size()) {
                throw page.error(
                        block.isEmpty() ? body : block.getFirst(),
                        "these columns have " + more.size() + " rows, and the first have " + rows.size());
            }
            IntStream.range(0, rows.size()).forEach(i -> rows.get(i).addAll(more.get(i)));
        }
        Grid grid = Grid.of(page, rows);
        if (rows.size() == 1
                && grid.width() == 1
                && !page.isNumber(rows.getFirst().getFirst())) {
            throw page.error(
                    body,
                    "a matrix starts with a bracket, as in [[a, b], [c, d]] or [a, b; c, d], or is a table with a row on each line");
        }
        rows.forEach(row -> row.forEach(this::checkEntry));
        doubtAbbreviations(rows);
        doubtWords(rows);
        return new Grid(rows, scale, false);
    }

    /** Returns the lines of entries, in a list for each range of columns that MATLAB prints. */
    private List<List<Span>> blocks(Span body) {
        List<List<Span>> blocks = new ArrayList<>(List.of(new ArrayList<>()));
        // A line may start with a tab, which the body has lost.
        int start = body.from();
        while (start > 0 && page.text[start - 1] == '\t') {
            start--;
        }
        for (Span line : page.lines(new Span(start, body.to()))) {
            Span stripped = page.strip(line);
            Matcher factor = page.matcher(SCALE, stripped);
            boolean atTop = blocks.getFirst().isEmpty();
            if (atTop && factor.matches()) {
                scale = page.span(factor.start(1), factor.end(1));
            } else if (page.matches(BLOCK, stripped)) {
                blocks.addAll(atTop ? List.of() : List.of(new ArrayList<>()));
            } else if (!page.matches(RULE, stripped) && !(atTop && page.matches(HEADING, stripped))) {
                blocks.getLast().add(line);
            }
        }
        return blocks;
    }

    /** Takes the separator that most lines have between two entries. A comma comes last, as it may be a decimal mark. */
    private char separator(List<Span> lines) {
        for (char candidate : "|\t;,".toCharArray()) {
            List<Span> filled = lines.stream()
                    .filter(line -> page.split(line, candidate).stream().anyMatch(part -> !part.isEmpty()))
                    .toList();
            long cut = filled.stream()
                    .filter(line -> page.split(line, candidate).stream()
                                    .filter(part -> !part.isEmpty())
                                    .count()
                            > 1)
                    .count();
            if (cut > 0 && (candidate != '\t' || 2 * cut >= filled.size())) {
                // Tabs may only pad the entries between other separators.
                boolean padding = candidate == '\t'
                        && lines.stream()
                                .anyMatch(line -> ",;"
                                                .indexOf(page.last(page.split(page.strip(line), '\t')
                                                        .getFirst()))
                                        >= 0);
                if (!padding) {
                    return candidate;
                }
            }
        }
        return BLANKS;
    }

    private List<List<Span>> rows(List<Span> lines) {
        List<List<Span>> rows = new ArrayList<>();
        for (Span written : lines) {
            Span line = separator == '\t' ? written : page.strip(written);
            while (!line.isEmpty() && ",;".indexOf(page.last(line)) >= 0) {
                line = page.span(line.from(), line.to() - 1);
            }
            List<Span> row =
                    new ArrayList<>(separator == BLANKS ? page.splitAtBlanks(line, 1) : page.split(line, separator));
            row.replaceAll(this::unquoted);
            while (!row.isEmpty() && row.getLast().isEmpty()) {
                row.removeLast();
            }
            if (!row.isEmpty()
                    && rows.isEmpty()
                    && !written.equals(lines.getLast())
                    && isTitle(page.strip(line), row, lines.getLast())) {
                page.note(line, "a line of words was read as a title and dropped");
            } else if (!row.isEmpty()) {
                rows.add(row);
            }
        }
        return rows;
    }

    /** A title has a word, and is not a row like the last. */
    private boolean isTitle(Span line, List<Span> row, Span last) {
        if (!page.matches(TITLE, line) || (!hasWord(line) && page.last(line) != ':')) {
            return false;
        }
        if (page.matches(NUMBERED_TITLE, line)) {
            return true;
        }
        List<Span> lastRow =
                separator == BLANKS ? page.splitAtBlanks(page.strip(last), 1) : page.split(last, separator);
        return row.size() != lastRow.stream().filter(entry -> !entry.isEmpty()).count()
                && (row.size() == 1
                        || separator == BLANKS
                        || !row.stream().allMatch(entry -> page.matches(NAME, entry)));
    }

    private boolean hasWord(Span span) {
        return page.matcher(WORD, span).results().anyMatch(word -> Prose.isWordLike(word.group()));
    }

    private Span unquoted(Span entry) {
        char quote = page.first(entry);
        return (quote == '"' || quote == '\'') && entry.to() - entry.from() > 1 && page.last(entry) == quote
                ? page.inside(entry)
                : entry;
    }

    /** A table need not start in a sheet's first column, and tabs may be doubled to align it. */
    private List<List<Span>> withoutEmptyColumns(List<List<Span>> rows) {
        int width = rows.stream().mapToInt(List::size).max().orElse(0);
        boolean[] used = new boolean[width];
        rows.forEach(row -> IntStream.range(0, row.size())
                .forEach(j -> used[j] |= !row.get(j).isEmpty()));
        List<List<Span>> kept = new ArrayList<>();
        for (List<Span> row : rows) {
            kept.add(IntStream.range(0, row.size())
                    .filter(j -> used[j])
                    .mapToObj(row::get)
                    .collect(Collectors.toCollection(ArrayList::new)));
        }
        return kept;
    }

    /** Drops a first column of 1. and 2., or of (1) and (2), unless other entries are written in that way too. */
    private List<List<Span>> withoutCounts(List<List<Span>> rows) {
        boolean counted = rows.size() > 1;
        for (int i = 0; counted && i < rows.size(); i++) {
            List<Span> row = rows.get(i);
            counted = row.size() > 1
                    && page.string(row.getFirst()).matches((i + 1) + "[.)]|\\(" + (i + 1) + "\\)")
                    && row.stream()
                            .skip(1)
                            .noneMatch(entry -> page.string(entry).matches(".*\\..*|\\([-0-9]*\\)"));
        }
        if (counted) {
            page.note(rows.getFirst().getFirst(), "the numbers that count the rows were read as labels and dropped");
            rows.forEach(List::removeFirst);
        }
        return rows;
    }

    /** A word in a table is more likely a name or a missing value than a variable. */
    private void doubtWords(List<List<Span>> rows) {
        rows.stream()
                .flatMap(List::stream)
                .filter(entry -> Character.isLetter(page.first(entry)))
                .filter(entry -> page.matches(MISSING, entry) || (page.matches(WORD, entry) && hasWord(entry)))
                .findFirst()
                .ifPresent(word -> page.note(
                        word,
                        "'" + page.string(word)
                                + "' was read as an entry; remove titles and names, and write 0 for a missing value"));
    }

    /** Drops a first row that names the columns of numbers, and a first column that names the rows under an empty corner. */
    private List<List<Span>> withoutLabels(List<List<Span>> rows) {
        if (rows.size() < 2 || !Grid.isUniform(rows.subList(1, rows.size()))) {
            return rows;
        }
        List<Span> head = rows.getFirst();
        List<List<Span>> rest = rows.subList(1, rows.size());
        int width = rest.getFirst().size();
        boolean names = head.stream().filter(entry -> !entry.isEmpty()).allMatch(entry -> page.matches(NAME, entry));
        boolean counted = IntStream.range(0, rest.size())
                .allMatch(
                        i -> page.string(rest.get(i).getFirst()).matches(i + "|" + (i + 1) + "|\\[" + (i + 1) + ",]"));
        boolean corner = head.size() == width
                ? head.getFirst().isEmpty()
                : head.size() == width - 1 && (names || rest.size() > 1);
        boolean rowNames = rest.stream().allMatch(row -> page.matches(NAME, row.getFirst()));
        boolean countedHead = IntStream.range(0, width - 1)
                .allMatch(j -> corner
                        && page.string(head.get(head.size() - width + 1 + j)).equals("" + j));
        if (corner && width > 1 && (names || countedHead) && (counted || (rowNames && head.size() == width))) {
            page.note(head.getLast(), "the first row and the first column were read as labels and dropped");
            rest.forEach(List::removeFirst);
            return rest;
        }
        if (head.size() != width
                || !names
                || !rest.stream()
                        .flatMap(List::stream)
                        .allMatch(entry -> page.isNumber(entry) || page.matches(DECIMAL_COMMA, entry))) {
            return rows;
        }
        boolean heading = head.stream().anyMatch(this::hasWord) || (rest.size() == width && width > 1);
        page.note(
                head.getFirst(),
                heading
                        ? "the first row was read as the names of the columns and dropped; put the matrix in brackets to keep it"
                        : "the first row was read as entries; if it names the columns, remove it");
        return heading ? rest : rows;
    }

    /** Turns a decimal comma into a point, and refuses what has two readings. */
    private void checkEntry(Span entry) {
        if (separator != ';' && page.matches(THOUSANDS, entry)) {
            throw page.error(
                    entry, "this comma could be a decimal mark or could group thousands; write the number without it");
        }
        if (separator == ';' && page.matches(THOUSANDS_POINT, entry)) {
            page.note(entry, "a point before three digits was read as a decimal mark, and not as grouping thousands");
        }
        if (page.matches(ACCOUNTING, entry)) {
            page.note(entry, "a number in parentheses was read as positive; write a minus for a negative one");
        }
        if (page.matches(DECIMAL_COMMA, entry)) {
            page.note(entry, "a comma inside an entry was read as a decimal mark");
            page.text[entry.from() + page.string(entry).indexOf(',')] = '.';
        }
        List<Span> parts = separator == BLANKS ? List.of() : page.splitAtBlanks(entry, 1);
        if (parts.size() > 1 && parts.stream().allMatch(page::isNumber)) {
            throw page.error(
                    entry,
                    "a blank parts two numbers in this entry; use one separator throughout, and a point as the decimal mark");
        }
    }

    /** Singular's print writes M[1,2] in place of an entry that is too long. */
    private void doubtAbbreviations(List<List<Span>> rows) {
        List<Span> all = rows.stream().flatMap(List::stream).toList();
        List<Span> places = all.stream()
                .filter(entry -> page.last(entry) == ']' && page.matches(ABBREVIATION, entry))
                .toList();
        if (separator == ',' && !places.isEmpty() && places.size() < all.size()) {
            page.note(
                    places.getFirst(),
                    page.string(places.getFirst())
                            + " was read as a variable; if Singular's print has put it for a long entry, type the matrix's name instead");
        }
    }
}
