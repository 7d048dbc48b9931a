package org.polyheap.internal.divide;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Addition;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.dense.DensePlan;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.multiply.Multiplication;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;

/**
 * Division by products. The upper half of a quotient, in the main variable, depends only on the tops of the operands; its product
 * with the divisor is subtracted, and the lower half follows. No term below the divisor's degree is formed until the end, where
 * one whole product gives the remainder. The products choose their own methods, so this serves any shape and coefficient.
 */
public final class Halving {
    /** In one variable, a quotient of fewer products of limbs than this goes through the windows. */
    private static final double BASE = 60_000;

    /** The rough nanoseconds of the operations for each degree of a quotient in several variables. */
    private static final double STEP = 12_000;

    private final Work work;
    private final int variable;
    private final boolean several;
    private final long[] room;
    private final long mostBits;

    /**
     * Prepares for operands in lex whose first variable is this one, or in any order if it is the only one.
     *
     * @param room the largest degrees of the quotient
     * @param mostBits its largest coefficients
     */
    public Halving(Work work, int variable, long[] room, long mostBits) {
        this.work = work;
        this.variable = variable;
        this.several = IntStream.range(0, room.length).anyMatch(v -> v != variable && room[v] != 0);
        this.room = room;
        this.mostBits = mostBits;
    }

    static void offer(Dividend task, Choice<Optional<Quotients>> choice) {
        Work work = task.work();
        Terms a = task.a();
        long[] room = task.suitsDense() ? task.room() : new long[] {-1};
        if (Arrays.stream(room).anyMatch(degree -> degree < 0)) {
            return;
        }
        boolean alone =
                Arrays.stream(task.degrees()).filter(degree -> degree > 0).count() == 1;
        int variable = IntStream.range(0, room.length)
                .filter(v -> Degrees.highest(work, task.b())[v] > 0)
                .findFirst()
                .orElseThrow();

        Norms below = Norms.of(work, task.b());
        boolean integers = a.domain instanceof Integers;
        Norms quotient = Norms.uniform(
                (long) task.quotientTerms() + 1, integers ? Math.max(1, task.bits() - below.bits()) : below.bits());
        DensePlan plan =
                DensePlan.choose(work, a.packing, a.bounds(work), quotient, below, task::degrees, task::totalDegree);
        if (plan == null
                || room[variable] == 0
                || (task.mode() == Mode.SCALED && !Heads.isUnit(task.b().at(0)))) {
            return;
        }
        // The halves of a corner are far smaller than half of it.
        double products = plan.algorithm() == Algorithm.INTERPOLATION
                ? 2
                : 1 + 0.3 * Fields.bits(Math.min(room[variable], Degrees.highest(work, task.b())[variable]));
        double cost = products * plan.cost()
                + STEP * room[variable] * (alone ? 4 / Math.sqrt(BASE) : 1)
                + (alone ? Math.min((double) room[variable], Math.sqrt(BASE)) * room[variable] : 0);
        boolean bounded = integers && (task.mode().isExact() || !alone);
        choice.offer(
                plan.algorithm(),
                alone || task.mode().isExact() ? cost : 3 * cost,
                () -> divide(task, variable, alone, bounded ? 2 * task.bits() + 256 : Long.MAX_VALUE));
    }

    /** Returns the quotient in the main variable, or null if it is no polynomial within the limits. The divisor is not zero. */
    public @Nullable Terms quotient(Terms dividend, Terms divisor) {
        long degree = dividend.isZero() ? -1 : degree(dividend) - degree(divisor);
        if (degree < 0) {
            return Terms.zero(work, dividend.domain, dividend.packing);
        }
        try (Owner.Frame frame = work.frame()) {
            long unseen = Math.max(0, degree(divisor) - degree);
            Terms b = above(divisor, unseen);
            Terms a = above(dividend, unseen);
            Terms result;
            if (b.packing.exponent(b.monomial(b.count() - 1), variable) == degree(b)) {
                result = exact(above(a, degree(b)), above(b, degree(b)));
            } else if (!several
                    && Flat.soleVariable(work, a, b) >= 0
                    && (double) (degree + 1) * b.count() * Math.sqrt(1.0 + b.domain.limbs(b.at(b.count() / 2)))
                            < BASE) {
                result = Division.inWindows(work, a, List.of(b), Mode.REMAINDER)
                        .map(Quotients::quotient)
                        .orElseThrow();
            } else {
                return halves(frame, a, b, (degree + 1) / 2);
            }
            long[] degrees = result == null ? room : Degrees.highest(work, result);
            return result != null
                            && IntStream.range(0, room.length).allMatch(v -> degrees[v] <= room[v])
                            && (mostBits == Long.MAX_VALUE
                                    || Norms.of(work, result).bits() <= mostBits)
                    ? frame.keep(result)
                    : null;
        }
    }

