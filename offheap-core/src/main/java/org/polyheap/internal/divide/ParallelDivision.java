package org.polyheap.internal.divide;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.heap.Blocks;
import org.polyheap.internal.heap.Grid;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.window.Merger;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;

/**
 * Divides on several threads, after Monagan and Pearce, "Parallel Sparse Polynomial Division Using Heaps".
 *
 * <p>The products are cut into strips of the divisor. Within a range of monomials, the divisor's upper rows meet the
 * newest quotient terms and its lower rows the older ones. A worker takes the lower strip of a range: every product whose
 * quotient term is published. It subtracts them from the dividend and passes on what is left. The thread that makes
 * quotient terms keeps the top strip, and steals every row for which the worker had no quotient term yet. So no worker
 * waits for a quotient term; one that falls behind the quotient only leaves more to steal.
 *
 * <p>The paper gives each worker fixed rows for the whole division and merges their partial sums. Here a worker has all
 * the lower rows for one range, so like terms meet in its window and cancel there, and almost nothing is left to merge.
 */
final class ParallelDivision implements Pipeline.Worker<ParallelDivision.Rest> {
    /** Below this estimated time, waking a helper gains nothing. */
    private static final double PARALLEL_FROM_NANOS = 1_000_000;

    /** Short ranges leave less to steal, but each starts every row anew. */
    private static final int RANGE_TERMS = 512;

    private static final int MAX_RANGES = 512;

    private final Work work;
    private final Job job;
    private final Merger merger;

    /** What a worker left of a range, and how many quotient blocks it knew. */
    record Rest(Terms terms, int knownBlocks) {}

    /**
     * What the threads share. Range i starts at the window of the dividend's term {@code starts[i]}; the first starts
     * where the attempt does. Only the committing thread touches the reducer.
     */
    private record Job(
            Reducer reducer,
            Terms dividend,
            Plan plan,
            List<Integer> starts,
            Blocks divisor,
            AtomicReference<Blocks> quotient) {
        long @Nullable [] key(int range) {
            if (range == 0 || range == starts.size() - 1) {
                return range == 0 ? reducer.done : null;
            }
            long[] words = dividend.words(starts.get(range));
            words[words.length - 1] &= plan.split().windowMask();
            return words;
        }
    }

    private ParallelDivision(Work work, Job job) {
        this.work = work;
        this.job = job;
        this.merger = Merger.create(work, job.plan, job.dividend.packing.words(), false);
    }

    /** Runs the attempt and returns true, or returns false at once if it is not worth several threads. */
    static boolean run(Work work, Reducer reducer, Terms dividend, Plan plan) {
        // Doubles would round differently wherever a sum is cut in two.
        if (work.threads() == 1
                || plan.cost() < PARALLEL_FROM_NANOS
                || reducer.divisors.length > 1
                || plan.type().rounds()) {
            return false;
        }
        List<Integer> starts = new ArrayList<>(List.of(reducer.firstTerm(dividend)));
        int step = Math.max(RANGE_TERMS, dividend.count() / MAX_RANGES);
        while (starts.getLast() < dividend.count()) {
            starts.add(nextWindow(
                    dividend, (int) Math.min(dividend.count() - 1L, (long) starts.getLast() + step), plan.split()));
        }
        if (starts.size() <= 3) {
            return false;
        }
        Divisor divisor = reducer.divisors[0];
        Job job = new Job(
                reducer,
                dividend,
                plan,
                starts,
                divisor.blocks,
                new AtomicReference<>(divisor.quotientBlocks.snapshot()));
        Pipeline.run(work, starts.size() - 1, share -> new ParallelDivision(share, job), () -> {});
        return true;
    }

    @Override
    public Rest prepare(int range) {
        Blocks quotient = Objects.requireNonNull(job.quotient.get());
        Blocks divisor = job.divisor;
        Split split = job.plan.split();
        long[] first = job.key(range);
        long[] end = job.key(range + 1);
        merger.schedule()
                .add(
                        quotient.count() <= divisor.count()
                                ? Grid.byLeft(quotient, 0, quotient.count(), divisor, 0, divisor.count())
                                : Grid.byRight(quotient, 0, quotient.count(), divisor, 0, divisor.count()),
                        first == null ? null : split.ceiling(first));
        TermWriter rest = new TermWriter(work, job.dividend.domain, job.dividend.packing, 0);
        merger.start(
                job.dividend,
                job.starts.get(range),
                job.starts.get(range + 1),
                job.reducer.guesses.dividendBits(),
                end);
        while (merger.drain(rest)) {
            work.tick(1);
        }
        Reducer.requireFit(merger, job.dividend);
        merger.schedule().clear();
        return new Rest(rest.terms(), quotient.count());
    }

    @Override
    public void commit(int range, Rest rest) {
        job.reducer.reduce(rest.terms, 0, rest.knownBlocks, job.key(range), job.key(range + 1), false);
        job.quotient.set(job.reducer.divisors[0].quotientBlocks.snapshot());
        rest.terms.close();
    }

    /** Returns the first term after the window that holds this one. */
    private static int nextWindow(Terms dividend, int term, Split split) {
        long[] key = dividend.words(term);
        key[key.length - 1] &= split.windowMask();
        return dividend.searchBelow(term, dividend.count(), key);
    }
}
