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
import picocli.CommandLine;

/** Common divisors and elimination. */
final class GcdCommands {
    private GcdCommands() {}

    private static boolean isNegative(Number value) {
        return value instanceof BigFraction fraction ? fraction.signum() < 0 : value.doubleValue() < 0;
    }

    @CommandLine.Command(name = "gcd", description = "A B...: the greatest common divisor.")
    @Usage(
            example = {"x^2 - y^2", "(x + y)^2"},
            algorithms = {Algorithm.BROWN, Algorithm.SPARSE, Algorithm.SUBRESULTANT})
    static final class Gcd extends Command {
        @CommandLine.Option(names = "--cofactors", description = "Then write each operand divided by it.")
        boolean cofactors;

        Gcd() {
            super(2, ANY);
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

    @CommandLine.Command(
            name = "extended-gcd",
            description = "A B: g, s and t with gcd g = s*A + t*B, in one variable.")
    @Usage(example = {"x^2 - 1", "x^2 + x"})
    static final class ExtendedGcd extends Command {
        ExtendedGcd() {
            super(2, 2);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            ExtendedGcdResult<C> result = in.get(0).extendedGcd(in.get(1));
            return List.of(result.gcd(), result.s(), result.t());
        }
    }

    @CommandLine.Command(name = "inverse", description = "A M: the inverse of A modulo M, in one variable.")
    @Usage(example = {"x + 1", "x^2 + 1"})
    static final class Inverse extends Command {
        Inverse() {
            super(2, 2);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(in.get(0).modInverse(in.get(1)));
        }
    }

    @CommandLine.Command(name = "sqrt", description = "A: the exact square root.")
    @Usage(example = {"x^2 + 2x*y + y^2"})
    static final class Sqrt extends Command {
        Sqrt() {
            super(1, 1);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(in.getFirst().sqrt());
        }
    }

    @CommandLine.Command(name = "lcm", description = "A B...: the least common multiple.")
    @Usage(
            example = {"x^2 - 1", "x^2 + x"},
            algorithms = {Algorithm.BROWN, Algorithm.SPARSE, Algorithm.SUBRESULTANT})
    static final class Lcm extends Command {
        Lcm() {
            super(2, ANY);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(fold(in, Polynomial::lcm));
        }
    }

    @CommandLine.Command(name = "content", description = "A: the content and the primitive part.")
    @Usage(example = {"4x + 6y"})
    static final class Content extends Command {
        @CommandLine.Option(
                names = "--var",
                paramLabel = "X",
                description = "Take the gcd of the coefficients in X, and not of the numbers.")
        @Nullable
        String variable;

        Content() {
            super(1, 1);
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

    @CommandLine.Command(
            name = "square-free",
            description = "A: a constant, then each square-free factor and its multiplicity.")
    @Usage(
            example = {"x^5 - 2x^3 + x", "--product"},
            algorithms = {Algorithm.BROWN, Algorithm.SPARSE, Algorithm.SUBRESULTANT})
    static final class SquareFree extends Command {
        @CommandLine.Option(names = "--product", description = "Write them as one product, as factor does.")
        boolean product;

        SquareFree() {
            super(1, 1);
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

    @CommandLine.Command(name = "resultant", description = "A B --var X: the resultant.")
    @Usage(
            example = {"x^2 + y^2 - 1", "x - y", "--var", "x"},
            algorithms = {Algorithm.INTERPOLATION, Algorithm.SUBRESULTANT})
    static final class Resultant extends Command.InVariable {
        Resultant() {
            super(2);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            Polynomial<C> resultant = in.get(0).resultant(in.get(1), variable(variable, ring));
            // The sign would depend on which side of each equation was written first.
            return List.of(
                    common.equations && isNegative(resultant.leadingCoefficient()) ? resultant.negate() : resultant);
        }
    }

    @CommandLine.Command(name = "discriminant", description = "A --var X: the discriminant.")
    @Usage(
            example = {"a*x^2 + b*x + c", "--var", "x"},
            algorithms = {Algorithm.INTERPOLATION, Algorithm.SUBRESULTANT})
    static final class Discriminant extends Command.InVariable {
        Discriminant() {
            super(1);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(in.getFirst().discriminant(variable(variable, ring)));
        }
    }

    @CommandLine.Command(name = "subresultants", description = "A B --var X: the subresultants, from the resultant up.")
    @Usage(example = {"x^3 + y", "x^2 + x", "--var", "x"})
    static final class Subresultants extends Command.InVariable {
        Subresultants() {
            super(2);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.copyOf(
                    in.get(0).subresultants(in.get(1), variable(variable, ring)).members());
        }
    }
}
