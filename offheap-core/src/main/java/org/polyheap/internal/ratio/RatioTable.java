package org.polyheap.internal.ratio;

import java.util.ArrayList;
import java.util.List;

/** The entries of a matrix, row by row. */
public record RatioTable(List<Ratio> entries, int columns) {
    /** Joins rows, or refuses them if there is no entry or they differ in length. */
    public static RatioTable ofRows(List<List<Ratio>> rows) {
        if (rows.isEmpty() || rows.getFirst().isEmpty()) {
            throw new IllegalArgumentException("a matrix needs at least one row and one column");
        }
        int width = rows.getFirst().size();
        List<Ratio> entries = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).size() != width) {
                throw new IllegalArgumentException(
                        "row " + i + " has " + rows.get(i).size() + " entries, and row 0 has " + width);
            }
            entries.addAll(rows.get(i));
        }
        return new RatioTable(entries, width);
    }
}
