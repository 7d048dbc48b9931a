package org.polyheap.internal.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.polyheap.Dialect;
import org.polyheap.InputSurvey;
import org.polyheap.MonomialOrder;
import org.polyheap.Options;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TextSyntax;
import org.polyheap.fraction.FractionField;
import org.polyheap.matrix.Matrix;

/** Commit 457ea80 wrote these files of binary version 2. They must never be written again. */
class ReleasedTablesTest {
    static Stream<Arguments> rings() {
        return Stream.of(
                Arguments.of("integers", PolynomialRing.overIntegers("x", "y")),
                Arguments.of("rationals", PolynomialRing.overRationals("x", "y").withOrder(MonomialOrder.GREVLEX)),
                Arguments.of("residues", PolynomialRing.modulo(101, "x", "y").withOrder(MonomialOrder.GRLEX)),
                Arguments.of(
                        "large-residues",
                        PolynomialRing.modulo(BigInteger.TWO.pow(127).subtract(BigInteger.ONE), "x", "y")));
    }

    @ParameterizedTest
    @MethodSource("rings")
    <C extends Number> void fractionsAndMatricesOpenWhole(String name, PolynomialRing<C> ring) throws IOException {
        TextSyntax syntax = TextSyntax.of(Dialect.DEFAULT);
        FractionField<C> field = FractionField.over(ring);
        try (var _ = Scope.open();
                InputStream fractions = open(name + "-fractions");
                InputStream matrix = open(name + "-matrix");
                InputStream header = open(name + "-matrix")) {
            assertEquals(
                    Optional.of(ring),
                    InputSurvey.ofHeader(header, Options.defaults()).ring());
            assertEquals(
                    Stream.of("(2^70*x - y)/(3*(x + 1)^2*(x*y - 2))", "0", "x^5000000000/7")
                            .map(field::parse)
                            .toList(),
                    field.readAll(fractions, syntax));
            assertEquals(
                    Matrix.parse(field, "[[1/x, 0, -3^50*y], [(x - y)/(2*x + 4*y), 5/6, x^2 + 1]]"),
                    Matrix.read(field, matrix, syntax));
        }
    }

    private static InputStream open(String name) {
        return ReleasedTablesTest.class.getResourceAsStream("/version2/" + name + ".phb");
    }
}
