package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command, option and choice of a release is still accepted. */
class ReleasedCommandsTest {
    private static final List<String> RELEASES = List.of("/released-0.1.0.tsv", "/released-0.2.0.tsv");

    static Stream<List<String>> released() throws IOException {
        List<List<String>> rows = new ArrayList<>();
        for (String release : RELEASES) {
            rows.addAll(CasesTest.rows(release).toList());
        }
        return rows.stream();
    }

    @ParameterizedTest
    @MethodSource("released")
    void itIsStillThere(List<String> row) {
        for (Subcommand command : row.get(0).equals("*") ? Commands.all() : List.of(Commands.named(row.get(0)))) {
            if (row.get(1).isEmpty()) {
                String[] counts = row.get(4).split(",");
                // The commands on fractions and matrices count their operands themselves.
                assertTrue(row.get(4).isEmpty()
                        || (command instanceof Command counted
                                && counted.fewest <= Integer.parseInt(counts[0])
                                && counted.most >= Integer.parseInt(counts[1])));
                continue;
            }
            Flag flag = new Flags(command).find(row.get(1));
            assertNotNull(flag);
            assertEquals(row.get(2).equals("1"), flag.takesValue());
            for (String choice :
                    row.get(4).isEmpty() ? new String[0] : row.get(4).split(",")) {
                assertTrue(flag.choices.contains(choice.toLowerCase(Locale.ROOT)), choice);
            }
        }
    }

    @Test
    void noOptionHasBecomeRequired() throws IOException {
        for (String release : RELEASES) {
            List<List<String>> rows = CasesTest.rows(release).toList();
            for (List<String> row :
                    rows.stream().filter(r -> r.get(1).isEmpty()).toList()) {
                for (Flag flag : new Flags(Commands.named(row.get(0))).all()) {
                    assertTrue(
                            !flag.required || rows.contains(List.of(row.get(0), flag.name, "1", "true", "")),
                            flag.name);
                }
            }
        }
    }

    @Test
    void argumentsKeepTheirForms() {
        Run.of("expand", "--ring=mod:5", "-x", "--order", "GrLex", "--stats=FALSE")
                .prints("4*x");
        Run.of("expand", "--x").prints("x");
        Run.of("expand", "-o", "-", "--", "--stats").prints("stats");
        Run.of("integrate", "2x", "--var=x", "--from", "-a", "--to=-b").prints("-a^2 + b^2");
        Run.of("random", "--terms", "+0", "--seed", "-9223372036854775808").prints("0");
        Run.of("eliminate", "x - s", "s - t", "t - y", "--var", "s", "--var", "t")
                .prints("x - y");
        assertEquals(0, Run.of("power", "--unknown", "-h").status());
    }

    @Test
    void malformedOptionsAreRefused() {
        Run.of("expand", "x", "--threads").fails(2, "--threads needs a value");
        Run.of("expand", "x", "-o", "--stats").fails(2, "--output needs a value");
        Run.of("expand", "x", "--ring", "Z", "--ring", "Z").fails(2, "--ring is given twice");
        Run.of("expand", "x", "--stats=maybe").fails(2, "not true or false");
        Run.of("expand", "x", "--threads", "2147483648").fails(2, "not a whole number below 2^31");
        Run.of("power", "x").fails(2, "--exponent=N");
    }

    @Test
    void helpAndVersionKeepTheirSpellings() {
        for (String word : List.of("help", "--help", "-h", "--version", "-V")) {
            assertEquals(0, Run.of(word).status(), word);
        }
        assertEquals(Run.of("expand", "--help"), Run.of("expand", "x", "--help=false"));
    }
}
