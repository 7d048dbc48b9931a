package org.polyheap.benchmarks;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.OperationListener;
import org.polyheap.OperationReport;
import org.polyheap.Scope;

/** Catches the report of an operation. */
final class Reports implements OperationListener {
    private @Nullable OperationReport last;

    private Reports() {}

    /** Runs a problem's first case and returns its report. */
    static OperationReport of(Problem<?> problem) {
        Reports listener = new Reports();
        try (var _ = Scope.open()) {
            problem.with(options -> options.withListener(listener))
                    .calls()
                    .getFirst()
                    .run();
        }
        return Objects.requireNonNull(listener.last);
    }

    @Override
    public void finished(OperationReport report) {
        last = report;
    }
}
