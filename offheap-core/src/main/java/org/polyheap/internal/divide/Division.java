package org.polyheap.internal.divide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.window.Planner;
import org.polyheap.internal.window.Profile;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Method;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Digits;

/**
 * Divides in attempts. The size of the quotient, of its coefficients and of its exponents is unknown at the start, so an
 * attempt guesses; when a guess fails the next one repacks, widens or replans, and goes on below the last term written.
 */
public final class Division {
    /** Evaluating at 1 and -1 costs about this many products a term, and waits until the division has cost as much. */
    private static final int EVALUATION_COST = 32;

    /** A quotient whose coefficients pass the dividend's by this much is suspect, and is tried modulo a prime. */
    private static final int SWOLLEN_BITS = 256;

    /** In one variable each quotient term meets the divisor alone, which makes its products this much slower. */
    private static final double ROW_BY_ROW = 2.5;

    private static final int SAMPLED_COEFFICIENTS = 128;

    /** Below this many products, planning costs more than it saves. */
    private static final int PLAN_FROM = 256;

    /** A quotient of this many terms has shown its shape. */
    private static final int SETTLED = 1 << 15;

    /** Linked with the first division that needs a choice. */
    private static final class Methods {
        static final List<Method<Dividend, Optional<Quotients>>> ALL =
                List.of(NewtonDivision::offer, Halving::offer, Division::offer);

        private Methods() {}
    }

    private final Work work;
    private final Mode mode;
    private final List<Terms> divisors;
    private final List<Terms> results = new ArrayList<>();
    private final Norms divisorNorms;
    private Terms dividend;
    private long[] bounds;
    private long dividendBits;
    private long quotientBits;
    private boolean evaluated;

    /** Whether divisibility modulo a prime has been tried, or does not apply. */
    private boolean reduced;

    private BigInteger scale = BigInteger.ONE;

    private Division(Work work, Terms dividend, List<Terms> divisors, Mode mode) {
        this.work = work;
        this.mode = mode;
        this.dividend = dividend;
        this.divisors = new ArrayList<>(divisors);
        this.evaluated = mode != Mode.TRIAL || !dividend.domain.isIntegral();
        this.reduced = mode != Mode.TRIAL || !(dividend.domain instanceof Integers);
        bounds = dividend.bounds(work);
        Norms norms = Norms.of(work, divisors.getFirst());
        for (int i = 0; i < divisors.size(); i++) {
            bounds = Fields.max(bounds, divisors.get(i).bounds(work));
            norms = i == 0 ? norms : norms.join(Norms.of(work, divisors.get(i)));
        }
        divisorNorms = norms;
        for (int i = 0; i < bounds.length && !isTight(); i++) {
            bounds[i] = roundUp(bounds[i]);
        }
        dividendBits = dividend.domain.characteristic().bitLength();
        for (int i = 0;
                i < dividend.count() && dividend.domain instanceof Integers;
                i += Math.min(dividend.count() - i, dividend.count() / SAMPLED_COEFFICIENTS + 1)) {
            dividendBits = Math.max(dividendBits, Heads.bits(dividend.at(i)));
        }
        quotientBits =
                dividend.domain instanceof Integers ? Math.max(1, dividendBits - (long) norms.sum()) : dividendBits;
        Packing packing = Packing.choose(bounds, dividend.packing, divisors.getFirst().packing);
        for (int i = 0; i <= divisors.size(); i++) {
            results.add(Terms.zero(work, dividend.domain, packing));
        }
        repack(packing);
    }

    /**
     * Divides by divisors that are not zero; a term goes to the first that divides it.
     *
     * @return null if the mode is exact and the division is not
     */
    public static @Nullable Quotients divide(Work work, Terms dividend, List<Terms> divisors, Mode mode) {
        try (Owner.Frame frame = work.frame()) {
            Terms first = divisors.getFirst();
            Optional<Quotients> dense =
                    divisors.size() > 1 ? null : NewtonDivision.inOneVariable(work, dividend, first, mode);
            if (dense != null) {
                return dense.map(found -> found.keep(frame)).orElse(null);
            }
            Quotients small = divisors.size() > 1 || Plan.isWindow(work.algorithm())
                    ? null
                    : SmallDivision.divide(work, dividend, first, mode);
            if (small != null) {
                return mode.isExact() && !small.remainder().isZero() ? null : small.keep(frame);
            }
            if (mode.isExact() && divisors.size() == 1 && ShortQuotient.applies(work, dividend, first)) {
                Terms quotient = ShortQuotient.divide(work, dividend, first);
                return quotient == null
                        ? null
                        : new Quotients(
                                        List.of(quotient),
                                        Terms.zero(work, dividend.domain, dividend.packing),
                                        BigInteger.ONE)
                                .keep(frame);
            }
            if (mode.isExact() && !Divisibility.endsAllow(work, dividend, first)) {
                return null;
            }
            // Fractions swell unseen, and each of their products costs as much as hundreds of residues'.
            if (mode == Mode.TRIAL
                    && dividend.domain instanceof Fractions
                    && first.count() > 2
                    && !Divisibility.imagesAllow(work, dividend, first)) {
                return null;
            }
            Optional<Quotients> result = divisors.size() > 1
                    ? inWindows(work, dividend, divisors, mode)
                    : Choice.solve(work, new Dividend(work, dividend, first, mode), Methods.ALL, 0);
            return result.map(found -> found.keep(frame)).orElse(null);
        }
    }

