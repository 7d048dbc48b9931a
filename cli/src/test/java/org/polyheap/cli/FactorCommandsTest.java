package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FactorCommandsTest {
    static Stream<List<String>> cases() throws IOException {
        return CasesTest.rows("/algebra.tsv").filter(row -> row.getFirst().equals("factor"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void factorsAreThoseOfSingularAndPari(List<String> row) {
        List<String> expected = new ArrayList<>();
        String value = row.get(5);
        int depth = 0;
        int start = 0;
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) == '(' && depth++ == 0) {
                start = i;
            } else if (value.charAt(i) == ')' && --depth == 0) {
                List<String> lines = run(row, "square-free", value.substring(start, i + 1));
                expected.add(lines.get(1) + " "
                        + (value.startsWith("^", i + 1) ? value.substring(i + 2).split("\\*", -1)[0] : "1"));
            }
        }
        List<String> lines = run(row, "factor", row.get(4), "--list");
        assertEquals(
                expected.stream().sorted().toList(),
                IntStream.range(0, lines.size() / 2)
                        .mapToObj(i -> lines.get(2 * i + 1) + " " + lines.get(2 * i + 2))
                        .sorted()
                        .toList());
        assertEquals(
                run(row, "expand", value),
                run(row, "expand", run(row, "factor", row.get(4)).getFirst()));
    }

    @Test
    void aProductIsOneLineThatReadsBack() {
        Run.of("factor", "-2*x^3 - 4*x^2*y - 2*x*y^2").prints("-2*x*(x + y)^2");
        Run.of("factor", "1 - x^2").prints("-(x - 1)*(x + 1)");
        Run.of("factor", "x^2/4 - 1").prints("1/4*(x - 2)*(x + 2)");
        Run.of("factor", "x^2 + 1").prints("x^2 + 1");
        Run.of("factor", "-x^2 - 1").prints("-(x^2 + 1)");
        Run.of("factor", "12").prints("12");
        Run.of("factor", "x^3 + 2*x^2 + x", "--format", "python").prints("x*(x + 1)**2");
        Run.of("factor", "x^3 + 2*x^2 + x", "--format", "latex").prints("x (x + 1)^{2}");
        Run.of("factor", "x^2 + 1", "--ring", "mod:2", "--list").prints("1", "x + 1", "2");
    }

    @Test
    void rootsComeWithTheirMultiplicities() {
        Run.of("roots", "x*(2*x - 1)*(x + 3)^2", "--ring", "Q").prints("-3", "2", "0", "1", "1/2", "1");
        Run.of("roots", "x*y").fails(Main.BAD_INPUT, "one variable");
        Run.of("factor", "x^2 - 1", "--ring", "mod:15").fails(Main.BAD_INPUT, "15 is composite");
    }

    private static List<String> run(List<String> row, String... arguments) {
        Run run = Run.of(Stream.concat(
                        Stream.of(arguments),
                        Stream.of("--ring", row.get(1), "--order", row.get(2), "--vars", row.get(3)))
                .toArray(String[]::new));
        assertEquals(0, run.status(), run.err());
        return run.out().lines().toList();
    }
}
