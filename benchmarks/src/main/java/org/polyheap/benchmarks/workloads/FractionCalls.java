package org.polyheap.benchmarks.workloads;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;
import org.polyheap.matrix.Matrix;

/** The timed part of the tasks that give rational functions. It ends with their numerators and denominators expanded. */
final class FractionCalls {
    private FractionCalls() {}

    static <C extends Number> Supplier<List<Polynomial<C>>> prepare(Problem<C> problem) {
        FractionField<C> field = FractionField.over(problem.ring());
        List<Polynomial<C>> operands = problem.operands();
        if (problem.task() == Task.CANCEL) {
            return () -> parts(field.parse(problem.text()));
        }
        if (problem.task() == Task.FRACTION_SUM || problem.task() == Task.FRACTION_SUM_AT_ONCE) {
            List<RationalFunction<C>> addends = IntStream.range(0, operands.size() / 2)
                    .mapToObj(i -> field.of(operands.get(2 * i), operands.get(2 * i + 1)))
                    .toList();
            return () -> parts(problem.task() == Task.FRACTION_SUM ? oneByOne(field, addends) : field.sum(addends));
        }
        int order = (int) problem.parameter();
        int width = operands.size() / order;
        Matrix<C> matrix = Matrix.ofPolynomials(IntStream.range(0, order)
                .mapToObj(i -> operands.subList(i * width, i * width + order))
                .toList());
        if (problem.task() == Task.DETERMINANT) {
            return () -> parts(matrix.determinant());
        }
        Matrix<C> right = Matrix.ofPolynomials(IntStream.range(0, order)
                .mapToObj(i -> List.of(operands.get(i * width + order)))
                .toList());
        return () -> {
            try (Matrix<C> solution = matrix.solve(right)) {
                return IntStream.range(0, order)
                        .mapToObj(i -> parts(solution.get(i, 0)))
                        .flatMap(List::stream)
                        .toList();
            }
        };
    }

    private static <C extends Number> RationalFunction<C> oneByOne(
            FractionField<C> field, List<RationalFunction<C>> addends) {
        RationalFunction<C> sum = field.zero();
        for (RationalFunction<C> addend : addends) {
            try (RationalFunction<C> old = sum) {
                sum = old.add(addend);
            }
        }
        return sum;
    }

    private static <C extends Number> List<Polynomial<C>> parts(RationalFunction<C> value) {
        try (value) {
            return List.of(value.numerator(), value.denominator());
        }
    }
}
