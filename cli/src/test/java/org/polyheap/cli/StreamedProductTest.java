package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamedProductTest {
    private static final String A = "(1 + x + y)^30";
    private static final String B = "(1 + z + t)^30";

    @Test
    void itWritesWhatTheWholeProductWould() {
        Run.of("multiply", "x/2 + 1", "x - 2/3", "y", "--stream").prints("1/2*x^2*y + 2/3*x*y - 2/3*y");
        Run.of("multiply", "x + 1", "--stream").prints("x + 1");
        Run.of("multiply", "x + 1", "0", "--stream").prints("0");
        Run.of("multiply", "2*x + 2", "2*x", "--stream", "--ring", "mod:4").prints("0");
        Run.of("multiply", "x", "y", "--stream", "--truncate", "1").fails(2, "--truncate");
        assertTrue(Run.of("multiply", "x + 1", "x - 1", "--stream", "--stats")
                .err()
                .contains("terms: 2\n"));
    }

    @Test
    void theMemoryLimitPointsToIt() {
        Run.of("multiply", A, B, "--memory-limit", "4m").fails(3, "--stream");
        assertEquals(Run.of("multiply", A, B), Run.of("multiply", A, B, "--memory-limit", "4m", "--stream"));
    }

    @Test
    void aFailureLeavesNoFile(@TempDir Path folder) throws IOException {
        Run.of(
                        "multiply",
                        A,
                        B,
                        "--stream",
                        "--text-limit",
                        "1m",
                        "--output",
                        folder.resolve("out").toString())
                .fails(3, "limit");
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(0, files.count());
        }
    }
}
