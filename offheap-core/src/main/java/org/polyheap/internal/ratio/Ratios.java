package org.polyheap.internal.ratio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.gcd.SquareFree;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.small.Small;
import org.polyheap.internal.work.Work;

/**
 * The arithmetic of quotients within one operation. After Henrici, it tests only the bases that can cancel. A result
 * belongs to the current frame, and may share arrays with an operand.
 */
public final class Ratios {
    /** Short bases are multiplied together up to this many terms, before they meet a long polynomial. */
    private static final int GROUP_TERMS = 32;

    private static final int FACTORED_TERMS = 64;

    /** Over Z or modulo a prime. */
    public final Algebra algebra;

    /** The ring that values come from and go to, which may be over Q. */
    private final Algebra outer;

    private final Work work;
    private final Cancelling cancelling;

    public Ratios(Algebra outer) {
        this.outer = outer;
        this.algebra = outer.withoutDenominators();
        this.work = outer.work();
        this.cancelling = new Cancelling(algebra);
    }

    static ArithmeticException divisionByZero() {
        return new ArithmeticException("division by zero");
    }

    /** Takes a polynomial in any form. */
    public Ratio of(Terms polynomial) {
        work.tick(8);
        Terms common = Rationals.common(work, polynomial);
        return new Ratio(common.numerator(work), common.denominator(), List.of());
    }

    public Ratio one() {
        return Ratio.of(algebra.one());
    }

    /** Returns the numerator as users see it: over Q, that of a monic denominator. */
    public Terms numerator(Ratio a) {
        return outer.space().rational()
                ? Rationals.over(work, a.numerator(), Numbers.multiply(work, a.scale(), lead(a)))
                : a.numerator();
    }

    /** Returns the expanded denominator as users see it. */
    public Terms denominator(Ratio a) {
        return outer.space().rational()
                ? Rationals.over(work, times(algebra.one(), a.bases()), lead(a))
                : times(algebra.constant(a.scale()), a.bases());
    }

    private BigInteger lead(Ratio a) {
        return a.bases().stream()
                .map(base -> Numbers.pow(work, Heads.read(base.terms().at(0)), base.exponent()))
                .reduce(BigInteger.ONE, (x, y) -> Numbers.multiply(work, x, y));
    }

    /** Multiplies a polynomial by a product of powers. */
    public Terms times(Terms a, List<Base> bases) {
        if (bases.isEmpty() || a.isZero()) {
            return a;
        }
        try (Owner.Frame frame = work.frame()) {
            Terms product = a;
            Terms group = null;
            for (Base base : bases) {
                if (base.exponent() == 0) {
                    continue;
                }
                Terms power = base.exponent() == 1 ? base.terms() : Power.pow(algebra, base.terms(), base.exponent());
                if (group != null
                        && (long) group.count() * power.count() > 2 * GROUP_TERMS
                        && Math.min(group.count(), power.count()) > 1) {
                    product = algebra.times(product, group);
                    group = null;
                }
                group = group == null ? power : algebra.multiply(group, power);
                frame.retain(product, group);
            }
            return frame.keep(group == null ? product : algebra.times(product, group));
        }
    }

    /** Returns a polynomial's reciprocal. */
    private Ratio reciprocal(Terms a) {
        if (a.isZero()) {
            throw divisionByZero();
        }
        Terms unit = SquareFree.unit(algebra, a);
        RingDivision dividing = new RingDivision(algebra);
        List<Base> bases = a.isConstant() ? List.of() : asBases(dividing.exact(a, unit));
        if (!algebra.space().isIntegers()) {
            return new Ratio(dividing.exact(algebra.one(), unit), BigInteger.ONE, bases);
        }
        BigInteger content = Heads.read(unit.at(0));
        return new Ratio(algebra.constant(BigInteger.valueOf(content.signum())), content.abs(), bases);
    }

    /** A small polynomial is factored at once: no later step then needs a gcd for it, or has to look at it again. */
    private List<Base> asBases(Terms primitive) {
        List<Small.Factor> factors = primitive.count() <= FACTORED_TERMS ? Small.factors(work, primitive) : null;
        if (factors == null) {
            return List.of(new Base(primitive, 1, false));
        }
        List<Base> bases = new ArrayList<>(factors.size());
        for (Small.Factor factor : factors) {
            bases.add(new Base(factor.base(), factor.exponent(), true));
        }
        return bases;
    }

    public Ratio invert(Ratio a) {
        Ratio inverse = reciprocal(a.numerator());
        return new Ratio(
                times(Scaling.multiply(work, inverse.numerator(), a.scale()), a.bases()),
                inverse.scale(),
                inverse.bases());
    }

    public Ratio negate(Ratio a) {
        work.tick(8);
        return a.isZero() ? a : new Ratio(algebra.negate(a.numerator()), a.scale(), a.bases());
    }

    public Ratio add(Ratio a, Ratio b) {
        return sum(List.of(a, b));
    }

    public Ratio subtract(Ratio a, Ratio b) {
        return b.isZero() ? a : sum(List.of(a, negate(b)));
    }

    public Ratio sum(List<Ratio> addends) {
        return new RatioSum(this, true).of(addends);
    }

    /** As {@link #sum}, for quotients whose bases may share factors with each other and with the numerator. */
    public Ratio sumUnreduced(List<Ratio> addends) {
        return new RatioSum(this, false).of(addends);
    }

