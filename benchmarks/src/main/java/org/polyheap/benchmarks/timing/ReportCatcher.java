package org.polyheap.benchmarks.timing;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.OperationListener;
import org.polyheap.OperationReport;
import org.polyheap.Scope;
import org.polyheap.benchmarks.workloads.Problem;

/** Catches the report of an operation. */
public final class ReportCatcher implements OperationListener {
    private @Nullable OperationReport last;

    private ReportCatcher() {}

    /** Runs a problem's first case and returns its report. */
    public static OperationReport of(Problem<?> problem) {
        ReportCatcher listener = new ReportCatcher();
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
