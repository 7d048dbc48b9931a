package org.polyheap.cli;

import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The standard streams.
 *
 * @param interactive whether a person is watching the error stream
 * @param showsOutput whether standard output goes to a screen
 */
record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive, boolean showsOutput) {
    /** Linux shows where a file descriptor goes. Elsewhere Java can only tell whether input and output are a terminal. */
    static boolean isTerminal(int descriptor) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return Optional.ofNullable(System.console())
                    .filter(Console::isTerminal)
                    .isPresent();
        }
    }
}
