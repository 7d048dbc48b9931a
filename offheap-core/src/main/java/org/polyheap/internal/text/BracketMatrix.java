package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.text.Page.Span;

/** Matrices that stand in one pair of brackets, or in a call such as {@code Matrix(...)}. */
final class BracketMatrix {
    private static final String LISTS = "[{";
    private static final Pattern CALL = Pattern.compile(
            "(?:\\w+\\.)?((?:[A-Z][a-z]+)*Matrix|matrix|mutableMatrix|Mat|array|Array|map|Vector|vector|sym|MatrixForm)\\s*+(?=[(\\[{])");
    private static final Pattern OPTION = Pattern.compile("(?s)\\w+ *=.*");
    private static final Pattern SIZE = Pattern.compile("[0-9]{1,9}");
    private static final Pattern PLAIN_RING =
            Pattern.compile("QQ|ZZ|SR|RR|RDF|Rationals\\(\\)|Integers\\(\\)|[A-Z]\\w?(?:\\^.*)?|");
    private static final Pattern IDEAL = Pattern.compile("ideal(?=\\()");
    private static final Pattern TRANSPOSE = Pattern.compile("(?<=])\\s*+(?:~|\\.?')$");
    private static final Pattern CONTINUATION = Pattern.compile("\\.\\.\\.[ \\t]*\\n");
    private static final Pattern ENTRYWISE = Pattern.compile("(?<![0-9])\\.(?=[*/^])");
    private static final Pattern NUMBER_OR_NAME = Pattern.compile("-?[\\p{L}\\p{N}_./]+");

    /** Two entries that are as likely one, where every row is such. */
    private static final Pattern TERM_OR_SUM = Pattern.compile("-?(?![01] )[0-9]+ \\p{L}\\S*|\\p{L}\\S* [-+][0-9]+");

    private final Page page;

    /** Whether blanks may separate entries. In Mathematica they multiply. */
    private final boolean blanks;

    private BracketMatrix(Page page, boolean blanks) {
        this.page = page;
        this.blanks = blanks;
    }

    /** Returns the grid, or null if the text has another shape. */
    static @Nullable Grid of(Page page, Span body, boolean blanks) {
        BracketMatrix reader = new BracketMatrix(page, blanks);
        Matcher call = page.matcher(CALL, body);
        if (call.lookingAt() && page.isEnclosed(page.span(call.end(), body.to()), "([{")) {
            return reader.call(call.group(1), page.span(call.end(), body.to()));
        }
        if (page.first(body) == '<' && page.last(body) == '>') {
            return reader.angles(body);
        }
        Matcher transpose = page.matcher(TRANSPOSE, body);
        boolean transposed = "~'".indexOf(page.last(body)) >= 0 && transpose.find();
        Span list = transposed ? page.span(body.from(), transpose.start()) : body;
        if (page.isEnclosed(list, "(")
                && page.split(page.inside(list), i -> ",;".indexOf(page.text[i]) >= 0)
                                .size()
                        > 1) {
            page.text[list.from()] = '[';
            page.text[list.to() - 1] = ']';
        }
        if (!page.isEnclosed(list, LISTS)) {
            return null;
        }
        return transposed ? reader.list(list).transposed() : reader.list(list);
    }

    /** Reads the rows of MATLAB, Julia or gp that have no brackets around them. */
    static Grid ofRows(Page page, Span rows) {
        return new BracketMatrix(page, true).flat(rows, true);
    }

    private Grid list(Span list) {
        Span inside = page.inside(list);
        Span first = page.first(inside) == '(' ? page.split(inside, ',').getFirst() : inside;
        boolean tuples = page.isEnclosed(first, "(")
                && page.split(page.inside(first), ',').size() > 1;
        return tuples || LISTS.indexOf(page.first(inside)) >= 0
                ? nested(inside)
                : flat(inside, blanks && page.first(list) == '[');
    }

    /** Reads rows that each have their own brackets. NumPy writes no commas. */
    private Grid nested(Span inside) {
        List<Span> items =
                page.split(inside, i -> page.text[i] == ',' || page.text[i] == ';' || page.text[i] == '\n').stream()
                        .filter(item -> !item.isEmpty())
                        .toList();
        List<Span> rows = new ArrayList<>();
        for (Span item : items) {
            if (!page.isEnclosed(item, LISTS + page.first(inside))) {
                throw page.error(
                        item,
                        LISTS.indexOf(page.first(item)) < 0
                                ? "row " + (rows.size() + 1) + " does not start with a bracket"
                                : "a comma or the bracket that ends row " + (rows.size() + 1) + " is missing");
            }
            rows.add(page.inside(item));
        }
        List<List<Span>> byCommas = byCommas(rows);
        if (blanks && page.first(inside) == '[' && byCommas.stream().allMatch(row -> row.size() == 1)) {
            List<List<Span>> byBlanks = byBlanks(rows);
            boolean numpy = rows.size() > 1 && page.split(inside, ',').size() == 1;
            if (numpy || byBlanks.stream().flatMap(List::stream).allMatch(page::isNumber)) {
                return Grid.of(page, byBlanks);
            }
            doubtBlanks(rows.getFirst(), byBlanks);
        }
        return Grid.of(page, byCommas);
    }

