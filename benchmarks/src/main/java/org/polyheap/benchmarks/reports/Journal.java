package org.polyheap.benchmarks.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.benchmarks.Benchmarks;

/** The rows that a comparison has measured, each written as it ends, so that a run that was stopped can go on. */
public final class Journal {
    private final Path file = Benchmarks.ROOT.resolve("benchmarks/target/comparison.tsv");
    private final Map<String, List<Object>> rows = new HashMap<>();

    /** Starts anew, or from the rows of the last run. */
    public Journal(boolean resume) throws IOException {
        Files.createDirectories(file.getParent());
        if (!resume || !Files.exists(file)) {
            Files.writeString(file, "");
        }
        for (String line : Files.readAllLines(file)) {
            List<String> cells = List.of(line.split("\t", -1));
            // The first two cells are the label and the terms, and the rest are figures or the reasons that there are
            // none.
            rows.put(
                    cells.getFirst(),
                    IntStream.range(1, cells.size())
                            .<Object>mapToObj(i -> i > 2 && cells.get(i).matches("NaN|Infinity|[0-9.E-]+")
                                    ? (Object) Double.valueOf(cells.get(i))
                                    : cells.get(i))
                            .toList());
        }
    }

    @Nullable
    public List<Object> get(String key) {
        return rows.get(key);
    }

    public void put(String key, List<Object> cells) throws IOException {
        Files.writeString(
                file,
                Stream.concat(Stream.of(key), cells.stream())
                        .map(Object::toString)
                        .collect(Collectors.joining("\t", "", "\n")),
                StandardOpenOption.APPEND);
    }
}
