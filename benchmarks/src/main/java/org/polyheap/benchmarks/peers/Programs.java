package org.polyheap.benchmarks.peers;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polyheap.Dialect;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TextSyntax;
import org.polyheap.benchmarks.timing.Fingerprint;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Task;
import org.polyheap.fraction.FractionField;

/** Runs the peers that are programs of their own, and reads their results back. */
final class Programs {
    private Programs() {}

    /**
     * Runs msolve with one of its linear algebras. Its time is that of the whole process. Modulo a prime it is timed on a second run
     * that writes only the leading monomials; over Q that would skip the lifting, so the time includes writing the basis.
     */
    static <C extends Number> Peers.Outcome msolve(
            Path program, Problem<C> problem, int threads, int variant, Path folder, long limit) throws IOException {
        PolynomialRing<C> ring = problem.ring();
        Path in = Files.writeString(
                folder.resolve("problem.ms"),
                String.join(",", ring.variables()) + "\n" + ring.characteristic() + "\n"
                        + list(problem.operands(), ",\n") + "\n");
        Path out = folder.resolve("basis.ms");
        List<String> command = List.of(
                program.toString(),
                "-t",
                "" + threads,
                "-l",
                variant == 0 ? "2" : "44",
                "-f",
                in.toString(),
                "-o",
                out.toString(),
                "-g");
        Processes.Result result =
                Processes.run(Stream.concat(command.stream(), Stream.of("2")).toList(), limit, true);
        if (result.status() != 0) {
            return Peers.Outcome.failure(result, limit);
        }
        String text = Files.readAllLines(out).stream()
                .filter(line -> !line.startsWith("#"))
                .collect(Collectors.joining("\n"))
                .replace("]:", "]");
        if (ring.characteristic().signum() > 0) {
            result = Processes.run(
                    Stream.concat(command.stream(), Stream.of("1")).toList(), limit, true);
        }
        return outcome(problem, text, result.seconds(), result.peakResident());
    }

    /** Runs Singular's {@code std}, one of its determinants, or {@code lusolve} over the field of the parameters. */
    static <C extends Number> Peers.Outcome singular(Problem<C> problem, int variant, Path folder, long limit)
            throws IOException {
        PolynomialRing<C> ring = problem.ring();
        String names = String.join(",", ring.variables());
        long order = problem.parameter();
        String entries = list(problem.operands(), ",");
        List<String> parts = switch (problem.task()) {
            case GROEBNER ->
                List.of(
                        ring.characteristic() + ",(" + names + "),dp; option(redSB); ideal m = " + entries,
                        "ideal result = std(m)",
                        "string(result)");
            case DETERMINANT ->
                List.of(
                        "0,(" + names + "),lp; matrix m[" + order + "][" + order + "] = " + entries,
                        "poly result = det(m, \""
                                + List.of("Bareiss", "SBareiss", "Factory").get(variant) + "\")",
                        "string(result)");
            default ->
                List.of(
                        "(0," + names + "),unused,dp; matrix m[" + order + "][" + (order + 1) + "] = " + entries
                                + "; matrix a = submat(m, 1.." + order + ", 1.." + order + "); matrix b = submat(m, 1.."
                                + order + ", " + (order + 1) + ")",
                        "list lu = ludecomp(a); list result = lusolve(lu[1], lu[2], lu[3], b)",
                        "string(result[2])");
        };
        Path out = folder.resolve("singular.txt");
        Files.deleteIfExists(out);
        Path script = Files.writeString(
                folder.resolve("problem.sing"),
                "LIB \"matrix.lib\"; system(\"--ticks-per-sec\", 1000000); ring r = " + parts.get(0)
                        + "; short = 0; int start = rtimer; " + parts.get(1) + "; rtimer - start; write(\":w " + out
                        + "\", " + parts.get(2) + "); quit;\n");
        Processes.Result result = Processes.run(List.of("Singular", "-q", script.toString()), limit, true);
        if (result.status() != 0 || !result.output().strip().matches("[0-9]+")) {
            return Peers.Outcome.failure(result, limit);
        }
        return outcome(
                problem,
                "[" + Files.readString(out) + "]",
                Long.parseLong(result.output().strip()) / 1e6,
                result.peakResident());
    }

    private static <C extends Number> Peers.Outcome outcome(Problem<C> problem, String list, double seconds, long peak)
            throws IOException {
        try (var _ = Scope.open();
                InputStream in = new ByteArrayInputStream(list.getBytes(StandardCharsets.UTF_8))) {
            Stream<Polynomial<C>> results = problem.task() == Task.GROEBNER
                    ? problem.ring().readAll(in, Dialect.DEFAULT).stream()
                            .map(member -> member.gcd(problem.ring().zero()))
                    : FractionField.over(problem.ring()).readAll(in, TextSyntax.of(Dialect.DEFAULT)).stream()
                            .flatMap(value -> Stream.of(value.numerator(), value.denominator()));
            Fingerprint fingerprint = new Fingerprint();
            results.forEach(result -> fingerprint.add(Fingerprint.valueOf(result), result.termCount()));
            return new Peers.Outcome(new Measurement(seconds, fingerprint.terms(), fingerprint.value(), 0, peak), "");
        }
    }

    private static String list(List<? extends Polynomial<?>> polynomials, String separator) {
        return polynomials.stream()
                .map(polynomial -> polynomial.toString().replace(" ", ""))
                .collect(Collectors.joining(separator));
    }
}