    /** Reads rows that end in semicolons or with their lines. Lines are only wrapped if they would not make equal rows. */
    private Grid flat(Span inside, boolean mayHaveBlanks) {
        for (Matcher dots = page.matcher(CONTINUATION, inside); dots.find(); ) {
            Arrays.fill(page.text, dots.start(), dots.end(), ' ');
        }
        page.erase(ENTRYWISE);
        List<Span> lines = withoutLastEmpty(
                page.split(inside, i -> page.text[i] == ';' || (page.text[i] == '\n' && endsRow(i, inside))));
        List<Span> marked = withoutLastEmpty(page.split(inside, ';'));
        List<List<Span>> rows = entries(lines, mayHaveBlanks);
        if (lines.size() > marked.size()
                && !Grid.isUniform(rows)
                && Grid.isUniform(byCommas(marked))
                && page.split(inside, ',').size() > 1) {
            page.note(inside, "the lines were joined, since they have different numbers of entries");
            return Grid.of(page, byCommas(marked));
        }
        if (lines.size() > marked.size()
                && rows.getFirst().size() == 1
                && lines.stream().skip(1).anyMatch(line -> page.first(line) == '-' && !page.isNumber(line))) {
            page.note(
                    inside,
                    "a line that starts with a minus was read as a new row; to continue an entry, put a blank after the sign");
        }
        List<Span> written = page.lines(inside);
        if (rows.size() == 1
                && written.size() > 1
                && written.size() < rows.getFirst().size()
                && Grid.isUniform(written.stream()
                        .map(line -> withoutLastEmpty(page.split(line, ',')))
                        .toList())) {
            page.note(
                    inside,
                    "a line that ends in a comma was read as continuing its row; end each row with a semicolon");
        }
        return Grid.of(page, rows);
    }

    /** Commas separate if there are any. Otherwise blanks do, unless only a column would have equal rows. */
    private List<List<Span>> entries(List<Span> rows, boolean mayHaveBlanks) {
        List<List<Span>> byCommas = byCommas(rows);
        if (!mayHaveBlanks) {
            return byCommas;
        }
        if (byCommas.stream().anyMatch(row -> row.size() > 1)) {
            List<List<Span>> mixed = byCommas.stream()
                    .map(row -> row.stream()
                            .flatMap(entry -> page.splitAtBlanks(entry, 1).stream())
                            .toList())
                    .toList();
            boolean numbers = mixed.stream().flatMap(List::stream).allMatch(page::isNumber);
            if (Grid.isUniform(mixed) && (numbers || !Grid.isUniform(byCommas))) {
                return mixed;
            }
            if (Grid.isUniform(mixed)
                    && mixed.getFirst().size() > byCommas.getFirst().size()) {
                doubtBlanks(rows.getFirst(), mixed);
            }
            return byCommas;
        }
        List<List<Span>> byBlanks = byBlanks(rows);
        boolean simple = byBlanks.stream().flatMap(List::stream).allMatch(entry -> page.matches(NUMBER_OR_NAME, entry));
        if (!Grid.isUniform(byBlanks)
                && !byBlanks.stream().flatMap(List::stream).allMatch(page::isNumber)) {
            page.note(
                    rows.getFirst(),
                    "each row was read as one entry, since blanks would give rows of different lengths");
            return byCommas;
        }
        boolean column = rows.stream().allMatch(row -> page.matches(TERM_OR_SUM, row));
        if (byBlanks.getFirst().size() > 1
                && (column || (!simple && byBlanks.getFirst().size() != rows.size()))) {
            page.note(
                    rows.getFirst(),
                    "blanks were read as separating entries, as in MATLAB; inside an entry, write * and put blanks on both sides of a sign");
        }
        return byBlanks;
    }

    private void doubtBlanks(Span where, List<List<Span>> byBlanks) {
        if (Grid.isUniform(byBlanks) && byBlanks.getFirst().size() > 1) {
            page.note(where, "blanks were not read as separating entries; if they do, write commas");
        }
    }

