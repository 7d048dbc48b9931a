package org.polyheap.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.univariate.PointGrid;

/**
 * The points of a random grid with one axis for each variable that occurs, the last of which varies fastest. Polynomials
 * within its degrees are evaluated a range of points at a time, and interpolated an axis at a time.
 */
final class Box {
    final int size;
    private final WordField field;
    private final int[] variables;
    private final List<PointGrid<Long>> axes = new ArrayList<>();

    /** Each axis is a grid times one of these, so that no point is special. */
    private final long[] scales;

    Box(WordField field, double[] degrees, SplittableRandom random) {
        this.field = field;
        this.variables =
                IntStream.range(0, degrees.length).filter(v -> degrees[v] > 0).toArray();
        this.scales = random.longs(variables.length, 1, field.modulus().value()).toArray();
        int points = 1;
        while (axes.size() < variables.length) {
            PointGrid<Long> axis = PointGrid.of(field, (int) degrees[variables[axes.size()]] + 1, field.random(random));
            if (axis != null) {
                axes.add(axis);
                points *= axis.degree();
            }
        }
        this.size = points;
    }

    /** Sets a row to a monomial's values at a range of the points. */
    void setMonomial(Row<Long> row, long[] exponents, int from, int count) {
        if (variables.length == 0) {
            row.set(0, 1L);
            return;
        }
        Modulus modulus = field.modulus();
        long scale = 1;
        for (int a = 0; a < variables.length; a++) {
            scale = modulus.multiply(scale, modulus.pow(scales[a], exponents[variables[a]]));
        }
        int last = variables.length - 1;
        int length = axes.get(last).degree();
        row.clear(0, count);
        for (int done = 0, run; done < count; done += run) {
            int start = (from + done) % length;
            long factor = scale;
            for (int a = last - 1, rest = (from + done) / length;
                    a >= 0;
                    rest /= axes.get(a--).degree()) {
                int degree = axes.get(a).degree();
                factor = modulus.multiply(
                        factor, axes.get(a).powers().get((int) exponents[variables[a]] * degree + rest % degree));
            }
            run = Math.min(length - start, count - done);
            row.addMultiple(
                    done, axes.get(last).powers(), (int) exponents[variables[last]] * length + start, run, factor);
        }
    }

    /** Appends the polynomial that has these values, which it destroys. A first exponent comes before those of the variables. */
    void interpolate(Row<Long> values, long first, int count, TermCollector out) {
        try (var _ = field.work().frame()) {
            Row<Long> source = values;
            Row<Long> target = field.row(size);
            for (int a = 0, stride = size; a < axes.size(); a++) {
                int length = axes.get(a).degree();
                stride /= length;
                Row<Long> unscale = field.row(length);
                unscale.setPowers(length, field.inverse(scales[a]));
                unscale.scale(0, length, field.negate(1L));
                target.clear(0, size);
                for (int block = 0; block < size; block += length * stride) {
                    if (stride == 1) {
                        target.from(block)
                                .addCombination(
                                        length,
                                        source.from(block),
                                        1,
                                        axes.get(a).back(),
                                        length,
                                        length);
                        target.from(block).setProducts(target.from(block), length, unscale, 0);
                    }
                    for (int k = 0; k < length && stride > 1; k++) {
                        target.from(block + k * stride)
                                .addCombination(
                                        stride,
                                        axes.get(a).back().from(k * length),
                                        1,
                                        source.from(block),
                                        stride,
                                        length);
                        target.scale(block + k * stride, stride, unscale.get(k));
                    }
                }
                Row<Long> done = target;
                target = source;
                source = done;
            }
            append(source, first, count, out);
        }
    }

    private void append(Row<Long> coefficients, long first, int count, TermCollector out) {
        long[] exponents = new long[count + 1];
        exponents[0] = first;
        for (int point = size - 1; point >= 0; point--) {
            if (!coefficients.isZero(point)) {
                for (int a = axes.size() - 1, rest = point;
                        a >= 0;
                        rest /= axes.get(a--).degree()) {
                    exponents[variables[a] + 1] = rest % axes.get(a).degree();
                }
                field.write(coefficients.get(point), out.start(exponents));
                out.commit();
            }
        }
    }
}
