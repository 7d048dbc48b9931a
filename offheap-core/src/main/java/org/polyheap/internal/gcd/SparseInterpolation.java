package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Logarithms;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.Recurrence;
import org.polyheap.internal.univariate.Roots;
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
        List<E> roots = List.of();
        List<E> weights = List.of();

        Coefficient(int degree) {
            this.degree = degree;
        }

        /** Returns each term's weight in a sequence, times the characteristic polynomial's derivative at its root. */
        List<E> solve(Poly<E> characteristic, Row<E> values) {
            int length = roots.size();
            Poly<E> numerator = new Poly<>(field, length);
            for (int k = 0; k < length; k++) {
                numerator.coefficients.set(k, characteristic.coefficients.dot(k + 1, values, 0, 1, length - k));
            }
            return atRoots(numerator.coefficients);
        }

        List<E> atRoots(Row<E> polynomial) {
            Row<E> powers = field.row(roots.size());
            List<E> values = new ArrayList<>();
            for (E root : roots) {
                powers.setPowers(roots.size(), root);
                values.add(polynomial.dot(0, powers, 0, 1, roots.size()));
            }
            return values;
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

    private List<E> randomPoint() {
        return IntStream.range(0, problem.variables())
                .mapToObj(v -> v == 0 ? field.one() : field.random(random))
                .toList();
    }

    private @Nullable Poly<E> nextImage() {
        Poly<E> gcd = problem.scaledGcd(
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
            try (var _ = work.frame()) {
                Poly<E> characteristic = coefficient.recurrence.polynomial();
                List<E> roots = Roots.of(work, field, characteristic, random);
                if (roots == null) {
                    return false;
                }
                coefficient.roots = roots;
                coefficient.weights = coefficient.solve(characteristic, coefficient.recurrence.values());
                for (int t = 0; t < roots.size(); t++) {
                    coefficient.exponents.add(new long[problem.variables()]);
                    coefficient.exponents.getLast()[0] = coefficient.degree;
                }
            }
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
            List<Row<E>> values = sample(shift);
            if (values == null) {
                return false;
            }
            Logarithms<E> logarithms = new Logarithms<>(
                    work,
                    field,
                    base,
                    range,
                    coefficients.stream().mapToLong(c -> c.roots.size()).sum());
            for (int c = 0; c < coefficients.size(); c++) {
                Coefficient coefficient = coefficients.get(c);
                List<E> shifted = coefficient.solve(coefficient.recurrence.polynomial(), values.get(c));
                for (int t = 0; t < shifted.size(); t++) {
                    long code =
                            logarithms.of(field.multiply(shifted.get(t), field.inverse(coefficient.weights.get(t))));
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
    private @Nullable List<Row<E>> sample(List<E> shift) {
        for (Sequence input : inputs) {
            input.current = input.image.at(input.first, shift);
        }
        int length = coefficients.stream().mapToInt(c -> c.roots.size()).max().orElse(0);
        List<Row<E>> values =
                coefficients.stream().map(c -> field.row(c.roots.size())).toList();
        for (int j = 0; j < length; j++) {
            Poly<E> image = nextImage();
            if (image == null) {
                return null;
            }
            for (int c = 0; c < coefficients.size(); c++) {
                if (j < coefficients.get(c).roots.size()) {
                    values.get(c).set(j, image.get(coefficients.get(c).degree));
                }
            }
        }
        return values;
    }

    private boolean emit(Problem.Output<E> out) {
        for (Coefficient coefficient : coefficients) {
            for (int t = 0; t < coefficient.roots.size(); t++) {
                long[] exponents = coefficient.exponents.get(t);
                E divisor = field.one();
                for (int v = 1; v < exponents.length; v++) {
                    divisor = field.multiply(divisor, field.pow(start.get(v), exponents[v]));
                }
                for (int other = 0; other < coefficient.roots.size(); other++, work.tick(4)) {
                    divisor = other == t
                            ? divisor
                            : field.multiply(
                                    divisor, field.subtract(coefficient.roots.get(t), coefficient.roots.get(other)));
                }
                if (!out.add(exponents, field.multiply(coefficient.weights.get(t), field.inverse(divisor)))) {
                    return false;
                }
            }
        }
        return true;
    }
}
