package org.polyheap.internal.memory;

import org.jspecify.annotations.Nullable;

/** A range of mapped pages. */
final class Mapping {
    private final long size;

    /** Is equal for ranges that were cut from one mapping; only those may be joined again. */
    private final long origin;

    private long address;

    /** The bytes after the end that are mapped but untouched, for a buffer to grow into. */
    long reserve;

    Mapping(long address, long size, long origin) {
        this.address = address;
        this.size = size;
        this.origin = origin;
    }

    long address() {
        return address;
    }

    long size() {
        return size;
    }

    long end() {
        return address + size;
    }

    /** Returns this at the address that the system has given, or null for its -1. It is made first, as making it could fail. */
    @Nullable
    Mapping placedAt(long given) {
        address = given;
        return given == -1 ? null : this;
    }

    Mapping front(long bytes) {
        return new Mapping(address, bytes, origin);
    }

    Mapping after(long bytes) {
        return new Mapping(address + bytes, size - bytes, origin);
    }

    boolean precedes(Mapping next) {
        return origin == next.origin && end() == next.address;
    }
}
