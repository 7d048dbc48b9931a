package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.peers.Peers;
import org.polyheap.benchmarks.reports.Report;
import picocli.CommandLine;

/** Reruns published experiments. */
@CommandLine.Command(
        name = "experiments",
        description = "Reruns published experiments and the footprint experiment, and writes CSV, plots and tables.")
public final class Experiments implements Callable<Integer> {
    @CommandLine.Mixin
    public Peers peers = new Peers();

    @CommandLine.Mixin
    Report report = new Report();

    @CommandLine.Option(names = "--quick", description = "Smaller sizes and shorter timings, for under five minutes.")
    boolean quick;

    @CommandLine.Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Only some of: bpas, heap, parallel, sowa, footprint.")
    Pattern only = Pattern.compile("");

    private interface Part {
        void run(Lab lab) throws IOException;
    }

    @Override
    public Integer call() throws IOException {
        RowBenchmark.useEveryDomain();
        for (Map.Entry<String, Part> part : List.<Map.Entry<String, Part>>of(
                Map.entry("bpas", BpasExperiments::run),
                Map.entry("heap", HeapExperiments::run),
                Map.entry("parallel", ParallelExperiments::run),
                Map.entry("sowa", SowaExperiments::run),
                Map.entry("footprint", Footprint::run))) {
            if (only.matcher(part.getKey()).find()) {
                part.getValue().run(new Lab(peers, report, quick));
            }
        }
        report.write(
                "experiments",
                "Published experiments" + (quick ? " (quick mode)" : ""),
                "Times are milliseconds on one thread unless a column says otherwise. Their authors compare with Maple, Magma and others; here the peers are C BPAS and "
                        + peers.title(Peer.FLINT) + ".");
        return 0;
    }
}
