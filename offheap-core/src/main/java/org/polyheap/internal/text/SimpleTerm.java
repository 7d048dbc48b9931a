package org.polyheap.internal.text;

import java.util.Arrays;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.RunningSum;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/**
 * The part of a product that is plain numbers and powers of variables. Most terms in a file are no more than this, and
 * go straight to a list without ever being a polynomial.
 */
final class SimpleTerm {
    /** Decimals with a larger power of ten go through polynomial arithmetic, which foresees their size. */
    private static final int MAX_SCALE = 400;

    private static final long BILLION = 1_000_000_000;

    private final Work work;
    private final long[] exponents;
    private final Product numerator;
    private final Product denominator;
    private final Scalar gcd;
    private final Scalar top;
    private final Scalar bottom;
    private double real = 1;
    private boolean negative;
    private boolean zero;
    private boolean hasVariables;

    /** A product of positive integers, in a word while it fits. */
    private final class Product {
        private final RunningSum large = new RunningSum(work, Integers.DOMAIN);
        private final Scalar factor = new Scalar(work);
        private long small = 1;

        boolean isOne() {
            return small == 1 && large.value() == 0;
        }

        void multiply(long value) {
            if (Math.multiplyHigh(small, value) != 0 || small * value < 0) {
                head();
            }
            small *= value;
        }

        void multiply(Numeral numeral) {
            if (numeral.isSmall()) {
                multiply(numeral.small());
            } else {
                numeral.write(factor.clear());
                include();
            }
        }

        void multiplyByPowerOfTen(long exponent) {
            for (long left = exponent; left > 0; left -= left >= 9 ? 9 : 1) {
                multiply(left >= 9 ? BILLION : 10);
            }
        }

        /** Returns the address of the whole product. */
        long head() {
            if (small != 1 || large.value() == 0) {
                Heads.write(small, factor.clear().slot(), factor.limbs);
                small = 1;
                include();
            }
            return large.value();
        }

        void clear() {
            small = 1;
            large.clear();
        }

        private void include() {
            if (large.value() == 0) {
                large.add(factor.slot(), 1);
            } else {
                large.multiply(factor.slot());
            }
        }
    }

    SimpleTerm(Work work, int variables) {
        this.work = work;
        this.exponents = new long[variables];
        this.numerator = new Product();
        this.denominator = new Product();
        this.gcd = new Scalar(work);
        this.top = new Scalar(work);
        this.bottom = new Scalar(work);
    }

    static boolean canHold(Numeral numeral, Domain domain) {
        return domain instanceof Doubles || numeral.isZero() || Math.abs(numeral.scale()) <= MAX_SCALE;
    }

    boolean isOne() {
        return !negative && !zero && !hasVariables && real == 1 && numerator.isOne() && denominator.isOne();
    }

    boolean hasVariables() {
        return hasVariables;
    }

    void negate() {
        negative = !negative;
    }

    void multiply(int variable, long exponent) {
        exponents[variable] = Fields.add(exponents[variable], exponent);
        hasVariables |= exponent > 0;
    }

    /** Multiplies or divides by a number. */
    void apply(Numeral numeral, boolean divide, Domain domain) {
        if (numeral.isZero() && divide) {
            throw new ArithmeticException("division by zero");
        }
        zero |= numeral.isZero();
        if (!numeral.isZero() && domain instanceof Doubles) {
            double value = numeral.toDouble();
            if (value == 0 || Double.isInfinite(value)) {
                throw new ArithmeticException("this number is beyond the range of a double");
            }
            real = divide ? real / value : real * value;
        } else if (!numeral.isZero()) {
            (divide ? denominator : numerator).multiply(numeral);
            (divide == numeral.scale() > 0 ? denominator : numerator).multiplyByPowerOfTen(Math.abs(numeral.scale()));
        }
    }

    /** Returns whether over Q this is a fraction, so that {@link #moveTo} needs a list of fractions. */
    boolean isFraction(Space space) {
        return space.rational() && !denominator.isOne();
    }

    /** Adds this term to a list, and becomes 1. */
    void moveTo(TermCollector list) {
        if (!zero && write(list.domain(), list.start(exponents))) {
            list.commit();
        }
        if (hasVariables) {
            Arrays.fill(exponents, 0);
        }
        numerator.clear();
        denominator.clear();
        real = 1;
        negative = false;
        zero = false;
        hasVariables = false;
    }

    /** Returns this term as a polynomial, and becomes 1. */
    Terms take(Algebra algebra) {
        Space space = algebra.space();
        TermCollector list =
                new TermCollector(work, isFraction(space) ? Fractions.DOMAIN : space.domain(), space.packing(), 1);
        moveTo(list);
        Terms term = list.finish();
        return algebra.like(term, term);
    }

    private boolean write(Domain domain, Sink out) {
        if (domain instanceof Doubles) {
            return Doubles.write(negative ? -real : real, out);
        }
        if (denominator.isOne() && numerator.large.value() == 0) {
            Heads.write(
                    negative ? -numerator.small : numerator.small, top.clear().slot(), top.limbs);
            return domain.fromInteger(top.slot(), out);
        }
        Integers.gcd(numerator.head(), denominator.head(), gcd.clear());
        Integers.divide(denominator.head(), gcd.slot(), bottom.clear());
        Heads.set(gcd.slot(), negative ? -Heads.size(gcd.slot()) : Heads.size(gcd.slot()), Heads.limbs(gcd.slot()));
        Integers.divide(numerator.head(), gcd.slot(), top.clear());
        if (!(domain instanceof Fractions)) {
            return Conversion.fraction(domain, top.slot(), bottom.slot(), out);
        }
        Heads.copy(top.slot(), 1, out.slot(), out.limbs);
        Heads.copy(bottom.slot(), 1, Fractions.denominator(out.slot()), out.limbs);
        return true;
    }
}
