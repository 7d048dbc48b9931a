package org.polyheap.internal.ratio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.divide.ShortQuotient;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.gcd.Exponents;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.gcd.Image;
import org.polyheap.internal.gcd.ImageFields;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.small.IntegerImages;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyModulus;
import org.polyheap.internal.work.Work;

/** Takes out of a numerator what it shares with a denominator. Only bases that are not known to be irreducible need a gcd. */
record Cancelling(Algebra algebra) {
    /** Tells from images in one variable which polynomials cannot divide a given one, far sooner than a division would. */
    static final class Filter {
        /** A shorter polynomial is as soon divided. */
        private static final int FROM_TERMS = 24;

        private static final int MAX_DEGREE = 1 << 16;

        private final Work work;
        private final Terms terms;
        private @Nullable IntegerImages images;
        private @Nullable Values<?> values;

        Filter(Algebra algebra, Terms terms) {
            this.work = algebra.work();
            this.terms = terms;
        }

        boolean allows(Terms divisor) {
            if (terms.count() < FROM_TERMS || divisor.count() == 1 || ShortQuotient.applies(work, terms, divisor)) {
                return true;
            }
            if (IntegerImages.suit(work, terms) && IntegerImages.suit(work, divisor)) {
                images = images != null ? images : new IntegerImages(work, terms);
                return images.mayBeMultipleOf(work, new IntegerImages(work, divisor));
            }
            if (Arrays.stream(terms.bounds(work)).anyMatch(bound -> bound > MAX_DEGREE)) {
                return true;
            }
            long[] degrees = Degrees.highest(work, divisor);
            Values<?> known =
                    values != null ? values : new Values<>(new ImageFields(work, terms.domain).next(1024, 0), terms);
            values = known;
            return IntStream.range(0, degrees.length).allMatch(v -> degrees[v] <= known.image.exponents.highest[v])
                    && known.allow(divisor, degrees);
        }
    }

    /** A polynomial's terms at a random point. */
    private static final class Values<E> {
        final Image<E> image;
        private final Field<E> field;
        private final List<E> point;
        private final Row<E> row;
        private final Map<Integer, Poly<E>> images = new HashMap<>();

        Values(Field<E> field, Terms terms) {
            SplittableRandom random = new SplittableRandom(terms.count());
            this.field = field;
            this.image = new Image<>(field.work(), field, new Exponents(field.work(), terms));
            this.point = Stream.generate(() -> field.random(random))
                    .limit(terms.packing.fields())
                    .toList();
            this.row = image.at(image.coefficients, point);
        }

        boolean allow(Terms divisor, long[] degrees) {
            int variable = IntStream.range(0, degrees.length)
                    .filter(v -> degrees[v] > 0)
                    .findFirst()
                    .orElseThrow();
            Poly<E> dividend = images.computeIfAbsent(
                    variable, v -> image.collect(row, image.exponents.column(v), image.exponents.highest[v]));
            try (var _ = field.work().frame()) {
                Image<E> own = new Image<>(field.work(), field, new Exponents(field.work(), divisor));
                Poly<E> modulus =
                        own.collect(own.at(own.coefficients, point), own.exponents.column(variable), degrees[variable]);
                return modulus.isZero()
                        || new PolyModulus<>(modulus, dividend.degree() + 1)
                                .reduce(dividend.copy(dividend.degree()), null)
                                .isZero();
            }
        }
    }

    /** What is left of a polynomial after so many divisions. */
    record Divided(Terms quotient, long times) {}

    /** Divides as often as that is exact, up to a limit. A monomial's powers go at once, as their exponents may be vast. */
    Divided divide(Terms a, Terms divisor, long most) {
        Work work = algebra.work();
        RingDivision dividing = new RingDivision(algebra);
        if (divisor.count() == 1) {
            long[] exponents = divisor.exponents(0);
            long[] lowest = Degrees.lowest(work, a);
            long times = most;
            for (int v = 0; v < lowest.length; v++) {
                times = exponents[v] > 0 ? Math.min(times, lowest[v] / exponents[v]) : times;
            }
            return new Divided(times == 0 ? a : dividing.exact(a, Power.pow(algebra, divisor, times)), times);
        }
        try (Owner.Frame frame = work.frame()) {
            Terms rest = a;
            long times = 0;
            for (; times < most; times++) {
                Terms quotient = dividing.tryExact(rest, divisor);
                if (quotient == null) {
                    break;
                }
                rest = quotient;
                frame.retain(rest);
            }
            return new Divided(frame.keep(rest), times);
        }
    }

    private List<Base> coprime(List<Base> bases) {
        Pool pool = new Pool(algebra).add(bases, false);
        return Ratios.powers(pool.members(), pool.exponents(0));
    }

    /** Returns a quotient with coprime bases in lowest terms, where only the bases at some indices can cancel. */
    Ratio reduce(Ratio ratio, IntPredicate suspect) {
        if (ratio.isZero()) {
            return Ratio.of(ratio.numerator());
        }
        Work work = algebra.work();
        RingDivision dividing = new RingDivision(algebra);
        Terms numerator = ratio.numerator();
        Filter filter = new Filter(algebra, numerator);
        List<Base> bases = new ArrayList<>();
        for (int i = 0; i < ratio.bases().size(); i++) {
            Base base = ratio.bases().get(i);
            long exponent = base.exponent();
            if (exponent > 0 && suspect.test(i) && !numerator.isConstant()) {
                if (filter.allows(base.terms())) {
                    Divided divided = divide(numerator, base.terms(), exponent);
                    numerator = divided.quotient;
                    exponent -= divided.times;
                }
                Terms common =
                        exponent == 0 || base.irreducible() ? null : Gcd.of(algebra, List.of(numerator, base.terms()));
                if (common != null && !common.isConstant()) {
                    Terms rest = dividing.exact(base.terms(), common);
                    List<Base> parts = List.of(new Base(common, exponent, false), new Base(rest, exponent, false));
                    Ratio split = exponent == 1
                            ? new Ratio(dividing.exact(numerator, common), BigInteger.ONE, parts.subList(1, 2))
                            : reduce(new Ratio(numerator, BigInteger.ONE, coprime(parts)), _ -> true);
                    numerator = split.numerator();
                    bases.addAll(split.bases());
                    exponent = 0;
                }
            }
            if (exponent > 0) {
                bases.add(base.to(exponent));
            }
        }
        if (ratio.scale().equals(BigInteger.ONE)) {
            return new Ratio(numerator, BigInteger.ONE, bases);
        }
        long common = Content.of(work, numerator, Scalar.of(work, ratio.scale()).slot());
        return new Ratio(
                Content.remove(work, numerator, common),
                Numbers.divide(work, ratio.scale(), Heads.read(common)),
                bases);
    }
}
