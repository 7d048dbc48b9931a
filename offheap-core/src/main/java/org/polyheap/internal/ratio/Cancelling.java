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
import org.polyheap.internal.algebra.Dividing;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.gcd.Exponents;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.gcd.Image;
import org.polyheap.internal.gcd.ImageFields;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Modulo;
import org.polyheap.internal.univariate.Poly;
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
        private @Nullable Values<?> values;

        Filter(Algebra algebra, Terms terms) {
            this.work = algebra.work();
            this.terms = terms;
        }

        boolean allows(Terms divisor) {
            if (terms.count() < FROM_TERMS || Arrays.stream(terms.bounds(work)).anyMatch(bound -> bound > MAX_DEGREE)) {
                return true;
            }
            long[] degrees = Degrees.highest(work, divisor);
            values = values != null ? values : new Values<>(new ImageFields(work, terms.domain).next(1024, 0), terms);
            return IntStream.range(0, degrees.length).allMatch(v -> degrees[v] <= values.image.exponents.highest[v])
                    && values.allow(divisor, degrees);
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
                        || new Modulo<>(modulus, dividend.degree() + 1)
                                .reduce(dividend.copy(dividend.degree()), null)
                                .isZero();
            }
        }
    }

    /** Returns a quotient with coprime bases in lowest terms, where only the bases at some indices can cancel. */
    Ratio reduce(Ratio ratio, IntPredicate suspect) {
        if (ratio.isZero()) {
            return Ratio.of(ratio.numerator());
        }
        Work work = algebra.work();
        Dividing dividing = new Dividing(algebra);
        Terms numerator = ratio.numerator();
        Filter filter = new Filter(algebra, numerator);
        List<Base> bases = new ArrayList<>();
        for (int i = 0; i < ratio.bases().size(); i++) {
            Base base = ratio.bases().get(i);
            long exponent = base.exponent();
            if (exponent > 0 && suspect.test(i) && !numerator.isConstant()) {
                if (base.irreducible() && base.terms().count() == 1) {
                    long[] power = base.terms().exponents(0);
                    int variable = Flat.soleVariable(work, base.terms());
                    power[variable] = Math.min(exponent, Degrees.lowest(work, numerator)[variable]);
                    numerator = dividing.exact(numerator, algebra.term(BigInteger.ONE, power));
                    exponent -= power[variable];
                } else if (filter.allows(base.terms())) {
                    for (Terms quotient;
                            exponent > 0 && (quotient = dividing.tryExact(numerator, base.terms())) != null;
                            numerator = quotient) {
                        exponent--;
                    }
                }
                Terms common =
                        exponent == 0 || base.irreducible() ? null : Gcd.of(algebra, List.of(numerator, base.terms()));
                if (common != null && !common.isConstant()) {
                    Terms power = Power.pow(algebra, base.terms(), exponent);
                    common = exponent == 1 ? common : Gcd.of(algebra, List.of(numerator, power));
                    numerator = dividing.exact(numerator, common);
                    base = new Base(dividing.exact(power, common), 1, false);
                    exponent = 1;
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
