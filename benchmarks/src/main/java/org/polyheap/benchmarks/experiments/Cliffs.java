package org.polyheap.benchmarks.experiments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polyheap.Dialect;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TextSyntax;
import org.polyheap.benchmarks.Benchmarks;
import org.polyheap.benchmarks.reports.Table;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Cliff;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;
import org.polyheap.matrix.Matrix;
import picocli.CommandLine;

/** Times each {@link Cliff} as a whole command, in turns with the peer's whole process and with a command that does nothing. */
@CommandLine.Command(
        name = "cliffs",
        description =
                "Times matrices, eliminations and other hard cases as whole commands, beside PARI/GP or Singular.")
public final class Cliffs extends Selection {
    private static final int TURNS = 7;

    public Cliffs() {
        super(0);
    }

    @Override
    public Integer call() throws IOException {
        Table table = new Table(
                "cliffs",
                "problem",
                "polyheap",
                "its start",
                "peer",
                "peer's time",
                "beyond the start, over the peer's");
        Path folder = Files.createTempDirectory("polyheap");
        try {
            for (Cliff cliff : Cliff.all()) {
                if (rows.matcher(cliff.name()).find()) {
                    measure(cliff, folder, table);
                }
            }
        } finally {
            for (String name : List.of("A", "B", "script")) {
                Files.deleteIfExists(folder.resolve(name));
            }
            Files.delete(folder);
        }
        report.add("cliffs", table);
        report.write(
                "cliffs",
                "Hard cases",
                "Times are seconds for the whole process, with reading and writing. R(n) is an n by n matrix of random integers below 100. The start is the time of `polyheap expand x`.");
        return 0;
    }

    private void measure(Cliff cliff, Path folder, Table table) throws IOException {
        String launcher = Benchmarks.ROOT.resolve("polyheap").toString();
        StringBuilder script = new StringBuilder();
        for (int i = 0; i < cliff.matrices().size(); i++) {
            String name = i == 0 ? "A" : "B";
            Files.writeString(folder.resolve(name), cliff.matrices().get(i));
            script.append(name).append(" = ").append(cliff.matrices().get(i)).append(";\n");
        }
        boolean singular = cliff.kind() == Cliff.Kind.BASIS;
        String file = Files.writeString(
                        folder.resolve("script"), script + cliff.script() + (singular ? "\n" : "\nquit\n"))
                .toString();
        List<List<String>> commands = List.of(
                Stream.concat(
                                Stream.of(launcher),
                                cliff.command().stream()
                                        .map(word ->
                                                word.startsWith("@") ? "@" + folder.resolve(word.substring(1)) : word))
                        .toList(),
                List.of(launcher, "expand", "x"),
                singular ? List.of("Singular", "-q", file) : List.of("gp", "-qf", "-s", "1G", file));
        double[][] times = new double[commands.size()][TURNS];
        String[] outputs = new String[commands.size()];
        for (int turn = 0; turn < TURNS; turn++) {
            for (int i = 0; i < commands.size(); i++) {
                long start = System.nanoTime();
                outputs[i] = Processes.output(commands.get(i), peers.timeout);
                times[i][turn] = (System.nanoTime() - start) / 1e9;
            }
        }
        String[] names = Cliff.VARIABLES.toArray(String[]::new);
        boolean agree = cliff.modulus() == 0
                ? agree(PolynomialRing.overRationals(names), cliff.kind(), outputs[0], outputs[2])
                : agree(
                        PolynomialRing.modulo(BigInteger.valueOf(cliff.modulus()), names),
                        cliff.kind(),
                        outputs[0],
                        outputs[2]);
        if (!agree) {
            throw new IllegalStateException("the peer disagrees on " + cliff.name());
        }
        double ours = Stopwatch.median(times[0]);
        double start = Stopwatch.median(times[1]);
        double theirs = Stopwatch.median(times[2]);
        table.add(cliff.name(), ours, start, singular ? "Singular" : "PARI/GP", theirs, (ours - start) / theirs);
    }

    private static <C extends Number> boolean agree(PolynomialRing<C> ring, Cliff.Kind kind, String ours, String theirs)
            throws IOException {
        FractionField<C> field = FractionField.over(ring);
        try (var _ = Scope.open()) {
            if (kind == Cliff.Kind.MATRIX) {
                return Matrix.parse(field, ours).equals(Matrix.parse(field, theirs));
            }
            List<RationalFunction<C>> own =
                    read(field, "[" + String.join(",", ours.lines().toList()) + "]");
            List<RationalFunction<C>> others = read(field, theirs);
            return kind == Cliff.Kind.BASIS
                    ? monic(own).equals(monic(others))
                    : kind == Cliff.Kind.SUM ? field.sum(own).equals(field.sum(others)) : own.equals(others);
        }
    }

    private static <C extends Number> List<RationalFunction<C>> read(FractionField<C> field, String list)
            throws IOException {
        return field.readAll(
                new ByteArrayInputStream(list.getBytes(StandardCharsets.UTF_8)), TextSyntax.of(Dialect.DEFAULT));
    }

    private static <C extends Number> Set<Polynomial<C>> monic(List<RationalFunction<C>> members) {
        return members.stream().map(member -> member.numerator().monic()).collect(Collectors.toSet());
    }
}
