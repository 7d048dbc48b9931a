package org.polyheap.internal.memory;

/**
 * A range of mapped pages.
 *
 * @param origin is equal for ranges that were cut from one mapping; only those may be joined again
 */
record Mapping(long address, long size, long origin) {
    long end() {
        return address + size;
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
