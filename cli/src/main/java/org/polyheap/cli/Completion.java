package org.polyheap.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.polyheap.Algorithm;
import picocli.CommandLine;

/** Writes the scripts with which shells complete commands, options and their values. */
final class Completion {
    private static final String BASH = """
            _polyheap() {
              local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words=
              if [ "$COMP_CWORD" = 1 ] || [ "$before" = help ]; then
                words='COMMANDS'
              elif [ "$before" = @ ] || [ "$before" = -o ] || [ "$before" = --output ]; then
                return
              else
                case "${COMP_WORDS[1]} $before" in
            CASES    esac
              fi
              COMPREPLY=($(compgen -W "$words" -- "$word"))
            }
            complete -o default -F _polyheap polyheap ./polyheap
            """;

    private Completion() {}

    static String script(String shell) {
        return switch (shell) {
            case "bash" -> bash();
            case "zsh" -> "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + bash();
            case "fish" -> fish();
            default -> throw new IllegalArgumentException("completion takes bash, zsh or fish");
        };
    }

    private static String bash() {
        StringBuilder cases = new StringBuilder("      'completion '*) words='bash zsh fish' ;;\n");
        for (Subcommand command : Commands.all()) {
            String name = Commands.nameOf(command);
            List<CommandLine.Model.OptionSpec> options =
                    Help.parser(command).getCommandSpec().options();
            for (CommandLine.Model.OptionSpec option : options) {
                if (!values(command, option).isEmpty()) {
                    cases.append("      '" + name + " " + option.longestName() + "') words='" + values(command, option)
                            + "' ;;\n");
                }
            }
            cases.append("      '" + name + " '*) words='"
                    + options.stream()
                            .map(CommandLine.Model.OptionSpec::longestName)
                            .collect(Collectors.joining(" "))
                    + "' ;;\n");
        }
        return BASH.replace("COMMANDS", String.join(" ", Commands.names())).replace("CASES", cases);
    }

    private static String fish() {
        StringBuilder script = new StringBuilder(
                "complete -c polyheap -f -n __fish_use_subcommand -a '" + String.join(" ", Commands.names()) + "'\n");
        for (Subcommand command : Commands.all()) {
            for (CommandLine.Model.OptionSpec option :
                    Help.parser(command).getCommandSpec().options()) {
                String values = values(command, option);
                script.append(
                        "complete -c polyheap -n '__fish_seen_subcommand_from " + Commands.nameOf(command) + "' -l "
                                + option.longestName().substring(2)
                                + (values.isEmpty() ? "\n" : " -x -a '" + values + "'\n"));
            }
        }
        return script.toString();
    }

    private static String values(Subcommand command, CommandLine.Model.OptionSpec option) {
        if (option.type() == Algorithm.class) {
            return String.join(" ", Help.algorithms(command));
        }
        return option.longestName().equals("--ring") ? "Z Q mod: double" : String.join(" ", Help.choices(option));
    }
}
