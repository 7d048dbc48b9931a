package org.polyheap.internal.calculus;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.univariate.Points;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;

/** The polynomial of least degree in one variable that takes given values at given points, by Lagrange's formula on a tree. */
public final class Lagrange {
    private final Algebra algebra;
    private final int variable;
    private final List<BigFraction> points;
    private final List<Terms> values;

    /** A range's product of linear factors, and its sum of each weighted value times the other factors. */
    private record Part(Terms product, Terms sum) {}

    private Lagrange(Algebra algebra, int variable, List<BigFraction> points, List<Terms> values) {
        this.algebra = algebra;
        this.variable = variable;
        this.points = points;
        this.values = values;
    }

    /** Interpolates at points that are constants. The values may hold the other variables. */
    public static Terms interpolate(Algebra algebra, int variable, List<Terms> points, List<Terms> values) {
        Work work = algebra.work();
        Space space = algebra.space();
        if (space.domain() instanceof Doubles
                || (!(space.domain() instanceof Integers) && !BigResidues.isField(space.domain(), work))) {
            throw new UnsupportedOperationException(
                    "interpolation needs Z, Q or a prime modulus, not doubles or a composite one");
        }
        if (points.size() != values.size()) {
            throw new IllegalArgumentException(
                    "interpolation needs as many values as points, not " + values.size() + " and " + points.size());
        }
        List<BigFraction> numbers = points.stream().map(Lagrange::number).toList();
        Map<BigFraction, Integer> seen = new HashMap<>();
        for (int i = 0; i < numbers.size(); i++, work.tick(64)) {
            Integer earlier = seen.put(numbers.get(i), i);
            if (earlier != null) {
                throw new IllegalArgumentException("points " + (earlier + 1) + " and " + (i + 1) + " are equal");
            }
            if (Degrees.highest(work, values.get(i))[variable] > 0) {
                throw new IllegalArgumentException("value " + (i + 1) + " holds the variable of the interpolation");
            }
        }
        if (points.isEmpty()) {
            return algebra.zero();
        }
        if (!(space.domain() instanceof Integers)) {
            return inField(algebra, Field.of(work, space.domain()), variable, points, values);
        }
        Algebra rational = algebra.overRationals();
        Terms result = new Lagrange(rational, variable, numbers, values).part(0, points.size()).sum;
        if (space.isIntegers() && (result.hasDenominator() || result.domain instanceof Fractions)) {
            throw new ArithmeticException("the interpolating polynomial has fractions; work over Q");
        }
        return result;
    }

    private static BigFraction number(Terms constant) {
        return constant.isZero()
                ? BigFraction.ZERO
                : constant.domain instanceof Integers || constant.domain instanceof Fractions
                        ? Rationals.value(constant, 0)
                        : BigFraction.of((BigInteger) constant.domain.value(constant.at(0)));
    }

    /** Each monomial of the values is interpolated by itself, on one tree. */
    private static <E> Terms inField(
            Algebra algebra, Field<E> field, int variable, List<Terms> points, List<Terms> values) {
        Work work = algebra.work();
        int count = points.size();
        Row<E> nodes = field.row(count);
        Map<List<Long>, Row<E>> columns = new HashMap<>();
        for (int i = 0; i < count; i++) {
            nodes.from(i).setImages(points.get(i));
            Terms value = values.get(i);
            for (int k = 0; k < value.count(); k++, work.tick(64)) {
                Row<E> column = columns.computeIfAbsent(
                        Arrays.stream(value.exponents(k)).boxed().toList(), _ -> field.row(count));
                try (var _ = work.frame()) {
                    column.from(i).setImages(value.slice(work, k, k + 1));
                }
            }
        }
        Points<E> tree = new Points<>(field, nodes, count);
        Objects.requireNonNull(tree.weights());
        TermCollector out =
                new TermCollector(work, field.residues(), algebra.space().packing(), count);
        columns.forEach((monomial, column) -> {
            long[] exponents = monomial.stream().mapToLong(Long::longValue).toArray();
            Poly<E> found = tree.interpolate(column);
            for (int degree = found.degree(); degree >= 0; degree--) {
                exponents[variable] = degree;
                if (!found.coefficients.isZero(degree) && field.write(found.get(degree), out.start(exponents))) {
                    out.commit();
                }
            }
        });
        return out.finish();
    }

    private Part part(int from, int to) {
        try (Owner.Frame frame = algebra.work().frame()) {
            if (to - from == 1) {
                BigFraction point = points.get(from);
                Terms factor = algebra.subtract(
                        algebra.multiply(algebra.power(variable, 1), algebra.constant(point.getDenominator())),
                        algebra.constant(point.getNumerator()));
                Terms scaled = algebra.multiply(
                        values.get(from),
                        algebra.constant(Numbers.pow(algebra.work(), point.getDenominator(), points.size() - 1L)));
                return new Part(
                        frame.keep(factor),
                        frame.keep(new RingDivision(algebra)
                                .exact(scaled, algebra.constant(gaps(from, 0, points.size())))));
            }
            Part low = part(from, (from + to) >>> 1);
            Part high = part((from + to) >>> 1, to);
            return new Part(
                    frame.keep(algebra.multiply(low.product, high.product)),
                    frame.keep(algebra.add(
                            algebra.multiply(low.sum, high.product), algebra.multiply(high.sum, low.product))));
        }
    }

    /** Returns the product of the numerators of one point's distances from the others in a range. */
    private BigInteger gaps(int index, int from, int to) {
        if (to - from > 1) {
            return Numbers.multiply(
                    algebra.work(), gaps(index, from, (from + to) >>> 1), gaps(index, (from + to) >>> 1, to));
        }
        algebra.work().tick(16);
        BigFraction x = points.get(index);
        BigFraction y = points.get(from);
        return from == index
                ? BigInteger.ONE
                : x.getNumerator()
                        .multiply(y.getDenominator())
                        .subtract(y.getNumerator().multiply(x.getDenominator()));
    }
}
