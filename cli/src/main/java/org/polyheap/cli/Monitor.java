package org.polyheap.cli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.OperationListener;
import org.polyheap.OperationReport;

/** Draws the progress bar, and remembers the longest step for the statistics. */
final class Monitor implements OperationListener, AutoCloseable {
    private static final int WIDTH = 30;

    /** A command that ends sooner shows no bar. */
    private static final long QUIET_NANOS = 500_000_000;

    private final Terminal terminal;
    private final long start = System.nanoTime();
    private long previous = start;
    private long longest;
    private @Nullable OperationReport main;
    private boolean drawing;
    private boolean drawn;
    private int frame;
    private String detail = "";

    Monitor(Terminal terminal) {
        this.terminal = terminal;
        this.drawing = terminal.interactive();
    }

    @Override
    public void progress(String operation, double fraction) {
        if (!drawing || System.nanoTime() - start < QUIET_NANOS) {
            return;
        }
        char[] bar = " ".repeat(WIDTH).toCharArray();
        if (Double.isNaN(fraction)) {
            bar[frame++ % WIDTH] = '#';
        } else {
            Arrays.fill(bar, 0, (int) (fraction * WIDTH), '#');
        }
        terminal.err()
                .print("\r" + operation + " [" + new String(bar) + "]"
                        + (Double.isNaN(fraction) ? "" : " " + (int) (100 * fraction) + "%") + detail + "\033[K");
        detail = "";
        terminal.err().flush();
        drawn = true;
    }

    @Override
    public void status(String operation, String phrase) {
        detail = " " + phrase;
    }

    @Override
    public void finished(OperationReport report) {
        long now = System.nanoTime();
        boolean chose = report.algorithm() != Algorithm.AUTO;
        if (main == null || (chose && (now - previous > longest || main.algorithm() == Algorithm.AUTO))) {
            main = report;
            longest = now - previous;
        }
        previous = now;
    }

    /** Returns the longest step since the last call that chose an algorithm, or else the first. */
    @Nullable
    OperationReport takeMainStep() {
        OperationReport report = main;
        main = null;
        return report;
    }

    /** Removes the bar for good. */
    @Override
    public void close() {
        drawing = false;
        if (drawn) {
            terminal.err().print("\r\033[K");
            terminal.err().flush();
            drawn = false;
        }
    }
}
