package org.polyheap.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.PolynomialRing;
import org.polyheap.fraction.FractionField;
import org.polyheap.matrix.Matrix;

/** Matrices of polynomials and of rational functions. */
final class MatrixCommands {
    private MatrixCommands() {}

    /** A subcommand on a fixed number of matrices. */
    private abstract static class OnMatrices extends Subcommand {
        private final int count;

        OnMatrices(int count) {
            this.count = count;
        }

        abstract <C extends Number> Results compute(List<Matrix<C>> in);

        @Override
        final boolean readsMatrices() {
            return true;
        }

        @Override
        final <C extends Number> Supplier<Results> read(PolynomialRing<C> ring, List<Input> inputs) throws IOException {
            if (inputs.size() != count) {
                throw new IllegalArgumentException(
                        name() + " takes " + count + (count == 1 ? " matrix" : " matrices") + ", not " + inputs.size());
            }
            FractionField<C> field = FractionField.over(ring);
            List<Matrix<C>> in = new ArrayList<>();
            for (Input input : inputs) {
                in.add(input.operand().read(stream -> Matrix.read(field, stream, input.syntax())));
            }
            return () -> compute(in);
        }
    }

    static final class Determinant extends OnMatrices {
        @Nullable
        String variable;

        Determinant() {
            super(1);
        }

        @Override
        Usage usage() {
            return Usage.of(
                            "determinant",
                            "M: the determinant of a matrix such as [[a, b], [c, d]].",
                            "[[a, b], [c, d]]")
                    .forcing(Algorithm.MINORS, Algorithm.ELIMINATION, Algorithm.INTERPOLATION);
        }

        @Override
        void declare(Flags flags) {
            flags.text(
                    "--characteristic",
                    "X",
                    "Give the characteristic polynomial in X, a new variable.",
                    value -> variable = value);
        }

        @Override
        List<String> namedVariables() {
            return variable == null ? List.of() : List.of(variable);
        }

        @Override
        boolean introducesVariable() {
            return true;
        }

        @Override
        <C extends Number> Results compute(List<Matrix<C>> in) {
            return Lines.ofFractions(List.of(
                    variable == null
                            ? in.getFirst().determinant()
                            : in.getFirst().characteristicPolynomial(variable)));
        }
    }

    static final class Solve extends OnMatrices {
        Solve() {
            super(2);
        }

        @Override
        Usage usage() {
            return Usage.of(
                            "linear-solve",
                            "M B: the solution of M*X = B; for a list B, one unknown a line.",
                            "[[a, 1], [1, a]]",
                            "[1, 0]")
                    .forcing(Algorithm.ELIMINATION, Algorithm.INTERPOLATION);
        }

        @Override
        <C extends Number> Results compute(List<Matrix<C>> in) {
            Matrix<C> right = in.get(1);
            boolean list = right.rows() == 1 && (in.get(0).rows() > 1 || right.columns() == 1);
            Matrix<C> solution = in.get(0).solve(list ? right.transpose() : right);
            return list
                    ? Lines.ofFractions(IntStream.range(0, solution.rows())
                            .mapToObj(i -> solution.get(i, 0))
                            .toList())
                    : Lines.ofMatrices(List.of(solution));
        }
    }

    static final class Rref extends OnMatrices {
        boolean nullSpace;

        Rref() {
            super(1);
        }

        @Override
        Usage usage() {
            return Usage.of("rref", "M: the reduced row echelon form.", "[[1, x], [x, x^2]]");
        }

        @Override
        void declare(Flags flags) {
            flags.toggle(
                    "--null-space",
                    "Write a basis of the null space instead, one column a line.",
                    value -> nullSpace = value);
        }

        @Override
        <C extends Number> Results compute(List<Matrix<C>> in) {
            return Lines.ofMatrices(
                    nullSpace
                            ? in.getFirst().nullSpace()
                            : List.of(in.getFirst().rref()));
        }
    }
}
