package org.polyheap.internal.linear;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/** Bounds on the minors of a matrix of polynomials, for the methods' costs and for interpolation. */
final class Sizes {
    /** For each variable, the sum over the rows of their degrees in it. */
    final double[] degrees;

    /** Bounds the bits of any minor's coefficients. */
    final double bits;

    final long entries;
    final long terms;
    private final int order;
    private final int present;
    private final double totalDegree;

    /** The average number of terms in a row, and that of the different monomials among them. */
    private final double rowTerms;

    private final double monomials;

    Sizes(Work work, Table<Terms> matrix, int variables) {
        this.order = matrix.height();
        this.degrees = new double[variables];
        Set<List<Long>> seen = new HashSet<>();
        double bitSum = 0;
        double total = 0;
        long entryCount = 0;
        long termCount = 0;
        for (Map<Integer, Terms> row : matrix.rows()) {
            long[] highest = new long[variables];
            double largest = 0;
            double squares = 0;
            double degree = 0;
            for (Terms entry : row.values()) {
                highest = Fields.max(highest, Degrees.highest(work, entry));
                double norm = Norms.of(work, entry).sum();
                squares = squares * Math.pow(4, Math.min(0, largest - norm)) + Math.pow(4, Math.min(0, norm - largest));
                largest = Math.max(largest, norm);
                for (int i = 0; i < entry.count(); i++, work.tick(variables)) {
                    degree = Math.max(degree, (double) Degrees.total(entry, i));
                    if (seen.size() < 1024) {
                        seen.add(Arrays.stream(entry.fields(i)).boxed().toList());
                    }
                }
                termCount += entry.count();
            }
            // Hadamard's bound holds on the unit circle, and so for the coefficients (Goldstein and Graham).
            bitSum += largest + Math.log(Math.max(1, squares)) / Math.log(4);
            total += degree;
            entryCount += row.size();
            for (int v = 0; v < variables; v++) {
                degrees[v] += (double) highest[v];
            }
        }
        this.bits = bitSum + 1;
        this.entries = entryCount;
        this.terms = termCount;
        this.totalDegree = total;
        this.rowTerms = (double) termCount / order;
        this.monomials = seen.size();
        this.present = (int) Arrays.stream(degrees).filter(degree -> degree > 0).count();
    }

    double entryTerms() {
        return (double) terms / (double) Math.max(1, entries);
    }

    /** Returns the number of monomials within the bounds on the degrees. */
    double box() {
        return Arrays.stream(degrees).reduce(1, (product, degree) -> product * (degree + 1));
    }

    /** Returns an estimate of the terms in a minor of an order. */
    double minor(int size) {
        double share = (double) size / order;
        double corner = 1;
        for (int v = 1; v <= present && corner < 1e30; v++) {
            corner *= (share * totalDegree + v) / v;
        }
        double products = 1;
        double multisets = 1;
        for (int k = 1; k <= size && products < 1e30; k++) {
            products *= Math.max(entryTerms(), rowTerms * k / order);
            multisets *= (monomials + k - 1) / k;
        }
        double box = Arrays.stream(degrees).reduce(1, (product, degree) -> product * (share * degree + 1));
        return Math.min(Math.min(corner, box), Math.min(products, multisets));
    }

    /** Returns the rough nanoseconds of one product of terms, in a minor of an order. */
    double productCost(int size) {
        return 2 + Math.pow(bits * size / order / Long.SIZE, 1.5);
    }
}
