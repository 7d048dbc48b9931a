package org.polyheap.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.RecursiveView;

/** The recursive view, random polynomials and measures of sparsity. */
final class ShapeCommands {
    private ShapeCommands() {}

    static final class Coefficients extends Command.InVariable {
        Coefficients() {
            super(1);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "coefficients",
                    "A --var X: each coefficient in X and its degree, from the highest down.",
                    "(x + y)^2",
                    "--var",
                    "x");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            RecursiveView<C> view = in.getFirst().recursiveView(variable(variable, ring));
            List<Polynomial<?>> lines = new ArrayList<>();
            for (long degree : view.degrees()) {
                lines.add(view.coefficient(degree));
                lines.add(integer(ring, BigInteger.valueOf(degree)));
            }
            return lines;
        }
    }

    static final class Random extends Command {
        int variables = 3;

        int terms = 10;

        int bits = 16;

        long sparsity = 10;

        long seed;

        Random() {
            super(0, 0);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "random",
                    "A random polynomial, the same for the same options.",
                    "--variables",
                    "2",
                    "--terms",
                    "4",
                    "--seed",
                    "7");
        }

        @Override
        void declare(Flags flags) {
            flags.integer(
                    "--variables",
                    "V",
                    "Use x1 to xV, if --vars is not given (default: 3).",
                    value -> variables = value);
            flags.integer("--terms", "N", "The number of terms (default: 10).", value -> terms = value);
            flags.integer("--bits", "B", "The most bits in a coefficient (default: 16).", value -> bits = value);
            flags.number(
                    "--sparsity",
                    "S",
                    "Exponent vectors lie less than S apart; 2 is dense (default: 10).",
                    value -> sparsity = value);
            flags.number("--seed", "SEED", "Any integer (default: 0).", value -> seed = value);
        }

        @Override
        List<String> namedVariables() {
            if (variables < 0 || variables > 100_000) {
                throw new IllegalArgumentException("--variables must be from 0 to 100000, not " + variables);
            }
            return IntStream.rangeClosed(1, variables).mapToObj(i -> "x" + i).toList();
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(ring.random(terms, bits, sparsity, seed));
        }
    }

    static final class Sparsity extends Command {
        Sparsity() {
            super(1, 1);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "sparsity", "A: one more than the largest gap between its exponent vectors.", "x^9 + x + 1");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(integer(ring, in.getFirst().sparsity()));
        }
    }

    static final class WorkPerTerm extends Command {
        WorkPerTerm() {
            super(2, 2);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "work-per-term",
                    "A B: the products of terms for each distinct monomial of A*B.",
                    "(x + 1)^3",
                    "(x + 1)^3");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(PolynomialRing.overDoubles()
                    .withOptions(ring.options())
                    .constant(in.get(0).workPerTerm(in.get(1))));
        }
    }
}
