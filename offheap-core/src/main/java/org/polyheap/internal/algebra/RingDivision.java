package org.polyheap.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.divide.Division;
import org.polyheap.internal.divide.FractionFreeHeap;
import org.polyheap.internal.divide.Mode;
import org.polyheap.internal.divide.Quotients;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.small.Small;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Work;

/** A ring's divisions. Over Q they run on integers wherever the operands are in the common form. */
public record RingDivision(Algebra algebra) {
    private static final int PROBED_TERMS = 24;

    /** Returns a / b, or null if b does not divide a. */
    public @Nullable Terms tryExact(Terms a, Terms b) {
        return exact(a, b, Mode.TRIAL);
    }

    /** Returns whether b divides a, where it very likely does. */
    public boolean divides(Terms b, Terms a) {
        try (var _ = algebra.work().frame()) {
            return b.isOne() || exact(a, b, Mode.TRIAL) != null;
        }
    }

    /** Returns a / b, where b is known to divide a. */
    public Terms exact(Terms a, Terms b) {
        Terms quotient = b.isOne() ? a : exact(a, b, Mode.EXACT);
        if (quotient == null) {
            throw inexact();
        }
        return quotient;
    }

    /** Returns a divided by a gcd or a content of it, which is zero only for zero. */
    public Terms cofactor(Terms a, Terms divisor) {
        return divisor.isZero() || divisor.isOne() ? a : Objects.requireNonNull(exact(a, divisor, Mode.PROVED));
    }

    public static ArithmeticException inexact() {
        return new ArithmeticException("the division is not exact");
    }

    /** Returns the quotients and the remainder, with a scale of 1. Divisors must not be zero. */
    public Quotients withRemainder(Terms a, List<Terms> divisors) {
        Work work = algebra.work();
        divisors.forEach(RingDivision::requireNonZero);
        if (divisors.isEmpty()) {
            return new Quotients(List.of(), a, BigInteger.ONE);
        }
        if (!algebra.space().rational()) {
            return Objects.requireNonNull(Division.divide(work, a, divisors, Mode.REMAINDER));
        }
        try (Owner.Frame frame = work.frame()) {
            List<Terms> quotients = new ArrayList<>();
            if (Algebra.hasFractions(a) || divisors.stream().anyMatch(Algebra::hasFractions)) {
                if (divisors.size() == 1 && isLong(a, divisors.getFirst())) {
                    Terms b = Rationals.common(work, divisors.getFirst());
                    return withCommonForms(
                                    Rationals.common(
                                            work, a, scale(b, Degrees.total(work, a) - Degrees.total(work, b))),
                                    List.of(b))
                            .keep(frame);
                }
                List<Terms> fractions =
                        divisors.stream().map(b -> Rationals.fractions(work, b)).toList();
                Quotients result = Objects.requireNonNull(
                        Division.divide(work, Rationals.fractions(work, a), fractions, Mode.REMAINDER));
                result.quotients().forEach(q -> quotients.add(Rationals.settle(work, q)));
                return new Quotients(quotients, Rationals.settle(work, result.remainder()), BigInteger.ONE).keep(frame);
            }
            return withCommonForms(a, divisors).keep(frame);
        }
    }

    /**
     * Returns a multiple of the denominators of a quotient of this degree by integer terms in one variable. The ratio of a
     * term to the leading one can enter as often as the gap between their degrees fits. Fractions take that factor far more
     * cheaply than integers do later.
     */
    private BigInteger scale(Terms b, long degree) {
        Work work = algebra.work();
        BigInteger lead = Heads.read(b.at(0)).abs();
        BigInteger scale = BigInteger.ONE;
        for (int i = 1; i < b.count() && Degrees.total(b, 0) - Degrees.total(b, i) <= degree; i++) {
            BigInteger denominator = Numbers.divide(
                    work, lead, Numbers.gcd(work, lead, Heads.read(b.at(i)).abs()));
            BigInteger power =
                    Numbers.pow(work, denominator, Math.ceilDiv(degree, Degrees.total(b, 0) - Degrees.total(b, i)));
            scale = Numbers.multiply(work, scale, Numbers.divide(work, power, Numbers.gcd(work, scale, power)));
        }
        return Numbers.multiply(work, scale, lead);
    }

