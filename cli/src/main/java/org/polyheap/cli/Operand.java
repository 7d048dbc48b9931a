package org.polyheap.cli;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.polyheap.PolynomialFormatException;

/** One operand: an expression, a file or standard input. It can be read twice, once for its names and once for its value. */
final class Operand implements AutoCloseable {

    private final String name;
    private final String text;
    private final @Nullable Path file;
    private final @Nullable TemporaryFile spooled;

    /** What to do with an operand's bytes. */
    interface Reading<R> {
        R from(InputStream in) throws IOException;
    }

    private Operand(String name, String text, @Nullable Path file, @Nullable TemporaryFile spooled) {
        this.name = name;
        this.text = text;
        this.file = file;
        this.spooled = spooled;
    }

    /** Prepares an operand. What can be read only once, such as a pipe, is copied to a temporary file. */
    static Operand of(String text, int number, InputStream standardInput) throws IOException {
        if (text.equals("-")) {
            return spool("standard input", standardInput);
        }
        if (!text.startsWith("@")) {
            return new Operand("operand " + number, text, null, null);
        }
        Path file = Path.of(text.substring(1));
        if (Files.isDirectory(file)) {
            throw new IOException("cannot read '" + file + "': it is a directory");
        }
        Operand operand = new Operand(file.toString(), "", file, null);
        return Files.isRegularFile(file) ? operand : operand.read(in -> spool(file.toString(), in));
    }

    /** Reads the operand, and names it in any error. */
    <R> R read(Reading<R> reading) throws IOException {
        try (InputStream in = file == null
                ? new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8))
                : Files.newInputStream(file)) {
            return reading.from(in);
        } catch (PolynomialFormatException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage() + hint(), e);
        } catch (IOException e) {
            throw new IOException("cannot read " + name + ": " + Output.cause(e), e);
        }
    }

    /** Returns whether this may hold a list. In an expression, a line that starts with a minus continues the one before. */
    boolean mayBeList() {
        return !text.contains("\n-")
                || text.contains(",")
                || text.stripLeading().startsWith("[");
    }

    String name() {
        return name;
    }

    @Override
    public void close() {
        if (spooled != null) {
            spooled.close();
        }
    }

    private String hint() {
        if (text.matches("[-+*/^]")) {
            return "\nPut an expression with blanks in quotes.";
        }
        return file == null && new File(text).isFile() ? "\nTo read the file, write @" + text + "." : "";
    }

    private static Operand spool(String name, InputStream in) throws IOException {
        TemporaryFile copy;
        try {
            copy = TemporaryFile.of(
                    Files.createTempFile(Path.of(System.getProperty("java.io.tmpdir")), "polyheap", ".in"));
        } catch (IOException e) {
            throw new IOException(
                    name + " is read from a copy, and the temporary folder " + System.getProperty("java.io.tmpdir")
                            + " cannot be written: " + Output.cause(e)
                            + "; pass a file, or set another folder with POLYHEAP_OPTS=-Djava.io.tmpdir=FOLDER",
                    e);
        }
        try (OutputStream out = Files.newOutputStream(copy.path())) {
            in.transferTo(out);
        } catch (IOException e) {
            copy.close();
            throw e;
        }
        return new Operand(name, "", copy.path(), copy);
    }
}
