package org.polyheap.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.gcd.Exponents;
import org.polyheap.internal.gcd.Image;
import org.polyheap.internal.gcd.ImageFields;
import org.polyheap.internal.work.Work;

/** Elimination at one random point. Columns that are independent there are independent. */
final class RankAtPoint {
    private RankAtPoint() {}

    /** Returns the columns of the pivots of the echelon form at the point. */
    static List<Integer> of(Algebra algebra, Table<Terms> matrix) {
        try (var _ = algebra.work().frame()) {
            ImageFields fields = new ImageFields(algebra.work(), algebra.space().domain());
            return pivots(fields.next(1 << 12, 0), matrix, algebra.space().variables(), fields.random);
        }
    }

    private static <E> List<Integer> pivots(
            Field<E> field, Table<Terms> matrix, int variables, SplittableRandom random) {
        Work work = field.work();
        List<E> point =
                Stream.generate(() -> field.random(random)).limit(variables).toList();
        Rows<E> values = new Rows<>(field, matrix.height(), matrix.width());
        List<Row<E>> open = new ArrayList<>();
        for (Map<Integer, Terms> row : matrix.rows()) {
            open.add(values.row(open.size()));
            row.forEach((column, entry) -> {
                try (var _ = work.frame()) {
                    Image<E> image = new Image<>(work, field, new Exponents(work, entry));
                    Row<E> terms = image.at(image.coefficients, point);
                    open.getLast().set(column, terms.sumThenMultiply(0, image.count, image.coefficients));
                }
            });
        }
        return Arrays.stream(new RowReduction<>(values).sortedColumns()).boxed().toList();
    }
}
