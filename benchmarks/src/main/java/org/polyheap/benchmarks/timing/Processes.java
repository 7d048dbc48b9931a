package org.polyheap.benchmarks.timing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.polyheap.benchmarks.Benchmarks;

/** Runs other programs. */
public final class Processes {
    public static final int TIMED_OUT = -1;

    /** The system property that chooses the kernels. */
    public static final String KERNEL = "polyheap.kernel";

    private static final long WATCH_MILLIS = 20;

    private Processes() {}

    /** How a program ended, how long it ran, and its peak resident bytes when they were last seen. */
    public record Result(int status, String output, String errors, double seconds, long peakResident) {}

    /** Returns the command that runs a main class of this module in a new JVM. */
    public static List<String> java(Class<?> main, String... options) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.awt.headless=true",
                "-Dpolyheap.root=" + Benchmarks.ROOT,
                "-cp",
                System.getProperty("java.class.path")));
        if (System.getProperty(KERNEL) != null) {
            command.add("-D" + KERNEL + "=" + System.getProperty(KERNEL));
        }
        command.addAll(List.of(options));
        command.add(main.getName());
        return command;
    }

    /** Returns the output of a program that must succeed. */
    public static String output(List<String> command, long seconds) throws IOException {
        Result result = run(command, seconds, false);
        if (result.status != 0) {
            throw new IOException(command.getLast() + " failed with status " + result.status + ": " + result.errors);
        }
        return result.output;
    }

    /** Runs a program; with {@code hugePages} its malloc asks for them, as polyheap does. */
    public static Result run(List<String> command, long seconds, boolean hugePages) throws IOException {
        Path out = Files.createTempFile("polyheap", ".out");
        Path err = Files.createTempFile("polyheap", ".err");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        if (hugePages) {
            builder.environment().put("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");
        }
        long start = System.nanoTime();
        Process process = builder.start();
        try {
            long peak = 0;
            while (!process.waitFor(WATCH_MILLIS, TimeUnit.MILLISECONDS)
                    && System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds)) {
                peak = Math.max(peak, peakResident(process));
            }
            double elapsed = (System.nanoTime() - start) / 1e9;
            int status = process.isAlive() ? TIMED_OUT : process.exitValue();
            process.destroyForcibly().waitFor();
            return new Result(status, Files.readString(out), Files.readString(err), elapsed, peak);
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        } finally {
            Files.delete(out);
            Files.delete(err);
        }
    }

    private static long peakResident(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
