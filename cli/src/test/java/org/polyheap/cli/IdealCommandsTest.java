package org.polyheap.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IdealCommandsTest {
    static Stream<List<String>> cases() throws IOException {
        return CasesTest.rows("/algebra.tsv").filter(row -> row.getFirst().equals("groebner"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void basesAreThoseOfSingular(List<String> row) {
        List<String> options = List.of("--ring", row.get(1), "--order", row.get(2), "--vars", row.get(3));
        String[] expected = Stream.of(row.get(5).split("; ", -1))
                .map(member -> run("expand", List.of(member), options).out().strip())
                .toArray(String[]::new);
        run("groebner", List.of(row.get(4).split("; ", -1)), options).prints(expected);
    }

    @Test
    void operandsAreEquationsAndTheOrderIsGrevlex() {
        Run.of("groebner", "x = y^2", "y^3 = 1").prints("y^2 - x", "x*y - 1", "x^2 - y");
        Run.of("groebner", "x = y^2", "y^3 = 1", "--order", "lex", "--certified")
                .prints("y^3 - 1", "x - y^2");
        Run.of("eliminate", "x = t^2", "y = t^3", "--var", "t").prints("x^3 - y^2");
        Run.of("groebner", "0", "0").prints("0");
        Run.of("groebner", "[]").prints("0");
        Run.of("groebner", "x", "--ring", "Z").fails(Main.BAD_INPUT, "work over Q");
        Run.of("groebner", "x", "--ring", "mod:6").fails(Main.BAD_INPUT, "prime modulus");
    }

    private static Run run(String command, List<String> operands, List<String> options) {
        return Run.of(Stream.of(List.of(command), operands, options)
                .flatMap(List::stream)
                .toArray(String[]::new));
    }
}
