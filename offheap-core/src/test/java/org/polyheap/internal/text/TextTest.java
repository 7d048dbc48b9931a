package org.polyheap.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polyheap.CancelledException;
import org.polyheap.Dialect;
import org.polyheap.InputSurvey;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TextFormat;
import org.polyheap.TextSyntax;
import org.polyheap.testing.Trial;

class TextTest {
    private static final PolynomialRing<BigFraction> RING =
            PolynomialRing.overRationals("x", "y", "e", "a[1]", "a[1,2]", "$.1");

    @Property(seed = "1", tries = 400)
    void whatIsPrintedReadsBackEqual(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 3, 40}, TextTest::roundTrip);
    }

    private static <C extends Number> void roundTrip(Trial<C> t) {
        Polynomial<C> any = t.any(20);
        Polynomial<C> a = t.ring.coefficientType() == Double.class
                ? any.multiply(t.ring.parse("1.1e" + (t.random.nextInt(600) - 300)))
                : any;
        assertEquals(a, t.ring.parse(a.toString()));
        assertEquals(a, t.ring.parse(a.toString(TextFormat.PYTHON), Dialect.PYTHON));
        assertEquals(a, t.ring.parse(a.toString(TextFormat.MATHEMATICA), Dialect.MATHEMATICA));
        List<String> terms = new ArrayList<>(a.terms()
                .map(term ->
                        t.ring.monomial(term.coefficient(), term.exponents()).toString())
                .toList());
        Collections.shuffle(terms, t.random);
        assertEquals(a, t.ring.parse("0 + " + String.join(" + ", terms) + (terms.isEmpty() ? "0" : "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DEFAULT     | f := -(1/2)*x^2+.5*y+1.:                     | -1/2*x^2 + 1/2*y + 1
            DEFAULT     | Out[3]//InputForm= (3*x^2)/4 - 1.5*^2*y (* c *) | 3/4*x^2 - 150*y
            DEFAULT     | 2.5`16.*Subscript[a, 1] + a[1, 2]            | 5/2*a[1] + a[1,2]
            DEFAULT     | $.1^2 - 1                                    | $.1^2 - 1
            DEFAULT     | Poly(x**2/3 - y, x, y, domain='QQ')          | 1/3*x^2 - y
            DEFAULT     | Rational(-1, 2)*x + 2^(-1) + 4^-1            | -1/2*x + 3/4
            DEFAULT     | %2 = 1.50 E-1*x^2 + (-y + 1)*x               | 3/20*x^2 - x*y + x
            DEFAULT     | "   F =\\n      + 12\\\\\\n      34*x^2\\n      - y\\n      ;" | 1234*x^2 - y
            DEFAULT     | "// ring r\\n_[1]=x-1//3"                    | x - 1/3
            DEFAULT     | x*-y - -2^2 + x/-2                           | -x*y - 1/2*x + 4
            DEFAULT     | 1/2(x + 1) + x^(1 + 2*(3 - 2))               | x^3 + 1/2*x + 1/2
            DEFAULT     | (x + 1)² − x¹⁰ ÷ x⁹                          | x^2 + x + 1
            DEFAULT     | 2e + 2.0e-1 + 1E2                            | 2*e + 501/5
            DEFAULT     | "x+1\\r-y\\r\\n  * 2"                        | x - 2*y + 1
            DEFAULT     | 2.5D-3*y + 1.0d0*x + 2.0_wp*x**3 + 1.e1_8    | 2*x^3 + x + 1/400*y + 10
            DEFAULT     | rat(1,2)*x + QQ(1, 2)*y + rat( - 1,4)^2 + ZZ(3) | 1/2*x + 1/2*y + 49/16
            DEFAULT     | "   F =\\n   + x*rat(x^2 - 1,x + 1);"        | x^2 - x
            DEFAULT     | "\\033[0m%1 = \\033[1;32mx + 1\\033[0m"      | x + 1
            DEFAULT     | /* BPAS */ [y,x](x+y)^2;                     | x^2 + 2*x*y + y^2
            DEFAULT     | "x,y\\n0\\nx*y-1"                            | x*y - 1
            DEFAULT     | "1\\n x - 1;\\nTITLE"                        | x - 1
            SINGULAR    | poly f = x*y/2y + 2/3^2*y // 2               | 1/2*x + 4/9*y
            PYTHON      | x**2**3                                      | x^8
            SINGULAR    | x^2^3                                        | x^6
            MATHEMATICA | x(2) + 2 3 y + x^2/2x                        | 1/2*x^3 + 2*x + 6*y
            """)
    void whatSystemsPrintIsRead(Dialect dialect, String text, String expected) {
        Trial.in(
                RING,
                ring -> assertEquals(
                        expected, ring.parse(text.translateEscapes(), dialect).toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2e-1*y              | could be a power of ten
            x^2/2x              | could belong to the divisor
            6/2(1 + 2)          | could belong to the divisor
            x = y + 1           | equation
            x + 1 = y           | equation
            sqrt(2)*x           | functions are not read
            f(y + 1)            | is a * missing
            x(2)                | unknown variable x(2)
            x^y                 | exponent is not an integer
            x^(y)               | exponent is not an integer
            x^2.5               | exponent is not an integer
            x⁻¹                 | negative exponent
            1.2.3               | second decimal point
            x + 1)              | closes nothing
            (x, y)              | comma
            [x]                 | a list where one
            Mod(3, 7)*x         | modulo 7
            x (* open           | never closed
            x ! y               | unexpected character '!'
            "   2\\n- x  + 1"   | two-dimensional output
            "x + 1\\n-y + 2"    | could continue the polynomial or start another
            x; y                | two polynomials
            y = x^2             | --equations
            x == y              | --equations
            Eq(x, y)            | --equations
            1_000*x             | underscore
            rat(1,2,3)          | comma
            rat(1,x)            | not a polynomial
            """)
    void whatHasNoOneReadingIsRefused(String text, String cause) {
        Trial.in(RING, ring -> {
            String message = assertThrows(PolynomialFormatException.class, () -> ring.parse(text.translateEscapes()))
                    .getMessage();
            assertTrue(message.contains(cause), message);
        });
    }

    @Test
    void anErrorShowsItsPlace() {
        Trial.in(RING, ring -> {
            PolynomialFormatException e = assertThrows(
                    PolynomialFormatException.class,
                    () -> ring.parse("x +\n" + "y + ".repeat(50_000) + "* 3" + " + x".repeat(20)));
            assertEquals(2, e.line());
            assertEquals(200_001, e.column());
            assertEquals("""
                    line 2, column 200001: a number or a variable is missing here
                      ...+ y + y + y + y + y + y + y + * 3 + x + x + x + x + x + x + ...
                                                       ^""", e.getMessage());
        });
    }

    @Test
    void anExponentIsAnIntegerInEveryRing() {
        Trial.in(
                PolynomialRing.modulo(7, "x"),
                ring -> assertEquals(
                        "x^8 + 4*x + 6",
                        ring.parse("x^(16/2) + 0.5x + Mod(-1, 7)").toString()));
        Trial.in(PolynomialRing.overDoubles("x"), ring -> {
            assertEquals(
                    "0.1*x^2 + 0.3333333333333333", ring.parse("0.1x^(2) + 1/3").toString());
            assertThrows(PolynomialFormatException.class, () -> ring.parse("1e-400*x"));
            assertThrows(PolynomialFormatException.class, () -> ring.parse("1e400*x"));
        });
        Trial.in(
                PolynomialRing.overIntegers("x"),
                ring -> assertEquals("x + 250", ring.parse("x/2 + x/2 + 2.5e2").toString()));
    }

    @Test
    void nestingIsBoundedByTheLimitAndNotByTheStack() throws InterruptedException {
        AtomicReference<String> read = new AtomicReference<>();
        Thread.ofPlatform()
                .stackSize(256 << 10)
                .start(() -> Trial.in(
                        RING,
                        ring -> read.set(ring.parse("-(".repeat(100_000) + "x + 1" + ")".repeat(100_000))
                                .toString())))
                .join();
        assertEquals("x + 1", read.get());
        Trial.in(
                RING,
                ring -> assertTrue(assertThrows(
                                PolynomialFormatException.class,
                                () -> ring.parse("(".repeat(100_001) + "x" + ")".repeat(100_001)))
                        .getMessage()
                        .contains("nested")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void filesMayHaveAnyCommonEncoding(String encoding) throws IOException {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("é", "x");
        for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
            byte[] bytes = (mark + "x + ".repeat(5000) + "\r\n3é² – 2·x\r\n").getBytes(encoding);
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new GZIPOutputStream(packed)) {
                out.write(bytes);
            }
            for (byte[] file : List.of(bytes, packed.toByteArray())) {
                try (Polynomial<BigInteger> read = ring.read(new ByteArrayInputStream(file), Dialect.DEFAULT)) {
                    assertEquals("3*é^2 + 4998*x", read.toString());
                }
            }
            assertThrows(
                    PolynomialFormatException.class,
                    () -> ring.read(
                            new ByteArrayInputStream(packed.toByteArray(), 0, packed.size() - 9), Dialect.DEFAULT));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            "x + 1, y"                                      | [x + 1, y]
            "[x+1,5*y];"                                    | [x + 1, 5*y]
            "G := {x,\\n y^2};"                             | [x, y^2]
            "x; y;\\n"                                      | [x, y]
            "[]"                                            | []
            "_[1]=x-1\\n_[2]=-y"                            | [x - 1, -y]
            "y, x\\n0\\nx+1,\\n2*y-\\n3\\n"                 | [x + 1, 2*y - 3]
            "2\\n + x**2 - 1.0E+00;\\n y;\\n\\nTITLE : it's free (" | [x^2 - 1, y]
            "2\\n+ x, y"                                    | [x + 2, y]
            "x + 1,5*y"                                     | [x + 1, 5*y]
            "x\\ny"                                         | [x, y]
            "x, y\\ne"                                      | must separate
            "x\\ny, e"                                      | must separate
            "1\\nx + 1\\n2"                                 | [1, x + 1, 2]
            "\ufeff2\\nx"                                    | [2, x]
            " x - 1\\ny"                                    | [x - 1, y]
            "x\\n0\\n"                                      | [x, 0]
            "x\\n2\\ny"                                     | [x, 2, y]
            "x\\n4\\nx + 1"                                 | [x, 4, x + 1]
            "x\\n2\\nx + 1\\nx"                             | [x, 2, x + 1, x]
            "x\\n2\\nx + 1"                                 | if each line is a polynomial
            "   2\\n x  + 1"                                | two-dimensional
            "[x,y](x+y)^2;\\n/* [x] */\\n[y,x]-x;"           | [x^2 + 2*x*y + y^2, -x]
            "poly f = x;\\nideal I = y,\\n 2*x; // c"        | [x, y, 2*x]
            "poly x = y; ideal I = x;"                      | not substituted
            "ring r = 0,(x,y),dp; ideal i = x-2/3^2, y;"    | [x - 4/9, y]
            "ring r = 5,(x,y),dp; poly f = x;"              | characteristic 5
            "ring r = (0,a),(x,y),dp; poly f = x;"          | only those
            "Ideal (x^2, (y))"                              | [x^2, y]
            "Ideal (x, y) of Multivariate Polynomial Ring in x, y over Rational Field" | [x, y]
            "Principal ideal (x) of Univariate Polynomial Ring in x over Finite Field of size 7" | characteristic 7
            "Ideal (x, y"                                   | unclosed parenthesis
            "f ="                                           | ends early
            "x+1\\n-x+2"                                    | could continue the polynomial or start another
            "x\\n-1\\n"                                      | could continue the polynomial or start another
            "x\\n+y\\n-1, y\\n-x"                             | [x + y - 1, -x + y]
            "x, y,\\n0\\n"                                   | [x, y, 0]
            "x, y\\n0\\n"                                    | msolve header
            "x\\n2\\n3\\n"                                   | [x, 2, 3]
            "x$ y$"                                         | [x, y]
            "ring r = 10,(x,y),dp; poly f = x;"             | 0 or a prime
            "[x, y"                                         | unclosed bracket
            "x,y\\n7\\nx"                                   | characteristic 7
            "3\\nx;\\ny;"                                   | announces 3 polynomials and has 2
            """)
    void aFileMayHoldAList(String text, String expected) throws IOException {
        try (var _ = Scope.open()) {
            InputStream in = new ByteArrayInputStream(text.translateEscapes().getBytes(StandardCharsets.UTF_8));
            if (expected.startsWith("[")) {
                assertEquals(expected, RING.readAll(in, Dialect.DEFAULT).toString());
            } else {
                String message = assertThrows(PolynomialFormatException.class, () -> RING.readAll(in, Dialect.DEFAULT))
                        .getMessage();
                assertTrue(message.contains(expected), message);
            }
        }
    }

    @Test
    void eachFormatHasItsNotation() {
        Trial.in(PolynomialRing.overRationals("x1", "p_2", "α", "mass", "t(3)"), ring -> {
            Polynomial<BigFraction> a = ring.parse("-x1^12*p_2/2 + α*mass - t(3)");
            assertEquals("-x1**12*p_2/2 + α*mass - t[3]", a.toString(TextFormat.PYTHON));
            assertEquals("-1/2*x1^12*Subscript[p, 2] + α*mass - t[3]", a.toString(TextFormat.MATHEMATICA));
            assertEquals(
                    "-\\frac{1}{2} x_{1}^{12} p_{2} + \\alpha \\mathit{mass} - t_{3}", a.toString(TextFormat.LATEX));
        });
        Trial.in(
                PolynomialRing.overDoubles("x"),
                ring -> assertEquals(
                        "1.5 \\cdot 10^{-9} x", ring.parse("1.5e-9x").toString(TextFormat.LATEX)));
    }

    @Test
    void namesReadBackFromEachFormatInTheSameRing() {
        Trial.in(PolynomialRing.overRationals("x_1", "x[1]", "t(3)", "u₂", "ε", "rat(1,2)", "Ω_2"), ring -> {
            Polynomial<BigFraction> a = ring.parse("x_1^2 - 3x[1] + t(3)*ε + rat(1,2) + Ω_2");
            assertEquals(a, ring.parse(a.toString(TextFormat.MATHEMATICA), Dialect.MATHEMATICA));
            Polynomial<BigFraction> b = a.add(ring.variable("u₂"));
            assertEquals(b, ring.parse(b.toString(TextFormat.PYTHON), Dialect.PYTHON));
            assertEquals(
                    "ε^2 + Ω_2",
                    ring.parse("\\[Epsilon]^2 + Subscript[\\[CapitalOmega], 2]").toString());
        });
    }

    @Test
    void aLongSumForGpIsShallow() {
        Trial.in(PolynomialRing.modulo(101, "x", "y"), ring -> {
            for (int terms : new int[] {0, 1, 256, 257, 512, 70_000}) {
                Polynomial<BigInteger> a = ring.random(terms, 6, 3, 1);
                String text = a.toString(TextFormat.GP);
                assertEquals(a, ring.parse(text));
                assertTrue(text.startsWith("Mod(1, 101)*("));
                assertTrue(Stream.of(text.split("[()]")).allMatch(sum -> sum.split("\\+").length <= 256));
            }
        });
        Trial.in(PolynomialRing.overDoubles("x", "theta"), ring -> {
            assertEquals("1.0e+25*x - 1.0e-25", ring.parse("1e25x - 1e-25").toString());
            assertThrows(
                    IllegalArgumentException.class, () -> ring.variable("theta").toString(TextFormat.GP));
        });
    }

    @Test
    void aLabelIsNeverAVariableInAnyDialect() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            for (Dialect dialect : Dialect.values()) {
                for (String text : List.of("y = x^2", "y=x^2;", "y\t= x^2", "y := x^2")) {
                    assertThrows(PolynomialFormatException.class, () -> ring.parse(text, dialect), text);
                }
                assertEquals("x^2", ring.parse("F = x^2;", dialect).toString());
                assertEquals(
                        "-x^2 + y",
                        ring.parse("y = x^2", TextSyntax.of(dialect).withEquations(true))
                                .toString());
            }
            assertThrows(PolynomialFormatException.class, () -> ring.parse("xy2 = 1", Dialect.SINGULAR));
        });
    }

    @Test
    void aSurveyOfManyNamesKeepsItsDeadline() {
        List<String> names = new ArrayList<>(
                IntStream.range(0, 90_000).mapToObj(i -> "x" + i).toList());
        Collections.shuffle(names, new Random(1));
        byte[] text = String.join("+", names).getBytes(StandardCharsets.UTF_8);
        // The deadline passes just as the text ends, which leaves the sort.
        InputStream late = new ByteArrayInputStream(text) {
            @Override
            public int read(byte[] bytes, int offset, int length) {
                int count = super.read(bytes, offset, length);
                if (count < 0) {
                    Thread.currentThread().interrupt();
                }
                return count;
            }
        };
        assertThrows(CancelledException.class, () -> InputSurvey.of(late, Dialect.DEFAULT, Options.defaults()));
        assertTrue(Thread.interrupted());
    }

    @Test
    void aNameCannotChangeTheMeaning() {
        for (String name :
                List.of("", "2x", "x y", "x+1", "x^2", "x(y)", "x[01]", "sqrt(2)", "x²", "a\nb", "x".repeat(300))) {
            assertThrows(IllegalArgumentException.class, () -> PolynomialRing.overIntegers(name), name);
        }
        assertThrows(IllegalArgumentException.class, () -> PolynomialRing.overIntegers("é", "e\u0301"));
        Trial.in(PolynomialRing.overIntegers("lambda", "I", "x1", "x_1", "t", "t(1)", "Mod", "Out[1]", "sin"), ring -> {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> ring.variable("lambda").toString(TextFormat.PYTHON));
            assertThrows(
                    IllegalArgumentException.class, () -> ring.variable("I").toString(TextFormat.MATHEMATICA));
            assertThrows(
                    IllegalArgumentException.class, () -> ring.parse("x1 + x_1").toString(TextFormat.LATEX));
            for (String name : ring.variables()) {
                Polynomial<BigInteger> a = ring.variable(name).add(ring.one()).pow(2);
                assertEquals(a, ring.parse(a.toString()));
            }
        });
    }

    @Test
    void integersPrintAsBigIntegerDoesAroundEveryPowerOfTwoAndTen() {
        Trial.in(PolynomialRing.overIntegers("x"), ring -> {
            for (int exponent = 1; exponent < 470; exponent++) {
                for (BigInteger power : List.of(BigInteger.TWO.pow(exponent), BigInteger.TEN.pow(exponent / 3 + 1))) {
                    for (BigInteger value : List.of(power, power.negate().add(BigInteger.ONE))) {
                        assertEquals(value.toString(), ring.constant(value).toString());
                    }
                }
            }
        });
    }
}