    /** A line end is no row's if an operator or a separator stands beside it, other than a sign that touches its operand. */
    private boolean endsRow(int at, Span inside) {
        int before = at - 1;
        while (page.text[before] != '\n' && Blanks.isBlank(page.text[before])) {
            before--;
        }
        if (page.text[before] == '\n') {
            return false;
        }
        int after = page.endOfBlanks(at, inside);
        char next = page.text[after];
        boolean signed = (next == '-' || next == 0x2212)
                && !Blanks.isBlank(page.text[after + 1 < inside.to() ? after + 1 : after]);
        return ",;".indexOf(page.text[before]) < 0
                && !Page.isOperator(page.text[before])
                && ",;".indexOf(next) < 0
                && (signed || !Page.isOperator(next));
    }

    /** Reads the arguments of a call: any ring, any sizes, and then rows, a list of entries, or Maple's table. */
    private Grid call(String name, Span enclosed) {
        List<Span> arguments = page.first(enclosed) == '{' ? List.of(enclosed) : page.split(page.inside(enclosed), ',');
        List<Long> sizes = new ArrayList<>();
        List<Span> lists = new ArrayList<>();
        for (Span argument : arguments) {
            Span list = page.after(IDEAL, argument);
            if (page.isEnclosed(list, "([{")) {
                lists.add(list);
            } else if (page.matches(SIZE, argument)) {
                sizes.add(Long.parseLong(page.string(argument)));
            } else if (!page.matches(PLAIN_RING, argument)) {
                option(argument);
            }
        }
        if (lists.isEmpty() || sizes.size() > 2 || (lists.size() > 1 && !sizes.isEmpty())) {
            throw page.error(enclosed, "this call must list the entries of the matrix");
        }
        if (lists.size() > 1) {
            return Grid.of(page, byCommas(lists.stream().map(page::inside).toList()));
        }
        Span list = lists.getFirst();
        Grid table = sizes.isEmpty()
                ? null
                : ListedMatrix.maple(
                        page,
                        list,
                        sizes.getFirst(),
                        sizes.size() == 2 ? sizes.getLast() : name.equals("Vector") ? 1 : sizes.getFirst());
        Grid grid = table != null ? table : list(list);
        if (table == null && !sizes.isEmpty()) {
            List<Span> entries = grid.rows().stream().flatMap(List::stream).toList();
            long height = sizes.getFirst();
            if (grid.rows().size() > 1 && grid.rows().size() != height) {
                throw page.error(
                        list,
                        "a matrix of " + height + " rows is given "
                                + grid.rows().size());
            }
            return Grid.reshaped(
                    page, entries, height, sizes.size() == 2 ? sizes.getLast() : entries.size() / Math.max(1, height));
        }
        // SymPy's and Maple's plain lists are columns.
        boolean column =
                (name.endsWith("Matrix") || name.equals("Vector")) && LISTS.indexOf(page.first(page.inside(list))) < 0;
        return table == null && column && grid.rows().size() == 1 ? grid.transposed() : grid;
    }

    /** Only an option that says how the entries are stored can be passed over. */
    private void option(Span argument) {
        String text = page.string(argument).replace(" ", "");
        if (!page.matches(OPTION, argument)) {
            throw page.error(
                    argument, "this argument is not read; give only the entries, and choose the ring separately");
        }
        if (!text.matches("(?:dtype|datatype|sparse|order)=.*|storage=(?:rectangular|sparse)|shape=\\[]")) {
            throw page.error(argument, "this option could change the entries, and is not read");
        }
    }

    /** Reads Maple's angle brackets, in which a comma or a semicolon goes down and a bar goes right. */
    private Grid angles(Span body) {
        // As square brackets, the inner ones count in the depth.
        for (int i = body.from(); i < body.to(); i++) {
            page.text[i] = page.text[i] == '<' ? '[' : page.text[i] == '>' ? ']' : page.text[i];
        }
        Span inside = page.inside(body);
        if (page.split(inside, ';').size() > 1) {
            return flat(inside, false);
        }
        boolean columns = page.split(inside, '|').size() > 1;
        Grid grid = Grid.of(
                page,
                page.split(inside, columns ? '|' : ',').stream()
                        .map(part -> page.isEnclosed(part, "[")
                                ? page.split(page.inside(part), columns ? ',' : '|')
                                : page.split(part, ','))
                        .toList());
        return columns ? grid.transposed() : grid;
    }

    private List<List<Span>> byCommas(List<Span> rows) {
        return rows.stream().map(row -> withoutLastEmpty(page.split(row, ','))).toList();
    }

    private List<List<Span>> byBlanks(List<Span> rows) {
        return rows.stream().map(row -> page.splitAtBlanks(row, 1)).toList();
    }

    /** A separator may follow the last part too. */
    private static List<Span> withoutLastEmpty(List<Span> parts) {
        return parts.size() > 1 && parts.getLast().isEmpty() ? parts.subList(0, parts.size() - 1) : parts;
    }
}