    /** Where the first terms of a dense quotient show its denominators piling up, a common one is as short, and needs no gcds. */
    private boolean isLong(Terms a, Terms b) {
        Work work = algebra.work();

        int variable = Flat.soleVariable(work, a, b);
        if (variable < 0
                || a.count() < b.count() + 2L * PROBED_TERMS
                || Degrees.total(work, a) > 2L * a.count()
                || Degrees.total(work, b) > 2L * b.count()) {
            return false;
        }
        try (var _ = work.frame()) {
            long degree = Math.max(0, Degrees.total(work, a) - Degrees.total(work, b) - PROBED_TERMS);
            Terms top = Rationals.fractions(work, a.slice(work, 0, Degrees.search(a, variable, 0, degree - 1)));
            Terms shifted = Scaling.divideByMonomial(
                    work, top, algebra.power(variable, degree).fields(0));
            Terms quotient = Objects.requireNonNull(
                            Division.divide(work, shifted, List.of(Rationals.fractions(work, b)), Mode.REMAINDER))
                    .quotient();
            return quotient.count() > PROBED_TERMS / 2
                    && Heads.bits(Fractions.denominator(quotient.at(quotient.count() - 1)))
                            > 4 * (8 + Heads.bits(Fractions.denominator(quotient.at(1))));
        }
    }

    private Quotients withCommonForms(Terms a, List<Terms> divisors) {
        Work work = algebra.work();
        try (Owner.Frame frame = work.frame()) {
            List<Terms> quotients = new ArrayList<>();
            Quotients result = scaled(a, divisors);
            BigInteger denominator = Numbers.multiply(work, result.scale(), a.denominator());
            for (int i = 0; i < divisors.size(); i++) {
                quotients.add(Rationals.over(
                        work,
                        Scaling.multiply(
                                work, result.quotients().get(i), divisors.get(i).denominator()),
                        denominator));
            }
            return new Quotients(quotients, Rationals.over(work, result.remainder(), denominator), BigInteger.ONE)
                    .keep(frame);
        }
    }

    /** Over Z, returns the division over Q times the least positive scale that clears its denominators. */
    public Quotients fractionFree(Terms a, Terms b) {
        Work work = algebra.work();
        requireNonZero(b);
        Quotients result = scaled(a, List.of(b));
        long gcd = Content.of(
                work,
                result.remainder(),
                Content.of(
                        work, result.quotient(), Scalar.of(work, result.scale()).slot()));
        return new Quotients(
                List.of(Content.remove(work, result.quotient(), gcd)),
                Content.remove(work, result.remainder(), gcd),
                Numbers.divide(work, result.scale(), Heads.read(gcd)));
    }

    private Quotients scaled(Terms a, List<Terms> divisors) {
        Work work = algebra.work();
        if (work.algorithm() == Algorithm.HEAP && divisors.size() == 1) {
            return FractionFreeHeap.divide(work, a, divisors.getFirst());
        }
        return Objects.requireNonNull(Division.divide(work, a, divisors, Mode.SCALED));
    }

    private @Nullable Terms exact(Terms a, Terms b, Mode mode) {
        Work work = algebra.work();
        requireNonZero(b);
        try (Owner.Frame frame = work.frame()) {
            Terms quotient;
            if (!algebra.space().rational()) {
                quotient = divide(a, b, mode);
            } else if (Algebra.hasFractions(a) || Algebra.hasFractions(b)) {
                quotient = divide(Rationals.fractions(work, a), Rationals.fractions(work, b), mode);
                quotient = quotient == null ? null : Rationals.settle(work, quotient);
            } else {
                // By Gauss's lemma a primitive divisor that divides over Q divides over Z.
                long content = Content.of(work, b);
                quotient = divide(a, Content.remove(work, b, content), mode);
                quotient = quotient == null
                        ? null
                        : Rationals.over(
                                work,
                                Scaling.multiply(work, quotient, b.denominator()),
                                Numbers.multiply(work, a.denominator(), Heads.read(content)));
            }
            return quotient == null ? null : frame.keep(quotient);
        }
    }

    private @Nullable Terms divide(Terms a, Terms b, Mode mode) {
        Optional<Terms> small = Small.divide(algebra.work(), a, b);
        if (small != null) {
            return small.orElse(null);
        }
        if (b.count() == 1 && b.isConstant()) {
            Terms quotient = Scaling.divide(algebra.work(), a, b.at(0));
            return quotient.count() == a.count() || a.domain instanceof Doubles ? quotient : null;
        }
        Quotients result = Division.divide(algebra.work(), a, List.of(b), mode);
        return result == null ? null : result.quotient();
    }

    private static void requireNonZero(Terms divisor) {
        if (divisor.isZero()) {
            throw new ArithmeticException("division by zero");
        }
    }
}
