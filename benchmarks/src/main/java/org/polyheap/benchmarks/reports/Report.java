package org.polyheap.benchmarks.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import org.polyheap.benchmarks.Benchmarks;
import org.polyheap.benchmarks.timing.ReportCatcher;
import org.polyheap.benchmarks.workloads.Workloads;
import picocli.CommandLine;

/** Collects tables and plots into one Markdown page, with a CSV file for each table. */
public final class Report {
    @CommandLine.Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Where to write (default: benchmarks/target/results; the manual's figures are in docs/results).")
    Path folder = Benchmarks.ROOT.resolve("benchmarks/target/results");

    private final List<String> sections = new ArrayList<>();

    public void add(String name, Table table) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("csv")).resolve(name + ".csv"), table.csv());
        sections.add(table.markdown());
    }

    public void add(String name, Chart<?, ?> plot) throws IOException {
        BitmapEncoder.saveBitmap(
                plot,
                Files.createDirectories(folder.resolve("plots"))
                        .resolve(name + ".png")
                        .toString(),
                BitmapEncoder.BitmapFormat.PNG);
        sections.add("![" + plot.getTitle() + "](plots/" + name + ".png)\n");
    }

    public void note(String paragraph) {
        sections.add(paragraph + "\n");
    }

    /** Writes the page, and prints it. */
    public void write(String name, String title, String introduction) throws IOException {
        String page = "# " + title + "\n\n" + introduction
                + " The method is in [Benchmarks](../benchmarks.md), and `./benchmark` writes this page.\n\nMeasured on "
                + machine() + ".\n\n" + String.join("\n", sections);
        Files.writeString(Files.createDirectories(folder).resolve(name + ".md"), page);
        System.out.print(page);
    }

    private static String machine() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        String processor = !Files.exists(info)
                ? System.getProperty("os.arch")
                : Files.readAllLines(info).stream()
                        .filter(line -> line.startsWith("model name"))
                        .map(line -> line.replaceFirst(".*: ", ""))
                        .findFirst()
                        .orElse(System.getProperty("os.arch"));
        return Runtime.getRuntime().availableProcessors() + " cores of " + processor + ", "
                + System.getProperty("os.name") + ", JDK " + System.getProperty("java.version") + ", with the "
                + ReportCatcher.of(Workloads.fateman(1)).kernel() + " kernels";
    }
}
