package org.polyheap.internal.recursive;

import java.util.Arrays;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;

/**
 * The pseudo-remainder of a few terms of vast degree, whose quotient would be as long as that degree. It is Horner's rule, in which the power of the variable that spans a gap is reduced by squaring. A gap costs nothing where
 * the terms above it are a multiple of the divisor, as in ordinary division.
 */
public record SparseRemainder(PseudoDivision.Prepared divisor) {
    /** A squaring and its remainder cost about this many terms of a quotient, for each term of the divisor. */
    private static final int SQUARING = 16;

    /** With more variables than this, the remainders are too sparse for their squares to be cheap. */
    private static final int MOST_VARIABLES = 3;

    /** Returns the number of terms of a quotient that cost as much as this method does for so many terms up to a degree. */
    public static double cost(long terms, long degree, long divisorDegree) {
        return (double) SQUARING * terms * Fields.bits(degree) * (divisorDegree + 8.0);
    }

    /** Returns whether this is the better way for a dividend of a degree. */
    public boolean suits(Terms a, long degree) {
        return a.domain.isIntegral()
                && divisor.view().degree() > 0
                && cost(a.count(), degree, divisor.view().degree()) < (double) degree
                && Arrays.stream(Degrees.highest(divisor.algebra().work(), divisor.flat()))
                                .filter(highest -> highest > 0)
                                .count()
                        <= MOST_VARIABLES;
    }

    /** Returns the remainder of a full pseudo-division. */
    Terms of(Terms a) {
        Algebra algebra = divisor.algebra();
        try (Owner.Frame frame = algebra.work().frame()) {
            return frame.keep(of(Univariate.of(algebra, a, divisor.variable())));
        }
    }

    /** Each step sweeps this frame, so the view lies in the one around it. */
    private Terms of(Univariate view) {
        Algebra algebra = divisor.algebra();
        try (Owner.Frame frame = algebra.work().frame()) {

            Terms rest = algebra.zero();
            // The factors of the initial that the terms so far have taken.
            long taken = 0;
            for (int i = 0; i < view.size(); i++) {
                rest = algebra.add(rest, divisor.powers().times(view.coefficient(i), taken));
                long gap = view.degree(i) - (i + 1 < view.size() ? view.degree(i + 1) : 0);
                if (!rest.isZero()) {
                    PseudoDivision.Result step = divisor.divide(algebra.times(rest, power(gap)), false, false);
                    rest = step.remainder();
                    taken += steps(gap) + step.exponent();
                }
                taken = rest.isZero() ? 0 : taken;
                frame.retain(rest);
            }
            long owed = steps(view.degree()) - taken;
            return frame.keep(
                    owed >= 0
                            ? divisor.powers().times(rest, owed)
                            : new RingDivision(algebra)
                                    .exact(rest, divisor.powers().get(-owed)));
        }
    }

    /** Returns the remainder of a power of the variable, times the initial for each of its steps. */
    private Terms power(long exponent) {
        Algebra algebra = divisor.algebra();
        if (steps(exponent) == 0) {
            return algebra.power(divisor.variable(), exponent);
        }
        try (Owner.Frame frame = algebra.work().frame()) {
            Terms half = power(exponent / 2);
            PseudoDivision.Result step = divisor.divide(
                    algebra.times(algebra.multiply(half, half), algebra.power(divisor.variable(), exponent % 2)),
                    false,
                    false);
            return frame.keep(divisor.powers()
                    .times(step.remainder(), steps(exponent) - 2 * steps(exponent / 2) - step.exponent()));
        }
    }

    private long steps(long degree) {
        return Math.max(0, degree - divisor.view().degree() + 1);
    }
}
