package org.polyheap.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.polyheap.Algorithm;
import org.polyheap.Dialect;
import org.polyheap.PolynomialFormatException;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.TextSyntax;
import org.polyheap.fraction.FractionField;
import org.polyheap.internal.modular.Prime;

/** Matrices of numbers on dense rows, against elimination on their entries and against identities. */
class NumberMatrixTest {
    private static final BigInteger FIRST_PRIME =
            BigInteger.valueOf(Prime.get(0).value());

    static Stream<PolynomialRing<?>> rings() {
        return Stream.of(
                PolynomialRing.overIntegers("x"),
                PolynomialRing.overRationals("x"),
                PolynomialRing.modulo(2, "x"),
                PolynomialRing.modulo(65521, "x"),
                PolynomialRing.modulo((1L << 62) - 57, "x"),
                PolynomialRing.modulo(BigInteger.TWO.pow(127).subtract(BigInteger.ONE), "x"));
    }

    @ParameterizedTest
    @MethodSource("rings")
    <C extends Number> void everyOperationAgreesWithElimination(PolynomialRing<C> ring) {
        Random random = new Random(1);
        FractionField<C> dense = FractionField.over(ring);
        FractionField<C> plain =
                FractionField.over(ring.withOptions(ring.options().withAlgorithm(Algorithm.ELIMINATION)));
        boolean fractions = ring.characteristic().signum() == 0;
        for (int round = 0; round < 60; round++) {
            try (var _ = Scope.open()) {
                int height = 1 + random.nextInt(9);
                int width = round % 2 == 0 ? height : 1 + random.nextInt(9);
                Supplier<String> entry = entries(random, round, fractions);
                String left = text(height, width, entry);
                String right = text(height, 1 + random.nextInt(3), entry);
                List<BiFunction<Matrix<C>, Matrix<C>, Object>> operations = List.of(
                        (a, _) -> a.determinant(),
                        (a, _) -> a.characteristicPolynomial("x"),
                        (a, _) -> a.rank(),
                        (a, _) -> a.rref(),
                        (a, _) -> a.nullSpace(),
                        (a, _) -> a.inverse(),
                        Matrix::solve,
                        (a, b) -> a.transpose().multiply(b),
                        (a, _) -> a.multiply(a.transpose()).rref().hashCode(),
                        (a, b) -> a.solve(a.multiply(a.transpose().multiply(b))).transpose());
                for (BiFunction<Matrix<C>, Matrix<C>, Object> operation : operations) {
                    assertEquals(
                            outcome(plain, left, right, operation),
                            outcome(dense, left, right, operation),
                            left + right);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"40, 7, 1", "70, 60, 2", "48, 90, 1"})
    void liftedSolutionsAndDeterminantsAreExact(int order, int bits, int sides) {
        Random random = new Random(order);
        try (var _ = Scope.open()) {
            FractionField<BigInteger> field = FractionField.over(PolynomialRing.overIntegers("x"));
            Supplier<String> entry = () -> new BigInteger(bits, random)
                    .subtract(BigInteger.TWO.pow(bits - 1))
                    .toString();
            Matrix<BigInteger> a = Matrix.parse(field, text(order, order, entry));
            Matrix<BigInteger> b = Matrix.parse(field, text(order, sides, entry));
            assertEquals(b, a.multiply(a.solve(b)));
            assertEquals(b, a.solve(a.multiply(b)));
            assertEquals(
                    a.characteristicPolynomial("x").numerator().constantTerm(),
                    a.determinant().numerator().constantTerm());
        }
    }

    @Test
    void anUnluckyFirstPrimeChangesNothing() {
        try (var _ = Scope.open()) {
            FractionField<BigInteger> field = FractionField.over(PolynomialRing.overIntegers("x"));
            int order = 40;
            int[] index = {0};
            Matrix<BigInteger> a = Matrix.parse(field, text(order, order, () -> {
                int i = index[0]++;
                return i == 0 ? FIRST_PRIME.toString() : i % order >= i / order ? "1" : "0";
            }));
            Matrix<BigInteger> b = Matrix.parse(field, text(order, 1, () -> String.valueOf(index[0]++)));
            assertEquals(order, a.rank());
            assertEquals(FIRST_PRIME.toString(), a.determinant().toString());
            assertEquals(b, a.multiply(a.solve(b)));
            assertEquals(
                    "[[1, 0, 1/P], [0, 1, 0]]".replace("P", FIRST_PRIME.toString()),
                    Matrix.parse(field, "[[P, 0, 1], [0, 1, 0]]".replace("P", FIRST_PRIME.toString()))
                            .rref()
                            .toString());
        }
    }

    @Test
    void packedNumbersEqualTheSameEntriesOneByOne() throws IOException {
        try (var _ = Scope.open()) {
            FractionField<BigInteger> field = FractionField.over(PolynomialRing.overIntegers("x"));
            Random random = new Random(2);
            String text = text(30, 20, () -> String.valueOf(random.nextInt(-3, 4)));
            Matrix<BigInteger> packed = Matrix.parse(field, text);
            Matrix<BigInteger> single = Matrix.parse(field, text.replace("[[", "[[0*x + "));
            assertEquals(single, packed);
            assertEquals(single.hashCode(), packed.hashCode());
            assertEquals(text, packed.toString());
            assertEquals(packed, Matrix.parse(field, text.replace('[', '{').replace(']', '}')));
            assertEquals(
                    packed,
                    Matrix.parse(
                            field,
                            text.replace("], [", ";\n").replace("[[", "[").replace("]]", "]")));
            assertThrows(PolynomialFormatException.class, () -> Matrix.parse(field, text.replace("]]", ", 1]]")));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            packed.writeBinary(out);
            assertEquals(
                    packed,
                    Matrix.read(field, new ByteArrayInputStream(out.toByteArray()), TextSyntax.of(Dialect.DEFAULT)));
        }
    }

    @Test
    void blocksOfAPermutedTriangularMatrixAreSolvedInTurn() {
        Random random = new Random(3);
        FractionField<BigInteger> field = FractionField.over(PolynomialRing.overIntegers("x", "y"));
        for (int round = 0; round < 60; round++) {
            try (var _ = Scope.open()) {
                int order = 2 + random.nextInt(6);
                Matrix<BigInteger> a = Matrix.parse(
                        field,
                        text(
                                order,
                                order,
                                () -> random.nextInt(order) > 1
                                        ? "0"
                                        : List.of("x", "y - 1", "2", "1/x", "x + y")
                                                .get(random.nextInt(5))));
                // A dense factor of determinant 1 leaves one block.
                int[] index = {0};
                Matrix<BigInteger> mixing = Matrix.parse(
                        field,
                        text(order, order, () -> String.valueOf(1 + Math.min(index[0] / order, index[0]++ % order))));
                Matrix<BigInteger> mixed = mixing.multiply(a);
                assertEquals(mixed.determinant(), a.determinant());
                if (a.determinant().isZero()) {
                    assertThrows(ArithmeticException.class, a::inverse);
                } else {
                    assertEquals(mixed.solve(mixing), a.inverse());
                }
            }
        }
    }

    private static Supplier<String> entries(Random random, int round, boolean fractions) {
        return switch (round % 5) {
            case 0 -> () -> String.valueOf(random.nextInt(2));
            case 1 -> () -> random.nextInt(4) == 0 ? String.valueOf(random.nextInt(-9, 10)) : "0";
            case 2 -> () -> new BigInteger(1 + random.nextInt(200), random).toString();
            case 3 -> () -> random.nextInt(-9, 10) + (fractions ? "/" + random.nextInt(1, 12) : "");
            default -> () -> String.valueOf(random.nextLong() >> 8);
        };
    }

    private static <C extends Number> String outcome(
            FractionField<C> field, String left, String right, BiFunction<Matrix<C>, Matrix<C>, Object> operation) {
        try {
            return operation
                    .apply(Matrix.parse(field, left), Matrix.parse(field, right))
                    .toString();
        } catch (ArithmeticException | IllegalArgumentException refusal) {
            return refusal.toString();
        }
    }

    private static String text(int height, int width, Supplier<String> entry) {
        return Stream.generate(() -> Stream.generate(entry).limit(width).toList())
                .limit(height)
                .toList()
                .toString();
    }

    /** Hadamard's bound is far above the minors of these, so the primes end early. */
    @Test
    void matricesWithSmallMinorsAreExact() {
        try (var _ = Scope.open()) {
            FractionField<BigInteger> field = FractionField.over(PolynomialRing.overIntegers("x"));
            int order = 30;
            int[] index = {0};
            Matrix<BigInteger> powers = Matrix.parse(
                    field, text(order, order, () -> "(" + (index[0] / order + index[0]++ % order) + ")^6"));
            assertEquals(7, powers.rank());
            powers.nullSpace()
                    .forEach(vector -> assertEquals(0, powers.multiply(vector).rank()));
            index[0] = 0;
            Matrix<BigInteger> lower = Matrix.parse(field, text(order, order, () -> {
                int gap = index[0] / order - index[0]++ % order;
                return gap < 0 ? "0" : "1000^" + gap;
            }));
            assertEquals("-1000", lower.inverse().get(order - 1, order - 2).toString());
            assertEquals(lower, lower.inverse().inverse());
        }
    }
}
