package org.polyheap.cli;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Factorization;
import org.polyheap.Polynomial;
import org.polyheap.TextFormat;

/** Writes a constant times powers of polynomials, with only the parentheses that it needs. */
final class ProductText {
    private ProductText() {}

    /** Returns a constant and each factor followed by its exponent as results: a list, or one product. */
    static Lines results(List<Polynomial<?>> parts, boolean asList) {
        return asList
                ? Lines.ofPolynomials(parts)
                : new Lines(Lines.ofPolynomials(parts)) {
                    @Override
                    public void write(Writer out, TextFormat format) throws IOException {
                        ProductText.write(parts, format, out);
                        out.write('\n');
                    }
                };
    }

    /** Takes a constant, and then each factor followed by its exponent. */
    static void write(List<Polynomial<?>> parts, TextFormat format, Writer out) throws IOException {
        boolean latex = format == TextFormat.LATEX;
        String times = latex ? " " : "*";
        String constant = parts.getFirst().toString(format);
        out.write(
                parts.size() == 1
                        ? constant
                        : constant.equals("1") ? "" : constant.equals("-1") ? "-" : constant + times);
        for (int i = 1; i < parts.size(); i += 2) {
            String exponent = parts.get(i + 1).toString();
            boolean alone = parts.size() == 3 && constant.equals("1") && exponent.equals("1");
            boolean bare = alone
                    || (parts.get(i).termCount() == 1
                            && format != TextFormat.GP
                            && (exponent.equals("1") || parts.get(i).totalDegree() == 1));
            out.write((i == 1 ? "" : times) + (bare ? "" : "("));
            parts.get(i).write(out, format);
            out.write(bare ? "" : ")");
            if (!exponent.equals("1")) {
                out.write(latex ? "^{" + exponent + "}" : (format == TextFormat.PYTHON ? "**" : "^") + exponent);
            }
        }
    }

    /** Returns a polynomial's factors as {@link #write} takes them. */
    static <C extends Number> List<Polynomial<?>> factors(Polynomial<C> a) {
        Factorization<C> result = a.factor();
        List<Polynomial<?>> parts = new ArrayList<>(List.of(a.ring().constant(result.constant())));
        result.factors()
                .forEach((factor, multiplicity) ->
                        parts.addAll(List.of(factor, Command.integer(a.ring(), BigInteger.valueOf(multiplicity)))));
        return parts;
    }
}
