package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.algebra.Sum;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.ratio.Base;
import org.polyheap.internal.work.Work;

/** One level of parentheses while it is being read: the sum so far and the product in progress. It owns a frame. */
final class Level {
    /** What the parentheses are for. */
    enum Role {
        OUTERMOST,
        GROUP,
        EXPONENT,
        POLY_CALL,
        /** The arguments of a call that divides or subtracts. */
        DIVIDEND,
        DIVISOR,
        MINUEND,
        SUBTRAHEND,
        /** The argument of FORM's den. */
        INVERTED
    }

    private static final int RECENT_DIVISORS = 8;

    final Algebra algebra;
    final Role role;
    final Source.Place start;
    final SimpleTerm simple;

    /** Whether the next operand divides the product. */
    boolean dividing;

    /** Whether the last operand did, and whether the one being read follows it with no operator. */
    boolean divided;

    boolean juxtaposed;

    /** The operand that waits for its exponents, and those read so far. */
    @Nullable
    Quotient base;

    final List<Long> exponents = new ArrayList<>(0);
    boolean negativeExponent;
    Source.Place operandStart;

    private final boolean readsFractions;
    private final Owner.Frame frame;

    /** What the sweeps close. The quotients that have been read lie below it, so that no sweep passes them again. */
    private Owner.Frame recent;

    /** What the product is divided by, and the earlier products that had such divisors. */
    private List<Base> divisors = new ArrayList<>(0);

    private final List<Quotient> quotients = new ArrayList<>(0);
    /** The size of what has been multiplied since the last sweep. */
    private long unswept;

    private @Nullable Terms product;
    private @Nullable Terms first;
    private @Nullable Sum sum;
    private @Nullable TermCollector whole;
    private @Nullable TermCollector fractions;

    Level(Algebra algebra, Role role, Source.Place start, SimpleTerm simple, boolean readsFractions) {
        this.readsFractions = readsFractions;
        this.algebra = algebra;
        this.role = role;
        this.start = start;
        this.operandStart = start;
        this.simple = simple;
        this.frame = algebra.work().frame();
        this.recent = frame;
    }

    /** Returns whether the product so far is a number. */
    boolean isConstant() {
        return divisors.isEmpty() && !simple.hasVariables() && (product == null || product.isConstant());
    }

    /** Returns whether a comma ends this level. */
    boolean takesComma() {
        return role == Role.POLY_CALL || role == Role.DIVIDEND || role == Role.MINUEND;
    }

    /** Returns the value of parentheses that have closed. If they held a call's second argument, the base is its first. */
    Quotient combine(Role inner, Quotient value) {
        return switch (inner) {
            case DIVISOR -> Objects.requireNonNull(base).over(algebra, value, readsFractions);
            case SUBTRAHEND -> Objects.requireNonNull(base).minus(algebra, value);
            case INVERTED -> Quotient.of(algebra.one()).over(algebra, value, readsFractions);
            default -> value;
        };
    }

    boolean hasPolynomialFactor() {
        return product != null;
    }

    /** Moves the simple part into the product, as an inner level is about to use it. */
    void fold() {
        if (!simple.isOne()) {
            Terms term = simple.take(algebra);
            product = product == null ? term : algebra.multiply(product, term);
        }
    }

    /** Multiplies or divides the product by a polynomial. */
    void apply(Quotient operand) {
        if (!dividing) {
            multiply(operand);
            return;
        }
        fold();
        Quotient quotient =
                Quotient.of(product == null ? algebra.one() : product).over(algebra, operand, readsFractions);
        product = null;
        multiply(quotient);
    }

    void multiply(Quotient operand) {
        product = product == null ? operand.numerator() : algebra.multiply(product, operand.numerator());
        operand.divisors().forEach(this::divideBy);
        base = null;
        algebra.work().tick(8 + 8L * operand.divisors().size());
        // A sweep passes every divisor, so among many it waits until there is as much to free.
        unswept += 1 + product.bytes() / 64;
        if (unswept >= divisors.size() / 4) {
            sweep();
        }
    }

    /** A divisor that is one of the last few only raises its exponent. */
    private void divideBy(Base divisor) {
        for (int i = divisors.size() - 1; i >= Math.max(0, divisors.size() - RECENT_DIVISORS); i--) {
            Base known = divisors.get(i);
            if (algebra.equal(known.terms(), divisor.terms())) {
                divisors.set(i, known.to(Fields.add(known.exponent(), divisor.exponent())));
                return;
            }
        }
        divisors.add(divisor);
    }

    /** Adds the product to the sum. */
    void endTerm() {
        Work work = algebra.work();
        Space space = algebra.space();
        if (!divisors.isEmpty()) {
            fold();
            sweep();
            quotients.add(new Quotient(Objects.requireNonNull(product), divisors));
            product = null;
            divisors = new ArrayList<>(0);
            recent = work.frame();
        } else if (product != null) {
            fold();
            add(Objects.requireNonNull(product));
            product = null;
            sweep();
        } else if (simple.isFraction(space)) {
            fractions = fractions != null ? fractions : new TermCollector(work, Fractions.DOMAIN, space.packing(), 1);
            simple.moveTo(fractions);
        } else {
            simple.moveTo(wholeTerms());
        }
    }

    /** Returns the list of the terms so far that are no more than a number, with no denominator, and powers of variables. */
    TermCollector wholeTerms() {
        Space space = algebra.space();
        whole = whole != null ? whole : new TermCollector(algebra.work(), space.domain(), space.packing(), 4);
        return whole;
    }

    /** Returns the sum, in the frame around this level's. */
    Quotient finish() {
        endTerm();
        for (TermCollector list : Arrays.asList(whole, fractions)) {
            if (list != null && !list.pending().isZero()) {
                Terms terms = list.finish();
                add(algebra.like(terms, terms));
            }
        }
        Terms polynomial = sum != null ? sum.take(algebra.work()) : first != null ? first : algebra.zero();
        Quotient result = Quotient.of(polynomial);
        if (!quotients.isEmpty()) {
            result = quotients.size() == 1 && polynomial.isZero()
                    ? quotients.getFirst()
                    : Quotient.sum(
                            algebra,
                            Stream.concat(quotients.stream(), Stream.of(result)).toList());
        }
        result.keep(frame);
        frame.close();
        return result;
    }

    private void add(Terms addend) {
        Work work = algebra.work();
        if (first == null && sum == null) {
            first = addend;
            return;
        }
        if (sum == null) {
            sum = work.own(new Sum(algebra.space()));
            sum.start(work, Objects.requireNonNull(first));
            first = null;
        }
        sum.add(work, addend, 1);
    }

    private void sweep() {
        unswept = 0;
        for (Resource live : Arrays.asList(
                product,
                first,
                sum,
                whole == null ? null : whole.pending(),
                fractions == null ? null : fractions.pending())) {
            if (live != null) {
                recent.keep(live);
            }
        }
        divisors.forEach(divisor -> recent.keep(divisor.terms()));
        recent.close();
    }
}
