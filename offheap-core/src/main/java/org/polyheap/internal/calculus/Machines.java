package org.polyheap.internal.calculus;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.CoefficientPower;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.RunningSum;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** The stack machines that run a Horner program: words for residues and doubles, and any domain's own arithmetic. */
final class Machines {
    private Machines() {}

    /** A machine loaded with a point. */
    interface Run extends HornerProgram.Machine {
        /** Returns the value at the bottom of the stack, as a constant. */
        Terms result(Algebra algebra);
    }

    static Run create(
            Work work, Domain domain, List<Terms> point, List<HornerProgram.VariablePower> powers, int deepest) {
        if (domain.heads() > 0) {
            return new General(work, domain, point, powers, deepest);
        }
        long[] values = new long[powers.size()];
        Scalar power = new Scalar(work);
        for (int i = 0; i < values.length; i++) {
            Terms base = point.get(powers.get(i).variable());
            values[i] = !base.isZero()
                            && CoefficientPower.pow(
                                    domain, base.at(0), powers.get(i).exponent(), power)
                    ? Mem.getLong(power.slot())
                    : 0;
            work.tick(20);
        }
        return new OneWord(
                domain,
                domain instanceof WordResidues residues ? residues.modulus() : null,
                values,
                new long[deepest + 1]);
    }

    /** Residues, or with no modulus the bits of doubles. */
    @SuppressWarnings("ArrayRecordComponent")
    private record OneWord(Domain domain, @Nullable Modulus modulus, long[] powers, long[] stack) implements Run {
        @Override
        public void push(int level, long coefficient) {
            stack[level] = Mem.getLong(coefficient);
        }

        @Override
        public void multiply(int level, int power) {
            stack[level] = modulus != null
                    ? modulus.multiply(stack[level], powers[power])
                    : Double.doubleToRawLongBits(
                            Double.longBitsToDouble(stack[level]) * Double.longBitsToDouble(powers[power]));
        }

        @Override
        public void addCoefficient(int level, long coefficient) {
            add(level, Mem.getLong(coefficient));
        }

        @Override
        public void addAbove(int level) {
            add(level, stack[level + 1]);
        }

        @Override
        public Terms result(Algebra algebra) {
            Scalar value = new Scalar(algebra.work());
            boolean nonZero = modulus != null
                    ? WordResidues.write(stack[0], value)
                    : Doubles.write(Double.longBitsToDouble(stack[0]), value);
            return nonZero ? algebra.constant(domain, value.slot()) : algebra.zero();
        }

        private void add(int level, long x) {
            stack[level] = modulus != null
                    ? modulus.add(stack[level], x)
                    : Double.doubleToRawLongBits(Double.longBitsToDouble(stack[level]) + Double.longBitsToDouble(x));
        }
    }

    /** Integers, big residues and fractions. Integer terms become fractions as they are read if the point needs it. */
    private static final class General implements Run {
        private final Domain domain;
        private final boolean promote;
        private final Scalar promoted;
        private final RunningSum[] stack;
        private final long[] powers;

        General(
                Work work,
                Domain termDomain,
                List<Terms> point,
                List<HornerProgram.VariablePower> needed,
                int deepest) {
            boolean fractions = termDomain instanceof Fractions
                    || point.stream().anyMatch(c -> c.hasDenominator() || c.domain instanceof Fractions);
            domain = fractions ? Fractions.DOMAIN : termDomain;
            promote = !domain.equals(termDomain);
            promoted = new Scalar(work);
            stack = new RunningSum[deepest + 1];
            Arrays.setAll(stack, _ -> new RunningSum(work, domain));
            List<Terms> bases = point.stream()
                    .map(c -> fractions ? Rationals.fractions(work, c) : c)
                    .toList();
            powers = new long[needed.size()];
            for (int i = 0; i < powers.length; i++) {
                Terms base = bases.get(needed.get(i).variable());
                Scalar power = new Scalar(work);
                powers[i] = !base.isZero()
                                && CoefficientPower.pow(
                                        domain, base.at(0), needed.get(i).exponent(), power)
                        ? power.slot()
                        : 0;
            }
        }

        @Override
        public void push(int level, long coefficient) {
            stack[level].clear();
            addCoefficient(level, coefficient);
        }

        @Override
        public void multiply(int level, int power) {
            stack[level].multiply(powers[power]);
        }

        @Override
        public void addCoefficient(int level, long coefficient) {
            stack[level].add(
                    promote && domain.fromInteger(coefficient, promoted.clear()) ? promoted.slot() : coefficient, 1);
        }

        @Override
        public void addAbove(int level) {
            stack[level].add(stack[level + 1].value(), 1);
        }

        @Override
        public Terms result(Algebra algebra) {
            Terms value = stack[0].value() == 0 ? algebra.zero() : algebra.constant(domain, stack[0].value());
            return algebra.like(value, value);
        }
    }
}
