package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            add -x y -1 x                                  | y - 1
            sum-of-products x x -y y 2 1/2                 | x^2 - y^2 + 1
            subtract x -y 1                                | x + y - 1
            multiply -(x+1) --x -2 -- x                    | 2*x^3 + 2*x^2
            multiply 1+x+y 1+x+y --truncate 1              | 2*x + 2*y + 1
            power 1+x+y --exponent 2 --truncate 0 --var x  | y^2 + 2*y + 1
            power x+1 --exponent 2 --ring mod:2            | x^2 + 1
            divide x^2-1 x+1 --exact                       | x - 1
            divide 3x^2+x 2x --ring Z                      | 0; 3*x^2 + x
            divide x^2 2x+1 --ring Z --fraction-free       | 2*x - 1; 1; 4
            pseudo-divide x^9 x+1 --var x --ring mod:2     | x^8 + x^7 + x^6 + x^5 + x^4 + x^3 + x^2 + x + 1; 1; 9
            reduce x^2 x-y y^2-2 --quotients               | 2; x + y; 1
            pseudo-reduce x^2 y*x-1 --lazy --quotients     | 1; y^2; x*y + 1
            gcd 2x^2-2 4x+4 --ring Z --cofactors           | 2*x + 2; x - 1; 2
            extended-gcd x^2-1 2x^2+2x                     | x + 1; -1; 1/2
            inverse x x^2+x+2                              | -1/2*x - 1/2
            sqrt 4x^2-4x*y+y^2                             | 2*x - y
            interpolate 0 1 1 y 2 1 --var x                | -x^2*y + x^2 + 2*x*y - 2*x + 1
            lcm x^2-1 x+1                                  | x^2 - 1
            content 6x+4                                   | 2; 3*x + 2
            content x*y+y --var x                          | y; x + 1
            square-free -2(x+1)^3*y --ring Z               | -2; y; 1; x + 1; 3
            discriminant x^2+b*x+c --var x                 | b^2 - 4*c
            subresultants x^3+1 x^2+y --var x              | y^3 + 1; -x*y + 1
            diff x^2*y --var x                             | 2*x*y
            integrate x --var x                            | 1/2*x^2
            integrate x --var x --from -1 --to -y          | 1/2*y^2 - 1/2
            substitute x^2+y x=y y=-x                      | -x + y^2
            substitute x*y x=1/2 y=3                       | 3/2
            coefficients x^2*y+y+x --var y                 | x^2 + 1; 1; x; 0
            sparsity x^9+x^2+1                             | 8
            work-per-term x+1 x^2+x+1                      | 1.5
            expand x/2 --ring double --format python       | 0.5*x
            expand -1 --ring mod:2^31-1 --timeout 20s     | 2147483646
            expand x --timeout 1.5min --format gp          | x
            reduce x^2 [x-y,y^2-2]                         | 2
            expand x^2/2 --format latex                    | \\frac{1}{2} x^{2}
            expand x*y^2+x^2 --order grlex --vars y,x      | y^2*x + x^2
            expand a[1,2]+b --vars b,a[1,2] --algorithm sowa | b + a[1,2]
            """)
    void eachCommandPrintsItsResults(String line, String results) {
        Run.of(line.split(" ")).prints(results.split("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            divide x^1000000000+2 x-1 --exact        | 1 | not exact
            divide x 0                               | 1 | division by zero
            divide x 2x --ring mod:6                 | 1 | 2 has no inverse modulo 6
            integrate x --var x --ring Z             | 1 | work over Q
            gcd x x --ring double                    | 2 | not doubles
            pseudo-reduce x x+1 x^2                  | 2 | members 1 and 2 share the main variable x
            divide x                                 | 2 | divide takes 2 polynomials, not 1
            frobnicate x                             | 2 | no command 'frobnicate'
            expand x --rign Z                        | 2 | Unknown option
            expand x --ring R                        | 2 | --ring must be
            expand x --ring mod:1                    | 2 | at least 2
            expand x --threads 0                     | 2 | at least 1
            expand x --memory-limit lots             | 2 | not a size
            expand @no-such-file                     | 2 | no such file
            add - -                                  | 2 | standard input
            add x 2*+                                | 2 | operand 2: line 1, column 4
            substitute x y                           | 2 | X=B
            diff x*y                                 | 2 | --var
            expand (x+y+1)^300 --memory-limit 100k   | 3 | memory limit
            resultant (x+y+z+t)^30+1 (x-y+z+2t)^30+x --var x --timeout 0.2 | 3 | time limit
            expand x --timeout soon | 2 | is not a number
            expand x --ring mod:2^x | 2 | such as 101
            expand (x+1)^9 --text-limit 20 | 3 | longer than the limit
            power x --exponent 1.5 | 2 | is not a whole number
            """)
    void eachFailureHasItsStatus(String line, int status, String message) {
        Run.of(line.split(" ")).fails(status, message);
    }

    @Test
    void theReadmesFirstCommandWritesItsTermsAndReports() throws IOException {
        Path file = folder.resolve("p.txt");
        Run run = Run.of(
                "multiply", "(1+x+y+z+t)^20", "(1+x+y+z+t)^20+1", "--ring", "Z", "--stats", "-o", file.toString());
        assertEquals(135_751, Files.readString(file).split(" \\+ ").length);
        assertEquals("", run.out());
        assertTrue(
                run.err()
                        .matches(
                                "terms: 135751\ntime: .*\nalgorithm: \\w+\nkernel: .+\nthreads: .*\nnative bytes: \\d+ .*\n"),
                run.err());
    }

    @Test
    void filesAndStandardInputMayHoldListsAndDeclareTheRing() throws IOException {
        Path msolve = Files.writeString(folder.resolve("in.ms"), "y,x\n7\ny-x,\nx^2-3\n");
        Run.of("reduce", "y^2+z+4", "@" + msolve).prints("z");
        Run.of("reduce", "y^2", "@" + msolve, "--ring", "Q").fails(2, "characteristic 7");
        Run.withInput("2\n x + 1;\n x - 1;\nTHE SOLUTIONS : none", "multiply", "-")
                .prints("x^2 - 1");
        Run.withInput("[x, y]", "expand", "-").fails(2, "standard input: line 1, column 1: a list where one");
        Run.of("expand", "x(2) + x").fails(2, "could be a variable or a product");
    }

    @Test
    void binaryOutputIsRecognisedOnInputWithItsRing() {
        String file = folder.resolve("qr.phb").toString();
        Run.of(
                        "divide",
                        "x^2 + y",
                        "x - 1",
                        "--ring",
                        "mod:5",
                        "--vars",
                        "y,x",
                        "--order",
                        "grlex",
                        "--format",
                        "binary",
                        "-o",
                        file)
                .prints();
        Run.of("subtract", "@" + file, "y").prints("3*y + x");
    }

    @Test
    void commonSlipsGetAHint() throws IOException {
        assertEquals(
                new Run(0, "0\n", "polyheap: note: no operand has the variable X\n"),
                Run.of("diff", "x^2", "--var", "X"));
        Run.of("expand", Files.writeString(folder.resolve("f.txt"), "x").toString())
                .fails(2, "write @");
        Run.of("add", "x", "+", "1").fails(2, "in quotes");
        Run.of("divide", "x", "2", "--fraction-free").fails(2, "--ring Z");
    }

    @Test
    void randomIsRepeatable() {
        Run run = Run.of("random", "--variables", "2", "--terms", "7", "--ring", "Z", "--seed", "-5");
        assertEquals(run, Run.of("random", "--vars", "x1,x2", "--terms", "7", "--ring", "Z", "--seed", "-5"));
        assertEquals(7, run.out().split(" [+-] ").length);
    }

    @Test
    void anOutputFileIsReplacedOnlyOnSuccess() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "x + 1");
        Run.of("divide", "@" + file, "0", "-o", file.toString()).fails(1, "division by zero");
        Run.of("expand", "lambda", "--format", "python", "-o", file.toString()).fails(2, "lambda");
        assertEquals("x + 1", Files.readString(file));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        Run.of("multiply", "@" + file, "2", "-o", link.toString()).prints();
        assertEquals("2*x + 2\n", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(Set.of(file, link), files.collect(Collectors.toSet()));
        }
        Run.of("expand", "x", "-o", folder.resolve("missing/a.txt").toString()).fails(2, "no such file or directory");
    }

    @Test
    void aFullDiskIsAnErrorAndAClosedPipeIsQuiet() {
        Run.to(failing("No space left on device"), "", false, "expand", "x")
                .fails(Main.LIMIT, "cannot write standard output: No space left");
        assertEquals(new Run(Main.CLOSED_PIPE, "", ""), Run.to(failing("Broken pipe"), "", false, "expand", "x"));
    }

    @Test
    void aTerminalSeesProgressThatIsErasedAtTheEnd() {
        String[] endless = {"resultant", "(x+y+z+t)^30+1", "(x-y+z+2t)^30+x", "--var", "x", "--timeout", "1.5"};
        assertTrue(Run.to(OutputStream.nullOutputStream(), "", true, endless)
                .err()
                .matches("(?s)\r\\w+ \\[.*\r\033\\[Kpolyheap: .*"));
        assertFalse(Run.of(endless).err().contains("\r"));
    }

    @Test
    void anInterruptedCommandLeavesNoFile() throws IOException {
        Thread.currentThread().interrupt();
        Run run = Run.of("expand", "x", "-o", folder.resolve("a.txt").toString());
        assertTrue(Thread.interrupted());
        run.fails(Main.INTERRUPTED, "interrupted");
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(0, files.count());
        }
    }

    @Test
    void everyCommandHasHelpAndIsInTheManual() throws IOException {
        String manual = Files.readString(Path.of("../docs/command-line.md"));
        for (Subcommand command : Commands.all()) {
            String name = command.name();
            assertTrue(Run.of("--help").out().contains(name));
            assertTrue(Run.of(name, "--help").out().contains("--memory-limit"));
            assertTrue(manual.contains("`" + name), name);
            new Flags(command).all().forEach(option -> assertTrue(manual.contains(option.name), option.name));
        }
        assertEquals(Main.BAD_INPUT, Run.of().status());
    }

    private static OutputStream failing(String message) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(message);
            }
        };
    }
}
