package org.polyheap.internal.work;

import java.io.Serial;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.polyheap.CancelledException;
import org.polyheap.LimitException;
import org.polyheap.MemoryLimitException;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.memory.Owner;

/**
 * Runs several ways to one result, where nobody can tell which is fastest and the difference may be vast. The favourite runs
 * without a break. Whenever its time has doubled, each rival gets a fresh try, for a part of that time. So a wrong guess costs a
 * constant factor, and a right one little.
 */
public final class Race<T> {
    /** The odds of a favourite that only gives way if it withdraws. */
    static final int FORCED = Integer.MAX_VALUE;

    /** No try is shorter than about this. */
    private static final long LEAST_NANOS = 4_000_000;

    private final Work work;
    private final List<Function<Work, T>> rivals;
    private long start = System.nanoTime();
    private final int odds;
    private long next;
    private @Nullable Work winner;
    private @Nullable T result;
    private @Nullable LimitException limit;

    /** Ends a run that a rival has beaten.  */
    private static final class Stop extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;

        Stop() {
            super(null, null, false, false);
        }
    }

    /** What a way throws if it does not apply after all. One of them must always apply. */
    static final class Withdrawal extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;

        Withdrawal() {
            super(null, null, false, false);
        }
    }

    private Race(Work work, List<Function<Work, T>> rivals, int odds) {
        this.odds = odds;
        this.next = odds * LEAST_NANOS;
        this.work = work;
        this.rivals = new ArrayList<>(rivals);
    }

    /**
     * Returns the result of the first way to finish. One that runs out of memory or meets a limit of size leaves it to the others.
     *
     * @param ways the favourite first; each must keep to the work that it is given
     * @param odds the favourite's time over that of the rivals' next tries. All their tries add up to twice those
     * @param copy brings a rival's result into the caller's current frame
     */
    public static <T> T run(Work work, List<Function<Work, T>> ways, int odds, UnaryOperator<T> copy) {
        if (ways.size() == 1) {
            return ways.getFirst().apply(work);
        }
        Race<T> race = new Race<>(work, ways.subList(1, ways.size()), odds);
        Owner.Frame frame = work.frame();
        // What the favourite has made stays with the caller only if it finishes.
        try {
            return work.pausing(race::pause, () -> ways.getFirst().apply(work));
        } catch (Stop stop) {
            frame.close();
            if (race.result == null) {
                throw stop;
            }
            return copy.apply(race.result);
        } catch (Withdrawal withdrawal) {
            frame.close();
            return race.withoutFavourite(race.limit != null ? race.limit : withdrawal, copy);
        } catch (MemoryLimitException | SizeLimitException limit) {
            frame.close();
            if (odds == FORCED) {
                throw limit;
            }
            return race.withoutFavourite(limit, copy);
        } finally {
            if (race.winner != null) {
                race.winner.close();
            }
        }
    }

    /** If all fail, the caller hears of the first limit that was met. */
    private T withoutFavourite(RuntimeException failure, UnaryOperator<T> copy) {
        if (rivals.isEmpty()) {
            throw failure;
        }
        try {
            return run(work, rivals, odds, copy);
        } catch (MemoryLimitException | SizeLimitException | Withdrawal also) {
            throw failure instanceof Withdrawal ? also : failure;
        }
    }

    private void pause() {
        long paused = System.nanoTime();
        long used = paused - start;
        if (used < next || rivals.isEmpty()) {
            return;
        }
        long allowed = used / odds / rivals.size();
        for (Iterator<Function<Work, T>> each = rivals.iterator(); each.hasNext(); ) {
            try {
                attempt(each.next(), System.nanoTime() + allowed);
            } catch (MemoryLimitException | SizeLimitException met) {
                limit = met;
                each.remove();
            } catch (Withdrawal withdrawal) {
                each.remove();
            }
            if (winner != null) {
                throw new Stop();
            }
        }
        next = 2 * used;
        start += System.nanoTime() - paused;
    }

    private void attempt(Function<Work, T> rival, long end) {
        Work own = work.beside(() -> System.nanoTime() - end > 0);
        try {
            result = rival.apply(own);
            winner = own;
        } catch (CancelledException overdue) {
            // This throws again if it is the whole operation that must stop.
            work.poll();
        } finally {
            if (winner == null) {
                own.close();
            }
        }
    }
}
