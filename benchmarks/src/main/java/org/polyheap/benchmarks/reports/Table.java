package org.polyheap.benchmarks.reports;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A titled table of text, as Markdown or CSV. */
public final class Table {
    public final String title;
    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();

    public Table(String title, String... header) {
        this.title = title;
        this.header = List.of(header);
    }

    /** Adds a row, and shows it at once, as tables take minutes. Doubles get three digits, and NaN stays empty. */
    public void add(Object... cells) {
        rows.add(Stream.of(cells)
                .map(cell -> cell instanceof Double number ? format(number) : cell.toString())
                .toList());
        System.err.println(title + ": " + String.join(" | ", rows.getLast()));
    }

    public static String format(double number) {
        return Double.isFinite(number)
                ? new BigDecimal(number).round(new MathContext(3)).toPlainString()
                : "";
    }

    public static double geometricMean(Collection<Double> ratios) {
        return Math.exp(ratios.stream()
                .filter(Double::isFinite)
                .mapToDouble(Math::log)
                .average()
                .orElse(Double.NaN));
    }

    /** Returns the cells of a column. */
    List<String> column(String name) {
        int index = header.indexOf(name);
        return rows.stream().map(row -> row.get(index)).toList();
    }

    String markdown() {
        StringBuilder text = new StringBuilder(
                "### " + title + "\n\n| " + String.join(" | ", header) + " |\n|" + "---|".repeat(header.size()) + "\n");
        rows.forEach(row -> text.append("| ").append(String.join(" | ", row)).append(" |\n"));
        return text.toString();
    }

    String csv() {
        return Stream.concat(Stream.of(header), rows.stream())
                .map(row -> row.stream()
                        .map(cell -> cell.contains(",") ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }
}
