package org.polyheap.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TextFormat;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;

/** Rational functions. */
final class FractionCommands {
    private FractionCommands() {}

    /** Reads the rational functions of all operands, each of which may hold a list. */
    static <C extends Number> List<RationalFunction<C>> read(
            Subcommand command, PolynomialRing<C> ring, List<Subcommand.Input> inputs) throws IOException {
        FractionField<C> field = FractionField.over(ring);
        List<RationalFunction<C>> values = command.readAll(inputs, field::read, field::readAll);
        if (values.isEmpty()) {
            throw new IllegalArgumentException(command.name() + " takes a rational function");
        }
        return values;
    }

    static final class Cancel extends Subcommand {
        @Override
        Usage usage() {
            return Usage.of("cancel", "A...: each rational function in lowest terms.", "1/(x - 1) - 2/(x^2 - 1)");
        }

        @Override
        <C extends Number> Supplier<Results> read(PolynomialRing<C> ring, List<Input> inputs) throws IOException {
            List<RationalFunction<C>> values = FractionCommands.read(this, ring, inputs);
            return () -> Lines.ofFractions(values);
        }
    }

    static final class Apart extends Subcommand {
        @Nullable
        String variable;

        @Override
        Usage usage() {
            return Usage.of("apart", "A --var X: the partial fractions in X, as one sum.", "1/(x^2 - 1)");
        }

        @Override
        void declare(Flags flags) {
            flags.text("--var", "X", "The variable (default: the only one).", value -> variable = value);
        }

        @Override
        List<String> namedVariables() {
            return variable == null ? List.of() : List.of(variable);
        }

        @Override
        <C extends Number> Supplier<Results> read(PolynomialRing<C> ring, List<Input> inputs) throws IOException {
            List<RationalFunction<C>> values = FractionCommands.read(this, ring, inputs);
            if (values.size() > 1) {
                throw new IllegalArgumentException("apart takes 1 rational function, not " + values.size());
            }
            String name = variable(variable, ring);
            return () -> new Sum(values.getFirst().partialFractions(name));
        }
    }

    /** Rational functions as one sum, with their denominators in factors. */
    private static final class Sum extends Lines {
        private final List<? extends RationalFunction<?>> values;

        Sum(List<? extends RationalFunction<?>> values) {
            super(Lines.ofFractions(values));
            this.values = values;
        }

        @Override
        public void write(Writer out, TextFormat format) throws IOException {
            for (int i = 0; i < values.size(); i++) {
                String text = text(values.get(i), format);
                out.write(i == 0 ? text : text.startsWith("-") ? " - " + text.substring(1) : " + " + text);
            }
            out.write(values.isEmpty() ? "0\n" : "\n");
        }

        private static String text(RationalFunction<?> value, TextFormat format) throws IOException {
            List<Polynomial<?>> factors = ProductText.factors(value.denominator());
            boolean plainConstant = factors.getFirst().toString().equals("1");
            if (factors.size() == 1
                    || (factors.size() == 3
                            && plainConstant
                            && factors.getLast().toString().equals("1"))) {
                return value.toString(format);
            }
            StringWriter below = new StringWriter();
            ProductText.write(factors, format, below);
            Polynomial<?> numerator = value.numerator();
            String above = numerator.toString(format);
            if (format == TextFormat.LATEX) {
                return "\\frac{" + above + "}{" + below + "}";
            }
            return (numerator.termCount() == 1 && !above.contains("/") ? above : "(" + above + ")") + "/"
                    + (factors.size() == 3 && plainConstant ? below : "(" + below + ")");
        }
    }
}
