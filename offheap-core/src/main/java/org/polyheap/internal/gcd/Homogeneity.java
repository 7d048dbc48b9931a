package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Work;

/**
 * Weights of the variables under which each of two polynomials has one degree in all its terms. Their resultant is then so too, and
 * the exponent of one variable in it follows from the others. That variable can be set to 1, which saves interpolating it. The
 * discriminant of x^n + a x^k + b has such weights, and so has every homogeneous problem.
 *
 * @param spared a variable other than the first, whose weight is not zero
 */
@SuppressWarnings("ArrayRecordComponent")
record Homogeneity(BigInteger[] weights, int spared) {
    /** Returns weights that spare the variable of the highest degree that any can, or null if there are none. */
    static @Nullable Homogeneity of(Elimination task) {
        Work work = task.algebra().work();
        double[] degrees = task.degrees();
        // A basis of the weights that all terms so far allow, which starts from the variables that occur.
        List<BigInteger[]> basis = new ArrayList<>();
        for (int v = 0; v < degrees.length; v++) {
            if (v == 0 || degrees[v] > 0) {
                basis.add(Arrays.stream(Flat.only(v, degrees.length))
                        .mapToObj(BigInteger::valueOf)
                        .toArray(BigInteger[]::new));
                work.tick(degrees.length);
            }
        }
        for (Terms terms : List.of(task.a(), task.b())) {
            long[] first = terms.exponents(0);
            for (int i = terms.count() - 1; i > 0 && !basis.isEmpty(); i--) {
                long[] step = terms.exponents(i);
                Arrays.setAll(step, v -> step[v] - first[v]);
                restrict(basis, step);
                work.tick(16L * basis.size() * step.length);
            }
        }
        Homogeneity best = null;
        for (BigInteger[] weights : basis) {
            for (int v = 1; v < degrees.length; v++) {
                if (weights[v].signum() != 0 && (best == null || degrees[v] > degrees[best.spared])) {
                    best = new Homogeneity(weights, v);
                }
            }
        }
        return best;
    }

    /** Returns the same problem with the spared variable set to 1, which merges no terms. */
    Elimination without(Elimination task) {
        UnaryOperator<Terms> drop = a -> Remapping.exponents(
                task.algebra().work(), a, a.packing, (from, to) -> Arrays.setAll(to, v -> v == spared ? 0 : from[v]));
        return new Elimination(task.algebra(), drop.apply(task.a()), drop.apply(task.b()));
    }

    /** Returns the resultant of a problem, given that {@link #without} the variable. */
    Terms restore(Elimination task, Terms resultant) {
        long[] a = task.a().exponents(0);
        long[] b = task.b().exponents(0);
        BigInteger m = BigInteger.valueOf(a[0]);
        BigInteger n = BigInteger.valueOf(b[0]);
        BigInteger degree = n.multiply(weigh(weights, a))
                .add(m.multiply(weigh(weights, b)))
                .subtract(m.multiply(n).multiply(weights[0]));
        return Remapping.exponents(task.algebra().work(), resultant, resultant.packing, (from, to) -> {
            System.arraycopy(from, 0, to, 0, to.length);
            BigInteger exponent = degree.subtract(weigh(weights, from)).divide(weights[spared]);
            if (exponent.bitLength() >= Long.SIZE) {
                throw Fields.tooLarge();
            }
            to[spared] = exponent.longValue();
        });
    }

    /** Leaves a basis of those weights under which a step between two terms weighs nothing. */
    private static void restrict(List<BigInteger[]> basis, long[] step) {
        BigInteger[] pivot = basis.stream()
                .filter(weights -> weigh(weights, step).signum() != 0)
                .findFirst()
                .orElse(null);
        if (pivot == null) {
            return;
        }
        basis.remove(pivot);
        BigInteger lead = weigh(pivot, step);
        for (BigInteger[] weights : basis) {
            BigInteger own = weigh(weights, step);
            Arrays.setAll(weights, v -> weights[v].multiply(lead).subtract(pivot[v].multiply(own)));
            BigInteger common = Arrays.stream(weights).reduce(BigInteger.ZERO, BigInteger::gcd);
            Arrays.setAll(weights, v -> weights[v].divide(common));
        }
    }

    private static BigInteger weigh(BigInteger[] weights, long[] exponents) {
        BigInteger sum = BigInteger.ZERO;
        for (int v = 0; v < weights.length; v++) {
            sum = exponents[v] == 0 ? sum : sum.add(weights[v].multiply(BigInteger.valueOf(exponents[v])));
        }
        return sum;
    }
}
