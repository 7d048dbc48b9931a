package org.polyheap.internal.memory;

import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import org.polyheap.kernel.LiveSegments;

/** In the checked mode, holds freed blocks for a while, so that a use after free does not land in a new block. */
final class Quarantine {
    private static final long MOST_BYTES = 256 << 20;

    /** What malloc and the queue spend on each block. */
    private static final long OVERHEAD = 1024;

    private static final ArrayDeque<MemorySegment> BLOCKS = new ArrayDeque<>();
    private static long bytes;

    private Quarantine() {}

    static synchronized void free(MemorySegment block) {
        LiveSegments.remove(block.address());
        BLOCKS.add(block);
        bytes += block.byteSize() + OVERHEAD;
        while (bytes > MOST_BYTES) {
            MemorySegment oldest = BLOCKS.remove();
            bytes -= oldest.byteSize() + OVERHEAD;
            Libc.free(oldest.address());
        }
    }
}
