package org.polyheap.internal.multiply;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;

/** A product that is never whole in memory: its terms come in consecutive parts, or one range of them at a time. */
public final class ProductParts {
    /** A round of threads ends with its slowest chunk, so chunks must be more even than those of a whole product. */
    private static final int SAMPLES_PER_CHUNK = 32;

    /** The samples are on the Java heap. Chunks that outgrow a part are finished by the calling thread. */
    private static final int MAX_CHUNKS = 1 << 14;

    private static final int SAMPLES_PER_RANGE = 256;
    private static final int MAX_SAMPLES = 1 << 18;

    private final Work work;
    private final Factors factors;
    private final BigInteger denominator;

    /** Prepares the product of two arrays of one domain that are not zero, over a denominator. */
    public ProductParts(Work work, Terms x, Terms y, BigInteger denominator) {
        this.work = work;
        this.denominator = denominator;
        long[] bounds = Fields.add(x.bounds(work), y.bounds(work));
        Packing packing = Packing.choose(bounds, x.packing, y.packing);
        boolean ordered = x.count() <= y.count();
        this.factors = Factors.of(
                work,
                Repacking.to(work, ordered ? x : y, packing),
                Repacking.to(work, ordered ? y : x, packing),
                bounds,
                -1);
    }

    /** Returns no terms, with the domain, the packing and the denominator of every part. */
    public Terms shape() {
        return Terms.zero(work, factors.a().domain, factors.a().packing).over(work, denominator);
    }

    /** Returns about the most bytes that a term takes, with its share of a denominator. */
    public long termBytes() {
        return factors.a().stride
                + Long.BYTES
                + (factors.left().productBits(factors.right()) + denominator.bitLength()) / Byte.SIZE;
    }

    /** Passes the parts, none of them zero, from the greatest down and on the calling thread. Each is freed after its call. */
    public void forEach(Consumer<Terms> consumer) {
        long bytes = work.partBytes();
        try (var _ = work.frame()) {
            BlockProduct.Planned planned = BlockProduct.plan(factors);
            BlockProduct product = planned.prepare();
            work.trace().used(planned.plan().algorithm(), factors.products());
            List<long[]> cuts = List.of();
            if (planned.isParallel()) {
                double chunks = Math.max(4.0 * work.threads(), 1.5 * planned.terms() * termBytes() / bytes);
                cuts = Sampling.boundaries(
                        factors.a(),
                        factors.b(),
                        planned.plan().split(),
                        Factors.ceiling(factors.a().packing, -1),
                        (int) Math.min(chunks, MAX_CHUNKS),
                        SAMPLES_PER_CHUNK);
            }
            if (cuts.isEmpty()) {
                new Chunk(work, product, null, null, bytes).passTo(consumer);
            }
            for (int first = 0; !cuts.isEmpty() && first <= cuts.size(); first += work.threads()) {
                int from = first;
                int to = Math.min(cuts.size() + 1, first + work.threads());
                List<long[]> keys = cuts;
                work.stage(from / (cuts.size() + 1.0), to / (cuts.size() + 1.0), () -> {
                    round(product, keys, from, to, bytes, consumer);
                    return to;
                });
            }
        }
    }

    /** Returns the number of terms, for which it computes them all. */
    public long count() {
        long[] count = {0};
        forEach(part -> count[0] += part.count());
        return count[0];
    }

    /**
     * Returns the monomials that cut the product into this many ranges of about equal work. They depend on
     * the operands' monomials alone, so that every machine cuts alike. A cut is the first monomial of the range below it.
     */
    public List<long[]> cuts(int ranges) {
        int each = Math.clamp(MAX_SAMPLES / ranges, 1, SAMPLES_PER_RANGE);
        List<long[]> samples = Sampling.sorted(
                factors.a(), factors.b(), Split.TERMS, Factors.ceiling(factors.a().packing, -1), each * ranges);
        List<long[]> cuts = new ArrayList<>();
        for (int i = 1; i < ranges; i++) {
            cuts.add(samples.get(i * each));
        }
        return cuts;
    }

    /** Returns the terms from one monomial down to just above another; null is no bound. */
    public Terms range(long @Nullable [] first, long @Nullable [] end) {
        BlockProduct.Planned planned = BlockProduct.plan(factors);
        Split split = planned.plan().split();
        Terms windows =
                new Chunk(work, planned.prepare(), first, end == null ? null : split.below(end), Long.MAX_VALUE).next();
        int from = first == null ? 0 : windows.search(0, first);
        int to = end == null ? windows.count() : windows.search(from, end);
        return windows.slice(work, from, to).over(work, denominator);
    }

    /** Each thread makes the first part of a chunk, and then the caller passes the chunks on. */
    private void round(
            BlockProduct product, List<long[]> cuts, int from, int to, long bytes, Consumer<Terms> consumer) {
        Chunk[] chunks = new Chunk[to - from];
        Pipeline.run(
                work,
                chunks.length,
                share -> i -> {
                    int index = from + i;
                    chunks[i] = new Chunk(
                            share,
                            product,
                            index == 0 ? null : cuts.get(index - 1),
                            index == cuts.size() ? null : cuts.get(index),
                            bytes);
                    chunks[i].ready = chunks[i].next();
                    return i;
                },
                () -> {
                    for (Chunk chunk : chunks) {
                        chunk.passTo(consumer);
                    }
                });
    }

    /** A range of windows, which is merged a part at a time. */
    private final class Chunk {
        private final Work share;
        private final BlockProduct.Range range;
        private final long bytes;
        private @Nullable Terms ready;
        private boolean ended;

        Chunk(Work share, BlockProduct product, long @Nullable [] first, long @Nullable [] end, long bytes) {
            this.share = share;
            this.bytes = bytes;
            this.range = product.new Range(share);
            range.start(first, end);
        }

        /** The merger may allocate as it goes, so no frame may close around this. */
        Terms next() {
            TermWriter out = new TermWriter(share, factors.a().domain, factors.a().packing, 0);
            while (!ended && out.terms().bytes() < bytes) {
                ended = !range.drain(out);
            }
            return out.finish();
        }

        void passTo(Consumer<Terms> consumer) {
            while (ready != null || !ended) {
                Terms part = ready != null ? ready : next();
                ready = null;
                share.detach(part);
                try (var _ = work.frame()) {
                    work.own(part);
                    if (!part.isZero()) {
                        consumer.accept(part.over(work, denominator));
                    }
                }
                work.poll();
            }
        }
    }
}
