package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FractionCommandsTest {
    static Stream<List<String>> cases() throws IOException {
        return CasesTest.rows("/algebra.tsv").filter(row -> row.getFirst().matches("cancel|apart.*"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void valuesAreThoseOfSingularAndPari(List<String> row) {
        String result = run(row, row.getFirst(), row.get(4));
        assertEquals(
                run(row, "cancel", row.get(5)), row.getFirst().equals("cancel") ? result : run(row, "cancel", result));
    }

    @Test
    void fractionsAreOneLine() {
        Run.of("cancel", "(x^2 - 1)/((x - 1)*(x*y - 2))").prints("(x + 1)/(x*y - 2)");
        Run.of("cancel", "(x^2 - 1)/(2*x - 2)").prints("1/2*x + 1/2");
        Run.of("cancel", "(x^2 - 1)/(2 - 2*x)", "--ring", "Z").prints("(-x - 1)/2");
        Run.of("cancel", "[x^-2*y, rat(1,x*y) + den(x*y), 1/(2*x)]").prints("y/x^2", "2/(x*y)", "(1/2)/x");
        Run.of("cancel", "x**(-1)", "--format", "latex").prints("\\frac{1}{x}");
        Run.of("apart", "(x^4 + 1)/(x*(x + 1)^2)").prints("x - 2 + 1/x + 2/(x + 1) - 2/(x + 1)^2");
        Run.of("apart", "0", "--var", "x").prints("0");
        Run.of("apart", "1/(x*y)").fails(Main.BAD_INPUT, "--var");
        Run.of("cancel", "1/(x - x)").fails(Main.ARITHMETIC, "division by zero");
        Run.of("cancel", "1/x y").fails(Main.BAD_INPUT, "parentheses");
        Run.of("expand", "1/x").fails(Main.BAD_INPUT, "use cancel");
    }

    @Test
    void matricesAreReadInEachNotation() {
        for (String matrix : List.of("[[a,b],[c,d]]", "{{a, b}, {c, d}}", "[a,b;c,d]", "M = [[a, b],\n [c, d]];")) {
            Run.of("determinant", matrix).prints("a*d - b*c");
        }
        Run.of("determinant", "[[0,1],[a,b]]", "--characteristic", "t").prints("-a - b*t + t^2");
        Run.of("determinant", "[[a,b],[c]]").fails(Main.BAD_INPUT, "row 2 has 1 entry");
        Run.of("determinant", "[[a,b]]").fails(Main.BAD_INPUT, "square");
        Run.of("linear-solve", "[[x,1],[1,x]]", "[1,0]").prints("x/(x^2 - 1)", "-1/(x^2 - 1)");
        Run.of("linear-solve", "[[x,1],[x,1]]", "[1,0]").fails(Main.ARITHMETIC, "inconsistent");
        Run.of("linear-solve", "[[x,1],[x,1]]", "[1,1]").fails(Main.ARITHMETIC, "singular");
        Run.of("rref", "[x,1;x^2,x]", "--format", "mathematica").prints("{{1, 1/x}, {0, 0}}");
        Run.of("rref", "[x,1;x^2,x]", "--null-space").prints("[[-1/x], [1]]");
    }

    @Test
    void binaryFilesCarryTheirRing(@TempDir Path folder) {
        String file = folder.resolve("a.phb").toString();
        Run.of("cancel", "1/(3*x + y)", "--ring", "mod:7", "--format", "binary", "-o", file)
                .prints();
        Run.of("cancel", "@" + file).prints("5/(x + 5*y)");
        Run.of("expand", "@" + file).fails(Main.BAD_INPUT, "rational function");
        Run.of("rref", "[x,1,y;1,0,1]", "--format", "binary", "-o", file).prints();
        Run.of("rref", "@" + file).prints("[[1, 0, 1], [0, 1, -x + y]]");
    }

    private static String run(List<String> row, String command, String operand) {
        Run run = Run.of(Stream.concat(
                        Stream.of(command.split(" ", -1)),
                        Stream.of(operand, "--ring", row.get(1), "--order", row.get(2), "--vars", row.get(3)))
                .toArray(String[]::new));
        assertEquals(0, run.status(), run.err());
        return run.out().strip();
    }
}
