package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Logarithms;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.univariate.EqualDegrees;
import org.polyheap.internal.univariate.Points;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyProduct;
import org.polyheap.internal.univariate.Recurrence;
import org.polyheap.internal.work.Work;

/**
 * A sparse modular gcd after Hu and Monagan. At the powers of a random point, each coefficient in the main variable is a
 * sum of geometric sequences, one for each of its terms (Ben-Or and Tiwari); their ratios are the roots of the sequence's
 * recurrence.
 *
 * <p>Hu and Monagan read the exponents from discrete logarithms of those roots, which needs a special prime. Here the
 * sequence is taken again with a few variables multiplied by powers of one element. Each term's weight then changes by a
 * small power of it, which a table finds. That works in any field.
 */
final class SparseInterpolation<E> {
    /** Variables share one extra sequence while their exponents have this many combinations. */
    private static final long GROUP_RANGE = 1 << 14;

    /** The largest degree whose logarithms are sought. */
    static final long MAX_RANGE = 1L << 36;

    private final Work work;
    private final Field<E> field;
    private final Problem problem;
    private final SplittableRandom random;
    private final List<E> ratio;
    private final List<E> start;
    private final List<Sequence> inputs = new ArrayList<>();
    private final List<Coefficient> coefficients = new ArrayList<>();

    /** One input's terms along the sequence of points. */
    private final class Sequence {
        final Image<E> image;
        final Row<E> ratios;
        final Row<E> first;
        final Poly<E> value;
        final int[] runs;
        Row<E> current;

        Sequence(Exponents exponents) {
            image = new Image<>(work, field, exponents);
            Row<E> ones = field.row(image.count);
            ones.setPowers(image.count, field.one());
            ratios = image.at(ones, ratio);
            first = image.at(image.coefficients, start);
            current = image.at(first, List.of());
            value = new Poly<>(field, (int) exponents.highest[0]);
            runs = IntStream.rangeClosed(0, image.count)
                    .filter(i -> i == 0 || i == image.count || exponents.get(0, i) != exponents.get(0, i - 1))
                    .toArray();
        }

        Poly<E> next() {
            value.truncate(0);
            for (int r = 0; r + 1 < runs.length; r++) {
                value.coefficients.set(
                        (int) image.exponents.get(0, runs[r]), current.sumThenMultiply(runs[r], runs[r + 1], ratios));
            }
            return value.normalize((int) image.exponents.highest[0]);
        }
    }

    /** One coefficient in the main variable: its terms' ratios, their weights in the first sequence, and their exponents. */
    private final class Coefficient {
        final int degree;
        final Recurrence<E> recurrence = new Recurrence<>(field);
        final List<long[]> exponents = new ArrayList<>();
        Row<E> weights = field.rowAt(0);

        @Nullable
        Points<E> tree;

        int count;

        Coefficient(int degree) {
            this.degree = degree;
        }

        /** Takes the terms' ratios, or returns false if two are equal. */
        boolean setRoots(Row<E> ratios, int length) {
            count = length;
            tree = new Points<>(field, ratios, length);
            return tree.weights() != null;
        }

        /** Returns each term's weight in a sequence, by solving the transposed Vandermonde system. */
        Row<E> solve(Row<E> values) {
            Points<E> points = Objects.requireNonNull(tree);
            Row<E> found = points.evaluate(PolyProduct.of(
                            points.product(), Poly.over(field, values, count).reversed(count))
                    .part(count, Integer.MAX_VALUE));
            found.setProducts(found, count, Objects.requireNonNull(points.weights()), 0);
            return found;
        }
    }

    private SparseInterpolation(Work work, Field<E> field, Problem problem, SplittableRandom random) {
        this.work = work;
        this.field = field;
        this.problem = problem;
        this.random = random;
        this.ratio = randomPoint();
        this.start = randomPoint();
        for (Exponents input : List.of(problem.a(), problem.b(), problem.scale())) {
            inputs.add(new Sequence(input));
        }
    }

