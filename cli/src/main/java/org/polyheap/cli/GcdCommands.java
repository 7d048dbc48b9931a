package org.polyheap.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.ExtendedGcdResult;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.SquareFreeDecomposition;

/** Common divisors and elimination. */
final class GcdCommands {
    private GcdCommands() {}

    private static boolean isNegative(Number value) {
        return value instanceof BigFraction fraction ? fraction.signum() < 0 : value.doubleValue() < 0;
    }

    static final class Gcd extends Command {
        boolean cofactors;

        Gcd() {
            super(2, ANY);
        }

        @Override
        Usage usage() {
            return Usage.of("gcd", "A B...: the greatest common divisor.", "x^2 - y^2", "(x + y)^2")
                    .forcing(Algorithm.BROWN, Algorithm.SPARSE, Algorithm.SUBRESULTANT);
        }

        @Override
        void declare(Flags flags) {
            flags.toggle("--cofactors", "Then write each operand divided by it.", value -> cofactors = value);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            Polynomial<C> gcd = ring.gcd(in);
            return concat(
                    List.of(gcd),
                    !cofactors
                            ? List.of()
                            : gcd.isZero()
                                    ? in
                                    : in.stream().map(a -> a.divideExact(gcd)).toList());
        }
    }

    static final class ExtendedGcd extends Command {
        ExtendedGcd() {
            super(2, 2);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "extended-gcd", "A B: g, s and t with gcd g = s*A + t*B, in one variable.", "x^2 - 1", "x^2 + x");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            ExtendedGcdResult<C> result = in.get(0).extendedGcd(in.get(1));
            return List.of(result.gcd(), result.s(), result.t());
        }
    }

    static final class Inverse extends Command {
        Inverse() {
            super(2, 2);
        }

        @Override
        Usage usage() {
            return Usage.of("inverse", "A M: the inverse of A modulo M, in one variable.", "x + 1", "x^2 + 1");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(in.get(0).modInverse(in.get(1)));
        }
    }

    static final class Sqrt extends Command {
        Sqrt() {
            super(1, 1);
        }

        @Override
        Usage usage() {
            return Usage.of("sqrt", "A: the exact square root.", "x^2 + 2x*y + y^2");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(in.getFirst().sqrt());
        }
    }

    static final class Lcm extends Command {
        Lcm() {
            super(2, ANY);
        }

        @Override
        Usage usage() {
            return Usage.of("lcm", "A B...: the least common multiple.", "x^2 - 1", "x^2 + x")
                    .forcing(Algorithm.BROWN, Algorithm.SPARSE, Algorithm.SUBRESULTANT);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(fold(in, Polynomial::lcm));
        }
    }

    static final class Content extends Command {
        @Nullable
        String variable;

        Content() {
            super(1, 1);
        }

        @Override
        Usage usage() {
            return Usage.of("content", "A: the content and the primitive part.", "4x + 6y");
        }

        @Override
        void declare(Flags flags) {
            flags.text(
                    "--var",
                    "X",
                    "Take the gcd of the coefficients in X, and not of the numbers.",
                    value -> variable = value);
        }

        @Override
        List<String> namedVariables() {
            return variable == null ? List.of() : List.of(variable);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            Polynomial<C> a = in.getFirst();
            Polynomial<C> content = variable == null ? ring.constant(a.content()) : a.content(variable);
            return List.of(content, a.isZero() ? a : a.divideExact(content));
        }
    }

    static final class SquareFree extends Command {
        boolean product;

        SquareFree() {
            super(1, 1);
        }

        @Override
        Usage usage() {
            return Usage.of(
                            "square-free",
                            "A: a constant, then each square-free factor and its multiplicity.",
                            "x^5 - 2x^3 + x",
                            "--product")
                    .forcing(Algorithm.BROWN, Algorithm.SPARSE, Algorithm.SUBRESULTANT);
        }

        @Override
        void declare(Flags flags) {
            flags.toggle("--product", "Write them as one product, as factor does.", value -> product = value);
        }

        @Override
        <C extends Number> Results results(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return ProductText.results(compute(ring, in), !product);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            SquareFreeDecomposition<C> result = in.getFirst().squareFree();
            List<Polynomial<?>> lines = new ArrayList<>(List.of(ring.constant(result.constant())));
            result.factors()
                    .forEach((multiplicity, factor) ->
                            lines.addAll(List.of(factor, integer(ring, BigInteger.valueOf(multiplicity)))));
            return lines;
        }
    }

    static final class Resultant extends Command.InVariable {
        Resultant() {
            super(2);
        }

        @Override
        Usage usage() {
            return Usage.of("resultant", "A B --var X: the resultant.", "x^2 + y^2 - 1", "x - y", "--var", "x")
                    .forcing(Algorithm.INTERPOLATION, Algorithm.SUBRESULTANT);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            Polynomial<C> resultant = in.get(0).resultant(in.get(1), variable(variable, ring));
            // The sign would depend on which side of each equation was written first.
            return List.of(
                    common.equations && isNegative(resultant.leadingCoefficient()) ? resultant.negate() : resultant);
        }
    }

    static final class Discriminant extends Command.InVariable {
        Discriminant() {
            super(1);
        }

        @Override
        Usage usage() {
            return Usage.of("discriminant", "A --var X: the discriminant.", "a*x^2 + b*x + c", "--var", "x")
                    .forcing(Algorithm.INTERPOLATION, Algorithm.SUBRESULTANT);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(in.getFirst().discriminant(variable(variable, ring)));
        }
    }

    static final class Subresultants extends Command.InVariable {
        Subresultants() {
            super(2);
        }

        @Override
        Usage usage() {
            return Usage.of(
                    "subresultants",
                    "A B --var X: the subresultants, from the resultant up.",
                    "x^3 + y",
                    "x^2 + x",
                    "--var",
                    "x");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.copyOf(
                    in.get(0).subresultants(in.get(1), variable(variable, ring)).members());
        }
    }
}
