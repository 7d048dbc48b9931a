package org.polyheap.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TextFormat;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;
import picocli.CommandLine;

/** Rational functions. */
final class FractionCommands {
    private FractionCommands() {}

    /** Rational functions as results, one a line. */
    static class Fractions implements Subcommand.Results {
        final List<? extends RationalFunction<?>> values;

        Fractions(List<? extends RationalFunction<?>> values) {
            this.values = values;
        }

        @Override
        public void write(Writer out, TextFormat format) throws IOException {
            for (RationalFunction<?> value : values) {
                value.write(out, format);
                out.write('\n');
            }
        }

        @Override
        public void writeBinary(OutputStream out) throws IOException {
            for (RationalFunction<?> value : values) {
                value.writeBinary(out);
            }
        }

        @Override
        public List<Polynomial<?>> polynomials() {
            return values.stream()
                    .<Polynomial<?>>flatMap(value -> Stream.of(value.numerator(), value.denominator()))
                    .toList();
        }
    }

    /** Reads the rational functions of all operands, each of which may hold a list. */
    static <C extends Number> List<RationalFunction<C>> read(
            Subcommand command, PolynomialRing<C> ring, List<Subcommand.Input> inputs) throws IOException {
        FractionField<C> field = FractionField.over(ring);
        List<RationalFunction<C>> values = new ArrayList<>();
        for (Subcommand.Input input : inputs) {
            values.addAll(input.operand()
                    .read(in -> command.common.lines || input.operand().mayBeList()
                            ? field.readAll(in, input.syntax())
                            : List.of(field.read(in, input.syntax()))));
        }
        if (values.isEmpty()) {
            throw new IllegalArgumentException(Commands.nameOf(command) + " takes a rational function");
        }
        return values;
    }

    @CommandLine.Command(name = "cancel", description = "A...: each rational function in lowest terms.")
    static final class Cancel extends Subcommand {
        @Override
        <C extends Number> Supplier<Results> read(PolynomialRing<C> ring, List<Input> inputs) throws IOException {
            List<RationalFunction<C>> values = FractionCommands.read(this, ring, inputs);
            return () -> new Fractions(values);
        }
    }

    @CommandLine.Command(name = "apart", description = "A --var X: the partial fractions in X, as one sum.")
    static final class Apart extends Subcommand {
        @CommandLine.Option(names = "--var", paramLabel = "X", description = "The variable (default: the only one).")
        @Nullable
        String variable;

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
            String name = variable != null ? variable : onlyVariable(ring);
            return () -> new Sum(values.getFirst().partialFractions(name));
        }
    }

    /** Rational functions as one sum, with their denominators in factors. */
    private static final class Sum extends Fractions {
        Sum(List<? extends RationalFunction<?>> values) {
            super(values);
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
            List<Polynomial<?>> factors = Products.factors(value.denominator());
            boolean plainConstant = factors.getFirst().toString().equals("1");
            if (factors.size() == 1
                    || (factors.size() == 3
                            && plainConstant
                            && factors.getLast().toString().equals("1"))) {
                return value.toString(format);
            }
            StringWriter below = new StringWriter();
            Products.write(factors, format, below);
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
