package org.polyheap.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command's options, and the reading of its arguments. An expression may start with a minus, so an argument is an option only
 * if it is a known one, or two minus signs and a word. Nothing here uses reflection, which would double the time to start.
 */
final class Flags {
    private static final Pattern LIKE_AN_OPTION = Pattern.compile("--[a-z][a-z-]+(=.*)?");
    private static final String END = "--";

    private final Subcommand command;
    private final List<Flag> all = new ArrayList<>();

    Flags(Subcommand command) {
        this.command = command;
        command.declare(this);
        if (command instanceof AlsoOnFractions) {
            toggle(
                    "--fractions",
                    "Take rational functions, such as 1/(x + 1).",
                    value -> command.common.fractions = value);
        }
        command.common.declare(this);
    }

    List<Flag> all() {
        return all;
    }

    @Nullable
    Flag find(String name) {
        for (Flag flag : all) {
            if (flag.name.equals(name) || (!name.isEmpty() && flag.alias.equals(name))) {
                return flag;
            }
        }
        return null;
    }

    Flag toggle(String name, String description, Consumer<Boolean> target) {
        return add(new Flag(name, "", description, List.of(), text -> {
            if (!Set.of("true", "false", "").contains(text.toLowerCase(Locale.ROOT))) {
                throw new IllegalArgumentException("'" + text + "' is not true or false");
            }
            target.accept(text.equalsIgnoreCase("true"));
        }));
    }

    Flag text(String name, String label, String description, Consumer<String> target) {
        return add(new Flag(name, label, description, List.of(), target));
    }

    Flag integer(String name, String label, String description, Consumer<Integer> target) {
        return text(
                name,
                label,
                description,
                text -> target.accept(whole(text, Integer.SIZE - 1).intValue()));
    }

    Flag number(String name, String label, String description, Consumer<Long> target) {
        return text(
                name,
                label,
                description,
                text -> target.accept(whole(text, Long.SIZE - 1).longValue()));
    }

    <E extends Enum<E>> Flag choice(String name, String label, String description, E[] values, Consumer<E> target) {
        List<String> words = Stream.of(values).map(Flags::word).toList();
        return add(new Flag(name, label, description, words, text -> {
            int index = words.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new IllegalArgumentException(
                        "'" + text + "' is not one of " + String.join(", ", words) + Suggestions.clause(text, words));
            }
            target.accept(values[index]);
        }));
    }

    /** Returns a choice as it is typed. */
    static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    /** Sets the command's options and operands. If help is asked for, none has to be known or present. */
    void parse(List<String> arguments) {
        Set<Flag> given = new HashSet<>();
        List<String> unknown = new ArrayList<>();
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            Flag flag = flagOf(argument);
            if (argument.equals(END)) {
                rest.forEachRemaining(command.operands::add);
            } else if (flag == null) {
                (LIKE_AN_OPTION.matcher(argument).matches() ? unknown : command.operands).add(argument);
            } else if (!given.add(flag) && !flag.repeated) {
                throw refusal(flag.name + " is given twice");
            } else {
                read(flag, value(flag, argument, rest));
            }
        }
        if (!command.common.help) {
            requireComplete(given, unknown);
        }
    }

    private void requireComplete(Set<Flag> given, List<String> unknown) {
        if (!unknown.isEmpty()) {
            throw refusal("Unknown option: '" + unknown.getFirst() + "'"
                    + Suggestions.clause(
                            unknown.getFirst().split("=", 2)[0],
                            all.stream().map(flag -> flag.name).toList()));
        }
        for (Flag flag : all) {
            if (flag.required && !given.contains(flag)) {
                throw refusal("Missing required option: '" + flag.form() + "'");
            }
        }
    }

    private @Nullable Flag flagOf(String argument) {
        return find(argument.startsWith(END) ? argument.split("=", 2)[0] : argument);
    }

    private String value(Flag flag, String argument, Iterator<String> rest) {
        if (argument.contains("=")) {
            return argument.substring(argument.indexOf('=') + 1);
        }
        String value = !flag.takesValue() ? "true" : rest.hasNext() ? rest.next() : END;
        if (value.equals(END) || flagOf(value) != null) {
            throw refusal(flag.name + " needs a value, as in " + flag.form());
        }
        return value;
    }

    private void read(Flag flag, String value) {
        try {
            flag.reader.accept(value);
        } catch (IllegalArgumentException e) {
            throw refusal("Invalid value for option '" + flag.name + "': " + e.getMessage());
        }
    }

    private IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException(cause + " (see polyheap " + command.name() + " --help)");
    }

    private Flag add(Flag flag) {
        all.add(flag);
        return flag;
    }

    private static BigInteger whole(String text, int bits) {
        if (!text.matches("(?U)[-+]?\\d+") || new BigInteger(text).bitLength() > bits) {
            throw new IllegalArgumentException("'" + text + "' is not a whole number below 2^" + bits);
        }
        return new BigInteger(text);
    }
}