    /** Interpolates the scaled gcd and returns the degree of its images, or -1 after an unlucky choice. */
    static <E> int run(Work work, Field<E> field, Problem problem, SplittableRandom random, Problem.Output<E> out) {
        SparseInterpolation<E> sparse = new SparseInterpolation<>(work, field, problem, random);
        if (!sparse.findRecurrences() || !sparse.findRoots()) {
            return -1;
        }
        long limit =
                field.size().shiftRight(4).min(BigInteger.valueOf(GROUP_RANGE)).longValue();
        for (int from = 1; from < problem.variables(); ) {
            int to = from + 1;
            long range = problem.degrees()[from] + 1;
            while (to < problem.variables() && problem.degrees()[to] < limit / range) {
                range *= problem.degrees()[to++] + 1;
            }
            if (!sparse.findExponents(from, to, range)) {
                return -1;
            }
            from = to;
        }
        return sparse.emit(out) ? sparse.coefficients.getLast().degree : -1;
    }

    /** As {@link #run}, for a scaled gcd with the monomials of an earlier image (Zippel). One more value checks that it has them. */
    static <E> int rerun(
            Work work,
            Field<E> field,
            Problem problem,
            SplittableRandom random,
            Exponents support,
            Problem.Output<E> out) {
        SparseInterpolation<E> sparse = new SparseInterpolation<>(work, field, problem, random);
        return sparse.assume(support) && sparse.findWeights() && sparse.emit(out)
                ? sparse.coefficients.getLast().degree
                : -1;
    }

    private boolean assume(Exponents support) {
        Row<E> ones = field.row(support.count);
        ones.setPowers(support.count, field.one());
        Row<E> ratios = new Image<>(work, field, support).at(ones, ratio);
        for (int to = support.count, from; to > 0; to = from) {
            Coefficient coefficient = new Coefficient((int) support.get(0, to - 1));
            from = Degrees.search(support.terms, 0, 0, coefficient.degree);
            for (int i = from; i < to; i++) {
                coefficient.exponents.add(support.terms.exponents(i));
            }
            coefficients.add(coefficient);
            if (!coefficient.setRoots(ratios.from(from), to - from)) {
                return false;
            }
        }
        return true;
    }

    private boolean findWeights() {
        List<Row<E>> values = sample(List.of(), 1);
        for (int c = 0; values != null && c < coefficients.size(); c++) {
            Coefficient coefficient = coefficients.get(c);
            Poly<E> characteristic = Objects.requireNonNull(coefficient.tree).product();
            if (!field.isZero(characteristic.coefficients.dot(0, values.get(c), 0, 1, coefficient.count + 1))) {
                return false;
            }
            coefficient.weights = coefficient.solve(values.get(c));
        }
        return values != null;
    }

    private List<E> randomPoint() {
        return IntStream.range(0, problem.variables())
                .mapToObj(v -> v == 0 ? field.one() : field.random(random))
                .toList();
    }

    private @Nullable Poly<E> nextImage() {
        Poly<E> gcd = problem.image(
                inputs.get(0).next(), inputs.get(1).next(), inputs.get(2).next());
        boolean fits = gcd != null
                && gcd.degree() <= problem.degrees()[0]
                && (coefficients.isEmpty() || gcd.degree() == coefficients.getLast().degree);
        return fits ? gcd : null;
    }

    private boolean findRecurrences() {
        double mostTerms = Arrays.stream(problem.degrees())
                .skip(1)
                .mapToDouble(degree -> degree + 1.0)
                .reduce(1, (x, y) -> x * y);
        boolean settled = false;
        for (int count = 0; !settled; count++) {
            Poly<E> image = nextImage();
            if (image == null || count > 2 * mostTerms + 2) {
                return false;
            }
            // A coefficient that is zero at a random point is taken to be zero; the trial division checks that too.
            for (int degree = 0; count == 0 && degree <= image.degree(); degree++) {
                if (!image.coefficients.isZero(degree)) {
                    coefficients.add(new Coefficient(degree));
                }
            }
            settled = true;
            for (Coefficient coefficient : coefficients) {
                if (!coefficient.recurrence.isSettled()) {
                    coefficient.recurrence.add(image.get(coefficient.degree));
                    settled &= coefficient.recurrence.isSettled();
                }
            }
        }
        return true;
    }

