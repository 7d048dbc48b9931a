package org.polyheap.internal.text;

import java.util.List;
import java.util.stream.Stream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.ratio.Base;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.Ratios;

/** What a text stands for: a polynomial over powers of others, which are in any form and not cancelled. */
public record Quotient(Terms numerator, List<Base> divisors) {
    static Quotient of(Terms polynomial) {
        return new Quotient(polynomial, List.of());
    }

    boolean isConstant() {
        return divisors.isEmpty() && numerator.isConstant();
    }

    Quotient keep(Owner.Frame frame) {
        frame.keep(numerator);
        divisors.forEach(divisor -> frame.keep(divisor.terms()));
        return this;
    }

    /** Returns the sum of some quotients. */
    static Quotient sum(Algebra algebra, List<Quotient> addends) {
        Ratios ratios = new Ratios(algebra);
        Ratio sum = ratios.sumUnreduced(addends.stream()
                .map(addend -> ratios.unreduced(addend.numerator, addend.divisors))
                .toList());
        return new Quotient(Rationals.over(algebra.work(), sum.numerator(), sum.scale()), sum.bases());
    }

    Quotient minus(Algebra algebra, Quotient other) {
        return divisors.isEmpty() && other.divisors.isEmpty()
                ? of(algebra.subtract(numerator, other.numerator))
                : sum(algebra, List.of(this, new Quotient(algebra.negate(other.numerator), other.divisors)));
    }

    /** Divides, exactly unless fractions are wanted. */
    Quotient over(Algebra algebra, Quotient other, boolean fractions) {
        Terms product = numerator;
        for (Base divisor : other.divisors) {
            product = algebra.times(product, Power.pow(algebra, divisor.terms(), divisor.exponent()));
        }
        if (fractions && !other.numerator.isConstant()) {
            return new Quotient(
                    product,
                    Stream.concat(divisors.stream(), Stream.of(new Base(other.numerator, 1, false)))
                            .toList());
        }
        Terms quotient = new RingDivision(algebra).tryExact(product, other.numerator);
        if (quotient == null) {
            throw new ArithmeticException("this is not a polynomial: the division is not exact" + Reading.FRACTIONS);
        }
        return new Quotient(quotient, divisors);
    }

    Quotient pow(Algebra algebra, long exponent, boolean fractions) {
        if (exponent < 0 && !isConstant() && !fractions) {
            throw new ArithmeticException("a negative exponent is not a polynomial" + Reading.FRACTIONS);
        }
        Quotient base = exponent < 0 ? of(algebra.one()).over(algebra, this, fractions) : this;
        long times = Math.abs(exponent);
        return new Quotient(
                Power.pow(algebra, base.numerator, times),
                times == 0
                        ? List.of()
                        : base.divisors.stream()
                                .map(each -> each.to(Fields.multiply(each.exponent(), times)))
                                .toList());
    }

    /** Returns this in lowest terms. */
    public Ratio reduced(Ratios ratios) {
        Ratio ratio = ratios.unreduced(numerator, divisors);
        return ratio.bases().size() > 1 ? ratios.sumUnreduced(List.of(ratio)) : ratios.reduce(ratio);
    }
}
