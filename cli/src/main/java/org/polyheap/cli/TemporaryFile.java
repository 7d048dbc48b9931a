package org.polyheap.cli;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A file that is deleted when it is closed, or when the command is stopped. */
record TemporaryFile(Path path) implements AutoCloseable {
    private static final Set<TemporaryFile> OPEN = ConcurrentHashMap.newKeySet();

    static TemporaryFile of(Path path) {
        TemporaryFile file = new TemporaryFile(path);
        OPEN.add(file);
        return file;
    }

    static void deleteAll() {
        OPEN.forEach(TemporaryFile::close);
    }

    @Override
    public void close() {
        // A file that cannot be deleted must not hide the command's result or its error.
        boolean _ = path.toFile().delete();
        OPEN.remove(this);
    }
}
