package org.polyheap.cli;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TextFormat;
import picocli.CommandLine;

/** Irreducible factors and roots. */
final class FactorCommands {
    private FactorCommands() {}

    @CommandLine.Command(name = "factor", description = "A: the product of its irreducible factors, on one line.")
    static final class Factor extends Command {
        @CommandLine.Option(
                names = "--list",
                description = "Write a constant, then each factor and its multiplicity, one a line.")
        boolean list;

        Factor() {
            super(1, 1);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return Products.factors(in.getFirst());
        }

        @Override
        void write(List<Polynomial<?>> results, TextFormat format, Writer out) throws IOException {
            if (list) {
                super.write(results, format, out);
            } else {
                Products.write(results, format, out);
                out.write('\n');
            }
        }
    }

    @CommandLine.Command(
            name = "roots",
            description = "A: each root in the ring's coefficients and its multiplicity, in one variable.")
    static final class Roots extends Command {
        Roots() {
            super(1, 1);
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
