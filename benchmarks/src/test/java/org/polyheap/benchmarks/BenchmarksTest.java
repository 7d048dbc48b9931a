package org.polyheap.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.benchmarks.experiments.Row;
import org.polyheap.benchmarks.peers.Peer;
import org.polyheap.benchmarks.peers.Peers;
import org.polyheap.benchmarks.reports.Report;
import org.polyheap.benchmarks.reports.Summary;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.benchmarks.workloads.Workloads;
import picocli.CommandLine;

/** Checks the harness on tiny problems. No test looks at a time. */
class BenchmarksTest {
    @Test
    void theWorkloadsHaveThePapersSizes() {
        try (var _ = Scope.open()) {
            assertEquals(
                    List.of(6746L, 8361L),
                    Workloads.product("sparse10").operands().stream()
                            .map(Polynomial::termCount)
                            .toList());
            assertEquals(5_821_335, Workloads.product("pearce12").inspect().terms());
        }
        assertEquals(
                Row.all().size(), Row.all().stream().map(Row::name).distinct().count());
    }

    @Test
    void thePeersAgreeAndADisagreementIsNoticed() throws IOException {
        Peers peers = new Peers();
        boolean withFlint = System.getenv("CI") != null || Files.exists(Path.of("/usr/include/flint"));
        try (var _ = Scope.open()) {
            Problem<BigInteger> problem = Workloads.fateman(3);
            Problem<BigInteger> gcd = Workloads.in(
                    PolynomialRing.modulo(32003),
                    Workloads.parse(2, "(x + y)(2x - 1)", "(x + y)^2").as(Task.GCD));
            for (Peer peer : withFlint ? List.of(Peer.FLINT, Peer.RINGS) : List.of(Peer.RINGS)) {
                for (Problem<?> each : List.of(problem, problem.as(Task.DIVIDE), gcd)) {
                    assertNotNull(peers.run(peer, each, each.inspect(), 1, 0).measurement());
                }
                assertThrows(
                        IllegalStateException.class,
                        () -> peers.run(peer, problem, Workloads.fateman(4).inspect(), 1, 0));
            }
        }
    }

    @Test
    void compareRunsJmhAndWritesItsTable(@TempDir Path folder) throws IOException {
        assertEquals(
                0,
                Benchmarks.run(
                        "compare",
                        "--rows",
                        "small",
                        "--seconds",
                        "0.03",
                        "--without",
                        "FLINT",
                        "--out",
                        folder.toString()));
        assertTrue(Files.readString(folder.resolve("csv/small.csv")).startsWith("row,terms,polyheap\n10x10,100,"));
        assertTrue(Files.readString(folder.resolve("comparison.md")).contains("| 10x10 | 100 |"));
    }

    @Test
    void aSummaryLeavesOutWhatThePeerDidNotFinish(@TempDir Path folder) throws IOException {
        Summary summary = new Summary();
        summary.add("sums", Map.of("a", 0.5, "b", 2.0, "c", 8.0, "d", Double.NaN));
        Report report = CommandLine.populateCommand(new Report(), "--out", folder.toString(), "--page", "mine");
        report.add(summary);
        report.write("other", "Title", "Introduction.");
        String page = Files.readString(folder.resolve("mine.md"));
        assertTrue(page.matches("(?s).*sums . 3 of 4 . 1 . 2 . 2[.0]* . 0.5, a.*"), page);
        assertTrue(page.matches("(?s).*Measured at (commit [0-9a-f]+|an unknown commit).*"), page);
    }
}
