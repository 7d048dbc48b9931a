package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polyheap.ideal.Ideal;

/** Ordinary problems that one method alone takes minutes for. Each is checked another way. */
class CliffsTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 32003})
    void aTriangularSystemInLexIsOneSubstitution(long characteristic) {
        try (var _ = Scope.open()) {
            if (characteristic == 0) {
                checkTriangular(PolynomialRing.overRationals("x", "y", "z"));
            } else {
                checkTriangular(PolynomialRing.modulo(characteristic, "x", "y", "z"));
            }
        }
    }

    private static <C extends Number> void checkTriangular(PolynomialRing<C> ring) {
        assertEquals(
                Set.copyOf(parse(ring, "((z^20+z)^20+1)^5-z", "y-z^20-z", "x-(z^20+z)^20-1")),
                Set.copyOf(
                        Ideal.of(parse(ring, "x-y^20-1", "y-z^20-z", "x^5-z")).groebnerBasis()));
    }

    @Test
    void aMonomialCurveIsImplicitized() {
        try (var _ = Scope.open()) {
            PolynomialRing<BigInteger> ring = PolynomialRing.modulo(32003, "t", "a", "b", "c");
            // Herzog's three equations for the semigroup of 3, 4 and 5.
            Ideal<BigInteger> curve =
                    Ideal.of(parse(ring, "a-t^3000", "b-t^4000", "c-t^5000")).eliminate(List.of("t"));
            assertEquals(
                    Ideal.of(parse(ring, "b^2-a*c", "a^3-b*c", "a^2*b-c^2")).groebnerBasis(), curve.groebnerBasis());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "x^12+a*x^5+b*x^2+c, 12*x^11+5*a*x^4+2*b*x",
        "x^5+a*b*x^2+c^5, a*x^4-b^3*c^2*x+7*c^5",
        "a*x^6+b*x^2+c, c*x^4+a*x+b",
        "x^7-a^3, x^4-a*b^2",
        "a^2*x^5+a, b*x^4+a^3*b*x^7"
    })
    void resultantsWithWeightsAreThoseOfTheSubresultants(String first, String second) {
        try (var _ = Scope.open()) {
            for (PolynomialRing<BigInteger> ring : List.of(
                    PolynomialRing.overIntegers("a", "x", "b", "c"), PolynomialRing.modulo(3, "a", "x", "b", "c"))) {
                // A long coefficient keeps the operands from the methods for small ones.
                Polynomial<BigInteger> a = ring.parse("(" + first + ")*(2^70+1)");
                Polynomial<BigInteger> b = ring.parse(second);
                assertEquals(a.subresultants(b, "x").members().getFirst(), a.resultant(b, "x"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {4, 1L << 53, 1_000_000_000_000L, Long.MAX_VALUE})
    void denseDivisionTakesACompositeModulus(long modulus) {
        try (var _ = Scope.open()) {
            PolynomialRing<BigInteger> ring = PolynomialRing.modulo(modulus, "x");
            for (int degree : new int[] {30, 3000}) {
                Polynomial<BigInteger> divisor = ring.parse("(3*x + 5)^" + degree + " + (x + 2)^" + (degree - 1));
                Polynomial<BigInteger> quotient = ring.parse("(x + 3)^" + degree + "*2 + 2*x^" + 2 * degree);
                Polynomial<BigInteger> remainder = ring.parse("(x + 9)^" + degree / 2);
                DivisionResult<BigInteger> result =
                        divisor.multiply(quotient).add(remainder).divideAndRemainder(divisor);
                assertEquals(quotient, result.quotient());
                assertEquals(remainder, result.remainder());
                assertEquals(quotient, divisor.multiply(quotient).divideExact(divisor));
            }
        }
    }

    private static <C extends Number> List<Polynomial<C>> parse(PolynomialRing<C> ring, String... texts) {
        return Stream.of(texts).map(ring::parse).toList();
    }
}
