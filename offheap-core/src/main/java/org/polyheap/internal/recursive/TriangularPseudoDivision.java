package org.polyheap.internal.recursive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/**
 * Pseudo-division by a triangular set: one member after another, or for a normalized set Algorithm 8 of Asadi, Brandt,
 * Moir and Moreno Maza, "Algorithms and Data Structures for Sparse Polynomial Arithmetic". The multiplier is kept as an
 * exponent for each initial, so least common multiples need no gcd.
 */
public final class TriangularPseudoDivision {
    /** {@code multiplier * a = sum of quotient * member + remainder}; the quotients are in the caller's order. */
    public record Result(Terms multiplier, List<Terms> quotients, Terms remainder) {}

    private final Algebra algebra;
    private final Work work;
    private final List<PseudoDivision.Prepared> members = new ArrayList<>();
    private final boolean lazy;

    /** How many quotients are kept: all or none. */
    private final int kept;

    /** A division under way. The parts are the quotients by rank, then the remainder. */
    private final class State {
        final long[] exponents = new long[members.size()];
        final Terms[] parts = new Terms[kept + 1];

        State(Terms remainder) {
            Arrays.fill(parts, algebra.zero());
            parts[kept] = remainder;
        }

        State keep(Owner.Frame frame) {
            frame.keepAll(Arrays.asList(parts));
            return this;
        }
    }

    private TriangularPseudoDivision(Algebra algebra, TriangularSet set, boolean lazy, boolean withQuotients) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.lazy = lazy;
        this.kept = withQuotients ? set.members.size() : 0;
        set.members.forEach(
                member -> members.add(PseudoDivision.Prepared.of(algebra, member.terms(), member.variable())));
    }

    public static Result divide(
            Algebra algebra,
            Terms a,
            List<Terms> list,
            boolean lazy,
            boolean withQuotients,
            IntFunction<String> variableName) {
        TriangularSet set = new TriangularSet(algebra.work(), list, variableName);
        if (set.defect != null) {
            throw new IllegalArgumentException("the list is not a triangular set: " + set.defect);
        }
        TriangularPseudoDivision division = new TriangularPseudoDivision(algebra, set, lazy, withQuotients);
        boolean recursive = algebra.work().algorithm() != Algorithm.NAIVE && division.isNormalized();
        State state = recursive ? division.recursive(a, list.size() - 1) : division.naive(a);
        algebra.work().trace().led(recursive ? Algorithm.RECURSIVE : Algorithm.NAIVE);
        Terms[] quotients = new Terms[division.kept];
        for (int rank = 0; rank < quotients.length; rank++) {
            quotients[set.members.get(rank).place()] = state.parts[rank];
        }
        return new Result(
                division.scale(algebra.one(), state.exponents), List.of(quotients), state.parts[division.kept]);
    }

    private boolean isNormalized() {
        for (PseudoDivision.Prepared member : members) {
            long[] degrees = Degrees.highest(work, member.view().initial());
            if (members.stream().anyMatch(other -> degrees[other.variable()] > 0)) {
                return false;
            }
        }
        return true;
    }

    private State naive(Terms a) {
        try (Owner.Frame frame = work.frame()) {
            State state = new State(a);
            for (int rank = members.size() - 1; rank >= 0; rank--) {
                step(state, rank);
                frame.retain(state.parts);
            }
            return state.keep(frame);
        }
    }

    private State recursive(Terms a, int highestRank) {
        long[] degrees = Degrees.highest(work, a);
        int rank = highestRank;
        while (rank >= 0 && degrees[members.get(rank).variable()] == 0) {
            rank--;
        }
        try (Owner.Frame frame = work.frame()) {
            State state = new State(a);
            if (rank >= 0) {
                reduceCoefficients(state, rank);
                frame.retain(state.parts);
                if (step(state, rank)) {
                    frame.retain(state.parts);
                    reduceCoefficients(state, rank);
                }
            }
            return state.keep(frame);
        }
    }

    /** Pseudo-divides the remainder by one member, and returns whether that changed it. */
    private boolean step(State state, int rank) {
        PseudoDivision.Result result = members.get(rank).divide(state.parts[kept], lazy, kept > 0);
        long[] exponents = new long[members.size()];
        exponents[rank] = result.exponent();
        advance(
                state,
                exponents,
                part -> part == kept ? result.remainder() : part == rank ? result.quotient() : algebra.zero());
        return result.exponent() > 0;
    }

    /** Reduces each coefficient of the remainder in one member's variable by the lower members. */
    private void reduceCoefficients(State state, int rank) {
        long[] degrees = Degrees.highest(work, state.parts[kept]);
        if (members.subList(0, rank).stream()
                .allMatch(member -> degrees[member.variable()] < member.view().degree())) {
            return;
        }
        int variable = members.get(rank).variable();
        Univariate view = Univariate.of(algebra, state.parts[kept], variable);
        List<State> reduced = new ArrayList<>();
        long[] common = new long[members.size()];
        for (Terms coefficient : view.coefficients()) {
            reduced.add(recursive(coefficient, rank - 1));
            common = Fields.max(common, reduced.getLast().exponents);
        }
        long[] multiple = common;
        advance(state, multiple, part -> {
            Univariate joined = new Univariate();
            for (int i = 0; i < view.size(); i++) {
                long[] missing = reduced.get(i).exponents.clone();
                Arrays.setAll(missing, m -> multiple[m] - missing[m]);
                joined.append(view.degree(i), scale(reduced.get(i).parts[part], missing));
            }
            return joined.join(algebra, variable);
        });
    }

    /** Follows the state with a division of its remainder, which has these exponents and parts. */
    private void advance(State state, long[] exponents, IntFunction<Terms> parts) {
        for (int rank = 0; rank < kept; rank++) {
            state.parts[rank] = algebra.add(scale(state.parts[rank], exponents), parts.apply(rank));
        }
        state.parts[kept] = parts.apply(kept);
        Arrays.setAll(state.exponents, rank -> Fields.add(state.exponents[rank], exponents[rank]));
    }

    /** Multiplies by powers of the initials; the constant ones are multiplied together first. */
    private Terms scale(Terms x, long[] exponents) {
        if (x.isZero()) {
            return x;
        }
        try (Owner.Frame frame = work.frame()) {
            Terms product = x;
            Terms small = null;
            for (int rank = 0; rank < exponents.length; rank++) {
                PseudoDivision.Prepared member = members.get(rank);
                if (exponents[rank] > 0 && member.view().initial().count() == 1) {
                    small = small == null
                            ? member.powers().get(exponents[rank])
                            : member.powers().times(small, exponents[rank]);
                } else {
                    product = member.powers().times(product, exponents[rank]);
                }
            }
            return frame.keep(small == null || small.isOne() ? product : algebra.multiply(product, small));
        }
    }
}
