package org.polyheap.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TextFormat;
import picocli.CommandLine;

/** A subcommand on polynomials. */
abstract class Command extends Subcommand {
    /** As the most operands: any number, and a file may hold a list. */
    static final int ANY = Integer.MAX_VALUE;

    final int fewest;
    final int most;

    Command(int fewest, int most) {
        this.fewest = fewest;
        this.most = most;
    }

    @Override
    final <C extends Number> Supplier<Results> read(PolynomialRing<C> ring, List<Input> inputs) throws IOException {
        List<Polynomial<C>> in = new ArrayList<>();
        int counted = operands().size();
        for (Input input : inputs.subList(0, counted)) {
            in.addAll(input.operand()
                    .read(stream -> most > 1 && (common.lines || input.operand().mayBeList())
                            ? ring.readAll(stream, input.syntax())
                            : List.of(ring.read(stream, input.syntax()))));
        }
        if (in.size() < fewest || in.size() > most) {
            throw new IllegalArgumentException(Commands.nameOf(this) + " takes " + (most == ANY ? "at least " : "")
                    + fewest + (fewest == 1 ? " polynomial" : " polynomials") + ", not " + in.size());
        }
        for (Input input : inputs.subList(counted, inputs.size())) {
            in.add(input.operand().read(stream -> ring.read(stream, input.syntax())));
        }
        return () -> results(ring, in);
    }

    /** Returns what is to be written, which is what {@link #compute} gives unless a command makes it as it writes. */
    <C extends Number> Results results(PolynomialRing<C> ring, List<Polynomial<C>> in) {
        return new Lines(compute(ring, in));
    }

    /** Polynomials as results. */
    private final class Lines implements Results {
        private final List<Polynomial<?>> polynomials;

        Lines(List<Polynomial<?>> polynomials) {
            this.polynomials = polynomials;
        }

        @Override
        public void write(Writer out, TextFormat format) throws IOException {
            Command.this.write(polynomials, format, out);
        }

        @Override
        public void writeBinary(OutputStream out) throws IOException {
            for (Polynomial<?> polynomial : polynomials) {
                polynomial.writeBinary(out);
            }
        }

        @Override
        public List<Polynomial<?>> polynomials() {
            return polynomials;
        }
    }

    /** Computes from the operands' polynomials followed by the extras'. The caller closes all that this makes. */
    abstract <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in);

    /** Writes the results as text: one a line, unless the command has a form of its own. */
    void write(List<Polynomial<?>> results, TextFormat format, Writer out) throws IOException {
        for (Polynomial<?> result : results) {
            result.write(out, format);
            out.write('\n');
        }
    }

    /** Returns an integer as a result, which no modulus may reduce. */
    static Polynomial<?> integer(PolynomialRing<?> ring, BigInteger value) {
        return PolynomialRing.overIntegers().withOptions(ring.options()).constant(value);
    }

    /** Returns some results followed by a list of others. */
    static List<Polynomial<?>> concat(List<? extends Polynomial<?>> first, List<? extends Polynomial<?>> rest) {
        List<Polynomial<?>> all = new ArrayList<>(first);
        all.addAll(rest);
        return all;
    }

    /** Returns the first, or with 1 the second, of each pair in a list. */
    static <T> List<T> everyOther(List<T> list, int first) {
        return IntStream.range(0, list.size() / 2)
                .mapToObj(i -> list.get(2 * i + first))
                .toList();
    }

    /** Combines polynomials from the left, closing each intermediate result. */
    static <C extends Number> Polynomial<C> fold(List<Polynomial<C>> in, BinaryOperator<Polynomial<C>> step) {
        Polynomial<C> result = in.getFirst();
        for (Polynomial<C> next : in.subList(1, in.size())) {
            try (Polynomial<C> previous = result) {
                result = step.apply(previous, next);
            }
        }
        return result;
    }

    /** A command that works in one variable. */
    abstract static class InVariable extends Command {
        @CommandLine.Option(names = "--var", required = true, paramLabel = "X", description = "The variable.")
        String variable = "";

        InVariable(int operandCount) {
            super(operandCount, operandCount);
        }

        @Override
        List<String> namedVariables() {
            return List.of(variable);
        }
    }
}
