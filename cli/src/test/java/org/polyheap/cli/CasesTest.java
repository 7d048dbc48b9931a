package org.polyheap.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CasesTest {
    /** What our message says for each description of an error in text.tsv. */
    private static final Map<String, String> MESSAGES = Map.ofEntries(
            Map.entry("unknown variable; suggests the singular dialect", "singular dialect"),
            Map.entry("unknown variable Y; suggests y", "unknown variable Y; did you mean y?"),
            Map.entry("systems disagree on this; add parentheses", "add parentheses"),
            Map.entry("negative exponent", "negative exponent"),
            Map.entry("exponent is not an integer", "exponent is not an integer"),
            Map.entry("not a polynomial, or a missing *", "not a polynomial; or is a * missing?"),
            Map.entry("not a polynomial", "not a polynomial"),
            Map.entry("division by zero", "division by zero"),
            Map.entry("missing operator", "an operator is missing"),
            Map.entry("comma; the decimal mark is a point", "the decimal mark is a point"),
            Map.entry(
                    "two polynomials where one was expected, line 2",
                    "line 2, column 1: two polynomials where one was expected"),
            Map.entry("unclosed parenthesis", "unclosed parenthesis"),
            Map.entry("text ends early", "text ends early"),
            Map.entry("empty input", "input is empty"),
            Map.entry("not an integer; suggests Q", "not an integer; work over Q"),
            Map.entry("14 has no inverse modulo 7", "14 has no inverse modulo 7"),
            Map.entry("result beyond the limit, refused at once", "beyond the limit"));

    static Stream<List<String>> reference() throws IOException {
        return rows("/reference.tsv");
    }

    static Stream<List<String>> text() throws IOException {
        return rows("/text.tsv");
    }

    @ParameterizedTest
    @MethodSource("reference")
    void answersMatchSingularAndPari(List<String> row) {
        List<String> args = new ArrayList<>(List.of(row.get(0).split(" ")));
        args.addAll(List.of("--ring", row.get(1), "--order", row.get(2), "--vars", row.get(3)));
        args.addAll(List.of(row.get(4).split("; ")));
        Run.of(args.toArray(String[]::new)).prints(row.get(5).split("; "));
    }

    @ParameterizedTest
    @MethodSource("text")
    void textIsReadOrRefused(List<String> row, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), row.get(1).translateEscapes());
        Run run = Run.of(Stream.concat(
                        Stream.of("expand", "@" + file),
                        Stream.of(row.get(0).split(" ")).filter(flag -> !flag.isEmpty()))
                .toArray(String[]::new));
        String expected = row.get(2);
        if (expected.startsWith("error: ")) {
            run.fails(
                    expected.contains("limit") ? Main.LIMIT : Main.BAD_INPUT,
                    MESSAGES.get(expected.substring("error: ".length())));
        } else {
            run.prints(expected);
        }
    }

    static Stream<List<String>> rows(String resource) throws IOException {
        try (InputStream in = CasesTest.class.getResourceAsStream(resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> List.of(line.split("\t", -1)));
        }
    }
}
