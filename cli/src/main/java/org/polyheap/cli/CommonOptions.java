package org.polyheap.cli;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.Dialect;
import org.polyheap.InputSurvey;
import org.polyheap.MemoryBudget;
import org.polyheap.MonomialOrder;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.TextSyntax;

/** The options that every command takes. */
final class CommonOptions {
    static final String FORCING = "--algorithm";

    private static final Pattern TIME = Pattern.compile("(.*?) ?(ms|s|sec|m|min|h)?");

    /** The notations for results. */
    enum Format {
        PLAIN,
        PYTHON,
        MATHEMATICA,
        LATEX,
        GP,
        BINARY
    }

    @Nullable
    String ring;

    @Nullable
    String variables;

    @Nullable
    MonomialOrder order;

    Dialect dialect = Dialect.DEFAULT;

    boolean equations;

    boolean lines;

    Format format = Format.PLAIN;

    @Nullable
    Path output;

    @Nullable
    Integer threads;

    @Nullable
    String memoryLimit;

    @Nullable
    String textLimit;

    @Nullable
    String timeout;

    Algorithm algorithm = Algorithm.AUTO;

    boolean stats;

    boolean help;

    /** Only some commands have this option. */
    boolean fractions;

    /** What a command changes about the defaults. */
    boolean alwaysEquations;

    MonomialOrder usualOrder = MonomialOrder.LEX;

    void declare(Flags flags) {
        flags.text(
                "--ring",
                "Z|Q|mod:N|double",
                "The coefficients (default: what an input declares, or Q).",
                value -> ring = value);
        flags.text(
                "--vars",
                "x,y,z",
                "The variables, greatest first (default: the names found, x2 before x10).",
                value -> variables = value);
        flags.choice(
                "--order",
                "lex|grlex|grevlex",
                "The monomial order (default: what an input declares, or lex).",
                MonomialOrder.values(),
                value -> order = value);
        flags.choice(
                "--dialect",
                "NAME",
                "How to read what systems disagree on: default, singular, python or mathematica.",
                Dialect.values(),
                value -> dialect = value);
        flags.toggle("--equations", "Read a = b as a - b, and not a = as a label.", value -> equations = value);
        flags.toggle(
                "--lines",
                "Read each line as a polynomial, even one that starts with a minus.",
                value -> lines = value);
        flags.choice(
                "--format",
                "NAME",
                "How to write results: plain, python, mathematica, latex, gp or binary.",
                Format.values(),
                value -> format = value);
        flags.text(
                        "--output",
                        "FILE",
                        "Write to a file, which is replaced only on success.",
                        value -> output = Path.of(value))
                .also("-o");
        flags.integer("--threads", "N", "The most threads (default: all processors).", value -> threads = value);
        flags.text(
                "--memory-limit",
                "SIZE",
                "The most native memory, such as 2g (default: half of the machine's).",
                value -> memoryLimit = value);
        flags.text(
                "--text-limit", "SIZE", "The most characters in one result, such as 10m.", value -> textLimit = value);
        flags.text(
                "--timeout",
                "TIME",
                "The time limit for the whole command: seconds, or 500ms, 2s, 5m, 1h.",
                value -> timeout = value);
        flags.choice(FORCING, "NAME", "Force an algorithm.", Algorithm.values(), value -> algorithm = value);
        flags.toggle(
                "--stats",
                "Report terms, time, algorithm, threads and memory on standard error.",
                value -> stats = value);
        flags.toggle("--help", "Show this help.", _ -> help = true).also("-h");
    }

    Options options() {
        Options options = Options.defaults().withAlgorithm(algorithm);
        options = threads == null ? options : options.withThreads(threads);
        options = memoryLimit == null
                ? options.withMemoryLimit(options.budget().limit())
                : options.withBudget(MemoryBudget.parse(memoryLimit));
        options = textLimit == null
                ? options
                : options.withTextLimit(MemoryBudget.parse(textLimit).limit());
        return timeout == null
                ? options
                : options.withDeadline(Instant.now().plusNanos((long) (seconds(timeout) * 1e9)));
    }

    TextSyntax syntax() {
        return TextSyntax.of(dialect)
                .withEquations(equations || alwaysEquations)
                .withLines(lines);
    }

    /** Returns the ring that the options name, with what they leave open taken from the inputs. */
    PolynomialRing<?> ring(List<InputSurvey> inputs, Options options) {
        List<PolynomialRing<?>> declared =
                inputs.stream().flatMap(input -> input.ring().stream()).toList();
        PolynomialRing<?> base = ring != null
                ? named(ring, options)
                : declared.isEmpty() ? PolynomialRing.overRationals() : declared.getFirst();
        for (PolynomialRing<?> other : declared) {
            if (ring == null
                    && (other.coefficientType() != base.coefficientType()
                            || !other.characteristic().equals(base.characteristic()))) {
                throw new IllegalArgumentException(
                        "the inputs declare different rings, " + base + " and " + other + "; choose one with --ring");
            }
        }

        List<String> names = variables == null ? InputSurvey.variablesOf(inputs) : listedVariables();
        return base.withVariables(names)
                .withOrder(
                        order != null
                                ? order
                                : declared.isEmpty()
                                        ? usualOrder
                                        : declared.getFirst().order());
    }

    private static double seconds(String time) {
        Matcher parts = TIME.matcher(time.strip());
        try {
            double seconds = !parts.matches()
                    ? 0
                    : Double.parseDouble(parts.group(1))
                            * switch (Objects.requireNonNullElse(parts.group(2), "s")) {
                                case "ms" -> 0.001;
                                case "m", "min" -> 60;
                                case "h" -> 3600;
                                default -> 1;
                            };
            if (seconds > 0) {
                return seconds;
            }
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "--timeout: '" + time + "' is not a number of seconds, or a time such as 500ms, 2s, 5m or 1h", e);
        }
        throw new IllegalArgumentException("--timeout must be a positive time, not '" + time + "'");
    }

    private static PolynomialRing<?> named(String name, Options options) {
        if (name.toLowerCase(Locale.ROOT).startsWith("mod:")) {
            try (Polynomial<BigInteger> modulus = PolynomialRing.overIntegers()
                    .withOptions(options.withListener(null))
                    .parse(name.substring("mod:".length()))) {
                return PolynomialRing.modulo(modulus.leadingCoefficient());
            } catch (PolynomialFormatException e) {
                throw new IllegalArgumentException(
                        "--ring must be mod:N with an integer such as 101 or 2^31-1, not '" + name + "'", e);
            }
        }
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "z" -> PolynomialRing.overIntegers();
            case "q" -> PolynomialRing.overRationals();
            case "double" -> PolynomialRing.overDoubles();
            default -> throw new IllegalArgumentException("--ring must be Z, Q, mod:N or double, not '" + name + "'");
        };
    }

    /** Returns the names that --vars lists. A comma inside an index, as in x[1,2], does not separate them. */
    List<String> listedVariables() {
        return variables == null || variables.isBlank()
                ? List.of()
                : Stream.of(variables.split(",(?![-0-9,]*[\\])])", -1))
                        .map(String::strip)
                        .toList();
    }
}
