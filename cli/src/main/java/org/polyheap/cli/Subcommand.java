package org.polyheap.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TextFormat;
import org.polyheap.TextSyntax;

/** One subcommand. It names its operands, reads them in whatever ring they turn out to be in, and computes. */
abstract class Subcommand {
    final List<String> operands = new ArrayList<>();
    final CommonOptions common = new CommonOptions();

    /** An operand, with how to read it. */
    record Input(Operand operand, TextSyntax syntax) {}

    /** How one kind of value is read. */
    interface Reader<V> {
        V read(InputStream in, TextSyntax syntax) throws IOException;
    }

    /** What a command has computed. */
    interface Results {
        void write(Writer out, TextFormat format) throws IOException;

        void writeBinary(OutputStream out) throws IOException;

        /** Returns the polynomials whose sizes are reported. */
        List<Polynomial<?>> polynomials();

        default boolean computesAsItWrites() {
            return false;
        }

        /** Returns the numbers of terms, once the results are written. */
        default List<Long> termCounts() {
            return polynomials().stream().map(Polynomial::termCount).toList();
        }
    }

    abstract Usage usage();

    final String name() {
        return usage().name();
    }

    /** Adds the command's own options. */
    void declare(Flags flags) {}

    /** Returns the operands that are counted. */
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

    boolean readsMatrices() {
        return false;
    }

    /** Returns whether a named variable is expected in no operand. */
    boolean introducesVariable() {
        return false;
    }

    /** Returns the variable that --var names, or if it is missing the only one. */
    static String variable(@Nullable String named, PolynomialRing<?> ring) {
        if (named != null) {
            return named;
        }
        if (ring.variables().size() != 1) {
            throw new IllegalArgumentException("name the variable with --var, as there are "
                    + ring.variables().size());
        }
        return ring.variables().getFirst();
    }

    /** Reads the operands and then the extras, and returns the computation. The caller closes all that either makes. */
    abstract <C extends Number> Supplier<Results> read(PolynomialRing<C> ring, List<Input> inputs) throws IOException;

    /** Reads a value from each input, or a list from those that may hold one, if there is a reader for lists. */
    final <V> List<V> readAll(List<Input> inputs, Reader<V> one, @Nullable Reader<List<V>> list) throws IOException {
        List<V> values = new ArrayList<>();
        for (Input input : inputs) {
            values.addAll(input.operand.read(in -> list != null && (common.lines || input.operand.mayBeList())
                    ? list.read(in, input.syntax)
                    : List.of(one.read(in, input.syntax))));
        }
        return values;
    }
}
