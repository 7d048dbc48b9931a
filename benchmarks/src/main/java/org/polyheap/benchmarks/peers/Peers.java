package org.polyheap.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.benchmarks.Benchmarks;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import picocli.CommandLine;

/** Finds the peers, compiles their drivers, and runs each in a process of its own. */
public final class Peers {
    private static final int UNSUPPORTED = 64;

    /**
     * The first variant that forces one of FLINT's routines. They are its dense, heap and array products, its array or dense
     * division, and the gcds of Brown, Hensel and Zippel.
     */
    private static final int FORCED = 2;

    @CommandLine.Option(
            names = "--flint",
            paramLabel = "PREFIX",
            description = "An installed FLINT, with include and lib (default: the system's).")
    @Nullable
    public Path flint;

    @CommandLine.Option(
            names = "--bpas",
            paramLabel = "DIR",
            description = "A BPAS tree, with include and a libbpas in lib or build (default: none).")
    @Nullable
    public Path bpas;

    @CommandLine.Option(names = "--msolve", paramLabel = "FILE", description = "The msolve program (default: none).")
    @Nullable
    Path msolve;

    @CommandLine.Option(
            names = "--without",
            split = ",",
            paramLabel = "PEER",
            description = "Peers to leave out: FLINT, BPAS, RINGS, SINGULAR, MSOLVE.")
    Set<Peer> without = EnumSet.noneOf(Peer.class);

