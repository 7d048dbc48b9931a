package org.polyheap.cli;

import java.util.List;
import java.util.stream.Collectors;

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
            List<Flag> flags = new Flags(command).all();
            for (Flag flag : flags) {
                if (!values(command, flag).isEmpty()) {
                    cases.append("      '" + command.name() + " " + flag.name + "') words='" + values(command, flag)
                            + "' ;;\n");
                }
            }
            cases.append("      '" + command.name() + " '*) words='"
                    + flags.stream().map(flag -> flag.name).collect(Collectors.joining(" ")) + "' ;;\n");
        }
        return BASH.replace("COMMANDS", String.join(" ", Commands.names())).replace("CASES", cases);
    }

    private static String fish() {
        StringBuilder script = new StringBuilder(
                "complete -c polyheap -f -n __fish_use_subcommand -a '" + String.join(" ", Commands.names()) + "'\n");
        for (Subcommand command : Commands.all()) {
            for (Flag flag : new Flags(command).all()) {
                String values = values(command, flag);
                script.append("complete -c polyheap -n '__fish_seen_subcommand_from " + command.name() + "' -l "
                        + flag.name.substring(2) + (values.isEmpty() ? "\n" : " -x -a '" + values + "'\n"));
            }
        }
        return script.toString();
    }

    private static String values(Subcommand command, Flag flag) {
        return switch (flag.name) {
            case CommonOptions.FORCING -> String.join(" ", Help.algorithms(command));
            case "--ring" -> "Z Q mod: double";
            default -> String.join(" ", flag.choices);
        };
    }
}
