package org.polyheap.benchmarks.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import org.polyheap.benchmarks.Benchmarks;
import org.polyheap.benchmarks.timing.Processes;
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

    @CommandLine.Option(
            names = "--page",
            paramLabel = "NAME",
            description = "The name of the page, in place of the command's own.")
    @Nullable
    String page;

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

    /** Puts a summary before all else. */
    public void add(Summary summary) {
        sections.addFirst(summary.table().markdown());
    }

    public void note(String paragraph) {
        sections.add(paragraph + "\n");
    }

    /** Writes the page, and prints it. */
    public void write(String name, String title, String introduction) throws IOException {
        String text = "# " + title + "\n\n" + introduction
                + " The method is in [Benchmarks](../benchmarks.md), and `./benchmark` writes this page.\n\nMeasured at "
                + commit() + " on " + machine() + ".\n\n" + String.join("\n", sections);
        Files.writeString(Files.createDirectories(folder).resolve((page != null ? page : name) + ".md"), text);
        System.out.print(text);
    }

    private static String commit() {
        List<String> git = List.of("git", "-C", Benchmarks.ROOT.toString());
        try {
            String commit = Processes.output(
                    Stream.concat(git.stream(), Stream.of("rev-parse", "--short", "HEAD"))
                            .toList(),
                    60);
            String changes = Processes.output(
                    Stream.concat(git.stream(), Stream.of("status", "--porcelain", "--", ":!*.md", ":!docs"))
                            .toList(),
                    60);
            return "commit " + commit.strip() + (changes.isBlank() ? "" : " with changes");
        } catch (IOException e) {
            return "an unknown commit";
        }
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
