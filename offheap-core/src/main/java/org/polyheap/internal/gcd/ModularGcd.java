package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.algebra.Dividing;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.memory.Owner;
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

    /** Coefficients this many bits short of the modulus are very likely complete. */
    private static final int SLACK_BITS = 10;

    /** The dense method is used up to this many points for each term of the operands. */
    private static final double POINTS_PER_TERM = 2;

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

    /** Returns the primitive part of the gcd, or null if no method applies or all tries failed. */
    static @Nullable Terms primitivePart(Gcd gcd, ImageFields fields, Problem problem) {
        Work work = gcd.algebra.work();
        double points = DenseInterpolation.points(problem);
        boolean dense = work.algorithm() == Algorithm.BROWN
                ? Double.isFinite(points)
                : work.algorithm() != Algorithm.SPARSE
                        && points <= POINTS_PER_TERM * ((double) problem.a().count + problem.b().count);
        if (Math.max(problem.a().highest[0], problem.b().highest[0]) > Image.MAX_DEGREE
                || Arrays.stream(problem.degrees()).anyMatch(degree -> degree > SparseInterpolation.MAX_RANGE)) {
            return null;
        }
        ModularGcd modular = new ModularGcd(gcd, fields, problem, dense);
        for (int failures = 0; failures < MAX_FAILURES; failures++) {
            try (Owner.Frame frame = work.frame()) {
                Terms result = gcd.algebra.space().isIntegers()
                        ? modular.overIntegers()
                        : modular.certify(modular.image(fields.next(failures)));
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
                + 2 * Long.SIZE;
        try (Owner.Frame frame = work.frame()) {
            Terms combined = algebra.zero();
            BigInteger modulus = BigInteger.ONE;
            while (modulus.bitLength() < mostBits) {
                Field<?> field = fields.next(0);
                Terms image = image(field);
                if (image == null || (!combined.isZero() && image.fields(0)[0] != combined.fields(0)[0])) {
                    return null;
                }
                combined = combine(combined, modulus, image, field.size().longValue());
                modulus = Numbers.multiply(work, modulus, field.size());
                Terms result =
                        Norms.of(work, combined).bits() + SLACK_BITS < modulus.bitLength() ? certify(combined) : null;
                if (result != null) {
                    return frame.keep(result);
                }
                frame.retain(combined);
            }
            return null;
        }
    }

    /** Returns the polynomial of least coefficients that is one polynomial modulo a modulus and another modulo a prime. */
    private Terms combine(Terms old, BigInteger modulus, Terms image, long prime) {
        Modulus p = new Modulus(prime);
        long inverse = p.inverse(modulus.mod(BigInteger.valueOf(prime)).longValue());
        Terms steps = Scaling.map(work, algebra.subtract(image, old), Integers.DOMAIN, (x, out) -> {
            long step = p.multiply(p.reduceHead(x), inverse);
            Heads.write(step > prime / 2 ? step - prime : step, out.slot(), out.limbs);
            return step != 0;
        });
        return algebra.add(old, Scaling.multiply(work, steps, modulus));
    }

    /** Returns the scaled gcd's image, with its coefficients lifted to the algebra's, or null. */
    private <E> @Nullable Terms image(Field<E> field) {
        try (Owner.Frame frame = work.frame()) {
            List<long[]> exponents = new ArrayList<>();
            List<BigInteger> coefficients = new ArrayList<>();
            Problem.Output<E> out = (monomial, coefficient) -> {
                Scalar value = new Scalar(work);
                BigInteger lifted = field.write(coefficient, value)
                        ? (BigInteger) field.residues().value(value.slot())
                        : null;
                return lifted != null && exponents.add(monomial.clone()) && coefficients.add(lifted);
            };
            int degree = dense
                    ? DenseInterpolation.run(work, field, problem, fields.random, out)
                    : SparseInterpolation.run(work, field, problem, fields.random, out);
            if (degree < 0) {
                return null;
            }
            Domain domain = algebra.space().domain();
            TermCollector terms = new TermCollector(work, domain, problem.a().terms.packing, exponents.size());
            Scalar scratch = new Scalar(work);
            for (int i = 0; i < exponents.size(); i++) {
                if (Conversion.write(domain, coefficients.get(i), scratch, terms.start(exponents.get(i)))) {
                    terms.commit();
                }
            }
            Terms image = terms.finish();
            // The certificate needs a candidate of the degree that the univariate images had.
            return !image.isZero() && image.fields(0)[0] == degree ? frame.keep(image) : null;
        }
    }

    private @Nullable Terms certify(@Nullable Terms scaled) {
        if (scaled == null) {
            return null;
        }
        Dividing dividing = new Dividing(algebra);
        Terms primitive = dividing.exact(scaled, gcd.contentIn(scaled, 0));
        boolean divides =
                dividing.divides(primitive, problem.a().terms) && dividing.divides(primitive, problem.b().terms);
        return divides ? primitive : null;
    }
}
