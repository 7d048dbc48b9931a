package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polyheap.fraction.FractionField;

/** An announced list is refused wherever it is cut. */
class BinaryListTest {
    private static final PolynomialRing<BigInteger> RING = PolynomialRing.overIntegers("x");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyCutIsRefused(boolean lengthIsKnown) throws IOException {
        try (var _ = Scope.open()) {
            List<Polynomial<BigInteger>> list = List.of(RING.parse("x"), RING.zero(), RING.parse("x^2 - 3"));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            for (int i = 0; i < list.size(); i++) {
                if (lengthIsKnown ? i == 0 : i + 1 < list.size()) {
                    BinaryList.announce(lengthIsKnown ? list.size() : 2, out);
                }
                list.get(i).writeBinary(out);
            }
            byte[] whole = out.toByteArray();
            assertEquals(list, RING.readAll(new ByteArrayInputStream(whole), Dialect.DEFAULT));
            InputStream oneByOne = new ByteArrayInputStream(whole);
            for (Polynomial<BigInteger> expected : list) {
                assertEquals(expected, Polynomial.readBinary(oneByOne, Options.defaults()));
            }
            FractionField<BigInteger> field = FractionField.over(RING);
            TextSyntax syntax = TextSyntax.of(Dialect.DEFAULT);
            for (int length = 0; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertThrows(
                        PolynomialFormatException.class, () -> RING.readAll(new ByteArrayInputStream(cut), syntax));
                assertThrows(PolynomialFormatException.class, () -> RING.read(new ByteArrayInputStream(cut), syntax));
                assertThrows(
                        PolynomialFormatException.class, () -> field.readAll(new ByteArrayInputStream(cut), syntax));
            }
        }
    }
}
