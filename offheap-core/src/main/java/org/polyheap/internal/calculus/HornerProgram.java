package org.polyheap.internal.calculus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * A polynomial compiled for evaluation: Horner's rule in each variable in turn, as steps of a stack machine. It is
 * immutable, so threads may run it at once.
 */
public final class HornerProgram extends Resource {
    // A step is an int: the operation in its low bits, and above them the number of a power.
    private static final int PUSH = 0;
    private static final int TIMES = 1;
    private static final int TIMES_PLUS_COEFFICIENT = 2;
    private static final int ADD = 3;
    private static final int OPERATION_BITS = 2;

    /** Powers of this many bits in all cost less than compiling the program again without them. */
    private static final int CHEAP_BITS = 1 << 16;

    private final Buffer steps;
    private final List<VariablePower> powers = new ArrayList<>();
    private @Nullable Terms terms;
    private long length;
    private int deepest;

    /** A power that the program needs. */
    record VariablePower(int variable, long exponent) {}

    /** The arithmetic of one run. The coefficients come in the order of the terms. */
    interface Machine {
        void push(int level, long coefficient);

        void multiply(int level, int power);

        void addCoefficient(int level, long coefficient);

        /** Adds the value above a level to it. */
        void addAbove(int level);
    }

    private HornerProgram(Budget budget) {
        steps = new Buffer(budget);
    }

    /** Compiles a polynomial. The program belongs to the current frame and owns all its memory. */
    public static HornerProgram compile(Work work, Terms source) {
        HornerProgram program = work.own(new HornerProgram(work.budget()));
        try (var _ = work.frame()) {
            Terms lex = Remapping.inOrder(work, source, MonomialOrder.LEX);
            program.terms = (lex == source ? Repacking.copy(work, source) : lex)
                    .over(work, source.denominator())
                    .release(work);
            program.emit(work, program.terms);
        }
        return program;
    }

    /** Returns the value at a point of constants, as a constant. */
    public Terms evaluate(Algebra algebra, List<Terms> point) {
        Terms program = Objects.requireNonNull(terms);
        if (program.isZero()) {
            return algebra.zero();
        }
        if (mayOverflow(algebra.work(), program, point)) {
            Terms rest = PartialEvaluation.surviving(
                    algebra.work(),
                    program,
                    IntStream.range(0, point.size())
                            .filter(v -> point.get(v).isZero())
                            .toArray());
            return compile(algebra.work(), rest).evaluate(algebra, point);
        }
        Machines.Run run = Machines.create(algebra.work(), program.domain, point, powers, deepest);
        int level = -1;
        int next = 0;
        for (long i = 0; i < length; i++) {
            int step = Mem.getInt(steps.address() + 4 * i);
            switch (step & (1 << OPERATION_BITS) - 1) {
                case PUSH -> run.push(++level, program.at(next++));
                case TIMES -> run.multiply(level, step >>> OPERATION_BITS);
                case TIMES_PLUS_COEFFICIENT -> {
                    run.multiply(level, step >>> OPERATION_BITS);
                    run.addCoefficient(level, program.at(next++));
                }
                default -> run.addAbove(--level);
            }
            algebra.work().tick(1);
        }
        Terms value = run.result(algebra);
        return new RingDivision(algebra).exact(value, algebra.constant(program.denominator()));
    }

    /** Returns whether some terms vanish at a point, and might hold powers that are costly or beyond the domain's range. */
    private static boolean mayOverflow(Work work, Terms program, List<Terms> point) {
        if (program.domain.characteristic().signum() > 0 || point.stream().noneMatch(Terms::isZero)) {
            return false;
        }
        long[] degrees = program.bounds(work);
        boolean vanishing = false;
        double bits = 0;
        for (int v = 0; v < degrees.length; v++) {
            vanishing |= point.get(v).isZero() && degrees[v] > 0;
            bits += point.get(v).isZero() ? 0 : (double) degrees[v] * bits(point.get(v));
        }
        return vanishing && bits > (program.hasHeads() ? CHEAP_BITS : Double.MAX_EXPONENT / 2);
    }

    /** Returns about the bits that each further power of a constant adds. */
    private static double bits(Terms constant) {
        long x = constant.at(0);
        if (!constant.hasHeads()) {
            return Math.max(0, Math.log(Math.abs(Mem.getDouble(x))) / Math.log(2));
        }
        return Heads.log2(x)
                + (constant.domain instanceof Fractions
                        ? Heads.log2(Fractions.denominator(x))
                        : constant.denominator().bitLength() - 1);
    }

    @Override
    public long bytes() {
        return steps.size() + (terms == null ? 0 : terms.bytes());
    }

    @Override
    public void close() {
        steps.close();
        if (terms != null) {
            terms.close();
        }
    }

    /**
     * Each value on the stack but the top waits for the coefficient of a lower power of some variable. When a term first
     * differs from the one before in variable v, the later variables' sums are complete and fold into the value for v.
     */
    private void emit(Work work, Terms lex) {
        Map<VariablePower, Integer> numbers = new HashMap<>();
        int n = lex.packing.fields();
        int[] waiting = new int[n + 1];
        int depth = 0;
        long[] previous = new long[n];
        long[] current = new long[n];
        for (int i = 0; i <= lex.count() && !lex.isZero(); i++) {
            int differs = -1;
            if (i < lex.count()) {
                lex.packing.unpack(lex.monomial(i), current);
                differs = i == 0 ? -1 : Arrays.mismatch(previous, current);
            }
            for (int v = n - 1; i > 0 && v >= Math.max(0, differs); v--) {
                if (depth > 0 && waiting[depth - 1] == v) {
                    add(ADD, 0);
                    depth--;
                }
                long exponent = previous[v] - (v == differs ? current[v] : 0);
                if (exponent > 0) {
                    add(
                            v == differs && v == n - 1 ? TIMES_PLUS_COEFFICIENT : TIMES,
                            number(numbers, new VariablePower(v, exponent)));
                }
            }
            if (i < lex.count() && (i == 0 || differs < n - 1)) {
                waiting[depth] = differs;
                depth += i == 0 ? 0 : 1;
                deepest = Math.max(deepest, depth);
                add(PUSH, 0);
            }
            System.arraycopy(current, 0, previous, 0, n);
            work.tick(10L + n);
        }
        steps.shrink(4 * length);
    }

    private int number(Map<VariablePower, Integer> numbers, VariablePower power) {
        return numbers.computeIfAbsent(power, _ -> {
            powers.add(power);
            return powers.size() - 1;
        });
    }

    private void add(int operation, int power) {
        Mem.putInt(steps.grow(4 * (length + 1)).address() + 4 * length++, power << OPERATION_BITS | operation);
    }
}
