package org.polyheap.benchmarks.timing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** This process's resident memory, as Linux reports it. */
public final class Resident {
    private Resident() {}

    /** Returns a line of the process's status in bytes: VmRSS now, or VmHWM at the peak. It is 0 on other systems. */
    public static long bytes(String key) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
            return lines.filter(line -> line.startsWith(key + ":"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