    private boolean findRoots() {
        for (Coefficient coefficient : coefficients) {
            List<E> roots = EqualDegrees.roots(coefficient.recurrence.polynomial(), random);
            if (roots == null) {
                return false;
            }
            Row<E> row = field.row(roots.size());
            for (int t = 0; t < roots.size(); t++) {
                row.set(t, roots.get(t));
                coefficient.exponents.add(new long[problem.variables()]);
                coefficient.exponents.getLast()[0] = coefficient.degree;
            }
            if (!coefficient.setRoots(row, roots.size())) {
                return false;
            }
            coefficient.weights = coefficient.solve(coefficient.recurrence.values());
        }
        return true;
    }

    /** Finds the exponents of a group of variables, which have this many combinations. */
    private boolean findExponents(int from, int to, long range) {
        try (var _ = work.frame()) {
            E base = field.random(random);
            List<E> shift = new ArrayList<>(Collections.nCopies(problem.variables(), field.one()));
            for (int v = from; v < to; v++) {
                shift.set(v, v == from ? base : field.pow(shift.get(v - 1), problem.degrees()[v - 1] + 1));
            }
            List<Row<E>> values = sample(shift, 0);
            if (values == null) {
                return false;
            }
            Logarithms<E> logarithms = new Logarithms<>(
                    work,
                    field,
                    base,
                    range,
                    coefficients.stream().mapToLong(c -> c.count).sum());
            for (int c = 0; c < coefficients.size(); c++) {
                Coefficient coefficient = coefficients.get(c);
                Row<E> shifted = coefficient.solve(values.get(c));
                Row<E> inverses = field.row(coefficient.count);
                inverses.copy(0, coefficient.weights, 0, coefficient.count);
                if (!inverses.invert(coefficient.count)) {
                    return false;
                }
                for (int t = 0; t < coefficient.count; t++) {
                    long code = logarithms.of(field.multiply(shifted.get(t), inverses.get(t)));
                    if (code < 0) {
                        return false;
                    }
                    for (int v = from; v < to; code /= problem.degrees()[v++] + 1) {
                        coefficient.exponents.get(t)[v] = code % (problem.degrees()[v] + 1);
                    }
                }
            }
            return true;
        }
    }

    /** Returns each coefficient's values along the sequence whose start is multiplied by a point. */
    private @Nullable List<Row<E>> sample(List<E> shift, int extra) {
        for (Sequence input : inputs) {
            input.current = input.image.at(input.first, shift);
        }
        int length = coefficients.stream().mapToInt(c -> c.count + extra).max().orElse(0);
        List<Row<E>> values =
                coefficients.stream().map(c -> field.row(c.count + extra)).toList();
        for (int j = 0; j < length; j++) {
            Poly<E> image = nextImage();
            if (image == null) {
                return null;
            }
            for (int c = 0; c < coefficients.size(); c++) {
                if (j < coefficients.get(c).count + extra) {
                    values.get(c).set(j, image.get(coefficients.get(c).degree));
                }
            }
        }
        return values;
    }

    private boolean emit(Problem.Output<E> out) {
        List<E> back = start.stream().map(field::inverse).toList();
        for (Coefficient coefficient : coefficients) {
            for (int t = 0; t < coefficient.count; t++, work.tick(16L * back.size())) {
                long[] exponents = coefficient.exponents.get(t);
                E value = coefficient.weights.get(t);
                for (int v = 1; v < exponents.length; v++) {
                    value = field.multiply(value, field.pow(back.get(v), exponents[v]));
                }
                if (!field.isZero(value) && !out.add(exponents, value)) {
                    return false;
                }
            }
        }
        return true;
    }
}
