package org.polyheap.internal.calculus;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.recursive.Univariate;
import org.polyheap.internal.work.Work;

/** Repeated derivatives in one pass: each coefficient in the variable is scaled by a falling factorial of its degree. */
public final class HigherDerivative {
    /** Up to this order a factorial is kept over Z even modulo a number, as one then follows from the last by a division. */
    private static final long WHOLE_UP_TO = 1 << 16;

    private HigherDerivative() {}

    public static Terms of(Algebra algebra, Terms a, int variable, long order) {
        if (order < 0) {
            throw new IllegalArgumentException("the order of a derivative cannot be negative: " + order);
        }
        if (order <= 1 || a.domain instanceof Doubles) {
            return oneByOne(algebra, a, variable, order);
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
            if (characteristic.signum() > 0 && order > WHOLE_UP_TO) {
                boolean vanishes =
                        BigInteger.valueOf(degree).mod(characteristic).longValue() < order;
                factor = vanishes ? BigInteger.ZERO : product(work, degree - order, degree, characteristic);
            } else if (i == 0 || above - degree >= order / 2) {
                Work.requireLimbs((double) order * (Fields.bits(degree) - 3) / Long.SIZE);
                factor = product(work, degree - order, degree, null);
            } else {
                factor = Numbers.divide(
                        work,
                        Numbers.multiply(work, factor, product(work, degree - order, above - order, null)),
                        product(work, degree, above, null));
            }
            Terms scaled = algebra.multiply(source.coefficient(i), algebra.constant(factor));
            if (!scaled.isZero()) {
                result.append(degree - order, scaled);
            }
        }
        return result.join(algebra, variable);
    }

    /** A factorial alone may overflow a double where the result does not. */
    private static Terms oneByOne(Algebra algebra, Terms a, int variable, long order) {
        if (order > Degrees.highest(algebra.work(), a)[variable]) {
            return algebra.zero();
        }
        try (Owner.Frame frame = algebra.work().frame()) {
            Terms result = a;
            for (long i = 0; i < order; i++) {
                result = Calculus.derivative(algebra, result, variable);
                frame.retain(result);
            }
            return frame.keep(result);
        }
    }

    /** Returns the product of the integers above one number, up to a greater one, modulo a third if that is given. */
    private static BigInteger product(Work work, long low, long high, @Nullable BigInteger modulus) {
        work.tick(16);
        if (high - low == 1) {
            return BigInteger.valueOf(high);
        }
        long middle = (low + high) >>> 1;
        BigInteger product =
                Numbers.multiply(work, product(work, low, middle, modulus), product(work, middle, high, modulus));
        return modulus == null ? product : product.mod(modulus);
    }
}
