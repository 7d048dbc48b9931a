package org.polyheap.internal.work;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.OperationListener;
import org.polyheap.internal.memory.Budget;

/** The options of a ring, as operations read them. A timeout of {@link Long#MAX_VALUE} nanoseconds is none. */
public record Settings(
        Budget budget,
        int threads,
        Algorithm algorithm,
        long timeoutNanos,
        @Nullable Instant deadline,
        @Nullable OperationListener listener) {
    /** Returns the time that an operation which starts now may take. */
    long allowedNanos() {
        return deadline == null
                ? timeoutNanos
                : Math.min(timeoutNanos, TimeUnit.NANOSECONDS.convert(Duration.between(Instant.now(), deadline)));
    }
}
