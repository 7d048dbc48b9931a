package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of the command in this JVM, with what it wrote. */
record Run(int status, String out, String err) {
    static Run of(String... args) {
        return withInput("", args);
    }

    static Run withInput(String input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Run run = to(out, input, false, args);
        return new Run(run.status, out.toString(StandardCharsets.UTF_8), run.err);
    }

    static Run to(OutputStream out, String input, boolean interactive, String... args) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                args,
                new Terminal(
                        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                        out,
                        new PrintStream(err, true, StandardCharsets.UTF_8),
                        interactive,
                        false));
        return new Run(status, "", err.toString(StandardCharsets.UTF_8));
    }

    /** Checks that it succeeded quietly with these lines. */
    void prints(String... lines) {
        assertEquals(new Run(0, Stream.of(lines).map(line -> line + "\n").collect(Collectors.joining()), ""), this);
    }

    /** Checks that it failed with this status, no output, and a message that holds this text. */
    void fails(int expectedStatus, String text) {
        assertEquals(expectedStatus, status, this::toString);
        assertEquals("", out);
        assertTrue(err.contains(text) && !err.contains("Exception"), err);
    }
}
