package org.polyheap.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.DegreeLimit;
import org.polyheap.LargeProduct;
import org.polyheap.MemoryLimitException;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.SizeLimitException;
import org.polyheap.fraction.FractionField;
import org.polyheap.fraction.RationalFunction;
import picocli.CommandLine;

/** Sums, products and powers. */
final class ProductCommands {
    private static final String STREAM_HINT = "; --stream writes a product without holding it";

    private ProductCommands() {}

    @CommandLine.Command(name = "expand", description = "A: the polynomial, expanded.")
    @Usage(example = {"(x + 1)^2"})
    static final class Expand extends Command {
        Expand() {
            super(1, 1);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.copyOf(in);
        }
    }

    @CommandLine.Command(name = "add", description = "A B...: the sum.")
    @Usage(
            example = {"x^2", "2x", "1"},
            algorithms = {Algorithm.HEAP})
    static final class Add extends Command implements AlsoOnFractions {
        @CommandLine.Mixin
        Flag flag = new Flag();

        Add() {
            super(1, ANY);
        }

        @Override
        public Flag flag() {
            return flag;
        }

        @Override
        public <C extends Number> RationalFunction<C> compute(FractionField<C> field, List<RationalFunction<C>> in) {
            return field.sum(in);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(ring.sum(in));
        }
    }

    @CommandLine.Command(name = "sum-of-products", description = "A1 B1 A2 B2...: A1*B1 + A2*B2 + ...")
    @Usage(
            example = {"x", "y + 1", "y", "x - 1"},
            algorithms = {Algorithm.HEAP})
    static final class SumOfProducts extends Command {
        SumOfProducts() {
            super(2, ANY);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            if (in.size() % 2 != 0) {
                throw new IllegalArgumentException("sum-of-products takes pairs of polynomials, not " + in.size());
            }
            return List.of(ring.sumOfProducts(everyOther(in, 0), everyOther(in, 1)));
        }
    }

    @CommandLine.Command(name = "subtract", description = "A B...: A less the others.")
    @Usage(
            example = {"(x + 1)^2", "x^2"},
            algorithms = {Algorithm.HEAP})
    static final class Subtract extends Command implements AlsoOnFractions {
        @CommandLine.Mixin
        Flag flag = new Flag();

        Subtract() {
            super(2, ANY);
        }

        @Override
        public Flag flag() {
            return flag;
        }

        @Override
        public <C extends Number> RationalFunction<C> compute(FractionField<C> field, List<RationalFunction<C>> in) {
            return in.getFirst().subtract(field.sum(in.subList(1, in.size())));
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.of(fold(in, Polynomial::subtract));
        }
    }

    /** A command whose result may be truncated. */
    abstract static class Truncating extends Command {
        @CommandLine.Option(
                names = "--truncate",
                paramLabel = "D",
                description = "Keep the terms of total degree at most D, or with --var of that degree in X.")
        @Nullable
        Long degree;

        @CommandLine.Option(names = "--var", paramLabel = "X", description = "The variable for --truncate.")
        @Nullable
        String variable;

        Truncating(int most) {
            super(1, most);
        }

        @Override
        List<String> namedVariables() {
            return variable == null ? List.of() : List.of(variable);
        }

        @Nullable
        DegreeLimit limit() {
            if (degree == null && variable != null) {
                throw new IllegalArgumentException("--var needs --truncate");
            }
            return degree == null
                    ? null
                    : variable == null ? DegreeLimit.total(degree) : DegreeLimit.in(variable, degree);
        }
    }

    @CommandLine.Command(name = "multiply", description = "A B...: the product.")
    @Usage(
            example = {"x + y", "x - y"},
            algorithms = {
                Algorithm.HEAP,
                Algorithm.DENSE,
                Algorithm.HASHED,
                Algorithm.SORTED,
                Algorithm.SOWA,
                Algorithm.INTERPOLATION,
                Algorithm.KRONECKER
            })
    static final class Multiply extends Truncating implements AlsoOnFractions {
        @CommandLine.Mixin
        Flag flag = new Flag();

        @CommandLine.Option(
                names = "--stream",
                description = "Write the product part by part, so that it need not fit in memory.")
        boolean stream;

        Multiply() {
            super(ANY);
        }

        @Override
        public Flag flag() {
            return flag;
        }

        @Override
        public <C extends Number> RationalFunction<C> compute(FractionField<C> field, List<RationalFunction<C>> in) {
            if (stream || limit() != null) {
                throw new IllegalArgumentException("--fractions cannot be used with --stream or --truncate");
            }
            return in.stream().reduce(RationalFunction::multiply).orElseThrow();
        }

        @Override
        <C extends Number> Results results(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            if (stream && limit() != null) {
                throw new IllegalArgumentException("--stream cannot be used with --truncate");
            }
            if (in.size() == 1 || limit() != null) {
                return super.results(ring, in);
            }
            Polynomial<C> front = fold(in.subList(0, in.size() - 1), Polynomial::multiply);
            if (stream) {
                return new StreamedProduct<>(LargeProduct.of(front, in.getLast()));
            }
            try (front) {
                return Lines.ofPolynomials(List.of(front.multiply(in.getLast())));
            } catch (MemoryLimitException e) {
                throw new MemoryLimitException(e.getMessage() + STREAM_HINT);
            } catch (SizeLimitException e) {
                throw String.valueOf(e.getMessage()).endsWith(" terms")
                        ? new SizeLimitException(e.getMessage() + STREAM_HINT)
                        : e;
            }
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            DegreeLimit limit = limit();
            if (limit == null) {
                return List.of(fold(in, Polynomial::multiply));
            }
            return List.of(in.size() == 1 ? in.getFirst().truncate(limit) : fold(in, (a, b) -> a.multiply(b, limit)));
        }
    }

    @CommandLine.Command(name = "power", description = "A --exponent N: the power.")
    @Usage(
            example = {"1 + x + y", "--exponent", "9", "--truncate", "2"},
            algorithms = {Algorithm.EULER, Algorithm.REPEATED, Algorithm.SQUARING, Algorithm.HEAP})
    static final class Power extends Truncating {
        @CommandLine.Option(names = "--exponent", required = true, paramLabel = "N", description = "The exponent.")
        long exponent;

        Power() {
            super(1);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            DegreeLimit limit = limit();
            return List.of(
                    limit == null ? in.getFirst().pow(exponent) : in.getFirst().pow(exponent, limit));
        }
    }
}
