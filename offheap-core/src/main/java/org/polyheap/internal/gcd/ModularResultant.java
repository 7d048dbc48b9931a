package org.polyheap.internal.gcd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.PolyModulus;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;

/** Resultants from their values at points, and over Z modulo primes (Collins, "The Calculation of Multivariate Polynomial Resultants"). */
final class ModularResultant {
    private final Work work;
    private final Problem problem;
    private final ImageFields fields;

    private ModularResultant(Work work, Problem problem) {
        this.work = work;
        this.problem = problem;
        this.fields = new ImageFields(work, problem.a().terms.domain);
    }

    static void offer(Elimination task, Choice<Terms> choice) {
        Work work = task.algebra().work();
        Terms a = task.a();
        Terms b = task.b();
        double[] bounds = task.degrees();
        if (Arrays.stream(Fields.max(a.bounds(work), b.bounds(work))).anyMatch(degree -> degree > Image.MAX_DEGREE)
                || Arrays.stream(bounds).anyMatch(degree -> degree > Image.MAX_DEGREE)) {
            return;
        }
        long m = a.bounds(work)[0];
        long n = b.bounds(work)[0];
        long[] degrees =
                Arrays.stream(bounds).mapToLong(degree -> (long) degree).toArray();
        Problem problem = new Problem(
                new Exponents(work, a),
                new Exponents(work, b),
                new Exponents(work, task.algebra().one()),
                degrees,
                (long) task.totalDegree(),
                true);
        double points = DenseInterpolation.points(problem);
        if (!Double.isFinite(points)) {
            return;
        }
        ModularResultant modular = new ModularResultant(work, problem);
        long longest = problem.longestAxis();
        Field<?> field = modular.fields.next((double) problem.leastField(), 0);
        double newton = Arrays.stream(degrees).filter(degree -> degree > 0).count() > 1 ? 15.0 * longest : 2000;
        // A large field's single elements are BigIntegers, whose arithmetic is far slower than that of its rows.
        double scalars = field.bytes() > Long.BYTES ? 40 * field.cost() * (10 + Math.min(m, n)) : 500;
        double each = scalars
                + newton
                + Euclid.cost(field, (int) Math.min(m, n))
                + PolyModulus.cost(field, (int) Math.min(m, n), (int) Math.abs(m - n))
                + field.cost() * ((double) a.count() + b.count() + longest);
        double bits = task.bits();
        choice.offer(
                Algorithm.INTERPOLATION,
                (1 + bits / Prime.BITS) * (10_000 + points * each + 10.0 * (a.count() + (double) b.count())),
                () -> {
                    Terms result = a.domain instanceof Integers
                            ? Remaindering.upTo(work, bits, prime -> modular.image(new WordField(work, prime)))
                            : modular.image(field);
                    work.trace().led(Algorithm.INTERPOLATION);
                    return result;
                });
    }

    private <E> @Nullable Terms image(Field<E> field) {
        return problem.interpolate(field, out -> DenseInterpolation.run(work, field, problem, fields.random, out));
    }
}
