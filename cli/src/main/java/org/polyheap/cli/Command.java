package org.polyheap.cli;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;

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
        if (this instanceof AlsoOnFractions command && common.fractions) {
            FractionField<C> field = FractionField.over(ring);
            List<RationalFunction<C>> in = read(inputs, field::read, field::readAll);
            return () -> Lines.ofFractions(List.of(command.compute(field, in)));
        }
        List<Polynomial<C>> in = read(inputs, ring::read, ring::readAll);
        return () -> results(ring, in);
    }

    /** Reads the operands, each of which may hold a list if the command takes several, and then the extras. */
    private <V> List<V> read(List<Input> inputs, Reader<V> one, Reader<List<V>> list) throws IOException {
        int counted = operands().size();
        List<V> in = readAll(inputs.subList(0, counted), one, most > 1 ? list : null);
        if (in.size() < fewest || in.size() > most) {
            throw new IllegalArgumentException(name() + " takes " + (most == ANY ? "at least " : "") + fewest
                    + (fewest == 1 ? " polynomial" : " polynomials") + ", not " + in.size());
        }
        in.addAll(readAll(inputs.subList(counted, inputs.size()), one, null));
        return in;
    }

    /** Returns what is to be written, which is what {@link #compute} gives unless a command makes it as it writes. */
    <C extends Number> Results results(PolynomialRing<C> ring, List<Polynomial<C>> in) {
        return Lines.ofPolynomials(compute(ring, in));
    }

    /** Computes from the operands' polynomials followed by the extras'. The caller closes all that this makes. */
    abstract <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in);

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
        @Nullable
        String variable;

        InVariable(int operandCount) {
            super(operandCount, operandCount);
        }

        @Override
        void declare(Flags flags) {
            flags.text("--var", "X", "The variable (default: the only one).", value -> variable = value);
        }

        @Override
        List<String> namedVariables() {
            return Stream.ofNullable(variable).toList();
        }
    }
}
