package org.polyheap.internal.dense;

import java.util.Arrays;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.ParallelWriter;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellList;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.modular.Garner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/** Runs a {@link DensePlan}: it multiplies modulo each prime, on several threads, and joins the images into terms. */
public final class DenseProduct {
    /** Below this estimated time, waking a helper gains nothing. */
    private static final double PARALLEL_FROM_NANOS = 500_000;

    /** Threads share one prime only if it takes this long, as they then meet after every pass. */
    private static final double SHARED_PRIME_NANOS = 3_000_000;

    /** The batches in a thread's chunk of the result, which should stay in cache. */
    private static final int CHUNK_BATCHES = 8;

    /** The words of cells that are reconstructed at a time. */
    private static final int BATCH_WORDS = 2048;

    private final Work work;
    private final DensePlan plan;
    private final Terms a;
    private final Terms b;
    private final boolean parallel;
    private final Scheme scheme;
    private final DenseOperand left;
    private final DenseOperand right;

    /** The distance in words from one prime's image to the next. */
    private final long plane;

    private final long images;

    private DenseProduct(Work work, DensePlan plan, Terms a, Terms b) {
        this.work = work;
        this.plan = plan;
        this.a = a;
        this.b = b;
        this.parallel = work.threads() > 1 && plan.cost() > PARALLEL_FROM_NANOS;
        Shape shape = plan.shape();
        this.scheme = plan.algorithm() == Algorithm.KRONECKER
                ? Convolution.of((long) (shape.size() * plan.chunks()))
                : new Interpolation(work, shape, parallel);
        this.left = new DenseOperand(work, plan, a);
        this.right = a == b ? left : new DenseOperand(work, plan, b);
        // One more cache line keeps images whose length is a power of two out of each other's cache sets.
        this.plane = scheme.length() + (-scheme.length() & 7) + 8;
        this.images = work.aligned(8 * plane * plan.primes());
    }

    /** Returns the product of integers or residues, with sums that fit these cells. Terms whose first field is beyond a limit that is not negative may be left out. */
    public static Terms multiply(Work work, DensePlan plan, Terms a, Terms b, CellType type, long limit) {
        MonomialOrder order = a.packing.order();
        if (plan.algorithm() == Algorithm.KRONECKER || order == MonomialOrder.LEX) {
            return new DenseProduct(work, plan, a, b).run(a.packing, type, limit);
        }
        DenseProduct inLex = new DenseProduct(
                work,
                plan,
                Remapping.inOrder(work, a, MonomialOrder.LEX),
                Remapping.inOrder(work, b, MonomialOrder.LEX));
        Packing lex = Packing.fitting(
                MonomialOrder.LEX,
                Arrays.stream(plan.shape().degrees).asLongStream().toArray());
        return Remapping.inOrder(work, inLex.run(lex, type, -1), order);
    }

    private Terms run(Packing packing, CellType type, long limit) {
        int primes = plan.primes();
        boolean shared = parallel && plan.cost() / primes > SHARED_PRIME_NANOS;
        // Threads take whole primes as long as there is one for each.
        int whole = shared ? primes - primes % work.threads() : parallel ? primes : 0;
        if (whole > 0) {
            Pipeline.run(work, whole, share -> new Images(share, false), () -> {});
        }
        if (whole < primes) {
            try (var _ = work.frame()) {
                Images rest = new Images(work, shared);
                for (int prime = whole; prime < primes; prime++) {
                    work.progress((double) prime / primes);
                    rest.prepare(prime);
                }
            }
        }
        return join(packing, type, plan.shape().sizeUpTo(limit));
    }

