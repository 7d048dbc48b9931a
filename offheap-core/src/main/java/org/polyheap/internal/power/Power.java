package org.polyheap.internal.power;

import java.math.BigInteger;
import java.util.Arrays;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.CoefficientPower;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/** Raises to a power, by the method that is estimated to cost least. */
public final class Power {
    private Power() {}

    public static long requireExponent(long exponent) {
        if (exponent < 0) {
            throw new ArithmeticException("a negative exponent is not a polynomial: " + exponent);
        }
        return exponent;
    }

    /** Returns a power with an exponent that is not negative; 0^0 is 1. */
    public static Terms pow(Algebra algebra, Terms base, long exponent) {
        if (exponent <= 1 || base.isZero()) {
            return exponent == 0 ? algebra.one() : base;
        }
        Work work = algebra.work();
        try (Owner.Frame frame = work.frame()) {
            if (base.count() == 1) {
                return frame.keep(ofTerm(algebra, base, exponent));
            }
            if (!base.hasDenominator()) {
                return frame.keep(ofSum(algebra, base, exponent));
            }
            Work.requireLimbs((base.denominator().bitLength() - 1.0) * (double) exponent / Long.SIZE);
            Terms numerator = ofSum(algebra, base.numerator(work), exponent);
            return frame.keep(Rationals.over(work, numerator, Numbers.pow(work, base.denominator(), exponent)));
        }
    }

    private static Terms ofSum(Algebra algebra, Terms base, long exponent) {
        Work work = algebra.work();
        Algorithm forced = work.algorithm();
        if (exponent == 2 && forced != Algorithm.EULER) {
            return algebra.multiply(base, base);
        }
        BigInteger characteristic = base.domain.characteristic();
        boolean wraps = characteristic.signum() > 0 && characteristic.compareTo(BigInteger.valueOf(exponent)) <= 0;
        if (base.domain.isIntegral()) {
            for (long bound : base.bounds(work)) {
                Fields.multiply(bound, exponent);
            }
        }
        if (wraps && base.domain.isIntegral() && forced != Algorithm.REPEATED && forced != Algorithm.SQUARING) {
            return byDigits(algebra, base, exponent, characteristic.longValue());
        }
        PowerCost cost = new PowerCost(work, base, exponent);
        if (!wraps && (base.domain.isIntegral() || characteristic.signum() == 0)) {
            cost.refuseIfTooLarge();
        }
        // Preparing the recurrence tells whether it is valid, and is worth that only if it would then be chosen.
        Euler euler = forced == Algorithm.EULER || cost.cheapest(true) == Algorithm.EULER
                ? Euler.prepare(work, base, exponent)
                : null;
        Algorithm choice = forced == Algorithm.REPEATED
                        || forced == Algorithm.SQUARING
                        || (forced == Algorithm.EULER && euler != null)
                ? forced
                : cost.cheapest(euler != null);
        work.trace().led(choice);
        if (choice == Algorithm.EULER && euler != null) {
            return euler.run(cost.terms((double) exponent));
        }
        return choice == Algorithm.SQUARING
                ? bySquaring(algebra, base, exponent)
                : byRepeating(algebra, base, exponent);
    }

    private static Terms byRepeating(Algebra algebra, Terms base, long exponent) {
        try (Owner.Frame frame = algebra.work().frame()) {
            Terms power = base;
            for (long i = 1; i < exponent && !power.isZero(); i++) {
                Terms previous = power;
                double done = (double) i / (double) exponent;
                double next = (i + 1.0) / (double) exponent;
                power = algebra.work().stage(done * done, next * next, () -> algebra.multiply(previous, base));
                frame.retain(power);
            }
            return frame.keep(power);
        }
    }

    private static Terms bySquaring(Algebra algebra, Terms base, long exponent) {
        try (Owner.Frame frame = algebra.work().frame()) {
            Terms power = base;
            for (int bit = Fields.bits(exponent) - 2; bit >= 0; bit--) {
                Terms previous = power;
                power = algebra.work()
                        .stage(
                                Math.scalb(0.25, -2 * bit),
                                Math.scalb(1.0, -2 * bit),
                                () -> algebra.multiply(previous, previous));
                power = (exponent >> bit & 1) == 0 ? power : algebra.multiply(power, base);
                frame.retain(power);
            }
            return frame.keep(power);
        }
    }

    /** Modulo a prime p, the p-th power only multiplies the exponents by p. */
    private static Terms byDigits(Algebra algebra, Terms base, long exponent, long prime) {
        Terms high = Remapping.exponents(
                algebra.work(),
                pow(algebra, base, exponent / prime),
                algebra.space().packing(),
                (from, to) -> Arrays.setAll(to, i -> Fields.multiply(from[i], prime)));
        return algebra.times(high, pow(algebra, base, exponent % prime));
    }

    private static Terms ofTerm(Algebra algebra, Terms term, long exponent) {
        Work work = algebra.work();
        Terms base = term.hasDenominator() ? Rationals.fractions(work, term) : term;
        Scalar coefficient = new Scalar(work);
        if (!CoefficientPower.pow(base.domain, base.at(0), exponent, coefficient)) {
            return algebra.zero();
        }
        TermCollector out = new TermCollector(work, base.domain, algebra.space().packing(), 1);
        out.add(
                coefficient.slot(),
                Arrays.stream(base.exponents(0))
                        .map(e -> Fields.multiply(e, exponent))
                        .toArray());
        return algebra.like(base, out.finish());
    }
}
