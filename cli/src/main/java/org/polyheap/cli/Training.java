package org.polyheap.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Runs each command's example, so that the launcher's ahead-of-time cache holds the classes that commands use. */
final class Training {
    private Training() {}

    static void main() {
        Terminal quiet = new Terminal(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
                false,
                false);
        for (Subcommand command : Commands.all()) {
            Main.run(
                    Stream.concat(Stream.of(command.name()), command.usage().example().stream())
                            .toArray(String[]::new),
                    quiet);
        }
        // A matrix of numbers is read and reduced in other ways than the examples' are.
        Random random = new Random(1);
        String numbers = Stream.generate(() -> random.ints(64, 0, 100).boxed().toList())
                .limit(64)
                .toList()
                .toString();
        Main.run(
                new String[] {
                    "linear-solve",
                    numbers,
                    random.ints(64, 0, 100).boxed().toList().toString()
                },
                quiet);
        Main.run(new String[] {"rref", numbers, "--ring", "mod:101"}, quiet);
        // Large products take other methods, and threads.
        for (String base : List.of("(1 + x + y + z + t)^18", "(1 + x + y^2 + z^3 + t^5 + u^7)^6")) {
            Main.run(new String[] {"multiply", base, base + " + 1", "--ring", "Z", "--stats"}, quiet);
        }
        Main.main(new String[] {"expand", "(x + 1)^2", "-o", "/dev/null"});
    }
}