    private Terms join(Packing packing, CellType type, int size) {
        int words = type.shape().words();
        int batch = Math.clamp(BATCH_WORDS / Math.max(words, plan.primes() * plan.primes() / 16), 1, size);
        int chunk = batch * CHUNK_BATCHES;
        TermWriter out = new TermWriter(work, a.domain, packing, Math.min(size, (long) a.count() * b.count()), words);
        if (parallel && size > chunk) {
            ParallelWriter.run(out, Math.ceilDiv(size, chunk), share -> {
                Joiner joiner = new Joiner(share, packing, type, batch);
                return (terms, i) -> joiner.write(Math.max(0, size - (i + 1) * chunk), size - i * chunk, terms);
            });
        } else {
            new Joiner(work, packing, type, batch).write(0, size, out);
        }
        return out.finish();
    }

    /** One thread's cells for Chinese remaindering. */
    private final class Joiner {
        private final Packing packing;
        private final Cells cells;
        private final int batch;
        private final Garner garner;
        private final long marks;
        private final CellList list = new CellList();

        Joiner(Work share, Packing packing, CellType type, int batch) {
            this.packing = packing;
            this.cells = type.create(share);
            this.batch = batch;
            this.garner = new Garner(share, Prime.first(plan.primes()));
            this.marks = share.zeroed(batch + 64L);

            list.cells = share.aligned(8L * type.shape().words() * (batch + 8));
            list.indices = share.buffer(4L * (batch + 16)).address();
            list.lastWords = share.buffer(8L * batch).address();
            list.key = new long[1];
        }

        /** Appends the terms whose numbers are from {@code from} to below {@code to}, from the highest down. */
        void write(int from, int to, TermWriter out) {
            int words = cells.shape.words();
            Shape.Cursor cursor = plan.shape().new Cursor(packing, to - 1);
            for (int end = to; end > from; end -= batch) {
                int count = Math.min(batch, end - from);
                long residues = images + 8L * (end - count) * plan.chunks();
                cursor.list(list.lastWords + 8L * (count - 1), count);
                if (a.domain instanceof WordResidues domain) {
                    writeResidues(new WordField(out.work, domain), residues, count, out);
                    continue;
                }
                garner.reconstruct(residues, plane, plan.chunks(), count, list.cells, words);
                // Collecting reads whole groups of cells.
                Mem.zero(
                        list.cells + 8L * words * count,
                        8L * words * (-count & ((1 << CellShape.markShift(words)) - 1)));
                Mem.fill(marks, ((count - 1) >> CellShape.markShift(words)) + 1L, (byte) 1);
                cells.drain(list, 0, Kernels.active().collect(words, list.cells, marks, count - 1L, list.indices), out);
                out.work.tick(4L * BATCH_WORDS);
            }
        }

        /** Residues of one word need no integers on their way. */
        private void writeResidues(WordField field, long residues, int count, TermWriter out) {
            long[] scales = new long[plan.primes()];
            Arrays.fill(scales, 1);
            field.embedding(Prime.first(plan.primes())).gather(field.rowAt(list.cells), count, residues, plane, scales);
            long to = out.reserve(count);
            for (long i = 8L * (count - 1); i >= 0; i -= 8) {
                long value = Mem.getLong(list.cells + i);
                Mem.putLong(to, value);
                Mem.putLong(to + 8, Mem.getLong(list.lastWords + i));
                to += 16 & (-value >> 63);
            }
            out.advance(to);
            out.work.tick(count);
        }
    }

    /** One thread's part: whole primes. */
    private final class Images implements Pipeline.Worker<Integer> {
        private final Work share;
        private final boolean withHelpers;
        private final long other;

        Images(Work share, boolean withHelpers) {
            this.share = share;
            this.withHelpers = withHelpers;
            this.other = share.aligned(8 * plane);
        }

        @Override
        public Integer prepare(int index) {
            Prime prime = Prime.get(index);
            long image = images + 8 * plane * index;
            left.writeImage(share, image, plane, prime, scheme.scale(prime, withHelpers));
            right.writeImage(share, other, plane, prime, 1);
            scheme.multiply(share, image, other, prime, withHelpers);
            return index;
        }
    }
}
