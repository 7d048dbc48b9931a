package org.polyheap.internal.text;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.text.Page.Span;

/** Matrices whose text gives their size, or the place of each entry: Matrix Market, Singular, Maple's tables and sparse displays. */
final class ListedMatrix {
    private static final String SIZE = "([0-9]{1,9})";
    private static final Pattern BANNER = Pattern.compile("(?i)%%?MatrixMarket\\b(.*)");
    private static final Pattern KIND = Pattern.compile(
            "matrix (coordinate|array) (real|double|integer|rational|pattern) (general|symmetric|skew-symmetric)");
    private static final Pattern PERCENT_COMMENT = Pattern.compile("%.*");
    private static final Pattern FIELD = Pattern.compile("\\S+");
    private static final Pattern COUNT = Pattern.compile(SIZE);
    private static final Pattern DECLARATION =
            Pattern.compile("(?:matrix|intmat|bigintmat)\\s+\\w+\\s*\\[" + SIZE + "]\\s*\\[" + SIZE + "]\\s*=");
    private static final Pattern ASSIGNED = Pattern.compile("\\w+\\[" + SIZE + ", *" + SIZE + "] *:?=");
    private static final Pattern PLACED = Pattern.compile("\\( *" + SIZE + "(?: *, *" + SIZE + ")? *\\) *=");
    private static final Pattern SPARSE =
            Pattern.compile("Compressed Column Sparse \\(rows = " + SIZE + ", cols = " + SIZE + ".*");
    private static final Pattern ARROW = Pattern.compile("\\(" + SIZE + ", " + SIZE + "\\) ->");
    private static final Pattern UNSIZED = Pattern.compile("\\([0-9]+, ?[0-9]+\\)[ \\t]+[-0-9]");

    private ListedMatrix() {}