    @CommandLine.Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "For one run of a C peer (default: 120).")
    public long timeout = 120;

    @CommandLine.Option(
            names = "--rings-timeout",
            paramLabel = "SECONDS",
            description = "For one run of Singular, and of Rings beside its warming up (default: 30).")
    long ringsTimeout = 30;

    private final Path folder = Benchmarks.ROOT.resolve("benchmarks/target/peers");
    private final Map<String, Path> drivers = new HashMap<>();

    /** A peer's measurement, or the reason that there is none. */
    public record Outcome(@Nullable Measurement measurement, String reason) {
        public static final Outcome ABSENT = new Outcome(null, "");

        static Outcome failure(Processes.Result result, long limit) {
            return new Outcome(
                    null,
                    result.status() == Processes.TIMED_OUT
                            ? "over " + limit + " s"
                            : result.status() == UNSUPPORTED ? "cannot" : "failed");
        }

        public double seconds() {
            return measurement == null ? Double.NaN : measurement.seconds();
        }
    }

    public boolean has(Peer peer) {
        return !without.contains(peer)
                && switch (peer) {
                    case BPAS -> bpas != null;
                    case MSOLVE -> msolve != null;
                    case SINGULAR ->
                        Stream.of(System.getenv("PATH").split(":", -1))
                                .anyMatch(place -> Files.isExecutable(Path.of(place, "Singular")));
                    default -> true;
                };
    }

    public String title(Peer peer) throws IOException {
        return switch (peer) {
            case FLINT ->
                "FLINT"
                        + (has(peer)
                                ? " "
                                        + Processes.output(
                                                        List.of(driver(peer, "Z", "")
                                                                .toString()),
                                                        timeout)
                                                .strip()
                                : "");
            case BPAS -> "C BPAS";
            case SINGULAR -> "Singular";
            case MSOLVE -> "msolve";
            case RINGS -> "Rings 2.5.8";
        };
    }

    /**
     * Runs a problem, and checks the results against ours. Of a peer's routines and types, the fastest counts.
     *
     * @throws IllegalStateException if the results differ
     */
    public Outcome run(Peer peer, Problem<?> problem, Measurement ours, int threads, double seconds)
            throws IOException {
        if (!has(peer) || (peer == Peer.BPAS && problem.ring().characteristic().signum() != 0)) {
            return Outcome.ABSENT;
        }
        Path file = Files.createDirectories(folder).resolve("problem.txt");
        problem.write(file);
        Outcome best = Outcome.ABSENT;
        double setUp = 0;
        for (int variant : variants(peer, problem)) {
            long longest = peer == Peer.RINGS
                    ? ringsTimeout + Stopwatch.MOST_SPARE_SECONDS
                    : peer == Peer.SINGULAR ? ringsTimeout : timeout;
            // A variant that takes many times as long as the best so far cannot win.
            long limit = best.measurement == null
                    ? longest
                    : Math.min(longest, (long) (6 * best.seconds() + 3 * seconds + setUp) + 1);
            long start = System.nanoTime();
            Outcome outcome = switch (peer) {
                case MSOLVE ->
                    Programs.msolve(Objects.requireNonNull(msolve), problem, threads, variant, folder, limit);
                case SINGULAR -> Programs.singular(problem, variant, folder, limit);
                default -> {
                    String kind = problem.task().givesFractions()
                            ? "-fractions"
                            : peer == Peer.FLINT && variant == 1 ? "-dense" : "";
                    List<String> command = new ArrayList<>(
                            peer == Peer.RINGS
                                    ? Processes.java(RingsDriver.class, "-XX:MaxRAMPercentage=50")
                                    : List.of(
                                            driver(peer, problem.domain(), kind).toString()));
                    command.addAll(List.of(
                            file.toString(),
                            Integer.toString(threads),
                            Double.toString(seconds),
                            Integer.toString(variant)));
                    yield outcome(Processes.run(command, limit, peer != Peer.RINGS), limit);
                }
            };
            if (outcome.measurement != null && !outcome.measurement.agreesWith(ours)) {
                throw new IllegalStateException(peer + " disagrees: " + outcome.measurement + " against " + ours);
            }
            if (best.measurement == null
                    ? outcome.measurement != null || variant == 0
                    : outcome.seconds() < best.seconds()) {
                best = outcome;
                setUp = (System.nanoTime() - start) / 1e9;
            }
        }
        return best;
    }

    /** Returns the variants to run, with the likely winner first, as it cuts the others short. */
    private static List<Integer> variants(Peer peer, Problem<?> problem) {
        List<Integer> variants = new ArrayList<>(
                IntStream.range(0, types(peer, problem)).boxed().toList().reversed());
        // FLINT's forced routines crash on a ring of one variable, where its dense types are faster anyway.
        if (peer == Peer.FLINT && problem.ring().variables().size() > 1) {
            switch (problem.task()) {
                case MULTIPLY, GCD -> variants.addAll(List.of(FORCED, FORCED + 1, FORCED + 2));
                case DIVIDE, QUOTIENT -> variants.addFirst(FORCED);
                default -> {}
            }
        }
        return variants;
    }

    private static int types(Peer peer, Problem<?> problem) {
        Task task = problem.task();
        return switch (peer) {
            case BPAS -> task == Task.NORMAL_FORM ? 3 : task == Task.TRIANGULAR ? 2 : 1;
            case FLINT ->
                task == Task.DETERMINANT
                                || task == Task.SOLVE
                                || task == Task.FRACTION_SUM_AT_ONCE
                                || (!task.givesFractions() && problem.isDense())
                        ? 2
                        : 1;
            case SINGULAR -> task == Task.DETERMINANT ? 3 : 1;
            case MSOLVE -> 2;
            case RINGS -> 1;
        };
    }

    /** Returns the program that runs the C twins of the whole programs. It needs FLINT 3. */
    public Path flintPrograms() throws IOException {
        return driver(Peer.FLINT, "Z", "-programs");
    }

    /** Returns a shared library that has one function of the given build of BPAS. */
    Path bpasFunction(String name) throws IOException {
        Path library = Files.createDirectories(folder).resolve("bpas-function.so");
        Path exports = Files.writeString(folder.resolve("exports"), "{ global: " + name + "; local: *; };");
        List<String> command = new ArrayList<>(List.of(
                "cc",
                "-shared",
                "-o",
                library.toString(),
                "-Wl,-u," + name,
                "-Wl,--gc-sections",
                "-Wl,--version-script=" + exports));
        command.addAll(paths(Objects.requireNonNull(bpas)));
        command.addAll(List.of("-lbpas", "-lgmp", "-lm"));
        Processes.output(command, timeout);
        return library;
    }

    private static List<String> paths(Path home) {
        List<String> flags = new ArrayList<>(List.of("-I" + home.resolve("include")));
        for (String libraries : List.of("lib", "build")) {
            flags.addAll(List.of(
                    "-L" + home.resolve(libraries),
                    "-Wl,-rpath," + home.resolve(libraries).toAbsolutePath()));
        }
        return flags;
    }

    private static Outcome outcome(Processes.Result result, long limit) {
        if (result.status() == 0) {
            return new Outcome(
                    Measurement.parse(result.output().lines().toList().getLast()), "");
        }
        return Outcome.failure(result, limit);
    }

    private Path driver(Peer peer, String domain, String kind) throws IOException {
        String library = peer.name().toLowerCase(Locale.ROOT);
        String name = library + kind;
        Path known = drivers.get(name + domain);
        if (known != null) {
            return known;
        }
        Path binary = Files.createDirectories(folder).resolve(name + "-" + domain);
        List<String> command = new ArrayList<>(List.of(
                "cc",
                "-O2",
                "-w",
                "-DDOMAIN_" + domain,
                "-o",
                binary.toString(),
                Benchmarks.ROOT.resolve("native/src/drivers/" + name + ".c").toString()));
        Path home = peer == Peer.FLINT ? flint : bpas;
        command.addAll(home == null ? List.of() : paths(home));
        // A build of BPAS's sparse part alone refers to parts that the driver never reaches.
        command.addAll(
                peer == Peer.BPAS
                        ? List.of("-Wl,--gc-sections", "-Wl,--unresolved-symbols=ignore-all", "-no-pie")
                        : List.of());
        command.addAll(List.of("-l" + library, "-lgmp", "-lm"));
        Processes.Result result = Processes.run(command, timeout, false);
        if (result.status() != 0) {
            throw new IOException("the " + peer
                    + " driver did not compile; install the library (apt install libflint-dev for FLINT), or pass --without "
                    + peer + ":\n" + result.errors());
        }
        drivers.put(name + domain, binary);
        return binary;
    }
}
