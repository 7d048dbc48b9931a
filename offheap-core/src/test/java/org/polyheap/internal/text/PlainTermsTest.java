package org.polyheap.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.Term;
import org.polyheap.TextFormat;
import org.polyheap.testing.Trial;

/** Long runs of plain terms are read and written without tokens, and must come out as the grammar and BigInteger have them. */
final class PlainTermsTest {
    @Test
    void integersOfEveryLengthAreWrittenAndRead() {
        Trial.in(PolynomialRing.overIntegers("x", "long_name"), ring -> {
            Random random = new Random(1);
            List<BigInteger> values = new ArrayList<>();
            for (int size = 1; size < 1100; size++) {
                BigInteger ten = BigInteger.TEN.pow(size / 3 + 1);
                BigInteger two = BigInteger.TWO.pow(size + 1);
                values.addAll(List.of(
                        ten,
                        ten.subtract(BigInteger.ONE),
                        two,
                        two.subtract(BigInteger.ONE),
                        two.add(new BigInteger(size, random))));
            }
            StringBuilder text = new StringBuilder();
            List<Term<BigInteger>> terms = new ArrayList<>();
            for (BigInteger value : values) {
                long exponent = values.size() + 1L - terms.size();
                boolean negative = !terms.isEmpty() && random.nextBoolean();
                text.append(terms.isEmpty() ? "" : negative ? " - " : " + ")
                        .append(value)
                        .append("*x^")
                        .append(exponent)
                        .append("*long_name");
                terms.add(Term.of(negative ? value.negate() : value, exponent, 1));
            }
            Polynomial<BigInteger> expected = ring.fromTerms(terms);
            assertEquals(text.toString(), expected.toString());
            assertEquals(expected, ring.parse(text));
            assertEquals(
                    expected, ring.parse(expected.toString(TextFormat.PYTHON).replace(" ", "")));
            PolynomialRing<BigInteger> residues = PolynomialRing.modulo(5, "x", "long_name");
            assertEquals(residues.convert(expected), residues.parse(text));
        });
    }

    @ParameterizedTest
    @EnumSource(MonomialOrder.class)
    void aLongPolynomialIsWrittenAsItsTermsAre(MonomialOrder order) {
        for (PolynomialRing<BigInteger> base : List.of(
                PolynomialRing.overIntegers(),
                PolynomialRing.modulo(3),
                PolynomialRing.modulo(Trial.PRIMES.getLast()))) {
            Trial.in(
                    base.withVariables(List.of("x", "\u03b1", "a_rather_long_name", "c[1,2]"))
                            .withOrder(order),
                    ring -> {
                        Polynomial<BigInteger> a =
                                ring.parse("(1 - x + \u03b1^2 - a_rather_long_name^123456789012 + c[1,2])^8");
                        String expected = a.terms()
                                .map(term -> ring.fromTerms(List.of(term)).toString())
                                .collect(Collectors.joining(" + "));
                        assertEquals(expected.replace("+ -", "- "), a.toString());
                    });
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x + 2*x + y*x*y + 3 + 1/2*x + y + 2e1 + x + 0*y + x^0|x*y^2 + 9/2*x + y + 24",
                "x + y + 2*y^2 - x -- the circle|2*y^2 + y",
                "x + y + x*(y + 1 + y + 1) + 2^3 + y^(1 + 1 + 0) + 1|2*x*y + 3*x + y^2 + y + 9",
                "x + y + 2 x - -y + 3*x y + 1|3*x*y + 3*x + 2*y + 1"
            })
    void runsGiveWayToTheGrammar(String text, String expected) {
        Trial.in(
                PolynomialRing.overRationals("x", "y"),
                ring -> assertEquals(expected, ring.parse(text).toString()));
    }

    @Test
    void anErrorAfterARunHasItsColumn() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y");
        PolynomialFormatException error =
                assertThrows(PolynomialFormatException.class, () -> ring.parse("x + 2*y - x^3 + 5*w + 1"));
        assertTrue(error.getMessage().startsWith("line 1, column 19: unknown variable w"), error.getMessage());
    }
}
