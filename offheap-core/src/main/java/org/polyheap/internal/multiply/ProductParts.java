package org.polyheap.internal.multiply;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Interval;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;

/** A product that is never whole in memory: its terms within an interval come in consecutive parts. */
public final class ProductParts {
    /** A round of threads ends with its slowest chunk, so chunks must be more even than those of a whole product. */
    private static final int SAMPLES_PER_CHUNK = 32;

    /** The samples are on the Java heap. Chunks that outgrow a part are finished by the calling thread. */
    private static final int MAX_CHUNKS = 1 << 14;

    private static final int SAMPLES_PER_RANGE = 256;
    private static final int MAX_SAMPLES = 1 << 18;

    private final Work work;
    private final Multiplicands factors;
    private final BigInteger denominator;
    private final Interval interval;

    /** Prepares the product of two arrays of one domain that are not zero, over a denominator. */
    public ProductParts(Work work, Terms x, Terms y, BigInteger denominator, Interval interval) {
        this.interval = interval;
        this.work = work;
        this.denominator = denominator;
        long[] bounds = Fields.add(x.bounds(work), y.bounds(work));
        Packing packing = Packing.choose(bounds, x.packing, y.packing);
        boolean ordered = x.count() <= y.count();
        this.factors = Multiplicands.of(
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
        if (interval.isEmpty()) {
            return;
        }
        long bytes = work.partBytes();
        try (var _ = work.frame()) {
            BlockProduct.Planned planned = BlockProduct.plan(factors);
            BlockProduct product = planned.prepare();
            work.trace().used(planned.plan().algorithm(), factors.products());
            List<long @Nullable []> keys =
                    keys(planned, planned.isParallel() ? 1.5 * planned.terms() * termBytes() / bytes : 0);
            int chunks = keys.size() - 1;
            if (chunks == 1) {
                new Chunk(work, product, keys.get(0), keys.get(1), bytes).passTo(consumer);
            }
            for (int first = 0; chunks > 1 && first < chunks; first += work.threads()) {
                int from = first;
                int to = Math.min(chunks, first + work.threads());
                work.stage((double) from / chunks, (double) to / chunks, () -> {
                    round(product, keys.subList(from, to + 1), bytes, consumer);
                    return to;
                });
            }
        }
    }

    /** Returns the bounds of the interval's windows, and between them the keys that cut the whole product into chunks. */
    private List<long @Nullable []> keys(BlockProduct.Planned planned, double chunks) {
        Packing packing = factors.a().packing;
        Split split = planned.plan().split();
        long[] first = interval.first(packing);
        long[] below = interval.end(packing);
        long[] end = below == null ? null : split.below(below);
        List<long @Nullable []> keys = new ArrayList<>();
        keys.add(first);
        if (chunks > 0) {
            Sampling.boundaries(
                            factors.a(),
                            factors.b(),
                            split,
                            first == null ? Multiplicands.ceiling(packing, -1) : first,
                            (int) Math.min(Math.max(4.0 * work.threads(), chunks), MAX_CHUNKS),
                            SAMPLES_PER_CHUNK)
                    .stream()
                    .filter(key -> end == null || Words.compare(key, end) > 0)
                    .forEach(keys::add);
        }
        keys.add(end);
        return keys;
    }

    /** Returns the number of terms, for which it computes them all. */
    public long count() {
        long[] count = {0};
        forEach(part -> count[0] += part.count());
        return count[0];
    }

    /** Cuts the interval into so many of about equal work, from the greatest down. The operands' monomials alone decide where. */
    public List<Interval> cut(int ranges) {
        Packing packing = factors.a().packing;
        int each = Math.clamp(MAX_SAMPLES / ranges, 1, SAMPLES_PER_RANGE);
        List<long[]> samples = Sampling.sorted(
                        factors.a(), factors.b(), Split.TERMS, Multiplicands.ceiling(packing, -1), each * ranges)
                .stream()
                .map(packing::unpack)
                .filter(interval::holds)
                .toList();
        List<Interval> parts = new ArrayList<>();
        for (int i = 1; i <= ranges; i++) {
            parts.add(new Interval(
                    i == ranges || samples.isEmpty()
                            ? interval.least()
                            : samples.get((int) ((long) i * samples.size() / ranges)),
                    i == 1 ? interval.limit() : parts.getLast().least()));
        }
        return parts;
    }

    /** Returns all terms of the interval, made on this thread. */
    public Terms whole() {
        if (interval.isEmpty()) {
            return shape();
        }
        BlockProduct.Planned planned = BlockProduct.plan(factors);
        List<long @Nullable []> keys = keys(planned, 0);
        Terms windows = new Chunk(work, planned.prepare(), keys.get(0), keys.get(1), Long.MAX_VALUE).next();
        return interval.select(work, windows).over(work, denominator);
    }

    /** Each thread makes the first part of a chunk, and then the caller passes the chunks on. */
    private void round(BlockProduct product, List<long @Nullable []> keys, long bytes, Consumer<Terms> consumer) {
        Chunk[] chunks = new Chunk[keys.size() - 1];
        Pipeline.run(
                work,
                chunks.length,
                share -> i -> {
                    chunks[i] = new Chunk(share, product, keys.get(i), keys.get(i + 1), bytes);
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
                    Terms wanted = interval.select(work, work.own(part));
                    if (!wanted.isZero()) {
                        consumer.accept(wanted.over(work, denominator));
                    }
                }
                work.poll();
            }
        }
    }
}
