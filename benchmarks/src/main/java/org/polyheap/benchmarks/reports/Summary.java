package org.polyheap.benchmarks.reports;

import java.util.List;
import java.util.Map;

/** A table that gives each family of ratios its number of rows, median, geometric mean and worst row. */
public final class Summary {
    private final Table table =
            new Table("summary", "family", "rows", "polyheap slower", "median", "geometric mean", "worst row");

    /** Adds a family's ratios, by their rows' labels. A row that the peer did not finish has no finite ratio, and is left out. */
    public void add(String family, Map<String, Double> ratios) {
        List<Map.Entry<String, Double>> rows = ratios.entrySet().stream()
                .filter(row -> Double.isFinite(row.getValue()))
                .sorted(Map.Entry.comparingByValue())
                .toList();
        if (!rows.isEmpty()) {
            List<Double> values = rows.stream().map(Map.Entry::getValue).toList();
            table.add(
                    family,
                    rows.size() + (rows.size() < ratios.size() ? " of " + ratios.size() : ""),
                    values.stream().filter(ratio -> ratio < 1).count(),
                    (values.get(values.size() / 2) + values.get((values.size() - 1) / 2)) / 2,
                    Table.geometricMean(values),
                    Table.format(values.getFirst()) + ", " + rows.getFirst().getKey());
        }
    }

    public Table table() {
        return table;
    }
}
