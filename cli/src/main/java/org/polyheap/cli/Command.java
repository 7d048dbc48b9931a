package org.polyheap.cli;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TextFormat;
import picocli.CommandLine;

/** One subcommand. It names its operands, and computes from their values in whatever ring they turn out to be in. */
abstract class Command {
    /** As the most operands: any number, and a file may hold a list. */
    static final int ANY = Integer.MAX_VALUE;

    @CommandLine.Parameters(paramLabel = "OPERAND", hidden = true)
    List<String> operands = new ArrayList<>();

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    final int fewest;
    final int most;

    Command(int fewest, int most) {
        this.fewest = fewest;
        this.most = most;
    }

    /** Returns the operands that give the polynomials which are counted. */
    List<String> operands() {
        return operands;
    }

    /** Returns further operands, one polynomial each, which options or assignments hold. */
    List<String> extras() {
        return List.of();
    }

    /** Returns the variables that options name, which belong to the ring even if no operand holds them. */
    List<String> namedVariables() {
        return List.of();
    }

    /** Returns whether a named variable is expected in no operand. */
    boolean introducesVariable() {
        return false;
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
    static <C extends Number> List<Polynomial<?>> fold(List<Polynomial<C>> in, BinaryOperator<Polynomial<C>> step) {
        Polynomial<C> result = in.getFirst();
        for (Polynomial<C> next : in.subList(1, in.size())) {
            try (Polynomial<C> previous = result) {
                result = step.apply(previous, next);
            }
        }
        return List.of(result);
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
