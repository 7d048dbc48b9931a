package org.polyheap.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.RecursiveView;
import picocli.CommandLine;

/** The recursive view, random polynomials and measures of sparsity. */
final class ShapeCommands {
    private ShapeCommands() {}

    @CommandLine.Command(
            name = "coefficients",
            description = "A --var X: each coefficient in X and its degree, from the highest down.")
    @Usage(example = {"(x + y)^2", "--var", "x"})
    static final class Coefficients extends Command.InVariable {
        Coefficients() {
            super(1);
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

    @CommandLine.Command(name = "random", description = "A random polynomial, the same for the same options.")
    @Usage(example = {"--variables", "2", "--terms", "4", "--seed", "7"})
    static final class Random extends Command {
        @CommandLine.Option(
                names = "--variables",
                paramLabel = "V",
                description = "Use x1 to xV, if --vars is not given (default: 3).")
        int variables = 3;

        @CommandLine.Option(names = "--terms", paramLabel = "N", description = "The number of terms (default: 10).")
        int terms = 10;

        @CommandLine.Option(
                names = "--bits",
                paramLabel = "B",
                description = "The most bits in a coefficient (default: 16).")
        int bits = 16;

        @CommandLine.Option(
                names = "--sparsity",
                paramLabel = "S",
                description = "Exponent vectors lie less than S apart; 2 is dense (default: 10).")
        long sparsity = 10;

        @CommandLine.Option(names = "--seed", paramLabel = "SEED", description = "Any integer (default: 0).")
        long seed;

        Random() {
            super(0, 0);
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

    @CommandLine.Command(
            name = "sparsity",
            description = "A: one more than the largest gap between its exponent vectors.")
    @Usage(example = {"x^9 + x + 1"})
    static final class Sparsity extends Command {
        Sparsity() {
            super(1, 1);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(integer(ring, in.getFirst().sparsity()));
        }
    }

    @CommandLine.Command(
            name = "work-per-term",
            description = "A B: the products of terms for each distinct monomial of A*B.")
    @Usage(example = {"(x + 1)^3", "(x + 1)^3"})
    static final class WorkPerTerm extends Command {
        WorkPerTerm() {
            super(2, 2);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(PolynomialRing.overDoubles()
                    .withOptions(ring.options())
                    .constant(in.get(0).workPerTerm(in.get(1))));
        }
    }
}
