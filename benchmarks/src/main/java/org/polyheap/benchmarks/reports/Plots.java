package org.polyheap.benchmarks.reports;

import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;

/** Draws tables. */
public final class Plots {
    /** Okabe and Ito's colours, which stay distinct to the colour-blind. */
    private static final Color[] COLOURS = Stream.of(
                    0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x000000, 0x999999)
            .map(Color::new)
            .toArray(Color[]::new);

    private Plots() {}

    public static CategoryChart speed(Table multiply, Table divide, String flint) {
        CategoryChart chart = new CategoryChartBuilder()
                .width(900)
                .height(430)
                .title("How many times as fast as " + flint + ", on one thread")
                .yAxisTitle("FLINT's time / polyheap's")
                .build();
        style(chart.getStyler());
        chart.getStyler()
                .setLabelsVisible(true)
                .setLabelsPosition(0.5)
                .setLabelsRotation(0)
                .setDecimalPattern("0.#");
        chart.getStyler().setXAxisLabelRotation(20).setPlotGridVerticalLinesVisible(false);
        for (Table table : List.of(multiply, divide)) {
            chart.addSeries(
                    table.title,
                    table.column("row"),
                    table.column("FLINT ratio").stream()
                            .map(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                            .toList());
        }
        return chart;
    }

    /** Plots columns against another on logarithmic axes, with a line for each value of a grouping column, if one is named. */
    public static XYChart lines(Table table, String x, String yTitle, @Nullable String group, String... columns) {
        XYChart chart = new XYChartBuilder()
                .width(900)
                .height(430)
                .title(table.title)
                .xAxisTitle(x)
                .yAxisTitle(yTitle)
                .build();
        style(chart.getStyler());

        Map<String, List<double[]>> series = new LinkedHashMap<>();
        List<String> xs = table.column(x);
        for (String column : columns) {
            for (int i = 0; i < xs.size(); i++) {
                String y = table.column(column).get(i);
                if (y.matches("[0-9.]+") && Double.parseDouble(y) > 0) {
                    series.computeIfAbsent(
                                    column
                                            + (group == null
                                                    ? ""
                                                    : ", " + group + " "
                                                            + table.column(group)
                                                                    .get(i)),
                                    _ -> new ArrayList<>())
                            .add(new double[] {Double.parseDouble(xs.get(i)), Double.parseDouble(y)});
                }
            }
        }
        chart.getStyler()
                .setXAxisLogarithmic(true)
                .setYAxisLogarithmic(true)
                .setXAxisLogarithmicDecadeOnly(isWide(series, 0))
                .setYAxisLogarithmicDecadeOnly(isWide(series, 1))
                .setDecimalPattern("#,##0.###");
        series.forEach((name, points) -> chart.addSeries(
                name,
                points.stream().mapToDouble(p -> p[0]).toArray(),
                points.stream().mapToDouble(p -> p[1]).toArray()));
        return chart;
    }

    /** On a long axis the labels between the powers of ten would run into each other, and sooner where they stand side by side. */
    private static boolean isWide(Map<String, List<double[]>> series, int axis) {
        DoubleSummaryStatistics range = series.values().stream()
                .flatMap(List::stream)
                .mapToDouble(point -> point[axis])
                .summaryStatistics();
        return range.getMax() > (axis == 0 ? 12 : 50) * range.getMin();
    }

    private static void style(AxesChartStyler styler) {
        styler.setPlotGridLinesColor(new Color(0xe0e0e0))
                .setChartBackgroundColor(Color.WHITE)
                .setSeriesColors(COLOURS)
                .setLegendPosition(Styler.LegendPosition.OutsideE)
                .setLegendBorderColor(Color.WHITE);
    }
}
