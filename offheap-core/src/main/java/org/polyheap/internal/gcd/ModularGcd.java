package org.polyheap.internal.gcd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.work.Method;
import org.polyheap.internal.work.Work;

/**
 * Interpolates the part of a gcd that is primitive in the first variable, over Z from several primes, and certifies it.
 *
 * <p>An image's degree in that variable is never below the gcd's. So a primitive polynomial of an image's degree that
 * divides both operands is the gcd's primitive part, however it was found.
 */
final class ModularGcd {
    /** Each failure is rare, and over Z/p leads to a larger field; after this many the caller takes the sure way. */
    private static final int MAX_FAILURES = 6;

    /** Sparse interpolation tells terms apart by their values, so it needs a field of up to this size. */
    private static final double SPARSE_FIELD = 1 << 13;

    /** Dense interpolation fails at any unlucky point, so it needs this many elements for each point. */
    private static final double ELEMENTS_PER_POINT = 6;

    /** The rough nanoseconds to find one term of the first sparse image, as a root and a logarithm. */
    private static final double TERM = 10_000;

    /** An operand that fills this part of its box or corner tells nothing of its factors' lengths. */
    private static final double CROWDED = 0.25;

    private final Gcd gcd;
    private final Algebra algebra;
    private final Work work;
    private final ImageFields fields;
    private final Problem problem;
    private final boolean dense;

    private ModularGcd(Gcd gcd, ImageFields fields, Problem problem, boolean dense) {
        this.gcd = gcd;
        this.algebra = gcd.algebra;
        this.work = algebra.work();
        this.fields = fields;
        this.problem = problem;
        this.dense = dense;
    }

    /** Offers the dense or the sparse method, for the primitive part of the gcd. */
    static Method<Problem, Terms> method(Gcd gcd, ImageFields fields, boolean dense) {
        return (problem, choice) -> {
            double images = dense ? DenseInterpolation.points(problem) : sparseTerms(problem);
            if (Double.isFinite(images)
                    && Math.max(problem.a().highest[0], problem.b().highest[0]) <= Image.MAX_DEGREE
                    && Arrays.stream(problem.degrees()).allMatch(degree -> degree <= SparseInterpolation.MAX_RANGE)) {
                choice.offer(
                        dense ? Algorithm.BROWN : Algorithm.SPARSE,
                        cost(problem, dense, images),
                        () -> new ModularGcd(gcd, fields, problem, dense)
                                .run(
                                        dense
                                                ? ELEMENTS_PER_POINT * images
                                                : Math.clamp(
                                                        4 * images * images * (problem.degrees()[0] + 1),
                                                        SPARSE_FIELD / 8,
                                                        SPARSE_FIELD)));
            }
        };
    }

    private static double cost(Problem problem, boolean dense, double images) {
        Terms a = problem.a().terms;
        double laterPrimes =
                a.domain instanceof Integers ? Math.floor(Heads.bits(a.at(a.count() / 2)) / (2 * Prime.BITS)) : 0;
        double image = 400 + 100.0 * Math.min(problem.a().highest[0], problem.b().highest[0]);
        double evaluation = 0.5 * ((double) problem.a().count + problem.b().count);
        return dense
                ? (1 + laterPrimes)
                        * images
                        * (image
                                + 10.0 * (problem.degrees()[0] + 1) * problem.variables()
                                + 2
                                        * Math.min(
                                                evaluation,
                                                (problem.a().highest[0] + 1.0)
                                                        * problem.a().highest[Math.min(1, problem.variables() - 1)]))
                : (4 + laterPrimes) * images * (image + evaluation) + TERM * images * (problem.degrees()[0] + 1);
    }

    /**
     * Estimates the terms in one coefficient of the scaled gcd. It is taken to be as dense as the shorter operand; but where that
     * has room to spare, few products of its factors' terms coincide, and the factors share its terms as they share its degrees.
     */
    private static double sparseTerms(Problem problem) {
        Exponents a = problem.a().count <= problem.b().count ? problem.a() : problem.b();
        double total = 0;
        for (int i = 0; i < a.count; i += a.count / 256 + 1) {
            total = Math.max(total, (double) Degrees.total(a.terms, i));
        }
        double box = Arrays.stream(a.highest).asDoubleStream().reduce(1, (product, degree) -> product * (degree + 1));
        double density = Math.min(1, a.count / Math.min(box, Degrees.monomials(total, problem.variables())));
        double points = DenseInterpolation.points(problem);
        double share = Math.min(
                1,
                Arrays.stream(problem.degrees()).asDoubleStream().sum()
                        / Arrays.stream(a.highest).asDoubleStream().sum());
        double sparse =
                density < CROWDED ? 2 * Math.pow(a.count, Math.min(share, 0.55)) / (problem.degrees()[0] + 1) : a.count;
        return 2 + (Double.isFinite(points) ? Math.min(density * points, sparse) : sparse);
    }

    private @Nullable Terms run(double fieldSize) {
        for (int failures = 0; failures < MAX_FAILURES; failures++) {
            try (Owner.Frame frame = work.frame()) {
                Terms result = algebra.space().isIntegers()
                        ? overIntegers()
                        : certify(image(fields.next(fieldSize, failures), null));
                if (result != null) {
                    work.trace().led(dense ? Algorithm.BROWN : Algorithm.SPARSE);
                    return frame.keep(result);
                }
            }
        }
        return null;
    }

    /** Combines images until the coefficients settle; returns null if an image fails or they outgrow any factor's. */
    private @Nullable Terms overIntegers() {
        double mostBits = Norms.of(work, problem.a().terms).sum()
                + Norms.of(work, problem.scale().terms).sum()
                + Arrays.stream(problem.degrees()).asDoubleStream().sum()
                + 3 * Long.SIZE;
        Remaindering images = new Remaindering(work);
        Exponents support = null;
        for (double nextTry = 0; images.bits() < mostBits; ) {
            Prime prime = fields.nextPrime();
            Terms image = image(new WordField(work, prime), support);
            if (image == null || (support != null && image.fields(0)[0] != support.highest[0])) {
                return null;
            }
            support = support == null ? new Exponents(work, image) : support;
            images.add(prime, image);
            if (images.seemsComplete() && (images.bits() >= nextTry || images.bits() >= mostBits)) {
                try (Owner.Frame frame = work.frame()) {
                    Terms result = certify(images.result());
                    if (result != null) {
                        return frame.keep(result);
                    }
                }
                nextTry = 1.25 * images.bits();
            }
        }
        return null;
    }

    /** Returns the scaled gcd's image, or null. */
    private <E> @Nullable Terms image(Field<E> field, @Nullable Exponents support) {
        return problem.interpolate(
                field,
                out -> dense
                        ? DenseInterpolation.run(work, field, problem, fields.random, out)
                        : support == null
                                ? SparseInterpolation.run(work, field, problem, fields.random, out)
                                : SparseInterpolation.rerun(work, field, problem, fields.random, support, out));
    }

    private @Nullable Terms certify(@Nullable Terms scaled) {
        if (scaled == null) {
            return null;
        }
        RingDivision dividing = new RingDivision(algebra);
        Terms primitive = dividing.exact(scaled, gcd.contentIn(scaled, 0));
        return dividing.divides(primitive, problem.a().terms) && dividing.divides(primitive, problem.b().terms)
                ? primitive
                : null;
    }
}
