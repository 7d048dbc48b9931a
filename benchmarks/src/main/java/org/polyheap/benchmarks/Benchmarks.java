package org.polyheap.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.polyheap.benchmarks.experiments.Cliffs;
import org.polyheap.benchmarks.experiments.Compare;
import org.polyheap.benchmarks.experiments.Experiments;
import org.polyheap.benchmarks.experiments.Figures;
import org.polyheap.benchmarks.experiments.OperationSweep;
import org.polyheap.benchmarks.experiments.Soak;
import org.polyheap.benchmarks.experiments.Sweep;
import org.polyheap.benchmarks.experiments.ThreadScaling;
import org.polyheap.benchmarks.experiments.WholePrograms;
import picocli.CommandLine;

/** The {@code benchmark} command. */
@CommandLine.Command(
        name = "benchmark",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            Compare.class,
            WholePrograms.class,
            Cliffs.class,
            Sweep.class,
            OperationSweep.class,
            Experiments.class,
            Figures.class,
            ThreadScaling.class,
            Soak.class
        })
public final class Benchmarks {
    /** The project's folder, which holds the drivers' sources. */
    public static final Path ROOT =
            Path.of(System.getProperty("polyheap.root", "..")).toAbsolutePath().normalize();

    private Benchmarks() {}

    public static void main(String[] args) {
        System.exit(run(args));
    }

    public static int run(String... args) {
        return new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, line, _) -> {
                    if (!(failure instanceof IOException)) {
                        throw failure;
                    }
                    line.getErr().println("benchmark: " + failure.getMessage());
                    return 1;
                })
                .execute(args);
    }
}
