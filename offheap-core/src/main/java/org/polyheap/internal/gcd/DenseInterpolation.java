package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.univariate.Points;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Brown's dense modular gcd, and Collins's resultant. The images are taken on a grid, cut off at the total degree, and interpolated by Newton's
 * method along each axis. Evaluation removes one variable at a time, so its cost is shared by all points below.
 */
final class DenseInterpolation<E> {
    /** Beyond this many points the sparse method is always better, if either can finish. */
    static final double MAX_POINTS = 1 << 24;

    /** Newton's method works on a whole image at a time; with this many points for each coefficient, a tree for each is better. */
    private static final int THIN = 16;

    private final Field<E> field;
    private final Problem problem;
    private final int last;
    private final int total;
    private final List<Layers> inputs = new ArrayList<>();
    private final List<List<E>> nodes = new ArrayList<>();
    private final Map<Long, E> inverses = new HashMap<>();
    private final Row<E> powers;

    /** The number of points in the variables up to one, for each total degree that is left for them. */
    private final double[][] sizes;

    private @Nullable Row<E> grid;
    private int width;

    /** One input with the variables after each one removed; for each, the values and how they merge into the next. */
    private final class Layers {
        final List<Row<E>> values = new ArrayList<>();
        final int[] counts = new int[last + 1];
        final long[] columns = new long[last + 1];
        /** Where the run of each value of the level before starts, as ints. */
        final long[] runs = new long[last + 1];

        final long[] highest;

        final Poly<E> image;

        Layers(Work work, Exponents exponents) {
            highest = exponents.highest;

            image = new Poly<>(field, (int) highest[0]);
            for (int v = 0; v <= last; v++) {
                columns[v] = work.buffer(8L * exponents.count).address();
                runs[v] = work.buffer(4L * (exponents.count + 1L)).address();
            }
            for (int i = 0; i < exponents.count; i++, work.tick(last + 1L)) {
                int differs = 0;
                while (i > 0 && exponents.get(differs, i) == exponents.get(differs, i - 1)) {
                    differs++;
                }
                for (int v = differs; v <= last; v++) {
                    Mem.putLong(columns[v] + 8L * counts[v], exponents.get(v, i));
                    if (v < last) {
                        Mem.putInt(runs[v + 1] + 4L * counts[v], counts[v + 1]);
                    }
                    counts[v]++;
                }
            }
            for (int v = 0; v < last; v++) {
                values.add(field.row(counts[v]));
                Mem.putInt(runs[v + 1] + 4L * counts[v], counts[v + 1]);
            }
            values.add(new Image<>(work, field, exponents).coefficients);
        }

        void remove(int variable) {
            values.get(variable - 1)
                    .setRunSums(values.get(variable), powers, columns[variable], runs[variable], counts[variable - 1]);
        }

        Poly<E> image() {
            image.truncate(0);
            image.coefficients.addScattered(values.getFirst(), counts[0], columns[0]);
            return image.normalize((int) highest[0]);
        }
    }

    private DenseInterpolation(Work work, Field<E> field, Problem problem, SplittableRandom random) {
        this.field = field;
        this.problem = problem;
        this.last = problem.variables() - 1;
        this.sizes = sizes(problem);
        this.total = sizes[0].length - 1;
        long highest = 0;
        for (Exponents input : List.of(problem.a(), problem.b(), problem.scale())) {
            inputs.add(new Layers(work, input));
            highest =
                    Math.max(highest, Arrays.stream(input.highest).skip(1).max().orElse(0));
        }
        this.powers = field.row((int) highest + 1);
        for (int v = 0; v <= last; v++) {
            nodes.add(Stream.generate(() -> field.random(random))
                    .distinct()
                    .limit(v == 0 ? 0 : steps(v, total))
                    .toList());
        }
    }

    /** Returns the number of points, or infinity if the method cannot be used. */
    static double points(Problem problem) {
        double table = (double) Math.min(
                        problem.totalDegree(),
                        Arrays.stream(problem.degrees())
                                .skip(1)
                                .map(d -> Math.min(d, Image.MAX_DEGREE))
                                .sum())
                * problem.variables();
        if (table > MAX_POINTS / 16
                || Stream.of(problem.a(), problem.b())
                        .flatMapToLong(input -> Arrays.stream(input.highest))
                        .anyMatch(degree -> degree > Image.MAX_DEGREE)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] counts = sizes(problem)[problem.variables() - 1];
        return counts[counts.length - 1] * (problem.degrees()[0] + 1) > 64 * MAX_POINTS
                        || counts[counts.length - 1] > MAX_POINTS
                ? Double.POSITIVE_INFINITY
                : counts[counts.length - 1];
    }

    /** Interpolates the scaled gcd and returns the degree of its images, or -1 after an unlucky point. */
    static <E> int run(Work work, Field<E> field, Problem problem, SplittableRandom random, Problem.Output<E> out) {
        if (field.size().compareTo(BigInteger.valueOf(problem.leastField())) < 0) {
            return -1;
        }
        DenseInterpolation<E> dense = new DenseInterpolation<>(work, field, problem, random);
        if (!dense.sample(dense.last, dense.total, 0)) {
            return -1;
        }
        if (dense.last == 1 && dense.nodes.get(1).size() > THIN * dense.width) {
            dense.interpolateColumns();
        } else {
            dense.transform(dense.last, dense.total, 0, true);
            dense.transform(dense.last, dense.total, 0, false);
        }
        return dense.emit(dense.last, dense.total, 0, new long[problem.variables()], out) ? dense.width - 1 : -1;
    }

