package org.polyheap.internal.multiply;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Makes a product's chunks on several threads. A thread writes a chunk's heads to a buffer and its limbs straight to
 * slabs that the result adopts. Committing only fixes the chunk's place; the heads are copied there beside other threads.
 */
final class ParallelProduct implements Pipeline.Worker<ParallelProduct.Chunk> {
    private final Work work;
    private final BlockProduct product;
    private final BlockProduct.Range range;
    private final List<long[]> boundaries;
    private final TermWriter result;

    /** Copies share it; growing the result, which may move it, takes it alone. */
    private final ReadWriteLock moving;

    private final Limbs limbs;
    private final Queue<Chunk> spare = new ConcurrentLinkedQueue<>();

    /** A buffer of terms, which goes back to its home when it has been copied. */
    static final class Chunk {
        final TermWriter terms;
        final Queue<Chunk> home;
        int place;

        Chunk(TermWriter terms, Queue<Chunk> home) {
            this.terms = terms;
            this.home = home;
        }
    }

    private ParallelProduct(
            Work work, BlockProduct product, List<long[]> boundaries, TermWriter result, ReadWriteLock moving) {
        this.work = work;
        this.product = product;
        this.range = product.new Range(work);
        this.boundaries = boundaries;
        this.result = result;
        this.moving = moving;
        this.limbs = work.own(new Limbs(work.budget()));
    }

    static void run(Work work, BlockProduct product, List<long[]> boundaries, TermWriter result) {
        ReadWriteLock moving = new ReentrantReadWriteLock();
        Queue<Limbs> slabs = new ConcurrentLinkedQueue<>();
        Function<Work, Pipeline.Worker<Chunk>> workers = share -> {
            ParallelProduct worker = new ParallelProduct(share, product, boundaries, result, moving);
            slabs.add(worker.limbs);
            return worker;
        };
        Pipeline.run(work, boundaries.size() + 1, workers, () -> slabs.forEach(result.limbs::adopt));
    }

    @Override
    public Chunk prepare(int index) {
        Chunk chunk = spare.poll();
        if (chunk == null) {
            chunk = new Chunk(
                    new TermWriter(work, Terms.zero(work, product.a.domain, product.a.packing), limbs), spare);
        }
        chunk.terms.rewind();
        range.multiply(
                index == 0 ? null : boundaries.get(index - 1),
                index == boundaries.size() ? null : boundaries.get(index),
                chunk.terms);
        return chunk;
    }

    @Override
    public void commit(int index, Chunk chunk) {
        int count = chunk.terms.terms().count();
        Lock lock = result.hasRoom(count) ? moving.readLock() : moving.writeLock();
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
        Terms terms = chunk.terms.terms();
        moving.readLock().lock();
        try {
            Mem.move(terms.at(0), result.address(chunk.place), (long) terms.count() * terms.stride);
        } finally {
            moving.readLock().unlock();
        }
        chunk.home.add(chunk);
    }
}