    /** Returns the terms of at least this degree, divided by that power. */
    public Terms above(Terms a, long degree) {
        return Scaling.divideByMonomial(
                work, a.slice(work, 0, Degrees.search(a, variable, 0, degree - 1)), power(a, degree));
    }

    /** Returns the terms times a power of the main variable. */
    public Terms raise(Terms a, long degree) {
        long[] fields = power(a, degree);
        Packing packing = Packing.choose(Fields.add(a.bounds(work), fields), a.packing, a.packing);
        TermWriter out = new TermWriter(work, a.domain, packing, a.count());
        Scaling.appendShifted(Repacking.to(work, a, packing), packing.pack(fields), 0, out);
        return out.finish();
    }

    public long degree(Terms a) {
        return a.packing.exponent(a.monomial(0), variable);
    }

    private @Nullable Terms halves(Owner.Frame frame, Terms a, Terms b, long low) {
        Terms upper = quotient(above(a, low), b);
        if (upper == null) {
            return null;
        }
        long degree = degree(b);

        Terms product = Multiplication.multiply(work, upper, b);
        Terms rest = Addition.add(
                work, between(a, degree, degree + low), raise(between(product, degree - low, degree), low), -1);
        frame.retain(upper, rest, b);
        Terms lower = quotient(rest, b);
        return lower == null ? null : frame.keep(Addition.add(work, raise(upper, low), lower, 1));
    }

    private Terms between(Terms a, long from, long to) {
        return a.slice(work, Degrees.search(a, variable, 0, to - 1), Degrees.search(a, variable, 0, from - 1));
    }

    /** In one variable over Z, a term that the divisor's coefficient does not divide stays behind, as in the windows. */
    private @Nullable Terms exact(Terms a, Terms b) {
        if (b.isConstant()) {
            return Scaling.divide(work, a, b.at(0));
        }
        Quotients result = Division.divide(work, a, List.of(b), Mode.TRIAL);
        return result == null ? null : result.quotient();
    }

    private long[] power(Terms like, long degree) {
        return Fields.ofPower(like.packing.order(), room.length, variable, degree);
    }

    /** Gives up where only the windows can tell: on a swollen quotient, or a remainder in several variables. */
    @SuppressWarnings("NullableOptional")
    private static @Nullable Optional<Quotients> divide(Dividend task, int variable, boolean alone, long mostBits) {
        Work work = task.work();
        if (task.mode() == Mode.TRIAL && !Divisibility.valuesAllow(work, task.a(), task.b())) {
            return Optional.empty();
        }
        long[] room = task.room();
        int[] permutation = Remapping.toFront(room.length, variable);
        Terms a = alone ? task.a() : Remapping.variables(work, task.a(), MonomialOrder.LEX, permutation);
        Terms b = alone ? task.b() : Remapping.variables(work, task.b(), MonomialOrder.LEX, permutation);
        Terms quotient = new Halving(
                        work,
                        alone ? variable : 0,
                        alone
                                ? room
                                : Arrays.stream(permutation)
                                        .mapToLong(v -> room[v])
                                        .toArray(),
                        mostBits)
                .quotient(a, b);
        if (quotient == null) {
            return null;
        }
        Terms remainder = Addition.add(work, a, Multiplication.multiply(work, quotient, b), -1);
        if (remainder.isZero()) {
            return task.exact(
                    alone
                            ? quotient
                            : Remapping.variables(
                                    work, quotient, task.a().packing.order(), Remapping.inverse(permutation)));
        }
        if (task.mode().isExact()) {
            return Optional.empty();
        }
        return alone ? Optional.of(new Quotients(List.of(quotient), remainder, BigInteger.ONE)) : null;
    }
}
