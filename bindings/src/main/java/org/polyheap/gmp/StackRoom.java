package org.polyheap.gmp;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.LongSupplier;

/**
 * Finds stack for a GMP call. GMP keeps its temporaries there, and the JVM promises native code only 80 KB: a call that
 * takes more from a nearly full stack ends the process.
 */
public final class StackRoom {
    /** The part of the JVM's promise that is counted on. */
    private static final long PROMISED = 56 << 10;

    // Measured on GMP 6.2 by painting the stack: at most 108 bytes for each limb of the longest operand, and 187 KB.
    private static final long BYTES_PER_LIMB = 128;
    private static final long MOST = 256 << 10;

    /** The words that each frame of a probe holds across its call, so that no compiler can make the frame smaller. */
    private static final int FRAME_WORDS = 16;

    /** Enough stack for some plain calls, or to start a thread and wait for it. */
    private static final long SOME = 16 << 10;

    private static final long[] BALLAST = new long[256 + FRAME_WORDS];

    private StackRoom() {}

    /** Returns whether this thread's stack has room for a call whose longest operand has this many limbs. */
    public static boolean suffices(long limbs) {
        return limbs <= PROMISED / BYTES_PER_LIMB || probe(Math.min(MOST, limbs * BYTES_PER_LIMB) - PROMISED);
    }

    /**
     * Makes a call on a thread with a new stack, and returns only once that thread has left it.
     *
     * @throws StackOverflowError if this thread has not even the stack for that
     */
    public static long elsewhere(LongSupplier call) {
        requireSome();
        CompletableFuture<Long> result = new CompletableFuture<>();
        Thread.ofPlatform()
                .name("polyheap-gmp")
                .daemon()
                .inheritInheritableThreadLocals(false)
                .stackSize(4 * MOST)
                .start(() -> {
                    try {
                        result.complete(call.getAsLong());
                    } catch (Throwable e) {
                        result.completeExceptionally(e);
                    }
                });
        // The caller frees the operands when this returns, so no failure to wait may end the wait.
        while (!result.isDone()) {
            try {
                return result.join();
            } catch (CompletionException | VirtualMachineError e) {
                Thread.onSpinWait();
            }
        }
        if (result.isCompletedExceptionally() && result.exceptionNow() instanceof Error error) {
            throw error;
        }
        return result.resultNow();
    }

    /** Throws {@link StackOverflowError} now, if it might otherwise come in the middle of a step that must be done whole. */
    public static void requireSome() {
        if (!probe(SOME)) {
            throw new StackOverflowError();
        }
    }

    private static boolean probe(long bytes) {
        try {
            long _ = descend((int) (bytes / (Long.BYTES * FRAME_WORDS)));
            return true;
        } catch (StackOverflowError e) {
            return false;
        }
    }

    /** Java has no way to ask how much stack is left, other than to use it. */
    private static long descend(int frames) {
        if (frames == 0) {
            return 0;
        }
        int at = frames * FRAME_WORDS & 255;
        // The arguments before the last are held until the last has been computed.
        return mix(
                BALLAST[at],
                BALLAST[at + 1],
                BALLAST[at + 2],
                BALLAST[at + 3],
                mix(
                        BALLAST[at + 4],
                        BALLAST[at + 5],
                        BALLAST[at + 6],
                        BALLAST[at + 7],
                        mix(
                                BALLAST[at + 8],
                                BALLAST[at + 9],
                                BALLAST[at + 10],
                                BALLAST[at + 11],
                                mix(
                                        BALLAST[at + 12],
                                        BALLAST[at + 13],
                                        BALLAST[at + 14],
                                        BALLAST[at + 15],
                                        descend(frames - 1)))));
    }

    private static long mix(long a, long b, long c, long d, long inner) {
        return (((inner ^ a) + b) ^ c) + d;
    }
}
