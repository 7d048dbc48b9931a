package org.polyheap.internal.gcd;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.work.Work;

/** The resultant of two polynomials in lex, without denominators, in the first variable, which both hold. */
record Elimination(Algebra algebra, Terms a, Terms b) {
    /** Bounds the resultant's degree in each variable. */
    double[] degrees() {
        long[] x = a.bounds(algebra.work());
        long[] y = b.bounds(algebra.work());
        return IntStream.range(0, x.length)
                .mapToDouble(v -> v == 0 ? 0 : (double) x[v] * y[0] + (double) y[v] * x[0])
                .toArray();
    }

    /** Bounds its total degree, as Bezout's theorem does. */
    double totalDegree() {
        Work work = algebra.work();
        double m = (double) a.bounds(work)[0];
        double n = (double) b.bounds(work)[0];
        return n * Degrees.total(work, a) + m * Degrees.total(work, b) - m * n;
    }

    /** Bounds the bits of its integers, as Hadamard's inequality does; 0 for residues. */
    double bits() {
        Work work = algebra.work();
        if (!(a.domain instanceof Integers)) {
            return 0;
        }
        boolean constant = Arrays.stream(degrees()).allMatch(degree -> degree == 0);
        Norms x = Norms.of(work, a);
        Norms y = Norms.of(work, b);
        return 1
                + b.bounds(work)[0] * (constant ? x.euclidean() : x.sum())
                + a.bounds(work)[0] * (constant ? y.euclidean() : y.sum());
    }

    /** Estimates its terms: no more than its box, its corner, or the products of the entries of Sylvester's matrix. */
    double terms() {
        Work work = algebra.work();
        double[] degrees = degrees();
        double box = Arrays.stream(degrees).reduce(1, (product, degree) -> product * (degree + 1));
        double corner = box;
        if (Arrays.stream(degrees).sum() < Image.MAX_DEGREE
                && Math.max(a.bounds(work)[0], b.bounds(work)[0]) < Image.MAX_DEGREE) {
            corner = Degrees.monomials(totalDegree(), (double)
                    Arrays.stream(degrees).filter(degree -> degree > 0).count());
        }
        return Math.min(
                Math.min(box, corner),
                Degrees.monomials((double) b.bounds(work)[0], a.count() - 1.0)
                        * Degrees.monomials((double) a.bounds(work)[0], b.count() - 1.0));
    }
}
