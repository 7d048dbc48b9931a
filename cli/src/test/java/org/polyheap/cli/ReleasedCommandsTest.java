package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Every command, option and choice of a release is still accepted. */
class ReleasedCommandsTest {
    static Stream<List<String>> released() throws IOException {
        return CasesTest.rows("/released-0.1.0.tsv");
    }

    @ParameterizedTest
    @MethodSource("released")
    void itIsStillThere(List<String> row) {
        for (Subcommand command : row.get(0).equals("*") ? Commands.all() : List.of(Commands.named(row.get(0)))) {
            if (row.get(1).isEmpty()) {
                String[] counts = row.get(4).split(",");
                assertTrue(command instanceof Command counted
                        && counted.fewest <= Integer.parseInt(counts[0])
                        && counted.most >= Integer.parseInt(counts[1]));
                continue;
            }
            CommandLine.Model.OptionSpec option =
                    Help.parser(command).getCommandSpec().optionsMap().get(row.get(1));
            assertNotNull(option);
            assertEquals(Integer.parseInt(row.get(2)), option.arity().max());
            for (String choice :
                    row.get(4).isEmpty() ? new String[0] : row.get(4).split(",")) {
                assertTrue(
                        Stream.of(option.type().getEnumConstants())
                                .anyMatch(c -> c.toString().equals(choice)),
                        choice);
            }
        }
    }

    @Test
    void noOptionHasBecomeRequired() throws IOException {
        List<List<String>> rows = released().toList();
        for (List<String> row : rows.stream().filter(r -> r.get(1).isEmpty()).toList()) {
            for (CommandLine.Model.OptionSpec option :
                    Help.parser(Commands.named(row.get(0))).getCommandSpec().options()) {
                assertTrue(
                        !option.required() || rows.contains(List.of(row.get(0), option.longestName(), "1", "true", "")),
                        option::longestName);
            }
        }
    }

    @Test
    void helpAndVersionKeepTheirSpellings() {
        for (String word : List.of("help", "--help", "-h", "--version", "-V")) {
            assertEquals(0, Run.of(word).status(), word);
        }
    }
}
