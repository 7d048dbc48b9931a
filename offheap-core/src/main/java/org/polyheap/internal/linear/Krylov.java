package org.polyheap.internal.linear;

import java.util.BitSet;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.univariate.Poly;

/**
 * The characteristic polynomial over a field. A vector is multiplied by the matrix again and again, and each product is reduced by
 * the vectors before it. The same steps on polynomials keep track of what each vector is, so when one reduces to zero its
 * polynomial is a factor. The next unit vector then goes on in the space that is left.
 */
final class Krylov {
    private Krylov() {}

    /** Returns the monic polynomial, in the current frame. */
    static <E> Poly<E> characteristicPolynomial(Rows<E> matrix) {
        Field<E> field = matrix.field;
        int n = matrix.height;
        Rows<E> vectors = new Rows<>(field, n + 1L, n);
        Rows<E> polynomials = new Rows<>(field, n + 1L, n + 1L);
        // Row j holds the entries of the earlier vectors in the column of vector j's pivot.
        Rows<E> atPivots = new Rows<>(field, n, n);
        Row<E> factors = field.row(n);
        int[] pivots = new int[n];
        BitSet taken = new BitSet();
        vectors.all.set(0, field.one());
        polynomials.all.set(0, field.one());
        for (int k = 0, start = 0; k < n; k++) {
            Row<E> vector = vectors.row(k);
            Row<E> polynomial = polynomials.row(k);
            int pivot = taken.nextClearBit(0);
            while (pivot < n && vector.isZero(pivot)) {
                pivot++;
            }
            if (pivot == n) {
                pivot = taken.nextClearBit(0);
                vector.set(pivot, field.one());
                start = k;
            }
            E inverse = field.inverse(vector.get(pivot));
            vector.scale(0, n, inverse);
            polynomial.scale(0, k + 1, inverse);
            taken.set(pivot);
            pivots[k] = pivot;
            for (int i = 0; i < k; i++) {
                atPivots.all.copy(k * n + i, vectors.all, i * n + pivot, 1);
            }
            Row<E> next = vectors.row(k + 1);
            next.addCombination(n, vector, 1, matrix.all, n, n);
            for (int j = 0; j <= k; j++) {
                factors.set(j, field.negate(field.add(next.get(pivots[j]), factors.dot(0, atPivots.all, j * n, 1, j))));
            }
            next.addCombination(n, factors, 1, vectors.all, n, k + 1);
            polynomials.row(k + 1).copy(1, polynomial, 0, k + 1);
            polynomials
                    .row(k + 1)
                    .addCombination(k + 1, factors.from(start), 1, polynomials.row(start), n + 1, k + 1 - start);
        }
        return Poly.over(field, polynomials.row(n), n + 1).withLead(field.one());
    }
}
