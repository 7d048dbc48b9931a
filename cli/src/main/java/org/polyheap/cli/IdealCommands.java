package org.polyheap.cli;

import java.util.ArrayList;
import java.util.List;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.ideal.Ideal;

/** Groebner bases. Their operands may be equations. */
final class IdealCommands {
    private IdealCommands() {}

    /** A command on the ideal that its operands generate. */
    private abstract static class OnIdeal extends Command {
        boolean certified;

        OnIdeal() {
            super(0, ANY);
            common.alwaysEquations = true;
            common.usualOrder = MonomialOrder.GREVLEX;
        }

        @Override
        void declare(Flags flags) {
            flags.toggle(
                    "--certified",
                    "Prove the result, which is otherwise very likely. Over Q that can take far longer.",
                    value -> certified = value);
        }

        <C extends Number> Ideal<C> ideal(PolynomialRing<C> ring, List<Polynomial<C>> generators) {
            if (operands.isEmpty()) {
                throw new IllegalArgumentException(name() + " takes generators, or an empty list: []");
            }
            return certified ? Ideal.of(ring, generators).certified() : Ideal.of(ring, generators);
        }

        /** The zero ideal is written as 0, so that the output always reads back. */
        static <C extends Number> List<Polynomial<?>> basis(Ideal<C> ideal) {
            List<Polynomial<C>> basis = ideal.groebnerBasis();
            return basis.isEmpty() ? List.of(ideal.ring().zero()) : List.copyOf(basis);
        }
    }

    static final class Groebner extends OnIdeal {
        @Override
        Usage usage() {
            return Usage.of(
                    "groebner",
                    "G...: the reduced Groebner basis, ascending; in grevlex unless --order says.",
                    "x^2 + y^2 = 1",
                    "x = y^2",
                    "--order",
                    "lex");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return basis(ideal(ring, in));
        }
    }

    static final class Eliminate extends OnIdeal {
        List<String> variables = new ArrayList<>();

        @Override
        Usage usage() {
            return Usage.of(
                    "eliminate",
                    "G... --var X --var Y: the basis of what follows from G without X and Y.",
                    "x = t^2",
                    "y = t^3",
                    "--var",
                    "t");
        }

        @Override
        void declare(Flags flags) {
            super.declare(flags);
            flags.text("--var", "X", "A variable to eliminate; repeat it for more.", variables::add)
                    .repeated()
                    .required();
        }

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
