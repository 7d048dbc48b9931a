package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Systems as people type them and programs hold them. In a row, | is a line break and ~ a tab. */
class SystemShapesTest {
    private static final String BASIS = "x - y\ny^2 - 1\n";

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            1. x^2 - 1|2. x - y @
            1. x^2 - 1,|2. -x + y @
            (1) x^2 - 1 = 0|(2) x - y = 0 @
            (2.3) x^2 = 1|(2.4) x|  - y @
            1) x^2 - 1|2) x - y @
            1)x^2 - 1|2)x - y @
            1.x^2 - 1|2.x - y @
            (1) x^2 - 1 = 0|(3) x - y = 0 @
            Equation 1: x^2 = 1|Equation 2: x = y @
            Circle|1. x^2 - 1|2. x - y @ was read as a title
            x^2~-1~=0|x~-y~=0 @ wide gap
            x^2 - 1 -- the circle|x - y -- the line @
            --circle|x^2 - 1|x - y @
            x^2 - 1,|--diagonal|x - y @
            x^2 - 1 % 1st equation|x - y @
            R = QQ[x,y]|I = ideal(x^2 - 1, x - y)|gens gb I @
            F := [x^2 - 1, x - y]:|Basis(F, plex(y, x)); @ was not run
            \\begin{cases} x^2 = 1 & (1) \\\\ x = y & (2) \\end{cases} @
            \\begin{array}{ll} (1) & x^2 = 1 \\\\ (2) & x = y \\end{array} @
            \\begin{array}{ll} x^2 - 1 & x - y \\end{array} @
            \\begin{align} x^2 &= 1 \\\\ -y \\\\ + x &= 0. \\end{align} @
            x^2 - 1 \\qquad x - y @
            [1] x^2 - 1|[2] x - y @
            1: x^2 - 1|2: x - y @
            1~x^2 - 1|2~x - y @
            (a) x^2 - 1|(b) x - y @ were read as labels
            (i) x^2 - 1|(ii) x - y @
            • x^2 - 1|• x - y @
            * x^2 - 1|* x - y @
            - x^2 = 1|- x = y @
            x^2 = 1 (1)|x = y (2) @
            x^2 = 1,    (7)|x = y.     (8) @
            x^2 - 1~x - y @
            x^2-1~-x+y @ the tab before this sign
            x^2 - 1 -- the circle|x - y @
            -- two curves|x^2 - 1, // first|x - y -- diagonal @ was read as a comment
            % a system|x^2 - 1, % circle|x - y; % f2 @
            The circle and a line|x^2 - 1|x - y @ was read as a title
            Example 2.1|==========|x^2 - 1|x - y @ was read as a title
            Katsura system|x^2 - 1|Second equation:|x - y @ was read as a title
            two curves|x^2 - 1|x - y @ was read as a title
            eq1: x^2 - 1 = 0$|eq2: x - y = 0$ @
            eq1: x^2 = 1$ eq2: x = y$ solve([eq1, eq2], [x, y]); @ was not run
            (%i1) e1: x^2 = 1;|(%i2) e2: x = y; @
            x^2 - 1: x - y: @
            x^2-1,2*x-2*y @
            F = [x^2 - 1, x - y] @
            F = (x^2 - 1, x - y); @
            ((x - 1)(x + 1), x - y) @
            <x^2 - 1, x - y> @
            I = ⟨x² − 1, x − y⟩ @
            x^2 - 1 == 0 && -x + y == 0 @
            x^2 = 1 and x = y @
            x^2 = 1 ∧ x = y @
            R = QQ[x,y]|I = ideal(x^2 - 1, x - y) -- x|gens gb I @
            -- two curves|R = QQ[x..y, MonomialOrder => Lex];|f = x^2 - 1|g = x - y|I = ideal(f, g)|gb I @
            R.<x,y> = PolynomialRing(QQ, order='lex')|I = R.ideal([x^2 - 1, x - y])|I.groebner_basis() @
            P<x,y> := PolynomialRing(Rationals(), 2);|F := [x^2 - 1, x - y];|GroebnerBasis(F); @
            `LIB "all.lib";|ring r = 0,(x,y),dp;|option(redSB);|ideal i = x2-1,|x-y;|std(i);` @
            ring r = 0,(x,y),dp; poly f = x2-1; poly g = x-y; ideal i = f, g; ideal j = std(i); j; quit; @
            ring r = 0,(x,y),dp; ideal i = x2-1, x-y; vdim(std(i)); @ was not run
            x^{2} - 1, x - y @
            \\begin{cases} x^{2} = 1 \\\\ \\frac{1}{2} x = {y \\over 2} \\end{cases} @
            \\begin{align*}|x \\cdot x &= 1, \\\\|2\\,x &= y \\\\ &+ y|\\end{align*} @
            $x^2 - 1$, $\\left(x - y\\right)^{1}$ @
            \\{x^2 - 1, x - y\\} @
            x(x + 2) - 2x - 1, x - y @
            """)
    void eachSpellingGivesTheSameBasis(String text, String note) {
        Run run = Run.withInput(lines(text), "groebner", "-", "--order", "grevlex");
        assertEquals(BASIS, run.out(), run::err);
        assertTrue(note == null ? run.err().isEmpty() : run.err().contains(note), run.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            groebner @ f1 = x^2 - 1|f2 = x - y @ f1, f2 were read as variables; to name a polynomial
            groebner @ x1 = t^2|x2 = x1*t      @ x2 was read as a variable
            groebner @ x = t^2|y = t^3         @
            groebner @ Katsura|x^2 - 1         @ Katsura was read as a variable
            groebner @ x^2 - 1 (circle)|x - y  @ circle was read as a variable
            groebner @ x^2 - 1     x - y       @ wide gap
            groebner @ x^2 - 1 -- f1           @ two minus signs
            groebner @ 2. x + y|3. x - y       @ do not start from 1
            groebner @ 1 x^2 - 1|2 x - y @ were read as factors
            groebner @ (A) x^2 - 1|(B) x - y @ were read as factors
            groebner @ x = 3 (2)|y = 4 (3) @ were read as labels
            groebner @ cyclic-3|x + y + z @ cyclic was read as a variable
            groebner @ - x^2 - 1|- x - y       @ not as bullets
            groebner @ 1,5*x + 2               @ decimal mark
            groebner @ x-0,5*y                 @ decimal mark
            groebner @ x + 1,5*y               @ decimal mark
            groebner @ x+1,5*y;x-y             @ decimal mark
            groebner @ x^2-1,2*x-y,3*y+1       @
            add      @ 1,2,3                   @
            add      @ 1,5                     @ decimal mark
            expand   @ x~y                     @ wide gap
            expand   @ y(x) + y                @ not as a function
            cancel   @ 1/(x+1) // note         @ was read as a comment
            """)
    void aDoubtfulReadingGetsANote(String command, String text, String note) {
        Run run = Run.withInput(lines(text), command, "-");
        assertEquals(0, run.status(), run::err);
        assertTrue(note == null ? run.err().isEmpty() : run.err().contains(note), run.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            cancel @ x⁻² + x^{-1}                  @ (x + 1)/x^2
            expand @ k(k+2)                        @ k^2 + 2*k
            expand @ n(k+2) + n                    @ k*n + 3*n
            expand @ \\alpha_{1}^{2} x_{1,2}       @ alpha_1^2*x[1,2]
            expand @ F =|  G(1,|   -2)*x - x*G(1,-2|  ) + 1; @ 1
            expand @ x--y - --x                    @ y
            expand @ 2. x - y                      @ 2*x - y
            add    @ (2) x + (1) y|(3) x + (5) y @ 5*x + 6*y
            add    @ (0.1) x - 1|(0.2) y - 1 @ x/10 + y/5 - 2
            add    @ \\begin{multline} x \\\\ - y \\end{multline} 0 @ x - y
            expand @ (1) (2) x                     @ 2*x
            expand @ x (2)                         @ 2*x
            expand @ x~+ y                         @ x + y
            cancel @ x // y                        @ x/y
            add    @ 1. x + 2. y|2. x|0            @ 3*x + 2*y
            add    @ x: y: z                       @ x + y + z
            add    @ alpha beta|alpha              @ alpha*beta + alpha
            add    @ R = ZZ/7[x_1..x_2]|8*x_2      @ x_2
            """)
    void aPlainMeaningIsKept(String command, String text, String value) {
        assertEquals(
                Run.of("cancel", value).out(),
                Run.withInput(lines(text), command, "-").out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            x % 7                                        @ unexpected character '%'
            x + %i                                       @ unexpected character '%'
            f(x) + x                                     @ used as a function
            sin(x) + sin                                 @ used as a function
            (x && y)*x                                   @ unclosed parenthesis
            \\sqrt{x}                                    @ and not \\sqrt
            a: 3$ eq: a*x = 1$                           @ also a variable
            R = GF(4)[x]|x                               @ prime size
            R = QQ[x]/(x^2)|x                            @ quotient ring
            R = QQ[x,Degrees=>{2}]|x                     @ options
            poly f = x; poly g = y; ideal i = f; std(i); @ only some
            poly f = x^2; ideal j = jacob(f); std(j);    @ f
            """)
    void whatWouldBeMisreadIsRefused(String text, String cause) {
        Run.withInput(lines(text), "groebner", "-").fails(Main.BAD_INPUT, cause);
    }

    private static String lines(String row) {
        return row.replace('|', '\n').replace('~', '\t') + "\n";
    }

    @Test
    void magmasIdealIsAList() {
        Run.withInput("P<x,y> := PolynomialRing(Rationals(), 2);\nI := ideal<P | x^2 - 1, x - y>;\n", "groebner", "-")
                .prints("y^2 - 1\nx - y");
    }

    @Test
    void aSecondValueInAProgramIsRefused() {
        Run.withInput("ring r = 0,(x,y),dp; ideal i = x2; i = x-y; std(i);", "groebner", "-")
                .fails(Main.BAD_INPUT, "second value");
    }
}
