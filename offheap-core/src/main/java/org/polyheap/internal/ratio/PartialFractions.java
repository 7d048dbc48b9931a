package org.polyheap.internal.ratio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.factor.FactorOrder;
import org.polyheap.internal.factor.Factoring;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.recursive.PseudoDivision;
import org.polyheap.internal.recursive.Univariate;

/**
 * Partial fractions in one variable, with the others as parameters. A polynomial in that variable is here a quotient
 * whose denominator is free of it.
 */
public record PartialFractions(Ratios ratios, int variable) {
    /** Returns the polynomial part unless it is zero, and then for each irreducible factor its terms by ascending power. */
    public List<Ratio> of(Ratio a) {
        List<Base> poles = new ArrayList<>();
        List<Base> others = new ArrayList<>();
        for (Base base : a.bases()) {
            if (degree(base.terms()) == 0 || base.irreducible()) {
                (degree(base.terms()) == 0 ? others : poles).add(base);
                continue;
            }
            for (Factoring.Power power : Factoring.of(ratios.algebra, base.terms())) {
                (degree(power.base()) == 0 ? others : poles)
                        .add(new Base(power.base(), Fields.multiply(power.exponent(), base.exponent()), true));
            }
        }
        poles.sort(Comparator.comparing(Base::terms, new FactorOrder(ratios.algebra)));
        Ratio numerator = new Ratio(a.numerator(), a.scale(), others);
        List<Ratio> parts = new ArrayList<>();
        long degree = poles.stream()
                .mapToLong(pole -> Fields.multiply(degree(pole.terms()), pole.exponent()))
                .reduce(0, Fields::add);
        if (!a.isZero() && degree(a.numerator()) >= degree) {
            parts.add(divide(numerator, ratios.times(ratios.algebra.one(), poles), true).quotient);
        }
        for (int i = 0; i < poles.size(); i++) {
            ratios.algebra.work().progress((double) i / poles.size());
            try (Owner.Frame frame = ratios.algebra.work().frame()) {
                List<Base> rest = new ArrayList<>(poles);
                Base pole = rest.remove(i);
                principalPart(numerator, pole, rest).reversed().forEach(part -> parts.add(part.keep(frame)));
            }
        }
        return parts;
    }

    /** Expands a polynomial over the other poles in powers of one, as far as that one's exponent. */
    private List<Ratio> principalPart(Ratio numerator, Base pole, List<Base> others) {
        Terms base = pole.terms();
        Terms modulus = Power.pow(ratios.algebra, base, pole.exponent());
        Ratio inverse = ratios.one();
        Ratio cofactor = ratios.one();
        for (Base other : others) {
            inverse = productModulo(
                    inverse, powerModulo(inverse(Ratio.of(other.terms()), base), other.exponent(), base), base);
            cofactor = pole.exponent() == 1
                    ? cofactor
                    : productModulo(cofactor, powerModulo(Ratio.of(other.terms()), other.exponent(), modulus), modulus);
        }
        List<Ratio> parts = new ArrayList<>();
        Ratio rest = divide(numerator, modulus, false).remainder;
        for (long exponent = pole.exponent(); exponent > 0 && !rest.isZero(); exponent--) {
            Ratio digit = productModulo(divide(rest, base, false).remainder, inverse, base);
            if (!digit.isZero()) {
                parts.add(ratios.multiply(
                        digit, new Ratio(ratios.algebra.one(), BigInteger.ONE, List.of(pole.to(exponent)))));
            }
            rest = exponent == 1
                    ? rest
                    : divide(ratios.subtract(rest, ratios.multiply(digit, cofactor)), base, true).quotient;
        }
        return parts;
    }

    private record Division(Ratio quotient, Ratio remainder) {}

    private Division divide(Ratio a, Terms divisor, boolean wantsQuotient) {
        if (a.isZero() || degree(a.numerator()) < degree(divisor)) {
            return new Division(Ratio.of(ratios.algebra.zero()), a);
        }
        PseudoDivision.Result result = PseudoDivision.Prepared.of(ratios.algebra, divisor, variable)
                .divide(a.numerator(), true, wantsQuotient);
        Ratio factor = ratios.multiply(
                ratios.pow(Ratio.of(initial(divisor)), -result.exponent()),
                new Ratio(ratios.algebra.one(), a.scale(), a.bases()));
        return new Division(
                wantsQuotient ? ratios.multiply(Ratio.of(result.quotient()), factor) : a,
                ratios.multiply(Ratio.of(result.remainder()), factor));
    }

    private Ratio productModulo(Ratio a, Ratio b, Terms modulus) {
        try (Owner.Frame frame = ratios.algebra.work().frame()) {
            return divide(ratios.multiply(a, b), modulus, false).remainder.keep(frame);
        }
    }

    private Ratio powerModulo(Ratio a, long exponent, Terms modulus) {
        Ratio power = divide(a, modulus, false).remainder;
        Ratio base = power;
        for (int bit = Fields.bits(exponent) - 2; bit >= 0; bit--) {
            power = productModulo(power, power, modulus);
            power = (exponent >> bit & 1) == 0 ? power : productModulo(power, base, modulus);
        }
        return power;
    }

    /** Euclid's algorithm with monic remainders, for a polynomial that is coprime to the modulus. */
    private Ratio inverse(Ratio a, Terms modulus) {
        Ratio previous = Ratio.of(modulus);
        Ratio previousFactor = Ratio.of(ratios.algebra.zero());
        Ratio current = divide(a, modulus, false).remainder;
        Ratio factor = ratios.one();
        while (true) {
            Ratio lead = ratios.reduce(new Ratio(initial(current.numerator()), current.scale(), current.bases()));
            factor = ratios.divide(factor, lead);
            if (degree(current.numerator()) == 0) {
                return factor;
            }
            current = ratios.divide(current, lead);
            Division step = divide(previous, current.numerator(), true);
            Ratio quotient =
                    ratios.divide(step.quotient, new Ratio(ratios.algebra.one(), current.scale(), current.bases()));
            Ratio next = ratios.subtract(previousFactor, ratios.multiply(quotient, factor));
            previous = current;
            previousFactor = factor;
            current = step.remainder;
            factor = next;
        }
    }

    private Terms initial(Terms a) {
        return Univariate.of(ratios.algebra, a, variable).initial();
    }

    private long degree(Terms a) {
        return Degrees.highest(ratios.algebra.work(), a)[variable];
    }
}
