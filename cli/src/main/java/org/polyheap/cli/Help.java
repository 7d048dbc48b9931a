package org.polyheap.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polyheap.Algorithm;
import picocli.CommandLine;

/** The usage texts and the parser's settings. */
final class Help {
    private static final String FOOTER = """

            An operand is an expression, @file, or - for standard input. Results go to standard output, one a line.
            Exit status: 1 arithmetic (inexact, zero divisor), 2 bad input or usage, 3 a limit.
            """;

    private Help() {}

    static CommandLine parser(Subcommand command) {
        CommandLine line = new CommandLine(command)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setPosixClusteredShortOptionsAllowed(false)
                .setUsageHelpWidth(110)
                .registerConverter(Long.class, number(Long::valueOf, "a whole number below 2^63"))
                .registerConverter(long.class, number(Long::valueOf, "a whole number below 2^63"))
                .registerConverter(Integer.class, number(Integer::valueOf, "a whole number below 2^31"))
                .registerConverter(int.class, number(Integer::valueOf, "a whole number below 2^31"));
        return line;
    }

    /** Returns a command's help: its operands, an example, and its options. */
    static String usage(Subcommand command) {
        CommandLine line = parser(command);
        CommandLine.Model.CommandSpec spec = line.getCommandSpec();
        CommandLine.Model.OptionSpec forcing = spec.findOption("--algorithm");
        List<String> algorithms = algorithms(command);
        spec.remove(forcing);
        spec.addOption(forcing.toBuilder()
                .description("Force one of: " + String.join(", ", algorithms) + ".")
                .hidden(algorithms.size() == 1)
                .build());
        String description = spec.usageMessage().description()[0];
        int colon = description.indexOf(": ");
        String start = "polyheap " + Commands.nameOf(command);
        spec.usageMessage()
                .sortOptions(false)
                .customSynopsis(start + (colon < 0 ? "" : " " + description.substring(0, colon)) + " [OPTION...]")
                .description(
                        colon < 0 ? description : "Writes " + description.substring(colon + 2),
                        "Example: " + start
                                + example(command).stream().map(Help::quoted).collect(Collectors.joining()),
                        "")
                .footer(FOOTER.replace("\n", "%n"));
        return line.getUsageMessage();
    }

    static List<String> example(Subcommand command) {
        return List.of(command.getClass().getAnnotation(Usage.class).example());
    }

    static List<String> algorithms(Subcommand command) {
        return Stream.concat(
                        Stream.of(Algorithm.AUTO),
                        Stream.of(command.getClass().getAnnotation(Usage.class).algorithms()))
                .map(algorithm -> algorithm.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Returns the words that an option takes, if they are few. */
    static List<String> choices(CommandLine.Model.ArgSpec option) {
        return Stream.ofNullable(option.type().getEnumConstants())
                .flatMap(Stream::of)
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Returns a clause with the option or the value that was probably meant, or nothing. */
    static String suggestion(CommandLine.ParameterException e) {
        if (e instanceof CommandLine.UnmatchedArgumentException unknown
                && !unknown.getUnmatched().isEmpty()) {
            return Suggestions.clause(
                    unknown.getUnmatched().getFirst().replaceFirst("=.*", ""),
                    e.getCommandLine().getCommandSpec().options().stream()
                            .map(CommandLine.Model.OptionSpec::longestName)
                            .toList());
        }
        return e.getArgSpec() == null || e.getValue() == null
                ? ""
                : Suggestions.clause(e.getValue(), choices(e.getArgSpec()));
    }

    private static String quoted(String argument) {
        return argument.matches("[-\\w=:/]+") ? " " + argument : " '" + argument + "'";
    }

    /** Handles a command line that does not start with a command. */
    static int run(String[] args, Terminal terminal) throws IOException {
        String first = args.length == 0 ? "" : args[0];
        if (first.equals("--version") || first.equals("-V")) {
            return print(
                    "polyheap "
                            + Objects.requireNonNullElse(
                                    Help.class.getPackage().getImplementationVersion(), "(development)")
                            + "\n",
                    terminal);
        }
        if (first.equals("help") && args.length > 1) {
            return print(
                    Set.of("help", "completion").contains(args[1]) ? overview() : usage(Commands.named(args[1])),
                    terminal);
        }
        if (first.equals("completion")) {
            return print(Completion.script(args.length == 2 ? args[1] : ""), terminal);
        }
        if (Set.of("help", "--help", "-h").contains(first)) {
            return print(overview(), terminal);
        }
        terminal.err().print((first.isEmpty() ? "" : "polyheap: options come after the command\n") + overview());
        return Main.BAD_INPUT;
    }

    static int print(String text, Terminal terminal) throws IOException {
        terminal.out().write(text.getBytes(StandardCharsets.UTF_8));
        return 0;
    }

    /** The parser's own messages name Java's types. */
    private static <T> CommandLine.ITypeConverter<T> number(Function<String, T> reader, String kind) {
        return text -> {
            try {
                return reader.apply(text);
            } catch (NumberFormatException e) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not " + kind);
            }
        };
    }

    private static String overview() {
        StringBuilder text = new StringBuilder("Usage: polyheap COMMAND OPERAND... [OPTION...]\n\n");
        for (Subcommand command : Commands.all()) {
            CommandLine.Command about = command.getClass().getAnnotation(CommandLine.Command.class);
            text.append(String.format(Locale.ROOT, "  %-17s%s%n", about.name(), about.description()[0]));
        }
        return text + "  completion       bash|zsh|fish: a script that lets that shell complete all this.\n" + FOOTER
                + "See polyheap COMMAND --help for an example and the options.\n";
    }
}