    /** Returns the grid of a Matrix Market file, or null if the text is none. */
    static @Nullable Grid matrixMarket(Page page) {
        Span whole = page.whole();
        Matcher banner = page.matcher(BANNER, whole);
        if (!banner.lookingAt()) {
            return null;
        }
        Matcher kind =
                KIND.matcher(banner.group(1).strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " "));
        if (!kind.matches()) {
            throw page.error(whole, "of Matrix Market's kinds, only real, integer and pattern matrices are read");
        }
        page.erase(PERCENT_COMMENT);
        // A pattern has no entries of its own, so the erased banner lends the digit.
        Span one = new Span(whole.from(), whole.from() + 1);
        Iterator<Span> fields = page.matcher(FIELD, page.whole())
                .results()
                .map(field -> page.span(field.start(), field.end()))
                .toList()
                .iterator();
        page.text[one.from()] = '1';
        Supplier<Span> next = () -> {
            if (!fields.hasNext()) {
                throw page.error(
                        new Span(whole.to(), whole.to()),
                        "this Matrix Market file has fewer entries than it announces");
            }
            return fields.next();
        };
        Grid grid = entries(page, kind, next, kind.group(2).equals("pattern") ? () -> one : next);
        if (fields.hasNext()) {
            throw page.error(fields.next(), "this Matrix Market file has more entries than it announces");
        }
        return grid;
    }

    private static Grid entries(Page page, Matcher kind, Supplier<Span> fields, Supplier<Span> values) {
        Span start = fields.get();
        long height = count(page, start);
        long width = count(page, fields.get());
        boolean mirrored = !kind.group(3).equals("general");
        boolean skew = kind.group(3).startsWith("skew");
        if (mirrored && height != width) {
            throw page.error(start, "a symmetric matrix must be square");
        }
        Grid grid = Grid.zeros(page, start, height, width);
        BiConsumer<Long, Long> place = (row, column) -> {
            Span value = values.get();
            if (skew && row <= column) {
                throw page.error(value, "a skew-symmetric file lists only entries below the diagonal");
            }
            grid.set(page, row, column, value);
            if (mirrored && !row.equals(column)) {
                grid.set(page, column, row, value);
            }
        };
        if (kind.group(1).equals("coordinate")) {
            for (long left = count(page, fields.get()); left > 0; left--) {
                place.accept(count(page, fields.get()), count(page, fields.get()));
            }
        }
        for (long column = 1; column <= width && kind.group(1).equals("array"); column++) {
            for (long row = mirrored ? column + (skew ? 1 : 0) : 1; row <= height; row++) {
                place.accept(row, column);
            }
        }
        return new Grid(grid.rows(), null, skew);
    }

    /** Returns the grid of {@code matrix M[2][2] = ...} or of lines {@code M[1,1]=...}, or null if the text is neither. */
    static @Nullable Grid singular(Page page, Span body) {
        Matcher declaration = page.matcher(DECLARATION, body);
        if (declaration.lookingAt()) {
            return Grid.reshaped(
                    page,
                    page.split(page.span(declaration.end(), body.to()), ','),
                    number(declaration, 1),
                    number(declaration, 2));
        }
        if (!page.matcher(ASSIGNED, body).lookingAt()) {
            return null;
        }
        List<MatchResult> places = page.matcher(ASSIGNED, body).results().toList();
        long height = places.stream().mapToLong(place -> number(place, 1)).max().orElseThrow();
        long width = places.stream().mapToLong(place -> number(place, 2)).max().orElseThrow();
        if (height * width != places.size()) {
            throw page.error(
                    body, "a matrix of " + height + " by " + width + " is given " + places.size() + " entries");
        }
        Grid grid = Grid.zeros(page, body, height, width);
        for (int i = 0; i < places.size(); i++) {
            Span entry = page.span(
                    places.get(i).end(),
                    i + 1 < places.size() ? places.get(i + 1).start() : body.to());
            grid.set(
                    page,
                    number(places.get(i), 1),
                    number(places.get(i), 2),
                    page.last(entry) == ';' ? page.span(entry.from(), entry.to() - 1) : entry);
        }
        return grid;
    }

    /** Returns the grid of Maple's <code>{(1, 1) = a, ...}</code>, or null if the list is another. */
    static @Nullable Grid maple(Page page, Span list, long height, long width) {
        Span inside = page.inside(list);
        if (page.first(list) != '{'
                || !(inside.isEmpty() || page.matcher(PLACED, inside).lookingAt())) {
            return null;
        }
        return placed(
                page,
                Grid.zeros(page, list, height, width),
                inside.isEmpty() ? List.of() : page.split(inside, ','),
                PLACED);
    }

    /** Returns the grid of Octave's display of a sparse matrix, or null if the text is none. */
    static @Nullable Grid sparse(Page page, Span body) {
        if (page.matcher(UNSIZED, body).lookingAt()) {
            throw page.error(
                    body,
                    "this display of a sparse matrix does not give its size; print the full matrix, or write a Matrix Market file");
        }
        Matcher title = page.matcher(SPARSE, body);
        return title.lookingAt()
                ? placed(
                        page,
                        Grid.zeros(page, body, number(title, 1), number(title, 2)),
                        page.lines(page.span(title.end(), body.to())),
                        ARROW)
                : null;
    }

    private static Grid placed(Page page, Grid grid, List<Span> entries, Pattern pattern) {
        for (Span entry : entries) {
            Matcher place = page.matcher(pattern, page.strip(entry));
            if (!place.lookingAt()) {
                throw page.error(entry, "this entry does not start with its row and column");
            }
            grid.set(
                    page,
                    number(place, 1),
                    place.group(2) == null ? 1 : number(place, 2),
                    page.span(place.end(), entry.to()));
        }
        return grid;
    }

    private static long count(Page page, Span field) {
        if (!page.matches(COUNT, field)) {
            throw page.error(field, "a size or an index must stand here");
        }
        return Long.parseLong(page.string(field));
    }

    private static long number(MatchResult match, int group) {
        return Long.parseLong(match.group(group));
    }
}
