package org.polyheap.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** Irreducible factors and roots. */
final class FactorCommands {
    private FactorCommands() {}

    static final class Factor extends Command {
        boolean list;

        Factor() {
            super(1, 1);
        }

        @Override
        Usage usage() {
            return Usage.of("factor", "A: the product of its irreducible factors, on one line.", "x^3 - x*y^2");
        }

        @Override
        void declare(Flags flags) {
            flags.toggle(
                    "--list",
                    "Write a constant, then each factor and its multiplicity, one a line.",
                    value -> list = value);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return ProductText.factors(in.getFirst());
        }

        @Override
        <C extends Number> Results results(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return ProductText.results(compute(ring, in), list);
        }
    }

    static final class Roots extends Command {
        Roots() {
            super(1, 1);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "roots",
                    "A: each root in the ring's coefficients and its multiplicity, in one variable.",
                    "2x^3 - x^2");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            List<Polynomial<?>> lines = new ArrayList<>();
            in.getFirst()
                    .roots()
                    .forEach((root, multiplicity) -> lines.addAll(
                            List.of(ring.constant(root), integer(ring, BigInteger.valueOf(multiplicity)))));
            return lines;
        }
    }
}
