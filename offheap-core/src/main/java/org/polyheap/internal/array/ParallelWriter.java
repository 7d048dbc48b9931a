package org.polyheap.internal.array;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Writes an array's chunks on several threads. A thread writes a chunk's heads to a buffer and its limbs straight to
 * slabs that the result adopts. Committing only fixes the chunk's place; the heads are copied there beside other threads.
 *
 * <p>Two threads that meet a fresh huge page would each clear one. So each commit also claims the pages some way ahead, and its
 * thread has them made before any copy gets there.
 */
public final class ParallelWriter {
    /** Pages are claimed this far beyond the next chunk of each thread. */
    private static final long AHEAD = 2 << 20;

    private final TermWriter result;
    private final Terms target;

    /** Copies share it; growing the result, which may move it, takes it alone. */
    private final ReadWriteLock moving = new ReentrantReadWriteLock();

    private final Queue<Limbs> slabs = new ConcurrentLinkedQueue<>();

    /** The bytes of the result whose pages are claimed. */
    private long claimed;

    /** A buffer of terms, which goes back to its home when it has been copied. */
    private static final class Chunk {
        final TermWriter terms;
        final Queue<Chunk> home;
        int place;
        long claimFrom;
        long claimTo;

        Chunk(TermWriter terms, Queue<Chunk> home) {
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
        Pipeline.run(
                result.work,
                chunks,
                share -> writer.new Worker(share, sources.apply(share)),
                () -> writer.slabs.forEach(result.limbs::adopt));
    }

    private final class Worker implements Pipeline.Worker<Chunk> {
        private final Work work;
        private final ObjIntConsumer<TermWriter> source;
        private final Limbs limbs;
        private final Queue<Chunk> spare = new ConcurrentLinkedQueue<>();

        Worker(Work work, ObjIntConsumer<TermWriter> source) {
            this.work = work;
            this.source = source;
            this.limbs = work.own(new Limbs(work.budget()));
            slabs.add(limbs);
        }

        @Override
        public Chunk prepare(int index) {
            Chunk chunk = spare.poll();
            if (chunk == null) {
                chunk = new Chunk(new TermWriter(work, Terms.zero(work, target.domain, target.packing), limbs), spare);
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
                long wanted = (chunk.place + (1L + work.threads()) * count) * result.stride + AHEAD;
                chunk.claimFrom = claimed;
                claimed = Math.clamp(wanted, claimed, target.array.size());
                chunk.claimTo = claimed;
            } finally {
                lock.unlock();
            }
        }

        @Override
        public void complete(Chunk chunk) {
            Terms terms = chunk.terms.terms();
            moving.readLock().lock();
            try {
                Buffer.fetchPages(result.address(0), chunk.claimFrom, chunk.claimTo);
                Mem.move(terms.at(0), result.address(chunk.place), (long) terms.count() * terms.stride);
            } finally {
                moving.readLock().unlock();
            }
            chunk.home.add(chunk);
        }
    }
}
