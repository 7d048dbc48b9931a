package org.polyheap.cli;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Factorization;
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
            Factorization<C> result = in.getFirst().factor();
            List<Polynomial<?>> lines = new ArrayList<>(List.of(ring.constant(result.constant())));
            result.factors()
                    .forEach((factor, multiplicity) ->
                            lines.addAll(List.of(factor, integer(ring, BigInteger.valueOf(multiplicity)))));
            return lines;
        }

        @Override
        void write(List<Polynomial<?>> results, TextFormat format, Writer out) throws IOException {
            if (list || results.size() == 1) {
                super.write(results, format, out);
                return;
            }
            boolean latex = format == TextFormat.LATEX;
            String times = latex ? " " : "*";
            String constant = results.getFirst().toString(format);
            out.write(constant.equals("1") ? "" : constant.equals("-1") ? "-" : constant + times);
            for (int i = 1; i < results.size(); i += 2) {
                String exponent = results.get(i + 1).toString();
                boolean alone = results.size() == 3 && constant.equals("1") && exponent.equals("1");
                boolean bare = alone || (results.get(i).termCount() == 1 && format != TextFormat.GP);
                out.write((i == 1 ? "" : times) + (bare ? "" : "("));
                results.get(i).write(out, format);
                out.write(bare ? "" : ")");
                if (!exponent.equals("1")) {
                    out.write(latex ? "^{" + exponent + "}" : (format == TextFormat.PYTHON ? "**" : "^") + exponent);
                }
            }
            out.write('\n');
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
