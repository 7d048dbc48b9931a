package org.polyheap.internal.array;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Writes an array's chunks on several threads. A thread writes a chunk's heads to a buffer and its limbs straight to
 * slabs that the result adopts. Committing only fixes the chunk's place; the heads are copied there beside other threads.
 * They cannot go there at once, since the place is known only when all earlier chunks have been counted.
 */
public final class ParallelWriter {
    /**
     * Two threads that meet a fresh huge page each clear one, and a page is slow to fill if another core has cleared it. So
     * chunks are joined into steps of that size, if the result is large enough to leave each thread many.
     */
    private static final long STEP_BYTES = 2 << 20;

    private static final int STEPS_PER_THREAD = 8;

    private final TermWriter result;
    private final Terms target;

    /** Copies share it; growing the result, which may move it, takes it alone. */
    private final ReadWriteLock moving = new ReentrantReadWriteLock();

    private final Queue<Worker> workers = new ConcurrentLinkedQueue<>();

    /** A buffer of terms, and the worker that fills and copies it. */
    private static final class Chunk {
        final TermWriter terms;
        final Worker home;
        int place;

        Chunk(TermWriter terms, Worker home) {
            this.terms = terms;
            this.home = home;
        }
    }

    private ParallelWriter(TermWriter result) {
        this.result = result;
        this.target = result.terms();
    }

    /**
     * Appends numbered chunks in order.
     *
     * @param sources makes, for one thread, what writes a chunk's terms
     */
    public static void run(TermWriter result, int chunks, Function<Work, ObjIntConsumer<TermWriter>> sources) {
        ParallelWriter writer = new ParallelWriter(result);
        long large = result.expectedBytes / STEP_BYTES;
        long few = (long) STEPS_PER_THREAD * result.work.threads();
        // Steps wait in buffers, for which a tight budget may have no room.
        int steps = large < few || large + few > result.work.budget().limit() / STEP_BYTES / 2
                ? chunks
                : (int) Math.min(large, chunks);
        Pipeline.run(
                result.work,
                steps,
                share -> {
                    ObjIntConsumer<TermWriter> source = sources.apply(share);
                    return writer.new Worker(share, (out, step) -> {
                        for (long i = (long) chunks * step / steps; i < chunks * (step + 1L) / steps; i++) {
                            source.accept(out, (int) i);
                        }
                    });
                },
                () -> writer.workers.forEach(Worker::finish));
    }

    private final class Worker implements Pipeline.Worker<Chunk> {
        private final Work work;
        private final ObjIntConsumer<TermWriter> source;
        private final Limbs limbs;
        private final Queue<Chunk> spare = new ArrayDeque<>();

        /** Chunks that any thread has committed. This one copies them, as they are in its cache. */
        private final Queue<Chunk> placed = new ConcurrentLinkedQueue<>();

        Worker(Work work, ObjIntConsumer<TermWriter> source) {
            this.work = work;
            this.source = source;
            this.limbs = work.own(new Limbs(work.budget()));
            workers.add(this);
        }

        @Override
        public Chunk prepare(int index) {
            copyPlaced();
            Chunk chunk = spare.poll();
            if (chunk == null) {
                chunk = new Chunk(new TermWriter(work, Terms.zero(work, target.domain, target.packing), limbs), this);
            }
            chunk.terms.rewind();
            source.accept(chunk.terms, index);
            return chunk;
        }

        @Override
        public void commit(int index, Chunk chunk) {
            int count = chunk.terms.terms().count();
            Lock lock = result.growsInPlace(count) ? moving.readLock() : moving.writeLock();
            lock.lock();
            try {
                chunk.place = result.terms().count();
                result.advance(result.reserve(count) + (long) count * result.stride);
            } finally {
                lock.unlock();
            }
        }

        @Override
        public void complete(Chunk chunk) {
            chunk.home.placed.add(chunk);
            copyPlaced();
        }

        void finish() {
            copyPlaced();
            result.limbs.adopt(limbs);
        }

        private void copyPlaced() {
            for (Chunk chunk; (chunk = placed.poll()) != null; ) {
                copy(chunk);
            }
        }

        private void copy(Chunk chunk) {
            Terms terms = chunk.terms.terms();
            moving.readLock().lock();
            try {
                Mem.move(terms.at(0), result.address(chunk.place), (long) terms.count() * terms.stride);
            } finally {
                moving.readLock().unlock();
            }
            spare.add(chunk);
        }
    }
}
