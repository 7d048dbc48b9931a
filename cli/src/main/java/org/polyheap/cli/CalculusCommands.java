package org.polyheap.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;

/** Derivatives, integrals, substitution and interpolation. */
final class CalculusCommands {
    private CalculusCommands() {}

    static final class Diff extends Command.InVariable implements AlsoOnFractions {
        Diff() {
            super(1);
        }

        @Override
        Usage usage() {
            return Usage.of("diff", "A --var X: the partial derivative.", "x^3*y", "--var", "x");
        }

        @Override
        public <C extends Number> RationalFunction<C> compute(FractionField<C> field, List<RationalFunction<C>> in) {
            return in.getFirst().derivative(variable(variable, field.ring()));
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(in.getFirst().derivative(variable(variable, ring)));
        }
    }

    static final class Integrate extends Command.InVariable {
        @Nullable
        String from;

        @Nullable
        String to;

        Integrate() {
            super(1);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "integrate",
                    "A --var X: the antiderivative, or with --from and --to the integral.",
                    "x^2",
                    "--from",
                    "0",
                    "--to",
                    "1");
        }

        @Override
        void declare(Flags flags) {
            super.declare(flags);
            flags.text("--from", "L", "The lower bound, a polynomial.", value -> from = value);
            flags.text("--to", "U", "The upper bound, a polynomial.", value -> to = value);
        }

        @Override
        List<String> extras() {
            if ((from == null) != (to == null)) {
                throw new IllegalArgumentException("--from and --to go together");
            }
            return from == null || to == null ? List.of() : List.of(from, to);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            String name = variable(variable, ring);
            return List.of(in.size() == 1 ? in.get(0).integral(name) : in.get(0).integral(name, in.get(1), in.get(2)));
        }
    }

    static final class Substitute extends Command implements AlsoOnFractions {
        Substitute() {
            super(1, 1);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "substitute",
                    "A X=B...: A with each X replaced by its B, all at once; numbers evaluate it.",
                    "x^2 + y",
                    "x=y + 1",
                    "y=2");
        }

        @Override
        public <C extends Number> RationalFunction<C> compute(FractionField<C> field, List<RationalFunction<C>> in) {
            return in.getFirst().substitute(replacements(in));
        }

        @Override
        List<String> operands() {
            return operands.subList(0, Math.min(1, operands.size()));
        }

        @Override
        List<String> extras() {
            return sides(1);
        }

        @Override
        List<String> namedVariables() {
            return sides(0).stream().map(String::strip).toList();
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(in.getFirst().substitute(replacements(in)));
        }

        private <V> Map<String, V> replacements(List<V> in) {
            Map<String, V> replacements = new HashMap<>();
            for (String name : namedVariables()) {
                if (replacements.put(name, in.get(1 + replacements.size())) != null) {
                    throw new IllegalArgumentException(name + " is replaced twice");
                }
            }
            return replacements;
        }

        private List<String> sides(int side) {
            List<String> sides = new ArrayList<>();
            for (String assignment : operands.subList(operands().size(), operands.size())) {
                String[] parts = assignment.split("=", 2);
                if (parts.length < 2) {
                    throw new IllegalArgumentException("'" + parts[0] + "' is not of the form X=B");
                }
                sides.add(parts[side]);
            }
            return sides;
        }
    }

    static final class Interpolate extends Command {
        String variable = "";

        Interpolate() {
            super(2, ANY);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "interpolate",
                    "P1 V1 P2 V2... --var X: the polynomial that is each V where X is its P.",
                    "0",
                    "1",
                    "1",
                    "2",
                    "2",
                    "5",
                    "--var",
                    "x");
        }

        @Override
        void declare(Flags flags) {
            flags.text("--var", "X", "The variable.", value -> variable = value).required();
        }

        @Override
        boolean introducesVariable() {
            return true;
        }

        @Override
        List<String> namedVariables() {
            return List.of(variable);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            if (in.size() % 2 != 0) {
                throw new IllegalArgumentException(
                        "interpolate takes pairs of a point and a value, and the last point has no value");
            }
            List<C> points = new ArrayList<>();
            for (Polynomial<C> point : everyOther(in, 0)) {
                if (!point.isConstant()) {
                    throw new IllegalArgumentException("point " + (points.size() + 1) + " is not a number");
                }
                points.add(point.leadingCoefficient());
            }
            return List.of(ring.interpolate(variable, points, everyOther(in, 1)));
        }
    }
}
