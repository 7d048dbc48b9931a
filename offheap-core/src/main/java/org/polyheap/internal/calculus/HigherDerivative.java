package org.polyheap.internal.calculus;

import java.math.BigInteger;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.recursive.Univariate;
import org.polyheap.internal.work.Work;

/** Repeated derivatives in one pass: each coefficient in the variable is scaled by a falling factorial of its degree. */
public final class HigherDerivative {
    private HigherDerivative() {}

    public static Terms of(Algebra algebra, Terms a, int variable, long order) {
        if (order < 0) {
            throw new IllegalArgumentException("the order of a derivative cannot be negative: " + order);
        }
        if (order <= 1) {
            return order == 0 ? a : Calculus.derivative(algebra, a, variable);
        }
        Work work = algebra.work();
        BigInteger characteristic = a.domain.characteristic();
        if (characteristic.signum() > 0 && characteristic.compareTo(BigInteger.valueOf(order)) <= 0) {
            return algebra.zero();
        }
        Univariate source = Univariate.of(algebra, a, variable);
        Univariate result = new Univariate();
        BigInteger factor = BigInteger.ONE;
        for (int i = 0; i < source.size() && source.degree(i) >= order; i++) {
            long degree = source.degree(i);
            long above = i == 0 ? Long.MAX_VALUE : source.degree(i - 1);
            Work.requireLimbs((double) order * (Fields.bits(degree) - 3) / Long.SIZE);
            factor = i == 0 || above - degree >= order / 2
                    ? product(work, degree - order, degree)
                    : Numbers.divide(
                            work,
                            Numbers.multiply(work, factor, product(work, degree - order, above - order)),
                            product(work, degree, above));
            Terms scaled = algebra.multiply(source.coefficient(i), algebra.constant(factor));
            if (!scaled.isZero()) {
                result.append(degree - order, scaled);
            }
        }
        return result.join(algebra, variable);
    }

    /** Returns the product of the integers above one number, up to a greater one. */
    private static BigInteger product(Work work, long low, long high) {
        work.tick(16);
        long middle = (low + high) >>> 1;
        return high - low == 1
                ? BigInteger.valueOf(high)
                : Numbers.multiply(work, product(work, low, middle), product(work, middle, high));
    }
}
