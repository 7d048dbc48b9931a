package org.polyheap.internal.work;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polyheap.gmp.StackRoom;

/**
 * Runs numbered chunks on several threads: each is prepared by any thread, then committed in order, one at a time.
 *
 * <p>No thread has a fixed role. One that finds the next chunk ready commits it; otherwise it prepares another, up to
 * a few ahead; otherwise it sleeps. All hand-overs go through one lock, which orders the chunks' memory effects. The
 * first failure stops every thread, and the caller returns only after all have let go of the operands.
 *
 * <p>A virtual thread with a deep stack gets a StackOverflowError wherever it blocks. So no thread waits on a
 * condition, in whose queue it would be left behind, and the last wait needs no lock at all.
 */
public final class Pipeline<T> {
    /** Chunks in flight for each thread. More would smooth uneven chunks, at the cost of cache. */
    private static final int DEPTH = 3;

    private static final long POLL_NANOS = 20_000_000;

    /** Shared by all operations, so that many callers do not multiply the threads. A helper that finds no room is left out. */
    private static final Executor HELPERS = new ThreadPoolExecutor(
            0,
            Math.max(16, 2 * Runtime.getRuntime().availableProcessors()),
            10,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Pipeline::helperThread,
            new ThreadPoolExecutor.DiscardPolicy());

    /** One thread's state and steps. */
    public interface Worker<T> {
        /** Prepares a chunk. */
        T prepare(int chunk);

        /** Commits a chunk, after all before it and with no other commit running. */
        default void commit(int chunk, T prepared) {}

        /** Does what is left of a chunk after its commit, beside other threads. */
        default void complete(T prepared) {}
    }

    private final ReentrantLock lock = new ReentrantLock();
    private final List<Thread> sleepers = new ArrayList<>();
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger active = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final Map<Integer, T> ready = new HashMap<>();
    private final List<Work> shares = new ArrayList<>();
    private final Work parent;
    private final Function<Work, Worker<T>> workers;
    private final int chunks;
    private final int threads;
    private int started;
    private int committed;
    private boolean committing;
    private volatile boolean over;

    private Pipeline(Work parent, int chunks, Function<Work, Worker<T>> workers) {
        this.parent = parent;
        this.chunks = chunks;
        this.workers = workers;
        this.threads = Math.min(parent.threads(), chunks);
    }

    /**
     * Runs all chunks.
     *
     * @param workers makes one thread's worker, on that thread; what it allocates lasts until {@code finish} has run
     * @param finish runs on the calling thread after the last chunk, if none failed
     */
    public static <T> void run(Work work, int chunks, Function<Work, Worker<T>> workers, Runnable finish) {
        // Once helpers use this thread's memory, nothing may keep it from waiting for them.
        StackRoom.requireSome();
        Pipeline<T> pipeline = new Pipeline<>(work, chunks, workers);
        try {
            // A helper may commit on the caller's own share, which must then stop with the others.
            work.runUnless(() -> pipeline.failure.get() != null, pipeline::runAll);
            finish.run();
        } finally {
            pipeline.shares.forEach(Work::close);
        }
    }

    /** Runs numbered steps in any order: on several threads if {@code parallel}, and otherwise on the caller's. */
    public static void each(Work work, boolean parallel, int steps, ObjIntConsumer<Work> step) {
        if (parallel && steps > 1) {
            run(
                    work,
                    steps,
                    share -> index -> {
                        step.accept(share, index);
                        return index;
                    },
                    () -> {});
            return;
        }
        for (int index = 0; index < steps; index++) {
            step.accept(work, index);
        }
    }

    private void runAll() {
        try {
            for (int i = 1; i < threads; i++) {
                HELPERS.execute(this::participate);
            }
            participate();
        } catch (Throwable e) {
            fail(e);
        } finally {
            awaitHelpers();
        }
        parent.trace().usedThreads(shares.size());
        Throwable cause = failure.get();
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause != null) {
            throw cause instanceof RuntimeException e ? e : new IllegalStateException(cause);
        }
    }

    private void participate() {
        active.incrementAndGet();
        try {
            if (!over) {
                lock.lock();
                Work work = new Work(parent, () -> failure.get() != null);
                shares.add(work);
                loop(work, unlocked(() -> workers.apply(work)));
            }
        } catch (Throwable e) {
            fail(e);
        } finally {
            leave();
        }
    }

    private void leave() {
        try {
            if (lock.isHeldByCurrentThread()) {
                wakeAll();
                lock.unlock();
            }
        } finally {
            if (active.decrementAndGet() == 0 && over) {
                LockSupport.unpark(caller);
            }
        }
    }

    /** Runs with the lock held, except inside the worker's steps. */
    private void loop(Work work, Worker<T> worker) {
        while (committed < chunks && failure.get() == null) {
            work.progress((double) committed / chunks);
            T next = committing ? null : ready.remove(committed);
            if (next != null) {
                commit(worker, next);
            } else if (started < chunks && started < committed + DEPTH * threads) {
                int chunk = started++;
                ready.put(chunk, unlocked(() -> worker.prepare(chunk)));
            } else {
                sleepers.add(Thread.currentThread());
                runUnlocked(() -> {
                    LockSupport.parkNanos(POLL_NANOS);
                    work.poll();
                });
            }
        }
    }

    private void wakeAll() {
        sleepers.forEach(LockSupport::unpark);
        sleepers.clear();
    }

    private void commit(Worker<T> worker, T prepared) {
        int chunk = committed;
        committing = true;
        runUnlocked(() -> worker.commit(chunk, prepared));
        committing = false;
        committed++;
        wakeAll();
        runUnlocked(() -> worker.complete(prepared));
    }

    private <R> R unlocked(Supplier<R> step) {
        lock.unlock();
        try {
            return step.get();
        } finally {
            lock.lock();
        }
    }

    private void runUnlocked(Runnable step) {
        lock.unlock();
        try {
            step.run();
        } finally {
            lock.lock();
        }
    }

    private void fail(Throwable cause) {
        failure.compareAndSet(null, cause);
    }

    private void awaitHelpers() {
        over = true;
        while (active.get() > 0) {
            try {
                LockSupport.parkNanos(POLL_NANOS);
            } catch (VirtualMachineError e) {
                Thread.onSpinWait();
            }
        }
    }

    private static Thread helperThread(Runnable task) {
        Thread thread = Thread.ofPlatform()
                .name("polyheap-helper")
                .daemon()
                .inheritInheritableThreadLocals(false)
                .unstarted(task);
        thread.setContextClassLoader(null);
        return thread;
    }
}
