package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.memory.HeapCharge;
import org.polyheap.internal.text.Page.Span;

/**
 * Where the entries of a matrix lie on its {@link Page}.
 *
 * @param rows of equal length; {@link #ZERO} stands for an entry that the text leaves out
 * @param scale a factor of every entry, as MATLAB prints one
 * @param skew whether the entries above the diagonal are to be negated
 */
record Grid(List<List<Span>> rows, @Nullable Span scale, boolean skew) {
    static final Span ZERO = new Span(-1, -1);

    /** Returns a grid of rows, or refuses them if they differ in length or an entry is empty. */
    static Grid of(Page page, List<List<Span>> rows) {
        if (rows.isEmpty()) {
            throw page.error(page.whole(), "the matrix has no entries");
        }
        for (int i = 0; i < rows.size(); i++) {
            List<Span> row = rows.get(i);
            int expected = rows.getFirst().size();
            if (row.size() != expected) {
                throw page.error(
                        row.getFirst(),
                        "row " + (i + 1) + " has " + row.size() + (row.size() == 1 ? " entry" : " entries")
                                + ", and row 1 has " + expected);
            }
            for (Span entry : row) {
                if (entry.isEmpty()) {
                    throw page.error(
                            entry,
                            "a number or a variable is missing in row " + (i + 1)
                                    + "; write 0 for an entry that is zero");
                }
            }
        }
        return new Grid(rows, null, false);
    }

    /** Returns a grid of zeros, whose entries can be set. */
    static Grid zeros(Page page, Span where, long height, long width) {
        if (height < 1 || width < 1) {
            throw page.error(where, "a matrix needs at least one row and one column");
        }
        page.reserve(HeapCharge.PER_ENTRY * (long) Math.min(0x1p50, (double) height * (width + 4.0)));
        List<List<Span>> rows = new ArrayList<>();
        for (long i = 0; i < height; i++, page.work.tick(width)) {
            rows.add(new ArrayList<>(Collections.nCopies(Math.toIntExact(width), ZERO)));
        }
        return new Grid(rows, null, false);
    }

    /** Returns a list of entries as a grid of this shape, row by row. */
    static Grid reshaped(Page page, List<Span> entries, long height, long width) {
        if (height * width != entries.size()) {
            throw page.error(
                    entries.getFirst(),
                    "a matrix of " + height + " by " + width + " is given " + entries.size() + " entries");
        }
        return of(
                page,
                IntStream.range(0, (int) height)
                        .mapToObj(i -> entries.subList((int) (i * width), (int) ((i + 1) * width)))
                        .toList());
    }

    static boolean isUniform(List<List<Span>> rows) {
        return rows.stream().allMatch(row -> row.size() == rows.getFirst().size());
    }

    int width() {
        return rows.getFirst().size();
    }

    /** Sets an entry of a grid of zeros. Rows and columns count from 1. */
    void set(Page page, long row, long column, Span entry) {
        if (row < 1 || row > rows.size() || column < 1 || column > width()) {
            throw page.error(
                    entry,
                    "row " + row + ", column " + column + " is outside a matrix of " + rows.size() + " by " + width());
        }
        if (entry.isEmpty()
                || !rows.get((int) row - 1).set((int) column - 1, entry).equals(ZERO)) {
            throw page.error(
                    entry,
                    "the entry in row " + row + ", column " + column
                            + (entry.isEmpty() ? " is empty" : " is given twice"));
        }
    }

    Grid transposed() {
        return new Grid(
                IntStream.range(0, width())
                        .mapToObj(j -> rows.stream().map(row -> row.get(j)).toList())
                        .toList(),
                scale,
                skew);
    }
}
