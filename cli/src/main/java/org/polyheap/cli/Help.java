package org.polyheap.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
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
        line.getCommandSpec()
                .name("polyheap " + line.getCommandName())
                .usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .footer(FOOTER.replace("\n", "%n"));
        return line;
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
            return print(parser(Commands.named(args[1])).getUsageMessage(), terminal);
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
        return text + FOOTER + "See polyheap COMMAND --help for the options.\n";
    }
}
