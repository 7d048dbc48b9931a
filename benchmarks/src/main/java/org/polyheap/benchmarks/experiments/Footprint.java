package org.polyheap.benchmarks.experiments;

import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.polyheap.Polynomial;
import org.polyheap.Scope;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.peers.RingsDriver;
import org.polyheap.benchmarks.reports.Plots;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Workloads;

/** Memory against coefficient size, and garbage collection under load. */
final class Footprint {
    private static final int TERMS = 1000;

    private Footprint() {}

    /** Returns a product of about a million terms whose coefficients have about this many bits. */
    static Problem<BigInteger> product(int bits) {
        return Workloads.random(5, TERMS, 100, bits / 2);
    }

    static void run(Lab lab) throws IOException {
        lab.report()
                .note(
                        "## Footprint\n\nOne product of about a million terms, each library in a process of its own. Peak resident memory includes the JVM, for polyheap and Rings.");
        Table bytes = new Table("Bytes a term", "coefficient bits", "polyheap", "BPAS", "FLINT", "Rings");
        Table resident = new Table("Peak resident megabytes", "coefficient bits", "polyheap", "BPAS", "FLINT", "Rings");
        for (int bits : lab.quick() ? new int[] {32, 256} : new int[] {16, 60, 128, 256, 1024, 4096}) {
            try (var _ = Scope.open()) {
                List<Optional<Measurement>> all = new ArrayList<>(List.of(
                        Optional.of(Measurement.parse(Isolated.run(Isolated.Job.FOOTPRINT, Integer.toString(bits))))));
                for (Peer peer : List.of(Peer.BPAS, Peer.FLINT, Peer.RINGS)) {
                    all.add(Optional.ofNullable(lab.peers()
                            .run(peer, product(bits), all.getFirst().orElseThrow(), 1, 0)
                            .measurement()));
                }
                bytes.add(Stream.concat(
                                Stream.of(bits),
                                all.stream()
                                        .map(run -> run.map(m -> (double) m.bytes() / m.terms())
                                                .orElse(Double.NaN)))
                        .toArray());
                resident.add(Stream.concat(
                                Stream.of(bits),
                                all.stream()
                                        .map(run -> run.map(m -> m.peakResident() / 1e6)
                                                .orElse(Double.NaN)))
                        .toArray());
            }
        }
        lab.report().add("footprint-bytes", bytes);
        lab.report()
                .add(
                        "footprint",
                        Plots.lines(
                                bytes, "coefficient bits", "bytes a term", null, "polyheap", "BPAS", "FLINT", "Rings"));
        lab.report().add("footprint-resident", resident);
        Table collection = new Table(
                "Garbage collection under load",
                "library",
                "products",
                "seconds",
                "collections",
                "collection ms",
                "collection ms a product");
        for (String library : lab.peers().has(Peer.RINGS) ? List.of("polyheap", "Rings") : List.of("polyheap")) {
            String[] fields = Isolated.run(Isolated.Job.LOAD, library, lab.quick() ? "2" : "8")
                    .strip()
                    .split(" ", -1);
            collection.add(
                    library,
                    fields[0],
                    Double.parseDouble(fields[1]),
                    fields[2],
                    fields[3],
                    Double.parseDouble(fields[3]) / Double.parseDouble(fields[0]));
        }
        lab.report()
                .note(
                        "The load is one thread that multiplies 300 by 300 terms with 64-bit coefficients and keeps the last 20 products, in a 2 GB heap with the default collector.");
        lab.report().add("footprint-collection", collection);
    }

    /** Multiplies for some seconds, and returns the products, the seconds, and the collector's runs and milliseconds. */
    static String load(boolean rings, double seconds) {
        List<Polynomial<BigInteger>> operands = Workloads.random(5, 300, 100, 64)
                .with(options -> options.withThreads(1))
                .operands();
        var first = RingsDriver.convert(operands.get(0));
        var second = RingsDriver.convert(operands.get(1));
        ArrayDeque<Object> kept = new ArrayDeque<>();
        long products = 0;
        long start = System.nanoTime();
        for (; System.nanoTime() - start < seconds * 1e9; products++) {
            kept.add(rings ? first.clone().multiply(second) : operands.get(0).multiply(operands.get(1)));
            if (kept.size() > 20 && kept.remove() instanceof Polynomial<?> oldest) {
                oldest.close();
            }
        }
        List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
        return products + " " + (System.nanoTime() - start) / 1e9 + " "
                + collectors.stream()
                        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                        .sum() + " "
                + collectors.stream()
                        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                        .sum();
    }
}
