package org.polyheap.cli;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.Algorithm;
import org.polyheap.DivisionResult;
import org.polyheap.FractionFreeResult;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.PseudoDivisionResult;
import org.polyheap.PseudoMode;
import org.polyheap.PseudoReduction;
import org.polyheap.Reduction;

/** Divisions by one divisor or several. */
final class DivisionCommands {
    private static final String LAZY = "Use as few factors of the initials as the quotients have terms.";
    private static final String QUOTIENTS = "Then write each quotient.";

    private DivisionCommands() {}

    static final class Divide extends Command {
        boolean exact;

        boolean fractionFree;

        Divide() {
            super(2, 2);
        }

        @Override
        Usage usage() {
            return Usage.of("divide", "A B: q and r with A = q*B + r.", "x^3 + 2", "x + 1")
                    .forcing(Algorithm.HEAP, Algorithm.DENSE, Algorithm.HASHED, Algorithm.KRONECKER);
        }

        @Override
        void declare(Flags flags) {
            flags.toggle("--exact", "Write q alone, or exit with 1 if there is a remainder.", value -> exact = value);
            flags.toggle(
                    "--fraction-free",
                    "Over Z, write q, r and the least s with s*A = q*B + r.",
                    value -> fractionFree = value);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            if (exact && fractionFree) {
                throw new IllegalArgumentException("--exact and --fraction-free exclude each other");
            }
            if (exact) {
                return List.of(in.get(0).divideExact(in.get(1)));
            }
            if (fractionFree
                    && (ring.coefficientType() != BigInteger.class
                            || ring.characteristic().signum() != 0)) {
                throw new IllegalArgumentException("--fraction-free is for polynomials over Z; add --ring Z");
            }
            if (fractionFree) {
                FractionFreeResult<C> result = in.get(0).divideFractionFree(in.get(1));
                return List.of(result.quotient(), result.remainder(), integer(ring, result.scale()));
            }
            DivisionResult<C> result = in.get(0).divideAndRemainder(in.get(1));
            return List.of(result.quotient(), result.remainder());
        }
    }

    static final class PseudoDivide extends Command.InVariable {
        boolean lazy;

        PseudoDivide() {
            super(2);
        }

        @Override
        Usage usage() {
            return Usage.of(
                            "pseudo-divide",
                            "A B --var X: q, r and e with lc(B)^e * A = q*B + r.",
                            "x^2 + y",
                            "y*x + 1",
                            "--var",
                            "x")
                    .forcing(Algorithm.HEAP);
        }

        @Override
        void declare(Flags flags) {
            super.declare(flags);
            flags.toggle("--lazy", LAZY, value -> lazy = value);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            PseudoDivisionResult<C> result = in.get(0)
                    .pseudoDivide(in.get(1), variable(variable, ring), lazy ? PseudoMode.LAZY : PseudoMode.FULL);
            return List.of(result.quotient(), result.remainder(), integer(ring, BigInteger.valueOf(result.exponent())));
        }
    }

    static final class Reduce extends Command {
        boolean quotients;

        Reduce() {
            super(1, ANY);
        }

        @Override
        Usage usage() {
            return Usage.of("reduce", "A G...: the normal form r.", "x^2*y", "x - y", "y^2 - 2")
                    .forcing(Algorithm.NAIVE, Algorithm.RECURSIVE, Algorithm.HEAP);
        }

        @Override
        void declare(Flags flags) {
            flags.toggle("--quotients", QUOTIENTS, value -> quotients = value);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            List<Polynomial<C>> divisors = in.subList(1, in.size());
            if (!quotients) {
                return List.of(in.getFirst().normalForm(divisors));
            }
            Reduction<C> result = in.getFirst().reduce(divisors);
            return concat(List.of(result.remainder()), result.quotients());
        }
    }

    static final class PseudoReduce extends Command {
        boolean lazy;

        boolean quotients;

        PseudoReduce() {
            super(1, ANY);
        }

        @Override
        Usage usage() {
            return Usage.of(
                            "pseudo-reduce",
                            "A T...: r and h with h*A = sum(q*T) + r, for a triangular set T.",
                            "x^2",
                            "y*x - 1",
                            "y^2 - 2")
                    .forcing(Algorithm.NAIVE, Algorithm.RECURSIVE);
        }

        @Override
        void declare(Flags flags) {
            flags.toggle("--lazy", LAZY, value -> lazy = value);
            flags.toggle("--quotients", QUOTIENTS, value -> quotients = value);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            List<Polynomial<C>> set = in.subList(1, in.size());
            PseudoMode mode = lazy ? PseudoMode.LAZY : PseudoMode.FULL;
            PseudoReduction<C> result = quotients
                    ? in.getFirst().pseudoReduce(set, mode)
                    : in.getFirst().pseudoRemainder(set, mode);
            return concat(List.of(result.remainder(), result.multiplier()), result.quotients());
        }
    }
}
