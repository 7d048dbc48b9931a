package org.polyheap.cli;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serial;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.TextFormat;

/** Where results go. A file is written beside its place, and moves there only when it is complete. */
final class Output implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    private final String name;
    private final OutputStream stream;
    private final @Nullable Path target;
    private final @Nullable TemporaryFile partial;

    /** The reader went away, which is no error. */
    static final class ClosedPipe extends IOException {
        @Serial
        private static final long serialVersionUID = 1;
    }

    /** The disk or the quota is full. */
    static final class NoRoom extends IOException {
        @Serial
        private static final long serialVersionUID = 1;

        NoRoom(String message) {
            super(message);
        }
    }

    private Output(String name, OutputStream stream, @Nullable Path target, @Nullable TemporaryFile partial) {
        this.name = name;
        this.stream = stream;
        this.target = target;
        this.partial = partial;
    }

    /** Opens the output before any work is done, so that a wrong path costs nothing. */
    static Output open(@Nullable Path file, OutputStream standardOutput) throws IOException {
        if (file == null || file.toString().equals("-")) {
            return new Output("standard output", standardOutput, null, null);
        }
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                return new Output(file.toString(), Files.newOutputStream(file), file, null);
            }
            if (Files.exists(file) && !Files.isWritable(file)) {
                throw new AccessDeniedException(file.toString());
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path path = Files.createFile(
                    target.resolveSibling(".polyheap-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp"));
            TemporaryFile partial = TemporaryFile.of(path);
            if (Files.exists(target)) {
                Files.setPosixFilePermissions(path, Files.getPosixFilePermissions(target));
            }
            return new Output(file.toString(), new FileOutputStream(path.toFile()), target, partial);
        } catch (IOException e) {
            throw failure(file.toString(), e);
        }
    }

    static String cause(IOException e) {
        return switch (e) {
            case NoSuchFileException _ -> "no such file or directory";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException system when system.getReason() != null -> system.getReason();
            default -> String.valueOf(e.getMessage());
        };
    }

    void write(Subcommand.Results results, CommonOptions.Format format) throws IOException {
        try {
            OutputStream bytes = new BufferedOutputStream(stream, BUFFER);
            Writer text = new Utf8Writer(bytes);
            if (format == CommonOptions.Format.BINARY) {
                results.writeBinary(bytes);
            } else {
                results.write(text, TextFormat.valueOf(format.name()));
            }
            text.flush();
            if (partial != null && target != null && stream instanceof FileOutputStream file) {
                file.getFD().sync();
                file.close();
                Files.move(partial.path(), target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    @Override
    public void close() throws IOException {
        if (partial != null) {
            partial.close();
        }
        if (target != null) {
            stream.close();
        }
    }

    private static IOException failure(String name, IOException e) {
        String cause = cause(e);
        if (Posix.says(cause, Posix.BROKEN_PIPE)) {
            return new ClosedPipe();
        }
        String message = "cannot write " + name + ": " + cause;
        return IntStream.of(Posix.NO_SPACE, Posix.QUOTA_EXCEEDED, Posix.FILE_TOO_LARGE)
                        .anyMatch(error -> Posix.says(cause, error))
                ? new NoRoom(message)
                : new IOException(message, e);
    }
}
