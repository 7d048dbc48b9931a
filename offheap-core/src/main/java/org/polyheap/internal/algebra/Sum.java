package org.polyheap.internal.algebra;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.InPlaceAddition;
import org.polyheap.internal.array.InPlaceScaling;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * A polynomial that grows in place, and may outlive the operations that change it. Terms are added and scaled in place;
 * single terms and short addends wait in a list until merging them costs little for each. A change that fails leaves the
 * value as it was.
 */
public final class Sum extends Resource {
    /** An addend waits in the list if the sum has this many times its terms. */
    private static final int SHORT = 16;

    /** The list is merged when it is as long as the sum and this long. */
    private static final int MIN_BATCH = 4096;

    /** A list of doubles below this sums to less than the rounding of the largest double, so merging cannot overflow. */
    private static final double HARMLESS = 0x1p900;

    /** A common denominator grows in place up to this many bits. Beyond them each change looks for the better form. */
    private static final int SETTLED_BITS = 512;

    private final Space space;
    private @Nullable Terms sum;
    private @Nullable Terms waiting;

    /** Limbs in the sum's slabs that no head points to. */
    private long abandoned;

    public Sum(Space space) {
        this.space = space;
    }

    /** Starts from a value, taking over its memory if the operation owns it. The caller must not use the value again. */
    public void start(Work work, Terms value) {
        close();
        sum = value.releaseToChange(work);
    }

    /** Adds a polynomial times 1 or -1. */
    public void add(Work work, Terms addend, int sign) {
        try (var _ = work.frame()) {
            if (waiting != null && waiting.count() > Math.max(MIN_BATCH, sum == null ? 0 : sum.count())) {
                flush(work);
            }
            if ((addend.count() == 1 || (sum != null && addend.count() < sum.count() / SHORT))
                    && !mayOverflow(work, addend)) {
                enlist(work, sign > 0 ? addend : new Algebra(work, space).negate(addend));
            } else {
                flush(work);
                merge(work, addend, sign);
            }
        }
    }

    public void negate(Work work) {
        flush(work);
        if (sum != null) {
            abandoned += InPlaceScaling.negate(work, compacted(work));
        }
    }

    /** Multiplies by a constant. */
    public void scale(Work work, Terms factor) {
        if (factor.isZero()) {
            close();
            return;
        }
        flush(work);
        if (sum == null) {
            return;
        }
        Terms target = compacted(work);
        if (Algebra.hasFractions(target)) {
            abandoned += InPlaceScaling.multiply(
                    work, target, Rationals.fractions(work, factor).at(0));
            return;
        }
        Terms common = Rationals.common(work, factor);
        BigInteger denominator = Numbers.multiply(work, target.denominator(), common.denominator());
        if (denominator.bitLength() > SETTLED_BITS && common.hasDenominator()) {
            // The product may cancel, or be better in the other form.
            replace(new Algebra(work, space)
                    .multiply(Rationals.settle(work, target), factor)
                    .releaseToChange(work));
        } else {
            abandoned += InPlaceScaling.multiply(work, target, common.at(0));
            target.setDenominator(denominator);
        }
    }

    /** Returns the value. It belongs to this sum, and lasts until the next change. */
    public Terms value(Work work) {
        flush(work);
        return sum == null ? new Algebra(work, space).zero() : space.rational() ? Rationals.settle(work, sum) : sum;
    }

    /** Returns the value as the current frame's own, and leaves this sum zero. */
    public Terms take(Work work) {
        Terms value = value(work);
        if (value != sum) {
            replace(value.releaseToChange(work));
        }
        Objects.requireNonNull(sum).trim();
        // From here on nothing fails.
        Terms taken = work.own(Objects.requireNonNull(sum));
        sum = null;
        abandoned = 0;
        return taken;
    }

    @Override
    public long bytes() {
        return (sum == null ? 0 : sum.bytes()) + (waiting == null ? 0 : waiting.bytes());
    }

    @Override
    public void close() {
        replace(null);
        replaceWaiting(null);
    }

