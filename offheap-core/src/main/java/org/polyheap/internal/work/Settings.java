package org.polyheap.internal.work;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.OperationListener;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.memory.NestedBudget;

/** The options of a ring or a scope, as operations read them. A timeout or a text limit of {@link Long#MAX_VALUE} is none. */
public record Settings(
        Budget budget,
        int threads,
        Algorithm algorithm,
        long timeoutNanos,
        @Nullable Instant deadline,
        @Nullable OperationListener listener,
        long textLimit) {
    /** Returns whether a step of a few nanoseconds has no deadline to miss, nothing to report and no method to obey. */
    public boolean isUnwatched() {
        return deadline == null && listener == null && algorithm == Algorithm.AUTO && timeoutNanos >= 1_000_000;
    }

    /** Returns these with no time limit, listener or helpers. */
    public Settings forQueries() {
        return new Settings(budget, 1, Algorithm.AUTO, Long.MAX_VALUE, null, null, textLimit);
    }

    /** Returns these for a scope that opens now, inside the limits of another if there is one. The timeout starts now. */
    public Settings forScope(@Nullable Settings outer) {
        Instant end = earlier(
                deadline, timeoutNanos == Long.MAX_VALUE ? null : Instant.now().plusNanos(timeoutNanos));
        return outer == null
                ? new Settings(budget, threads, algorithm, Long.MAX_VALUE, end, listener, textLimit)
                : new Settings(
                        NestedBudget.of(budget, outer.budget),
                        Math.min(threads, outer.threads),
                        algorithm,
                        Long.MAX_VALUE,
                        earlier(end, outer.deadline),
                        listener != null ? listener : outer.listener,
                        Math.min(textLimit, outer.textLimit));
    }

    /** Returns the time that an operation which starts now may take. */
    long allowedNanos() {
        return deadline == null
                ? timeoutNanos
                : Math.min(timeoutNanos, TimeUnit.NANOSECONDS.convert(Duration.between(Instant.now(), deadline)));
    }

    private static @Nullable Instant earlier(@Nullable Instant x, @Nullable Instant y) {
        return x == null || (y != null && y.isBefore(x)) ? y : x;
    }
}
