package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Help, suggestions, completion, and the forms that save typing. */
class UsageTest {
    static List<Subcommand> commands() {
        return Commands.all();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void eachHelpHasAnExampleThatGivesOneResultWithAllItsAlgorithms(Subcommand command) {
        String name = command.name();
        String help = Run.of(name, "--help").out();
        assertTrue(
                help.startsWith("Usage: polyheap " + name) && help.contains("Example: polyheap " + name + " "), help);
        Set<Run> runs = Help.algorithms(command).stream()
                .map(algorithm ->
                        Run.of(Stream.of(List.of(name), command.usage().example(), List.of("--algorithm", algorithm))
                                .flatMap(List::stream)
                                .toArray(String[]::new)))
                .collect(Collectors.toSet());
        assertEquals(1, runs.size());
        runs.forEach(run -> assertTrue(
                run.status() == 0 && run.err().isEmpty() && !run.out().isEmpty(), run::toString));
    }

    @Test
    void helpNamesTheOperandsAndOnlyTheCommandsAlgorithms() {
        String help = Run.of("help", "gcd").out();
        assertTrue(
                help.contains("gcd A B... [OPTION...]") && help.contains("auto, brown, sparse, subresultant."), help);
        assertFalse(help.contains("euler") || Run.of("diff", "-h").out().contains("--algorithm"));
    }

    @Test
    void nearMissesGetASuggestion() {
        Run.of("mutliply", "x").fails(2, "did you mean multiply?");
        Run.of("factorize", "x").fails(2, "did you mean factor?");
        Run.of("solve", "x").fails(2, "did you mean linear-solve?");
        Run.of("expand", "x", "--rign", "Z").fails(2, "did you mean --ring?");
        Run.of("expand", "x", "--format", "latx").fails(2, "did you mean latex?");
        assertFalse(Run.of("banana").err().contains("did you mean"));
    }

    @Test
    void theOnlyVariableNeedsNoName() {
        Run.of("diff", "t^3").prints("3*t^2");
        Run.of("resultant", "t^2 - 2", "t - 3").prints("7");
        Run.of("integrate", "2t", "--from", "0", "--to", "3").prints("9");
        Run.of("diff", "x*y").fails(2, "name the variable with --var");
    }

    @Test
    void aSquareFreeProductReadsBack() {
        Run.of("square-free", "-2(x*y)^2*(x^2 - 1)^3*z", "--product").prints("-2*z*(x*y)^2*(x^2 - 1)^3");
    }

    @Test
    void aFlagAdmitsRationalFunctions() {
        Run.of("add", "1/x", "1/y", "--fractions").prints("(x + y)/(x*y)");
        Run.of("subtract", "1/x", "1/(x + 1)", "0", "--fractions").prints("1/(x^2 + x)");
        Run.of("multiply", "1/(x^2 - 1)", "x + 1", "--fractions").prints("1/(x - 1)");
        Run.of("diff", "1/x", "--fractions").prints("-1/x^2");
        Run.of("substitute", "1/(x + 1)", "x=1/y", "--fractions").prints("y/(y + 1)");
        Run.of("substitute", "1/(x + 1)", "x=-1", "--fractions").fails(1, "");
        Run.of("multiply", "1/x", "x", "--fractions", "--stream").fails(2, "--fractions cannot");
        assertNotEquals(0, Run.of("add", "1/x", "1/y").status());
    }

    @Test
    void binaryIsNotWrittenToAScreen() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Terminal screen = new Terminal(
                InputStream.nullInputStream(), out, new PrintStream(out, true, StandardCharsets.UTF_8), false, true);
        assertEquals(2, Main.run(new String[] {"expand", "x", "--format", "binary"}, screen));
        assertTrue(out.toString(StandardCharsets.UTF_8).startsWith("polyheap: binary output would garble"));
    }

    @Test
    void bashCompletesCommandsOptionsAndValues() throws IOException {
        assertEquals("pseudo-divide pseudo-reduce", complete("pseu"));
        assertEquals("--cofactors", complete("gcd", "x", "--co"));
        assertEquals("sparse subresultant", complete("gcd", "--algorithm", "s"));
        assertTrue(Run.of("completion", "fish").out().contains("-l order -x -a 'lex grlex grevlex'"));
        Run.of("completion").fails(2, "bash, zsh or fish");
    }

    private static String complete(String... words) throws IOException {
        Process shell = new ProcessBuilder("bash").start();
        try (OutputStream in = shell.getOutputStream()) {
            in.write((Run.of("completion", "bash").out() + "COMP_WORDS=(polyheap " + String.join(" ", words)
                            + "); COMP_CWORD=" + words.length + "; _polyheap; echo \"${COMPREPLY[*]}\"")
                    .getBytes(StandardCharsets.UTF_8));
        }
        return new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }
}