    private static double[][] sizes(Problem problem) {
        int total = (int) Math.min(
                problem.totalDegree(), Arrays.stream(problem.degrees()).skip(1).sum());
        double[][] sizes = new double[problem.variables()][total + 1];
        Arrays.fill(sizes[0], 1);
        for (int v = 1; v < sizes.length; v++) {
            double window = 0;
            for (int left = 0; left <= total; left++) {
                long dropped = left - problem.degrees()[v] - 1;
                window += sizes[v - 1][left] - (dropped < 0 ? 0 : sizes[v - 1][(int) dropped]);
                sizes[v][left] = Math.min(window, 4 * MAX_POINTS);
            }
        }
        return sizes;
    }

    private int steps(int variable, int left) {
        return (int) Math.min(left, problem.degrees()[variable]) + 1;
    }

    /** Returns where each step along a variable starts, in a part of the grid that starts at {@code point}. */
    private int[] starts(int variable, int left, int point) {
        int[] starts = new int[steps(variable, left)];
        starts[0] = point;
        for (int i = 1; i < starts.length; i++) {
            starts[i] = starts[i - 1] + (int) sizes[variable - 1][left - i + 1];
        }
        return starts;
    }

    private boolean sample(int variable, int left, int point) {
        if (variable == 0) {
            Poly<E> gcd = problem.image(
                    inputs.get(0).image(), inputs.get(1).image(), inputs.get(2).image());
            if (gcd == null
                    || gcd.degree() > problem.degrees()[0]
                    || (grid != null && Math.max(1, gcd.degree() + 1) != width)) {
                return false;
            }
            width = Math.max(1, gcd.degree() + 1);
            grid = grid != null ? grid : field.row((int) (sizes[last][total] * width));
            grid.copy(point * width, gcd.coefficients, 0, width);
            return true;
        }
        int[] starts = starts(variable, left, point);
        for (int i = 0; i < starts.length; i++) {
            powers.setPowers(
                    (int) Math.max(inputs.get(0).highest[variable], inputs.get(1).highest[variable]) + 1,
                    nodes.get(variable).get(i));
            for (Layers input : inputs) {
                input.remove(variable);
            }
            if (!sample(variable - 1, left - i, starts[i])) {
                return false;
            }
        }
        return true;
    }

    /**
     * Turns values into Newton's coefficients, or those into the powers' coefficients. On a grid that is cut off, every
     * axis must have had the first before any has the second.
     */
    private void transform(int variable, int left, int point, boolean toNewton) {
        if (variable == 0) {
            return;
        }
        int[] starts = starts(variable, left, point);
        List<E> x = nodes.get(variable);
        for (int i = 1; toNewton && i < starts.length; i++) {
            // Subtract the interpolant of the earlier nodes, then divide by the next basis polynomial's value.
            E basis = field.one();
            for (int j = 0; j < i; j++) {
                combine(variable - 1, starts[i], left - i, starts[j], left - j, field.negate(basis));
                basis = field.multiply(basis, field.subtract(x.get(i), x.get(j)));
            }
            Objects.requireNonNull(grid)
                    .scale(
                            starts[i] * width,
                            (int) (sizes[variable - 1][left - i] * width),
                            inverse(variable, i, basis));
        }
        for (int j = starts.length - 2; !toNewton && j >= 0; j--) {
            for (int i = j; i + 1 < starts.length; i++) {
                combine(variable - 1, starts[i], left - i, starts[i + 1], left - i - 1, field.negate(x.get(j)));
            }
        }
        for (int i = 0; i < starts.length; i++) {
            transform(variable - 1, left - i, starts[i], toNewton);
        }
    }

    private void interpolateColumns() {
        Row<E> values = Objects.requireNonNull(grid);
        int count = nodes.get(1).size();
        Row<E> x = field.row(count);
        Row<E> column = field.row(count);
        for (int i = 0; i < count; i++) {
            x.set(i, nodes.get(1).get(i));
        }
        Points<E> points = new Points<>(field, x, count);
        Objects.requireNonNull(points.weights());
        for (int c = 0; c < width; c++) {
            try (var _ = field.work().frame()) {
                for (int i = 0; i < count; i++) {
                    column.copy(i, values, i * width + c, 1);
                }
                Poly<E> found = points.interpolate(column);
                for (int i = 0; i < count; i++) {
                    values.copy(i * width + c, found.coefficients, i, 1);
                }
            }
        }
    }

    private E inverse(int variable, int step, E basis) {
        return inverses.computeIfAbsent((long) variable << Integer.SIZE | step, _ -> field.inverse(basis));
    }

    /** Adds a multiple of one part of the grid to another, at the points that both have. */
    private void combine(int variable, int to, int toLeft, int from, int fromLeft, E factor) {
        int shared = Math.min(toLeft, fromLeft);
        if (variable <= 1 || sizes[variable][toLeft] == sizes[variable][fromLeft]) {
            Row<E> values = Objects.requireNonNull(grid);
            values.addMultiple(to * width, values, from * width, (int) (sizes[variable][shared] * width), factor);
            return;
        }
        int[] targets = starts(variable, toLeft, to);
        int[] sources = starts(variable, fromLeft, from);
        for (int i = 0; i < steps(variable, shared); i++) {
            combine(variable - 1, targets[i], toLeft - i, sources[i], fromLeft - i, factor);
        }
    }

    private boolean emit(int variable, int left, int point, long[] exponents, Problem.Output<E> out) {
        Row<E> values = Objects.requireNonNull(grid);
        int[] starts = variable == 0 ? new int[width] : starts(variable, left, point);
        for (int i = 0; i < starts.length; i++) {
            exponents[variable] = i;
            if (variable > 0
                    ? !emit(variable - 1, left - i, starts[i], exponents, out)
                    : !values.isZero(point * width + i) && !out.add(exponents, values.get(point * width + i))) {
                return false;
            }
        }
        return true;
    }
}