    private static boolean mayOverflow(Work work, Terms addend) {
        for (int i = 0; addend.domain instanceof Doubles && i < addend.count(); i++, work.tick(1)) {
            if (Math.abs(Mem.getDouble(addend.at(i))) > HARMLESS) {
                return true;
            }
        }
        return false;
    }

    private void enlist(Work work, Terms addend) {
        Terms terms = addend;
        if (terms.hasDenominator() || (waiting != null && waiting.domain instanceof Fractions)) {
            terms = Rationals.fractions(work, terms);
        }
        if (waiting == null) {
            waiting = Terms.zero(work, terms.domain, terms.packing).release(work);
        }
        Terms list = waiting.domain.equals(terms.domain) ? waiting : Rationals.fractions(work, waiting);
        if (!list.packing.equals(terms.packing) && !list.packing.holds(terms.bounds(work))) {
            list.setBounds(null);
            list = Repacking.to(work, list, Repacking.common(work, list, terms));
        }
        if (list != waiting) {
            list = list.releaseToChange(work);
            replaceWaiting(list);
        }
        TermWriter out = TermWriter.resume(work, list);
        Repacking.append(terms, out, list.packing);
        // Only now does the list count the new terms.
        out.terms();
    }

    private void flush(Work work) {
        if (waiting != null) {
            try (var _ = work.frame()) {
                waiting.setBounds(null);
                Terms sorted = TermCollector.sort(work, waiting);
                merge(work, space.rational() ? Rationals.settle(work, sorted) : sorted, 1);
            }
            replaceWaiting(null);
        }
    }

    private void merge(Work work, Terms addend, int sign) {
        Algebra algebra = new Algebra(work, space);
        Terms alike = sum != null && (sum.packing.equals(addend.packing) || sum.packing.holds(addend.bounds(work)))
                ? alike(work, compacted(work), addend)
                : null;
        if (alike != null) {
            Terms target = Objects.requireNonNull(sum);
            abandoned += InPlaceAddition.add(work, target, Repacking.to(work, alike, target.packing), sign);
        } else if (!addend.isZero()) {
            Terms result = algebra.add(sum == null ? algebra.zero() : sum, addend, sign);
            replace((result == addend ? copy(work, addend) : result).releaseToChange(work));
        }
    }

    /**
     * Returns an addend in the form of the sum and over its denominator, which may grow for that and keep the sum's value; or
     * null if the sum has to change its form.
     */
    private @Nullable Terms alike(Work work, Terms target, Terms addend) {
        if (Algebra.hasFractions(target) || Algebra.hasFractions(addend)) {
            return Algebra.hasFractions(target) ? Rationals.fractions(work, addend) : null;
        }
        BigInteger common = Numbers.lcm(work, target.denominator(), addend.denominator());
        if (!common.equals(target.denominator())) {
            if (common.bitLength() > SETTLED_BITS) {
                return null;
            }
            abandoned += InPlaceScaling.multiply(
                    work,
                    target,
                    Scalar.of(work, Numbers.divide(work, common, target.denominator()))
                            .slot());
            target.setDenominator(common);
        }
        return Scaling.multiply(work, addend, Numbers.divide(work, common, addend.denominator()));
    }

    /** Returns the sum, copied first if half of its bytes are abandoned limbs. */
    private Terms compacted(Work work) {
        if (16 * abandoned > Objects.requireNonNull(sum).bytes()) {
            replace(copy(work, sum).releaseToChange(work));
        }
        return Objects.requireNonNull(sum);
    }

    /** Adding terms to nothing gives them spare limbs, so that the first carries do not scatter them. */
    private static Terms copy(Work work, Terms terms) {
        Terms copy = Terms.zero(work, terms.domain, terms.packing);
        InPlaceAddition.add(work, copy, terms, 1);
        return copy.over(work, terms.denominator());
    }

    private void replace(@Nullable Terms next) {
        if (sum != null) {
            sum.close();
        }
        sum = next;
        abandoned = 0;
    }

    private void replaceWaiting(@Nullable Terms next) {
        if (waiting != null) {
            waiting.close();
        }
        waiting = next;
    }
}
