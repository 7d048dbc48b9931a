package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Dividing;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.algebra.Sum;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.memory.Resource;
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
        SUBTRAHEND
    }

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
    Terms base;

    final List<Long> exponents = new ArrayList<>(0);
    boolean negativeExponent;
    Source.Place operandStart;

    private final Owner.Frame frame;
    private @Nullable Terms product;
    private @Nullable Terms first;
    private @Nullable Sum sum;
    private @Nullable TermCollector whole;
    private @Nullable TermCollector fractions;

    Level(Algebra algebra, Role role, Source.Place start, SimpleTerm simple) {
        this.algebra = algebra;
        this.role = role;
        this.start = start;
        this.operandStart = start;
        this.simple = simple;
        this.frame = algebra.work().frame();
    }

    /** Returns whether the product so far is a number. */
    boolean isConstant() {
        return !simple.hasVariables() && (product == null || product.isConstant());
    }

    /** Returns whether a comma ends this level. */
    boolean takesComma() {
        return role == Role.POLY_CALL || role == Role.DIVIDEND || role == Role.MINUEND;
    }

    /** Returns the value of parentheses that have closed. If they held a call's second argument, the base is its first. */
    Terms combine(Role inner, Terms value) {
        return switch (inner) {
            case DIVISOR -> quotient(Objects.requireNonNull(base), value);
            case SUBTRAHEND -> algebra.subtract(Objects.requireNonNull(base), value);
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
    void apply(Terms operand) {
        if (dividing) {
            fold();
            product = quotient(product == null ? algebra.one() : product, operand);
        } else {
            product = product == null ? operand : algebra.multiply(product, operand);
        }
        base = null;
        sweep();
    }

    /** Adds the product to the sum. */
    void endTerm() {
        Work work = algebra.work();
        Space space = algebra.space();
        if (product != null) {
            fold();
            add(Objects.requireNonNull(product));
            product = null;
            sweep();
        } else if (simple.isFraction(space)) {
            fractions = fractions != null ? fractions : new TermCollector(work, Fractions.DOMAIN, space.packing(), 1);
            simple.moveTo(fractions);
        } else {
            whole = whole != null ? whole : new TermCollector(work, space.domain(), space.packing(), 4);
            simple.moveTo(whole);
        }
    }

    /** Returns the sum, in the frame around this level's. */
    Terms finish() {
        endTerm();
        for (TermCollector list : Arrays.asList(whole, fractions)) {
            if (list != null) {
                Terms terms = list.finish();
                add(algebra.like(terms, terms));
            }
        }
        Terms result = sum == null ? Objects.requireNonNull(first) : sum.take(algebra.work());
        frame.retain(result);
        return result;
    }

    private Terms quotient(Terms dividend, Terms divisor) {
        Terms quotient = new Dividing(algebra).tryExact(dividend, divisor);
        if (quotient == null) {
            throw new ArithmeticException("this is not a polynomial: the division is not exact");
        }
        return quotient;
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
        for (Resource live : Arrays.asList(
                product,
                first,
                sum,
                whole == null ? null : whole.pending(),
                fractions == null ? null : fractions.pending())) {
            if (live != null) {
                frame.keep(live);
            }
        }
        frame.close();
    }
}
