package org.polyheap.internal.multiply;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.ParallelWriter;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.heap.Grid;
import org.polyheap.internal.heap.Operand;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.window.Merger;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.window.Planner;
import org.polyheap.internal.window.Profile;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;

/** Multiplies through the scheduler and a window. Windows are independent, so any range of them can be made by itself. */
final class BlockProduct {
    /** Below this estimated time, waking a helper gains nothing. */
    private static final double PARALLEL_FROM_NANOS = 500_000;

    /** A chunk's terms should still be in cache when they are copied to the result. */
    private static final double CHUNK_NANOS = 200_000;

    /** Starting a chunk costs about this much for each row, and should be a small part of it. */
    private static final double ROW_START_NANOS = 40 * 30;

    /** Below this many products, planning costs more than it saves (the sweep's smallest rows). */
    private static final int PLAN_FROM = 128;

    /** The least that a plan and a scheduler take to set up. */
    private static final double PLANNING = 1500;

    private static final int MAX_CHUNKS = 4096;
    private static final int SAMPLES_PER_CHUNK = 8;

    private final Work work;
    private final Terms a;
    private final Terms b;
    private final Plan plan;

    private final List<Operand> rows = new ArrayList<>();
    private final List<Operand> columns = new ArrayList<>();
    private final long @Nullable [] truncation;

    /** Prepares the product of a shorter and a longer operand in one packing, truncated unless the limit is negative. */
    BlockProduct(Work work, Terms a, Terms b, Plan plan, long limit) {
        this(work, List.of(a), List.of(b), plan, limit);
    }

    /** Prepares a sum of such products. Threads share it out by the monomials of the largest. */
    BlockProduct(Work work, List<Terms> left, List<Terms> right, Plan plan, long limit) {
        this.work = work;
        this.plan = plan;
        Cells cells = plan.type().create(work);
        int largest = 0;
        for (int i = 0; i < left.size(); i++) {
            rows.add(cells.encode(left.get(i), 1, plan.split(), true));
            columns.add(cells.encode(right.get(i), 1, plan.split(), false));
            largest = (long) left.get(i).count() * right.get(i).count()
                            > (long) left.get(largest).count()
                                    * right.get(largest).count()
                    ? i
                    : largest;
        }
        this.a = left.get(largest);
        this.b = right.get(largest);
        this.truncation = limit < 0 ? null : Multiplicands.ceiling(a.packing, limit);
    }

    /** A product with its plan, and the number of terms that it should have if none is truncated. */
    record Planned(Multiplicands factors, Plan plan, double terms) {
        BlockProduct prepare() {
            return new BlockProduct(factors.work(), factors.a(), factors.b(), plan, factors.limit());
        }

        boolean isParallel() {
            return BlockProduct.isParallel(factors.work(), plan);
        }
    }

    static void offer(Multiplicands f, Choice<Terms> choice) {
        Algorithm forced = f.work().algorithm();
        double part = f.wantedPart();
        // No window costs less than its bare products.
        double least = part * f.products() * f.type().leastProductCost(f.left(), f.right());
        if (choice.wants(Plan.isWindow(forced) ? forced : Algorithm.HEAP, PLANNING + least)) {
            Planned planned = plan(f);
            choice.offer(
                    planned.plan().algorithm(),
                    Math.max(least, part * planned.plan().cost()),
                    () -> planned.prepare().run(part * planned.terms()));
        }
    }

    /** Chooses the term heap, or the window that the planner finds cheapest. */
    static Planned plan(Multiplicands f) {
        Work work = f.work();
        Algorithm forced = work.algorithm();
        CellType type = f.type();
        if (forced == Algorithm.HEAP || (f.products() < PLAN_FROM && !Plan.isWindow(forced))) {
            return new Planned(f, Plan.termHeap(type, f.products()), f.products());
        }
        Packing packing = f.a().packing;
        Planner planner = new Planner(
                packing,
                f.bounds(),
                Profile.of(f.a()),
                Profile.of(f.b()),
                type,
                type.forWindows(f.left().bits(), f.right().bits()),
                work.threads());
        if (planner.terms() > f.products() / Sampling.DENSE) {
            Sampling.estimateTerms(work, f.a(), f.b()).ifPresent(planner::expectTerms);
        }
        // A truncated product skips whole blocks, so the first field must stay out of them.
        Plan plan = planner.plan(forced, f.limit() < 0 || packing.words() > 1 ? Long.SIZE : packing.shift(0));
        return new Planned(f, plan, planner.terms());
    }

    Terms run(double expectedTerms) {
        TermWriter out = new TermWriter(
                work,
                a.domain,
                a.packing,
                (long) expectedTerms,
                plan.type().shape().words());
        List<long[]> boundaries = List.of();
        if (isParallel(work, plan)) {
            double chunks = Math.max(
                    4.0 * work.threads(),
                    plan.cost()
                            / Math.max(
                                    CHUNK_NANOS,
                                    rows.stream().mapToDouble(Operand::count).sum() * ROW_START_NANOS));
            boundaries = Sampling.boundaries(
                    a,
                    b,
                    plan.split(),
                    truncation == null ? Multiplicands.ceiling(a.packing, -1) : truncation,
                    (int) Math.min(chunks, MAX_CHUNKS),
                    SAMPLES_PER_CHUNK);
        }
        if (boundaries.isEmpty()) {
            new Range(work).multiply(null, null, out);
        } else {
            runInChunks(boundaries, out);
        }
        return out.finish();
    }

    private static boolean isParallel(Work work, Plan plan) {
        return work.threads() > 1 && plan.cost() > PARALLEL_FROM_NANOS;
    }

    private void runInChunks(List<long[]> boundaries, TermWriter out) {
        ParallelWriter.run(out, boundaries.size() + 1, share -> {
            Range range = new Range(share);
            return (chunk, index) -> range.multiply(
                    index == 0 ? null : boundaries.get(index - 1),
                    index == boundaries.size() ? null : boundaries.get(index),
                    chunk);
        });
    }

    /** One thread's scheduler and window. */
    final class Range {
        private final Work share;
        private final Merger merger;

        /** The grid that tells the progress, if this range is the whole product. */
        private @Nullable Grid whole;

        Range(Work share) {
            this.share = share;
            this.merger = Merger.create(share, plan, a.packing.words(), true);
        }

        void multiply(long @Nullable [] first, long @Nullable [] end, TermWriter out) {
            start(first, end);
            for (boolean more = true; more; ) {
                more = drain(out);
            }
            merger.schedule().clear();
        }

        /** Starts on the windows with keys from {@code first} down to just above {@code end}; null is no bound. */
        void start(long @Nullable [] first, long @Nullable [] end) {
            Grid[] grids = new Grid[rows.size()];
            for (int i = 0; i < grids.length; i++) {
                grids[i] = merger.schedule()
                        .add(
                                Grid.byLeft(
                                        rows.get(i),
                                        0,
                                        rows.get(i).count(),
                                        columns.get(i),
                                        0,
                                        columns.get(i).count()),
                                first == null ? truncation : plan.split().ceiling(first));
            }
            merger.start(a, 0, 0, 0, end);
            whole = first == null && end == null ? grids[0] : null;
        }

        /** Appends the next terms, and returns whether there may be more. */
        boolean drain(TermWriter out) {
            boolean more = merger.drain(out);
            if (more && whole != null && share.wantsProgress()) {
                share.progress(merger.schedule().fractionDone(whole));
            }
            return more;
        }
    }
}