    static Optional<Quotients> inWindows(Work work, Terms dividend, List<Terms> divisors, Mode mode) {
        try (Owner.Frame frame = work.frame()) {
            return Optional.ofNullable(new Division(work, dividend, divisors, mode).run(frame))
                    .map(found -> found.keep(frame));
        }
    }

    private static void offer(Dividend task, Choice<Optional<Quotients>> choice) {
        Work work = task.work();
        double cost = 0;
        if (task.suitsDense()) {
            Terms a = task.a();
            Norms below = Norms.of(work, task.b());
            long bits = a.domain instanceof Integers
                    ? Math.max(1, Heads.bits(a.at(a.count() / 2)) - below.bits())
                    : below.bits();
            Norms quotient = Norms.uniform((long) task.quotientTerms() + 1, bits);
            cost = task.quotientTerms()
                    * task.b().count()
                    * CellType.choose(a.domain, quotient, below, quotient.productBits(below))
                            .leastProductCost(quotient, below)
                    * (Flat.soleVariable(work, a) >= 0 ? ROW_BY_ROW : 1);
        }
        choice.offer(Algorithm.AUTO, cost, () -> inWindows(work, task.a(), List.of(task.b()), task.mode()));
    }

    private @Nullable Quotients run(Owner.Frame frame) {
        while (true) {
            if (!evaluated && isWorthEvaluating()) {
                evaluated = true;
                if (!Divisibility.valuesAllow(work, dividend, divisors.getFirst())) {
                    return null;
                }
            }
            if (!reduced && quotientBits > dividendBits + SWOLLEN_BITS) {
                reduced = true;
                if (!Divisibility.imagesAllow(work, dividend, divisors.getFirst())) {
                    return null;
                }
            }
            try (var _ = work.frame()) {
                attempt();
                results.replaceAll(terms -> TermWriter.resume(work, terms).finish());
                return new Quotients(List.copyOf(results.subList(0, divisors.size())), results.getLast(), scale);
            } catch (Stop stop) {
                if (stop.reason == Stop.Reason.INEXACT || (stop.reason == Stop.Reason.FIELDS && isTight())) {
                    return null;
                }
                adjust(stop);
                frame.keepAll(divisors);
                frame.keepAll(results);
                frame.retain(dividend);
            }
        }
    }

    private void attempt() {
        CellType type = chooseCells();
        Terms divisor = Collections.max(divisors, Comparator.comparingInt(Terms::count));
        Terms quotient = Collections.max(results.subList(0, divisors.size()), Comparator.comparingInt(Terms::count));
        double expected = QuotientEstimate.terms(dividend, divisor, quotient);
        Plan plan = new Plan(Algorithm.HEAP, Split.TERMS, type, 0);
        if (expected * divisor.count() >= PLAN_FROM
                || work.algorithm() == Algorithm.DENSE
                || work.algorithm() == Algorithm.HASHED) {
            Profile divisorProfile = Profile.of(divisor);
            Planner planner = new Planner(
                    dividend.packing,
                    bounds,
                    QuotientEstimate.profile(work, dividend, divisor, divisorProfile, quotient, expected),
                    divisorProfile,
                    type,
                    type.forWindows(
                            Math.max(quotientBits, type.shape().leftBits() - Digits.BITS / 2), divisorNorms.bits()),
                    1);
            if (mode.isExact()) {
                planner.expectTerms(Math.max(dividend.count(), expected));
            }
            plan = planner.plan(work.algorithm(), Long.SIZE);
        }
        work.trace().used(plan.algorithm(), expected * divisor.count());
        long replanAt = quotient.count() >= SETTLED
                ? Long.MAX_VALUE
                : (long) (QuotientEstimate.GROWTH * Math.max(expected, (double) PLAN_FROM / divisor.count()))
                        + quotientTerms();
        Guesses guesses = new Guesses(
                bounds,
                allowedBits(plan.type(), true),
                allowedBits(plan.type(), false),
                evaluated ? replanAt : Math.min(replanAt, evaluationDue()));
        Reducer reducer = new Reducer(work, plan, guesses, mode, divisors, results);
        try {
            if (!ParallelDivision.run(work, reducer, dividend, plan)) {
                reducer.reduceAll(dividend);
            }
        } finally {
            reducer.publish();
        }
    }

    private CellType chooseCells() {
        long count = Math.max(1, quotientTerms());
        long limbs = Math.ceilDiv(quotientBits, Long.SIZE);
        for (int i = 0; i < divisors.size(); i++) {
            limbs += Repacking.limbs(work, results.get(i));
        }
        Norms quotients = new Norms(count, quotientBits, limbs, 0, 0);
        return CellType.choose(
                dividend.domain, quotients, divisorNorms, Math.max(dividendBits, quotientBits + divisorBits()) + 1);
    }

