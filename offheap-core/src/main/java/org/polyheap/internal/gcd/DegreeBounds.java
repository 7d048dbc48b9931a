package org.polyheap.internal.gcd;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyModulus;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Proven upper bounds on the degrees of a gcd, from one random point. With all variables but one fixed, the gcd's image
 * divides both images, and keeps its degree as long as either operand does.
 */
final class DegreeBounds<E> {
    private final Work work;
    private final Image<E> a;
    private final Image<E> b;
    private final Row<E> aValues;
    private final Row<E> bValues;

    DegreeBounds(Work work, Field<E> field, Exponents first, Exponents second, SplittableRandom random) {
        this.work = work;
        this.a = new Image<>(work, field, first);
        this.b = new Image<>(work, field, second);
        List<E> point = Stream.generate(() -> field.random(random))
                .limit(first.highest.length)
                .toList();
        this.aValues = a.at(a.coefficients, point);
        this.bValues = b.at(b.coefficients, point);
    }

    long inVariable(int variable) {
        try (var _ = work.frame()) {
            return bound(
                    a.exponents.column(variable),
                    a.exponents.highest[variable],
                    b.exponents.column(variable),
                    b.exponents.highest[variable]);
        }
    }

    long total() {
        try (var _ = work.frame()) {
            long aColumn = work.zeroed(8L * a.count);
            long bColumn = work.zeroed(8L * b.count);
            return bound(aColumn, totals(a.exponents, aColumn), bColumn, totals(b.exponents, bColumn));
        }
    }

    private long bound(long aColumn, long aDegree, long bColumn, long bDegree) {
        long trivial = Math.min(aDegree, bDegree);
        if (trivial == 0 || trivial > Image.MAX_DEGREE) {
            return trivial;
        }
        return aDegree >= bDegree
                ? bound(a, aValues, aColumn, aDegree, b.collect(bValues, bColumn, bDegree), bDegree)
                : bound(b, bValues, bColumn, bDegree, a.collect(aValues, aColumn, aDegree), aDegree);
    }

    private static <E> long bound(
            Image<E> higher, Row<E> values, long column, long degree, Poly<E> lower, long trivial) {
        if (lower.degree() == trivial && PolyModulus.prefersTerms(lower, higher.count, degree)) {
            return Euclid.gcd(
                            new PolyModulus<>(lower, lower.degree())
                                    .ofTerms(values, i -> Mem.getLong(column + 8L * i), higher.count),
                            lower)
                    .degree();
        }
        if (degree > Image.MAX_DEGREE) {
            return trivial;
        }
        Poly<E> x = higher.collect(values, column, degree);
        return x.degree() < degree && lower.degree() < trivial
                ? trivial
                : Math.min(trivial, Euclid.gcd(x, lower).degree());
    }

    /** Writes each term's total degree, held below an overflow, and returns the largest. */
    private long totals(Exponents exponents, long column) {
        long largest = 0;
        for (int v = 0; v < exponents.highest.length; v++) {
            for (int i = 0; i < exponents.count; i++) {
                long total = Math.min(Fields.MAX - 1, Mem.getLong(column + 8L * i) + exponents.get(v, i));
                Mem.putLong(column + 8L * i, total);
                largest = Math.max(largest, total);
            }
            work.tick(exponents.count);
        }
        return largest;
    }
}
