package org.polyheap.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polyheap.Algorithm;
import org.polyheap.Composite;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.FractionTest;
import org.polyheap.fraction.RationalFunction;
import org.polyheap.testing.Trial;

class MatrixTest {
    private static final List<Algorithm> METHODS =
            List.of(Algorithm.AUTO, Algorithm.MINORS, Algorithm.ELIMINATION, Algorithm.INTERPOLATION);

    @Property(seed = "1", tries = 50)
    void determinantsAgreeWithLaplaceByEveryMethod(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 2, 3}, MatrixTest::checkDeterminant, FractionTest.FIELDS);
    }

    private static <C extends Number> void checkDeterminant(Trial<C> trial) {
        int order = 1 + trial.random.nextInt(5);
        List<List<RationalFunction<C>>> rows = rows(trial, order, order);
        RationalFunction<C> expected = laplace(rows);
        Matrix<C> matrix = Matrix.of(rows);
        for (Algorithm method : METHODS) {
            assertEquals(expected, forcing(trial, method, matrix::determinant), method.name());
        }
        assertEquals(expected.isZero(), matrix.rank() < order);
        assertEquals(matrix, Matrix.parse(matrix.field(), matrix.toString()));
        Matrix<C> right = Matrix.of(rows(trial, order, 1 + trial.random.nextInt(2)));
        for (Algorithm method : List.of(Algorithm.ELIMINATION, Algorithm.INTERPOLATION)) {
            if (expected.isZero()) {
                assertThrows(ArithmeticException.class, () -> forcing(trial, method, () -> matrix.solve(right)));
            } else if (order < 5) {
                assertEquals(right, matrix.multiply(forcing(trial, method, () -> matrix.solve(right))), method.name());
            }
        }
        if (!expected.isZero() && order < 4) {
            assertEquals(matrix, matrix.inverse().inverse());
        }
    }

    @Property(seed = "2", tries = 50)
    void theNullSpaceFillsWhatTheRankLeaves(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2}, MatrixTest::checkEchelon, FractionTest.FIELDS);
    }

    private static <C extends Number> void checkEchelon(Trial<C> trial) {
        int inner = 1 + trial.random.nextInt(3);
        Matrix<C> matrix = Matrix.of(rows(trial, 1 + trial.random.nextInt(4), inner))
                .multiply(Matrix.of(rows(trial, inner, 1 + trial.random.nextInt(4))));
        List<Matrix<C>> basis = matrix.nullSpace();
        assertEquals(matrix.columns(), matrix.rank() + basis.size());
        assertEquals(matrix.rank(), matrix.transpose().rank());
        Matrix<C> form = matrix.rref();
        assertEquals(form, form.rref());
        assertEquals(matrix.rank(), form.rank());
        for (Matrix<C> vector : basis) {
            assertEquals(
                    List.of(1, 0, 0),
                    List.of(
                            vector.rank(),
                            matrix.multiply(vector).rank(),
                            form.multiply(vector).rank()));
        }
    }

    @Test
    void aSparseSystemInManyVariablesStaysSparse() {
        int order = 60;
        Trial.in(
                PolynomialRing.overIntegers()
                        .withVariables(IntStream.rangeClosed(0, order)
                                .mapToObj(i -> "a" + i)
                                .toList()),
                ring -> {
                    Matrix<BigInteger> matrix = Matrix.ofPolynomials(IntStream.range(0, order)
                            .mapToObj(i -> IntStream.range(0, order)
                                    .mapToObj(j -> ring.parse(i == j ? "a" + i + " + 1" : j == 0 ? "a60" : "0"))
                                    .toList())
                            .toList());
                    Matrix<BigInteger> right = Matrix.ofPolynomials(Collections.nCopies(order, List.of(ring.one())));
                    assertEquals(
                            matrix.field().parse("(1 - a60/(a0 + 1))/(a59 + 1)"),
                            matrix.solve(right).get(order - 1, 0));
                });
    }

    @Test
    void derivedMatricesAndRefusals() {
        Trial.in(PolynomialRing.overRationals("t", "x", "y"), ring -> {
            FractionField<BigFraction> field = FractionField.over(ring);
            Matrix<BigFraction> jacobian =
                    Matrix.jacobian(List.of(field.parse("x/y"), field.parse("x*y")), List.of("x", "y"));
            assertEquals("[[1/y, -x/y^2], [y, x]]", jacobian.toString());
            assertEquals(field.parse("t^2 - (1/y + x)*t + 2*x/y"), jacobian.characteristicPolynomial("t"));
            assertThrows(IllegalArgumentException.class, () -> jacobian.characteristicPolynomial("x"));
            assertEquals(
                    "[[1/x]]",
                    Matrix.parse(field, "[x; x^2]")
                            .solve(Matrix.parse(field, "[1; x]"))
                            .toString());
            assertThrows(
                    ArithmeticException.class,
                    () -> Matrix.parse(field, "[x, y; x, y]").inverse());
            assertThrows(
                    IllegalArgumentException.class,
                    () -> Matrix.ofPolynomials(List.of(List.of(ring.one()), List.<Polynomial<BigFraction>>of())));
        });
    }

    private static <C extends Number, R extends Composite> R forcing(
            Trial<C> trial, Algorithm method, Supplier<R> step) {
        try (Scope scope = Scope.open(trial.ring.options().withAlgorithm(method))) {
            return scope.keep(step.get());
        }
    }

    private static <C extends Number> List<List<RationalFunction<C>>> rows(Trial<C> trial, int height, int width) {
        FractionTest.Source<C> source = new FractionTest.Source<>(trial, true);
        int denominators = trial.random.nextInt(3) / 2;
        int bits = trial.random.nextInt(4) == 0 && trial.ring.coefficientType() == BigInteger.class ? 100 : 3;
        return Stream.generate(() -> Stream.generate(() -> source.field.of(
                                trial.polynomial(trial.random.nextInt(4), 1, bits), source.product(denominators)))
                        .limit(width)
                        .toList())
                .limit(height)
                .toList();
    }

    private static <C extends Number> RationalFunction<C> laplace(List<List<RationalFunction<C>>> rows) {
        RationalFunction<C> sum = rows.getFirst().getFirst().field().zero();
        for (int i = rows.size() - 1; i >= 0; i--) {
            int skipped = i;
            RationalFunction<C> entry = rows.get(i).getFirst();
            sum = (rows.size() == 1
                            ? entry
                            : entry.multiply(laplace(IntStream.range(0, rows.size())
                                    .filter(k -> k != skipped)
                                    .mapToObj(k -> rows.get(k).subList(1, rows.size()))
                                    .toList())))
                    .subtract(sum);
        }
        return sum;
    }
}
