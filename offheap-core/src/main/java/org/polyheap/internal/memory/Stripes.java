package org.polyheap.internal.memory;

/** Spreads threads over copies of a shared structure. */
final class Stripes {
    static final int COUNT =
            Math.clamp(Integer.highestOneBit(Runtime.getRuntime().availableProcessors()) * 4L, 8, 64);

    private Stripes() {}

    static int current() {
        return (int) Thread.currentThread().threadId() & (COUNT - 1);
    }
}
