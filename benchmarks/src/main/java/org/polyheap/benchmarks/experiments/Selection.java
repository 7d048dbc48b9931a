package org.polyheap.benchmarks.experiments;

import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.polyheap.benchmarks.peers.Peers;
import org.polyheap.benchmarks.reports.Report;
import picocli.CommandLine;

/** What the commands that time rows beside peers share: the peers, the report and a choice of rows. */
public abstract class Selection implements Callable<Integer> {
    @CommandLine.Mixin
    public Peers peers = new Peers();

    @CommandLine.Mixin
    Report report = new Report();

    @CommandLine.Option(
            names = "--rows",
            paramLabel = "REGEX",
            description =
                    "Only the rows whose name this finds. A name is the table's and the row's labels, with slashes between.")
    Pattern rows = Pattern.compile("");

    @CommandLine.Option(
            names = "--seconds",
            paramLabel = "S",
            description = "How long to measure each time (default: ${DEFAULT-VALUE}).")
    public double seconds;

    Selection(double seconds) {
        this.seconds = seconds;
    }
}
