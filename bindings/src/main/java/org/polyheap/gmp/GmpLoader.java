package org.polyheap.gmp;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads GMP. Call {@link #load} before any generated function. */
public final class GmpLoader {
    /** The system property that holds the path of the library file. */
    public static final String PATH_PROPERTY = "polyheap.gmp";

    private static final String ADVICE =
            "install GMP 6.2 or later (apt install libgmp10, dnf install gmp or brew install gmp), or set -D"
                    + PATH_PROPERTY + " to its path";

    private static volatile boolean loaded;

    private GmpLoader() {}

    /**
     * Loads the library once and checks its version and limb size.
     *
     * @throws UnsatisfiedLinkError with one line that says what to install
     */
    public static void load() {
        if (!loaded) {
            loadOnce();
        }
    }

    private static synchronized void loadOnce() {
        if (loaded) {
            return;
        }
        requireLittleEndian(ByteOrder.nativeOrder());
        Path library = loadFirst(candidates(System.getProperty(PATH_PROPERTY)));
        // The generated accessors would set up the whole linker, which a short program may never need.
        MemorySegment version =
                SymbolLookup.loaderLookup().find("__gmp_version").orElse(null);
        MemorySegment limbBits =
                SymbolLookup.loaderLookup().find("__gmp_bits_per_limb").orElse(null);
        if (version == null || limbBits == null) {
            throw new UnsatisfiedLinkError(library + " is not GMP: " + ADVICE);
        }
        check(
                text(bytes(version.address(), Long.BYTES).getLong()),
                bytes(limbBits.address(), Integer.BYTES).getInt());
        loaded = true;
    }

    /** Heads, cells and the kernels' tables are read as words in one place and as parts of words in another. */
    static void requireLittleEndian(ByteOrder order) {
        if (!order.equals(ByteOrder.LITTLE_ENDIAN)) {
            throw new UnsatisfiedLinkError(
                    "polyheap runs only on little-endian processors, such as x86-64 and ARM64, and this one is big-endian");
        }
    }

    static void check(String version, int limbBits) {
        String[] parts = version.split("\\.", -1);
        if (parts.length < 2 || number(parts[0]) * 10_000 + number(parts[1]) < 60_002) {
            throw new UnsatisfiedLinkError("GMP " + version + " is too old: " + ADVICE);
        }
        if (limbBits != Long.SIZE) {
            throw new UnsatisfiedLinkError("GMP has " + limbBits + "-bit limbs, not 64-bit ones: " + ADVICE);
        }
    }

    /** Returns the value of up to four digits at the start of a text, which is 0 for none. */
    private static int number(String text) {
        int value = 0;
        for (int i = 0; i < Math.min(4, text.length()) && Character.isDigit(text.charAt(i)); i++) {
            value = 10 * value + Character.digit(text.charAt(i), 10);
        }
        return value;
    }

    /** Returns the bytes at an address. */
    private static ByteBuffer bytes(long address, int count) {
        return MemorySegment.ofAddress(address)
                .reinterpret(count)
                .asByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String text(long address) {
        StringBuilder text = new StringBuilder();
        for (long at = address; bytes(at, 1).get() != 0; at++) {
            text.append((char) bytes(at, 1).get());
        }
        return text.toString();
    }

    static List<Path> candidates(@Nullable String configured) {
        if (configured != null) {
            return List.of(Path.of(configured).toAbsolutePath());
        }
        String machine = System.getProperty("os.arch", "").replace("amd64", "x86_64");
        String folders = String.join(
                File.pathSeparator,
                System.getProperty("java.library.path", ""),
                "/usr/lib/" + machine + "-linux-gnu",
                "/usr/lib64",
                "/usr/lib",
                "/usr/local/lib",
                "/opt/homebrew/lib",
                "/opt/local/lib",
                // A JDK in usr/lib/jvm of another root, as under an emulator, has that root's libraries beside it.
                System.getProperty("java.home", "") + "/../../" + machine + "-linux-gnu");
        String name = System.getProperty("os.name", "").startsWith("Mac") ? "libgmp.10.dylib" : "libgmp.so.10";
        List<Path> paths = new ArrayList<>();
        for (String folder : folders.split(File.pathSeparator, -1)) {
            // A relative entry would load code from the working directory.
            if (Path.of(folder).isAbsolute()) {
                paths.add(Path.of(folder, name));
            }
        }
        return paths;
    }

    static Path loadFirst(List<Path> candidates) {
        String cause = "GMP was not found" + (candidates.size() == 1 ? " at " + candidates.getFirst() : "");
        for (Path path : candidates) {
            if (Files.isRegularFile(path)) {
                try {
                    System.load(path.toString());
                    return path;
                } catch (UnsatisfiedLinkError e) {
                    if (String.valueOf(e.getMessage()).contains("another classloader")) {
                        loadCopy(path);
                        return path;
                    }
                    cause = "GMP could not be loaded (" + e.getMessage() + ")";
                }
            }
        }
        throw new UnsatisfiedLinkError(cause + ": " + ADVICE);
    }

    /** The JVM gives a library file to one class loader only, so a second web application needs a copy. */
    private static void loadCopy(Path library) {
        try {
            Path copy = Files.createTempFile("polyheap-gmp", ".lib");
            try {
                Files.write(copy, Files.readAllBytes(library));
                System.load(copy.toString());
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (IOException | UnsatisfiedLinkError e) {
            UnsatisfiedLinkError error = new UnsatisfiedLinkError(
                    "another class loader has loaded " + library
                            + ", so this one needs a copy, and the temporary folder "
                            + System.getProperty("java.io.tmpdir")
                            + " cannot be written or loaded from: set -Djava.io.tmpdir to one that can, or put polyheap in a shared class loader");
            error.initCause(e);
            throw error;
        }
    }
}
