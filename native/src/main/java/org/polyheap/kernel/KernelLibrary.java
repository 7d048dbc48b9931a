package org.polyheap.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Loads the C kernels that the jar carries for this platform. */
final class KernelLibrary {
    private static final int ARGUMENTS = 11;

    private static @Nullable SymbolLookup symbols;
    private static final @Nullable String FAILURE = load();

    private KernelLibrary() {}

    /** Returns why the library is not loaded, or null if it is. */
    static @Nullable String failure() {
        return FAILURE;
    }

    /** Links a short function. All share one signature, so the JVM makes one stub; a callee ignores arguments that it lacks. */
    static MethodHandle link(String name) {
        MemoryLayout[] layouts = new MemoryLayout[ARGUMENTS];
        Arrays.fill(layouts, ValueLayout.JAVA_LONG);
        return Linker.nativeLinker()
                .downcallHandle(
                        Objects.requireNonNull(symbols).findOrThrow(name),
                        FunctionDescriptor.of(ValueLayout.JAVA_LONG, layouts),
                        Linker.Option.critical(false));
    }

    static long call(
            MethodHandle function,
            long a,
            long b,
            long c,
            long d,
            long e,
            long f,
            long g,
            long h,
            long i,
            long j,
            long k) {
        try {
            return (long) function.invokeExact(a, b, c, d, e, f, g, h, i, j, k);
        } catch (Error error) {
            throw error;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }

    private static @Nullable String load() {
        String system =
                System.getProperty("os.name", "").toLowerCase(Locale.ROOT).replace("mac os x", "darwin");
        String platform = system + "-" + System.getProperty("os.arch", "").replace("amd64", "x86_64");
        try (InputStream library = KernelLibrary.class.getResourceAsStream("kernels-" + platform + ".lib")) {
            if (library == null) {
                return "no C kernels were built for " + platform;
            }
            Path file = writeTemporary(library.readAllBytes());
            try {
                symbols = SymbolLookup.libraryLookup(file, Arena.global());
            } finally {
                Files.deleteIfExists(file);
            }
            return null;
        } catch (IOException | IllegalArgumentException e) {
            return "the C kernels did not load: " + e.getMessage();
        }
    }

    /**
     * Writes a new file that only its owner can change. The JDK's own temporary files start a SecureRandom, which is a tenth of
     * a short run. A name that is taken is never opened, so one that can be guessed does no harm, and they are the fallback.
     */
    private static Path writeTemporary(byte[] content) throws IOException {
        Path file = Path.of(System.getProperty("java.io.tmpdir"), "polyheap-kernels" + System.nanoTime() + ".lib");
        try {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        } catch (FileAlreadyExistsException taken) {
            file = Files.createTempFile("polyheap-kernels", ".lib");
        }
        try {
            return Files.write(file, content);
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw e;
        }
    }
}
