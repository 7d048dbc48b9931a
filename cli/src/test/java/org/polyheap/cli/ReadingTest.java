package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What could be misread is read as its writer meant, or gets a note, or is refused. In a row, @ separates arguments. */
class ReadingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            resultant@y = x^2@y = 2x+3@--var@x@--equations | y^2 - 10*y + 9 |
            resultant@y = x^2@y = 2x+3@--var@x             | 9              | 'y =' was read as a label and dropped; to read it as an equation, use --equations
            add@x^2 == y@Eq(x, 1)@f := y = 2@--equations   | x^2 + x - 3    |
            expand@F = x + 1;                              | x + 1          |
            gcd@x2+4xy+4y2@x+2y                            | 1              | x2, xy, y2 were read as variables; for a product
            gcd@x2+4xy+4y2@x+2y@--dialect@singular         | x + 2*y        |
            expand@(x+y)^2-2xy                             | x^2 + 2*x*y - 2*xy + y^2 | xy was read as a variable
            expand@x*y - xy@--vars@x,y,xy                  | x*y - xy       |
            expand@x + x1 + x2 + 2alpha + mass             | 2*alpha + mass + x + x1 + x2 |
            expand@3ab                                     | 3*ab           | ab was read as a variable
            expand@prf(2,1)*x                              | prf(2,1)*x     | functions are not evaluated
            expand@x + I                                   | I + x          | imaginary unit
            expand@1d0*x + 1.5b0                           | 3/2*b0 + d0*x  | b0, d0 were read as variables; for a power of ten
            expand@2.5d-3*x                                | 1/400*x        | Fortran
            expand@x2y/xy@--dialect@singular               | x              |
            expand@x*y/2y@--dialect@singular               | 1/2*x          |
            expand@2/3^2*x@--dialect@singular              | 4/9*x          |
            expand@6x // 2@--dialect@singular              | 6*x            |
            expand@x/2/3 + y/2 /3@--dialect@singular       | 3/2*x + 1/6*y  |
            expand@2/3/4/5*x + y2/3/5@--dialect@singular   | 5/6*x + 5/3*y^2 |
            expand@x1*x2@--dialect@singular                | x^3            | may have longer names
            expand@x10^4@--dialect@singular                | x^40           | may have longer names
            expand@alpha@--dialect@singular                | a^2*h*l*p      | may have longer names
            add@1,3*x^4,poly(3)@--dialect@singular         | 3*x^4 + 4      |
            expand@I[1]=7 / 2@--dialect@singular           | 7/2            | rounds it down
            expand@12//3*x@--dialect@python                | 4*x            | rounds it down
            expand@x + O(7)                                | O(7) + x       | functions are not evaluated
            expand@f(2)@--dialect@python                   | f(2)           | functions are not evaluated
            gcd@x^2+1@x+I@--dialect@mathematica@--vars@x,I | 1              |
            diff@I**2@--var@I@--dialect@python             | 2*I            |
            expand@[y,x](x+y+a)^1                          | y + x + a      |
            expand@\\[Epsilon] + \\[Alpha]1                | α1 + ϵ         |
            expand@ring r = 5,(y,x),dp; poly f = y+6x2;    | x^2 + y        |
            multiply@Ideal (y, 8*x) of Multivariate Polynomial Ring in y, x over Finite Field of size 7 | y*x |
            """)
    void itIsReadWithAnyNote(String line, String result, String note) {
        Run run = Run.of(line.split("@"));
        assertEquals(result + "\n", run.out(), run::err);
        assertTrue(
                note == null
                        ? run.err().isEmpty()
                        : run.err().startsWith("polyheap: note: ") && run.err().contains(note),
                run.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gcd@x^2+1@x+I@--dialect@mathematica | I is a constant
            expand@x + I@--dialect@python       | I is a constant
            expand@pi*x@--dialect@python        | pi is a constant
            expand@E^2@--dialect@mathematica    | E is a constant
            expand@2j*x@--dialect@python        | imaginary
            expand@0x10@--dialect@python        | only decimal
            expand@x*N // N@--dialect@mathematica | applies a function
            expand@2.5d-3 + d                   | could be a power of ten
            expand@x*y/2y^2@--dialect@singular  | whole monomial
            expand@3x2^2@--dialect@singular     | whole monomial
            add@y = x@y                         | --equations
            expand@x = y = 1@--equations        | one =
            """)
    void itIsRefused(String line, String cause) {
        Run.of(line.split("@")).fails(Main.BAD_INPUT, cause);
    }

    @ParameterizedTest
    @CsvSource({"x^2-1, x+1", "x, y", "2x, x*y", "x, x^2+x", "2x, 3x", "3, 6x"})
    void oneCommandReadsAnothersLines(String a, String b) {
        String lines = Run.of("gcd", a, b, "--cofactors").out();
        String product = Run.of(("multiply\n" + lines).split("\n")).out().strip();
        Run.withInput(lines, "multiply", "-").prints(product);
        Run.withInput(lines, "multiply", "-", "--lines").prints(product);
    }

    @Test
    void aLineThatStartsWithAMinusNeedsTheFlag() {
        String lines = Run.of("divide", "x^2-3", "x").out();
        Run.withInput(lines, "multiply", "-").fails(Main.BAD_INPUT, "--lines");
        Run.withInput(lines, "multiply", "-", "--lines").prints("-3*x");
        Run.withInput(lines, "power", "-", "--exponent", "2", "--lines").fails(Main.BAD_INPUT, "two polynomials");
        assertTrue(Run.withInput(lines, "power", "-", "--exponent", "2")
                .err()
                .contains("note: standard input: line 2: this line starts with a minus"));
    }

    @Test
    void linesThatCouldBeAHeaderAreNotTakenForOneInSilence() {
        Run run = Run.withInput("x\n7\nx^2+8\n", "expand", "-");
        assertEquals("x^2 + 1\n", run.out());
        assertTrue(run.err().contains("msolve header"), run.err());
        Run.withInput("x\n7\nx^2+8\n", "add", "-", "--lines").prints("x^2 + x + 15");
        Run.of("add", "x,\n-y").prints("x - y");
        assertTrue(Run.withInput("x\n4\nx+5\n", "add", "-").err().contains("not as an msolve header"));
        assertTrue(Run.of("expand", "(a*ve\nlocity)").err().contains("join the lines"));
        Run.withInput("y,x\n7\nx+8*y\n", "expand", "-").prints("y + x");
        Run.withInput("3\n" + "x + ".repeat(300_000) + "0\ny\n", "multiply", "-")
                .prints("900000*x*y");
    }

    @Test
    void theCaretPointsAtPhcpacksImaginaryUnit() {
        Run.withInput("2\n x + 1;\n x - 2*i;\n", "multiply", "-")
                .fails(Main.BAD_INPUT, "line 3, column 8: in a PHCpack input i is");
    }

    @Test
    void aTemporaryFolderThatCannotBeWrittenIsNamed(@TempDir Path folder) {
        String before =
                System.setProperty("java.io.tmpdir", folder.resolve("missing").toString());
        try {
            Run.withInput("x", "expand", "-")
                    .fails(Main.BAD_INPUT, "the temporary folder " + folder.resolve("missing") + " cannot be written");
        } finally {
            System.setProperty("java.io.tmpdir", before);
        }
    }
}
