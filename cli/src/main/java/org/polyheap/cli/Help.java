package org.polyheap.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polyheap.Algorithm;

/** The usage texts. */
final class Help {
    private static final String FOOTER = """

            An operand is an expression, @file, or - for standard input. Results go to standard output, one a line.
            Exit status: 1 arithmetic (inexact, zero divisor), 2 bad input or usage, 3 a limit.
            """;

    /** The width of the options' forms, before their descriptions. */
    private static final int COLUMN = 24;

    private Help() {}

    /** Returns a command's help: its operands, an example, and its options. */
    static String usage(Subcommand command) {
        String description = command.usage().description();
        int colon = description.indexOf(": ");
        String start = "polyheap " + command.name();
        StringBuilder text =
                new StringBuilder("Usage: " + start + (colon < 0 ? "" : " " + description.substring(0, colon))
                        + " [OPTION...]\n" + (colon < 0 ? description : "Writes " + description.substring(colon + 2))
                        + "\nExample: " + start
                        + command.usage().example().stream().map(Help::quoted).collect(Collectors.joining()) + "\n\n");
        List<String> algorithms = algorithms(command);
        for (Flag flag : new Flags(command).all()) {
            if (!flag.name.equals(CommonOptions.FORCING)) {
                text.append(line(flag, flag.description));
            } else if (algorithms.size() > 1) {
                text.append(line(flag, "Force one of: " + String.join(", ", algorithms) + "."));
            }
        }
        return text + FOOTER;
    }

    static List<String> algorithms(Subcommand command) {
        return Stream.concat(Stream.of(Algorithm.AUTO), command.usage().algorithms().stream())
                .map(Flags::word)
                .toList();
    }

    private static String line(Flag flag, String description) {
        String form = (flag.alias.isEmpty() ? "" : flag.alias + ", ") + flag.form();
        return "  " + form + (form.length() < COLUMN ? " ".repeat(COLUMN - form.length()) : "\n  " + " ".repeat(COLUMN))
                + description + "\n";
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

    private static String overview() {
        StringBuilder text = new StringBuilder("Usage: polyheap COMMAND OPERAND... [OPTION...]\n\n");
        for (Subcommand command : Commands.all()) {
            text.append(String.format(
                    Locale.ROOT, "  %-17s%s%n", command.name(), command.usage().description()));
        }
        return text + "  completion       bash|zsh|fish: a script that lets that shell complete all this.\n" + FOOTER
                + "See polyheap COMMAND --help for an example and the options.\n";
    }
}