    /** Dividend and products each get half of a cell's range. */
    private long allowedBits(CellType type, boolean ofDividend) {
        if (type.inRegister() || !(dividend.domain instanceof Integers)) {
            return Long.MAX_VALUE;
        }
        CellShape shape = type.shape();
        long half = shape.sumBits() - 2;
        return ofDividend ? half : Math.min(half - divisorBits(), shape.leftBits());
    }

    private long divisorBits() {
        return (long) divisorNorms.sum() + 1;
    }

    private void adjust(Stop stop) {
        switch (stop.reason) {
            case DIVIDEND_BITS -> dividendBits = withMargin(stop.needs[0]);
            case QUOTIENT_BITS -> quotientBits = withMargin(stop.needs[0]);
            case FIELDS -> {
                for (int i = 0; i < bounds.length; i++) {
                    if (Long.compareUnsigned(stop.needs[i], Fields.MAX) > 0) {
                        throw Fields.tooLarge();
                    }
                    bounds[i] = Math.max(bounds[i], roundUp(stop.needs[i]));
                }
                repack(Packing.choose(bounds, dividend.packing, dividend.packing));
            }
            case SCALE -> rescale(stop.factor);
            case ESTIMATE, INEXACT -> {}
        }
        for (int i = 0; i < divisors.size() && dividend.domain instanceof Integers; i++) {
            quotientBits = Math.max(quotientBits, Norms.of(work, results.get(i)).bits());
        }
    }

    /** Squaring the powers of the primes that are needed again keeps the attempts few; the caller removes the excess. */
    private void rescale(BigInteger needed) {
        BigInteger shared = Numbers.gcd(work, scale, needed);
        for (BigInteger last = BigInteger.ONE; !shared.equals(last); ) {
            last = shared;
            shared = Numbers.gcd(work, scale, Numbers.multiply(work, shared, shared));
        }
        BigInteger factor = needsEveryPower() ? remainingPowers() : Numbers.multiply(work, needed, shared);
        scale = Numbers.multiply(work, scale, factor);
        dividend = Scaling.multiply(work, dividend, factor);
        results.replaceAll(terms -> Scaling.multiply(work, terms, factor));
        dividendBits += factor.bitLength();
    }

    /** Returns whether a dense quotient in one variable has so far needed most of the leading coefficient for each term. */
    private boolean needsEveryPower() {
        Terms quotient = results.getFirst();
        return divisors.size() == 1
                && quotient.count() >= 16
                && Flat.soleVariable(work, dividend, divisors.getFirst()) >= 0
                && Degrees.total(quotient, 0) - Degrees.total(quotient, quotient.count() - 1) < quotient.count()
                && Degrees.total(quotient, 0) < 4L * dividend.count()
                && scale.bitLength()
                        >= 0.75
                                * quotient.count()
                                * Heads.bits(divisors.getFirst().at(0));
    }

    private BigInteger remainingPowers() {
        Terms quotient = results.getFirst();
        return Numbers.pow(
                work, Heads.read(divisors.getFirst().at(0)).abs(), Degrees.total(quotient, quotient.count() - 1));
    }

    private void repack(Packing packing) {
        dividend = Repacking.to(work, dividend, packing);
        divisors.replaceAll(divisor -> Repacking.to(work, divisor, packing));
        results.replaceAll(terms -> {
            if (terms.packing.equals(packing)) {
                return terms;
            }
            TermWriter copy = new TermWriter(work, terms.domain, packing, terms.count());
            Repacking.append(terms, copy, packing);
            return copy.terms();
        });
    }

    /** Where degrees add, no product of an exact division can pass the dividend's. */
    private boolean isTight() {
        return mode.isExact() && dividend.domain.isIntegral();
    }

    private long quotientTerms() {
        long count = 0;
        for (int i = 0; i < divisors.size(); i++) {
            count += results.get(i).count();
        }
        return count;
    }

    /**
     * An inexact quotient's coefficients may grow with every term, so those that outgrow the dividend's end the wait. A
     * register would not notice them, and is slow enough beside the evaluation.
     */
    private boolean isWorthEvaluating() {
        return quotientTerms() >= evaluationDue()
                || quotientBits > dividendBits + Long.SIZE
                || chooseCells().inRegister();
    }

    private long evaluationDue() {
        return (long) EVALUATION_COST * dividend.count() / divisors.getFirst().count() + 1;
    }

    private static long roundUp(long bound) {
        return Math.min(Fields.MAX, (1L << Fields.bits(bound)) - 1);
    }

    /** Narrow kernels are much faster, so small sizes grow exactly; large ones grow by a quarter, to stop seldom. */
    private static long withMargin(long bits) {
        return bits <= 2 * Long.SIZE ? bits : bits + bits / 4;
    }
}
