package org.polyheap.cli;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.Dialect;
import org.polyheap.InputSurvey;
import org.polyheap.MemoryBudget;
import org.polyheap.MonomialOrder;
import org.polyheap.Options;
import org.polyheap.PolynomialRing;
import picocli.CommandLine;

/** The options that every command takes. */
final class CommonOptions {
    /** The notations for results. */
    enum Format {
        PLAIN,
        PYTHON,
        MATHEMATICA,
        LATEX,
        BINARY
    }

    @CommandLine.Option(
            names = "--ring",
            paramLabel = "Z|Q|mod:N|double",
            description = "The coefficients (default: what an input declares, or Q).")
    @Nullable
    String ring;

    @CommandLine.Option(
            names = "--vars",
            paramLabel = "x,y,z",
            description = "The variables, greatest first (default: the names found, x2 before x10).")
    @Nullable
    String variables;

    @CommandLine.Option(
            names = "--order",
            paramLabel = "lex|grlex|grevlex",
            description = "The monomial order (default: what an input declares, or lex).")
    @Nullable
    MonomialOrder order;

    @CommandLine.Option(
            names = "--dialect",
            paramLabel = "NAME",
            description = "How to read what systems disagree on: default, singular, python or mathematica.")
    Dialect dialect = Dialect.DEFAULT;

    @CommandLine.Option(
            names = "--format",
            paramLabel = "NAME",
            description = "How to write results: plain, python, mathematica, latex or binary.")
    Format format = Format.PLAIN;

    @CommandLine.Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to a file, which is replaced only on success.")
    @Nullable
    Path output;

    @CommandLine.Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads (default: all processors).")
    @Nullable
    Integer threads;

    @CommandLine.Option(
            names = "--memory-limit",
            paramLabel = "SIZE",
            description = "The most native memory, such as 2g (default: half of the machine's).")
    @Nullable
    String memoryLimit;

    @CommandLine.Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The time limit for the whole command.")
    @Nullable
    Double timeout;

    @CommandLine.Option(
            names = "--algorithm",
            paramLabel = "NAME",
            description = "Force one of: ${COMPLETION-CANDIDATES}.")
    Algorithm algorithm = Algorithm.AUTO;

    @CommandLine.Option(
            names = "--stats",
            description = "Report terms, time, algorithm, threads and memory on standard error.")
    boolean stats;

    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    Options options() {
        Options options = Options.defaults().withAlgorithm(algorithm);
        options = threads == null ? options : options.withThreads(threads);
        options = memoryLimit == null
                ? options.withMemoryLimit(options.budget().limit())
                : options.withBudget(MemoryBudget.parse(memoryLimit));
        if (timeout != null && !(timeout > 0)) {
            throw new IllegalArgumentException("--timeout must be a positive number of seconds, not " + timeout);
        }
        return timeout == null ? options : options.withDeadline(Instant.now().plusNanos((long) (timeout * 1e9)));
    }

    /** Returns the ring that the options name, with what they leave open taken from the inputs. */
    PolynomialRing<?> ring(List<InputSurvey> inputs) {
        List<PolynomialRing<?>> declared =
                inputs.stream().flatMap(input -> input.ring().stream()).toList();
        PolynomialRing<?> base =
                ring != null ? named(ring) : declared.isEmpty() ? PolynomialRing.overRationals() : declared.getFirst();
        for (PolynomialRing<?> other : declared) {
            if (ring == null
                    && (other.coefficientType() != base.coefficientType()
                            || !other.characteristic().equals(base.characteristic()))) {
                throw new IllegalArgumentException(
                        "the inputs declare different rings, " + base + " and " + other + "; choose one with --ring");
            }
        }
        // A comma inside an index, as in x[1,2], does not separate names.
        List<String> names = variables == null
                ? InputSurvey.variablesOf(inputs)
                : variables.isBlank()
                        ? List.of()
                        : Stream.of(variables.split(",(?![0-9,]*[\\])])", -1))
                                .map(String::strip)
                                .toList();
        return base.withVariables(names)
                .withOrder(
                        order != null
                                ? order
                                : declared.isEmpty()
                                        ? MonomialOrder.LEX
                                        : declared.getFirst().order());
    }

    private static PolynomialRing<?> named(String name) {
        if (name.matches("(?i)mod:[0-9]+")) {
            return PolynomialRing.modulo(new BigInteger(name.substring("mod:".length())));
        }
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "z" -> PolynomialRing.overIntegers();
            case "q" -> PolynomialRing.overRationals();
            case "double" -> PolynomialRing.overDoubles();
            default -> throw new IllegalArgumentException("--ring must be Z, Q, mod:N or double, not '" + name + "'");
        };
    }
}
