package org.polyheap.cli;

import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** What only the C library can say. Each call is linked when it is needed, which is seldom. */
final class Posix {
    private static final boolean LINUX = System.getProperty("os.name", "").equals("Linux");

    // The numbers of errors. Only the last differs between Linux and macOS.
    static final int FILE_TOO_LARGE = 27;
    static final int NO_SPACE = 28;
    static final int BROKEN_PIPE = 32;
    static final int QUOTA_EXCEEDED = LINUX ? 122 : 69;

    private static final int LONGEST_MESSAGE = 1024;

    private Posix() {}

    /** Returns whether a file descriptor is a terminal. */
    static boolean isTerminal(int descriptor) {
        try {
            // Linux shows where a descriptor goes, which is faster to ask than linking a call.
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return isatty(descriptor);
        }
    }

    static boolean isatty(int descriptor) {
        return (int) call("isatty", ValueLayout.JAVA_INT, descriptor) == 1;
    }

    /**
     * Returns whether a failure's message is that of an error number. Java gives only the message, which the C library words
     * in the user's language.
     */
    static boolean says(String message, int error) {
        MemorySegment words = (MemorySegment) call("strerror", ValueLayout.ADDRESS, error);
        Charset charset = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"), StandardCharsets.UTF_8);
        MemorySegment bytes = words.reinterpret(LONGEST_MESSAGE);
        int length = 0;
        while (length < LONGEST_MESSAGE && bytes.get(ValueLayout.JAVA_BYTE, length) != 0) {
            length++;
        }
        return message.contains(new String(bytes.asSlice(0, length).toArray(ValueLayout.JAVA_BYTE), charset));
    }

    private static Object call(String function, ValueLayout result, int argument) {
        Linker linker = Linker.nativeLinker();
        try {
            return linker.downcallHandle(
                            linker.defaultLookup().findOrThrow(function),
                            FunctionDescriptor.of(result, ValueLayout.JAVA_INT))
                    .invoke(argument);
        } catch (Throwable e) {
            throw new IllegalStateException("cannot call " + function, e);
        }
    }
}
