package org.polyheap.cli;

import java.util.ArrayList;
import java.util.List;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.ideal.Ideal;
import picocli.CommandLine;

/** Groebner bases. Their operands may be equations. */
final class IdealCommands {
    private IdealCommands() {}

    /** A command on the ideal that its operands generate. */
    private abstract static class OnIdeal extends Command {
        @CommandLine.Option(
                names = "--certified",
                description = "Prove the result, which is otherwise very likely. Over Q that can take far longer.")
        boolean certified;

        OnIdeal() {
            super(0, ANY);
            common.alwaysEquations = true;
            common.usualOrder = MonomialOrder.GREVLEX;
        }

        <C extends Number> Ideal<C> ideal(PolynomialRing<C> ring, List<Polynomial<C>> generators) {
            if (operands.isEmpty()) {
                throw new IllegalArgumentException(Commands.nameOf(this) + " takes generators, or an empty list: []");
            }
            return certified ? Ideal.of(ring, generators).certified() : Ideal.of(ring, generators);
        }

        /** The zero ideal is written as 0, so that the output always reads back. */
        static <C extends Number> List<Polynomial<?>> basis(Ideal<C> ideal) {
            List<Polynomial<C>> basis = ideal.groebnerBasis();
            return basis.isEmpty() ? List.of(ideal.ring().zero()) : List.copyOf(basis);
        }
    }

    @CommandLine.Command(
            name = "groebner",
            description = "G...: the reduced Groebner basis, ascending; in grevlex unless --order says.")
    @Usage(example = {"x^2 + y^2 = 1", "x = y^2", "--order", "lex"})
    static final class Groebner extends OnIdeal {
        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return basis(ideal(ring, in));
        }
    }

    @CommandLine.Command(
            name = "eliminate",
            description = "G... --var X --var Y: the basis of what follows from G without X and Y.")
    @Usage(example = {"x = t^2", "y = t^3", "--var", "t"})
    static final class Eliminate extends OnIdeal {
        @CommandLine.Option(
                names = "--var",
                required = true,
                paramLabel = "X",
                description = "A variable to eliminate; repeat it for more.")
        List<String> variables = new ArrayList<>();

        @Override
        List<String> namedVariables() {
            return variables;
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return basis(ideal(ring, in).eliminate(variables));
        }
    }
}
