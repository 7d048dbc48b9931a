package org.polyheap.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.InputSurvey;
import org.polyheap.OperationReport;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TextSyntax;

/** One run of a command: it finds the ring, reads the operands, computes, and writes. */
final class Session {
    private final Subcommand command;
    private final CommonOptions common;
    private final Terminal terminal;
    private final Monitor monitor;
    private final List<Operand> operands = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final long start = System.nanoTime();

    private Session(Subcommand command, Terminal terminal, Monitor monitor) {
        this.command = command;
        this.common = command.common;
        this.terminal = terminal;
        this.monitor = monitor;
    }

    static void run(Subcommand command, Terminal terminal) throws IOException {
        if (command.common.format == CommonOptions.Format.BINARY
                && command.common.output == null
                && terminal.showsOutput()) {
            throw new IllegalArgumentException("binary output would garble the terminal; add -o FILE, or redirect it");
        }
        try (Monitor monitor = new Monitor(terminal);
                Output output = Output.open(command.common.output, terminal.out());
                var _ = Scope.open()) {
            Session session = new Session(command, terminal, monitor);
            try {
                session.run(session.findRing(), output);
            } finally {
                session.operands.forEach(Operand::close);
            }
        }
    }

    private PolynomialRing<?> findRing() throws IOException {
        Options options = common.options().withListener(monitor);
        List<String> arguments = Stream.concat(command.operands().stream(), command.extras().stream())
                .toList();
        if (Collections.frequency(arguments, "-") > 1) {
            throw new IllegalArgumentException("standard input can be only one of the operands");
        }
        List<InputSurvey> surveys = new ArrayList<>();
        List<String> known = new ArrayList<>(command.namedVariables());
        for (String argument : arguments) {
            operands.add(Operand.of(argument, operands.size() + 1, terminal.in()));
            surveys.add(operands.getLast().read(in -> survey(in, known, options)));
            if (surveys.getLast().ring().isPresent()) {
                known.addAll(surveys.getLast().variables());
            }
        }
        List<String> found = InputSurvey.variablesOf(surveys);
        for (String name : command.namedVariables()) {
            if (common.variables == null
                    && !found.isEmpty()
                    && !found.contains(name)
                    && !command.introducesVariable()) {
                note("no operand has the variable " + name);
            }
        }
        for (String doubt : InputSurvey.notesOn(surveys)) {
            doubts.add(doubt + " (--vars lists the variables)");
        }
        surveys.add(InputSurvey.ofVariables(command.namedVariables()));
        return common.ring(surveys, options).withOptions(options);
    }

    private InputSurvey survey(InputStream in, List<String> known, Options options) throws IOException {
        if (command.readsMatrices()) {
            InputSurvey survey = InputSurvey.ofMatrix(
                    in, common.syntax(), common.variables == null ? known : common.listedVariables(), options);
            return common.variables == null || survey.ring().isPresent() ? survey : InputSurvey.ofVariables(List.of());
        }
        return common.variables == null
                ? InputSurvey.of(in, common.syntax(), known, options)
                : InputSurvey.ofHeader(in, common.syntax(), options);
    }

    private <C extends Number> void run(PolynomialRing<C> ring, Output output) throws IOException {
        Supplier<Subcommand.Results> computation = command.read(
                ring,
                operands.stream()
                        .map(operand -> new Subcommand.Input(operand, syntax(operand)))
                        .toList());
        // A text that is refused needs no note on its names.
        doubts.forEach(this::note);
        OperationReport reading = monitor.takeMainStep();
        long read = System.nanoTime();
        Subcommand.Results results = computation.get();
        long computed = System.nanoTime();
        OperationReport computing = monitor.takeMainStep();
        if (common.output == null) {
            // Results on the same terminal would run into the bar.
            monitor.close();
        }
        output.write(results, common.format);
        monitor.close();
        OperationReport step = results.computesAsItWrites() ? monitor.takeMainStep() : computing;
        if (common.stats) {
            report(
                    ring,
                    results,
                    step != null ? step : reading,
                    read,
                    results.computesAsItWrites() ? System.nanoTime() : computed);
        }
    }

    private TextSyntax syntax(Operand operand) {
        return common.syntax().withNotes(text -> note(operand.name() + ": " + text));
    }

    private void note(String text) {
        terminal.err().println("polyheap: note: " + text);
    }

    private void report(
            PolynomialRing<?> ring,
            Subcommand.Results results,
            @Nullable OperationReport step,
            long read,
            long computed) {
        PrintStream err = terminal.err();
        err.println(
                "terms: " + results.termCounts().stream().map(String::valueOf).collect(Collectors.joining(", ")));
        err.printf(
                Locale.ROOT,
                "time: %.3f s (reading %.3f s, writing %.3f s)%n",
                (computed - read) / 1e9,
                (read - start) / 1e9,
                (System.nanoTime() - computed) / 1e9);
        if (step != null) {
            err.println("algorithm: "
                    + (step.algorithm() == Algorithm.AUTO
                            ? "direct"
                            : step.algorithm().name().toLowerCase(Locale.ROOT)));
            err.println("kernel: " + step.kernel());
            err.println("threads: " + step.threads() + " of " + ring.options().threads());
            new TreeMap<>(step.counters()).forEach((name, count) -> err.println(name + ": " + count));
        }
        err.println("native bytes: "
                + results.polynomials().stream()
                        .mapToLong(Polynomial::nativeBytes)
                        .sum() + " (peak "
                + ring.options().budget().peak() + ")");
    }
}