    public Ratio multiply(Ratio a, Ratio b) {
        if (a.isZero() || b.isZero() || (a.isWhole() && b.isWhole())) {
            return Ratio.of(algebra.multiply(a.numerator(), b.numerator()));
        }
        try (Owner.Frame frame = work.frame()) {
            Ratio x = reduce(new Ratio(a.numerator(), b.scale(), b.bases()));
            Ratio y = reduce(new Ratio(b.numerator(), a.scale(), a.bases()));
            return new Ratio(
                            algebra.times(x.numerator(), y.numerator()),
                            Numbers.multiply(work, x.scale(), y.scale()),
                            merged(x.bases(), y.bases(), 1))
                    .keep(frame);
        }
    }

    public Ratio divide(Ratio a, Ratio b) {
        try (Owner.Frame frame = work.frame()) {
            Ratio inverse = reciprocal(b.numerator());
            // What the denominators share cancels with no arithmetic, and the rest of each is coprime to its own
            // numerator.
            List<Base> balance = merged(a.bases(), b.bases(), -1);
            Ratio x = reduce(
                    new Ratio(algebra.times(a.numerator(), inverse.numerator()), BigInteger.ONE, inverse.bases()));
            List<Base> above = new ArrayList<>(0);
            List<Base> below = new ArrayList<>(0);
            for (Base base : balance) {
                (base.exponent() < 0 ? above : below).add(base.to(Math.abs(base.exponent())));
            }
            Terms numerator = times(Scaling.multiply(work, x.numerator(), b.scale()), above);
            List<Base> bases = merged(below, x.bases(), 1);
            return cancelling
                    .reduce(new Ratio(numerator, Numbers.multiply(work, a.scale(), inverse.scale()), bases), _ -> false)
                    .keep(frame);
        }
    }

    /** Returns a polynomial in any form over powers of others, with nothing cancelled. */
    public Ratio unreduced(Terms numerator, List<Base> divisors) {
        Ratio whole = of(numerator);
        Terms above = whole.numerator();
        BigInteger scale = whole.scale();
        List<Base> bases = new ArrayList<>();
        for (Base divisor : divisors) {
            Ratio inverse = invert(of(divisor.terms()));
            above = algebra.times(above, Power.pow(algebra, inverse.numerator(), divisor.exponent()));
            scale = Numbers.multiply(work, scale, Numbers.pow(work, inverse.scale(), divisor.exponent()));
            for (Base base : inverse.bases()) {
                long exponent = Fields.multiply(base.exponent(), divisor.exponent());
                bases.add(new Base(base.terms(), exponent, base.irreducible() || divisor.irreducible()));
            }
        }
        return new Ratio(above, scale, bases);
    }

    public Ratio pow(Ratio a, long exponent) {
        if (exponent == Long.MIN_VALUE) {
            return pow(pow(a, exponent / 2), 2);
        }
        Ratio base = exponent < 0 ? invert(a) : a;
        long times = Math.abs(exponent);
        return new Ratio(
                Power.pow(algebra, base.numerator(), times),
                Numbers.pow(work, base.scale(), times),
                times == 0
                        ? List.of()
                        : base.bases().stream()
                                .map(each -> each.to(Fields.multiply(each.exponent(), times)))
                                .toList());
    }

    /** Puts a quotient with coprime bases in lowest terms. */
    public Ratio reduce(Ratio a) {
        return cancelling.reduce(a, _ -> true);
    }

    public boolean equal(Ratio a, Ratio b) {
        if (!a.scale().equals(b.scale()) || !algebra.equal(a.numerator(), b.numerator())) {
            return false;
        }
        try (var _ = work.frame()) {
            return merged(a.bases(), b.bases(), -1).isEmpty();
        }
    }

    /** Returns the same quotient, with its bases split by those of another. */
    public Ratio splitLike(Ratio a, Ratio other) {
        Pool pool = new Pool(algebra).add(a.bases(), true).add(other.bases(), true);
        return new Ratio(a.numerator(), a.scale(), powers(pool.members(), pool.exponents(0)));
    }

    /** Returns the least common multiple of some denominators, as that of a quotient. */
    public Ratio commonDenominator(List<Ratio> all) {
        Pool pool = new Pool(algebra);
        all.forEach(ratio -> pool.add(ratio.bases(), true));
        List<Base> members = pool.members();
        long[] exponents = new long[members.size()];
        BigInteger scale = BigInteger.ONE;
        for (int i = 0; i < all.size(); i++) {
            exponents = Fields.max(exponents, pool.exponents(i));
            scale = Numbers.lcm(work, scale, all.get(i).scale());
        }
        return new Ratio(algebra.one(), scale, powers(members, exponents));
    }

    /** Returns the coprime bases of one product times another, or with a sign of -1 over it. */
    private List<Base> merged(List<Base> x, List<Base> y, int sign) {
        if (y.isEmpty() || (x.isEmpty() && sign > 0)) {
            return y.isEmpty() ? x : y;
        }
        Pool pool = new Pool(algebra).add(x, true).add(y, true);
        List<Base> members = pool.members();
        long[] exponents = pool.exponents(0);
        long[] others = pool.exponents(1);
        for (int i = 0; i < exponents.length; i++) {
            exponents[i] = sign > 0 ? Fields.add(exponents[i], others[i]) : exponents[i] - others[i];
        }
        return powers(members, exponents);
    }

    /** Returns the members whose exponents are not zero, with those. */
    static List<Base> powers(List<Base> members, long[] exponents) {
        List<Base> powers = new ArrayList<>();
        for (int i = 0; i < exponents.length; i++) {
            if (exponents[i] != 0) {
                powers.add(members.get(i).to(exponents[i]));
            }
        }
        return powers;
    }
}
