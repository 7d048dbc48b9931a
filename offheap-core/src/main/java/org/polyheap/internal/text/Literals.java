package org.polyheap.internal.text;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.work.Work;

/** Numbers in the places where they are more than a factor of a simple term. */
final class Literals {
    private Literals() {}

    /** Returns a numeral as a constant. A divisor is checked here, where the error can name it as it was written. */
    static Terms value(Level level, Numeral numeral) {
        Algebra algebra = level.algebra;
        Domain domain = algebra.space().domain();
        if (domain instanceof Doubles || numeral.isZero()) {
            level.fold();
            level.simple.apply(numeral, false, domain);
            return level.simple.take(algebra);
        }
        Scalar digits = new Scalar(algebra.work());
        numeral.write(digits);
        Algebra rationals = algebra.overRationals();
        Terms value = rationals.constant(Integers.DOMAIN, digits.slot());
        if (numeral.scale() != 0) {
            Terms power = Power.pow(rationals, rationals.constant(BigInteger.TEN), Math.abs(numeral.scale()));
            value = numeral.scale() > 0
                    ? rationals.multiply(value, power)
                    : new RingDivision(rationals).exact(value, power);
        }
        Terms image = Conversion.coefficients(algebra, value);
        if (image.isZero() && level.dividing) {
            throw BigResidues.noInverse(Heads.read(value.at(0)), domain.characteristic());
        }
        return image;
    }

    /** Returns the current numeral as an exponent. */
    static long exponent(Lexer lexer, Work work) {
        Numeral numeral = lexer.numeral;
        if (!numeral.isPlain()) {
            throw lexer.error("the exponent is not an integer");
        }
        if (numeral.isSmall()) {
            return numeral.small();
        }
        try (var _ = work.frame()) {
            Scalar value = new Scalar(work);
            numeral.write(value);
            return exponent(value.slot());
        }
    }

    /** Returns a rational constant as an exponent. */
    static long exponent(Terms constant, Supplier<PolynomialFormatException> notAnInteger) {
        if (constant.hasDenominator() || constant.domain instanceof Fractions) {
            throw notAnInteger.get();
        }
        return constant.isZero() ? 0 : exponent(constant.at(0));
    }

    /** Returns the one exponent that a chain of them stands for, read from the left or else from the right. */
    static long tower(List<Long> exponents, boolean fromTheLeft) {
        long result = exponents.getLast();
        for (int i = exponents.size() - 2; i >= 0; i--) {
            long next = exponents.get(i);
            if (result < 0 || next < 0) {
                throw new ArithmeticException("a negative exponent in a chain of powers; add parentheses");
            }
            long power = next == 0 && result > 0 ? 0 : 1;
            for (long k = 0; !fromTheLeft && next > 1 && k < result; k++) {
                power = Fields.multiply(power, next);
            }
            result = fromTheLeft ? Fields.multiply(result, next) : power;
        }
        return result;
    }

    private static long exponent(long head) {
        if (Heads.length(head) > 1 || Long.compareUnsigned(Heads.limb(head, 0), Fields.MAX) > 0) {
            throw Fields.tooLarge();
        }
        return Heads.size(head) * Heads.limb(head, 0);
    }
}
