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

/** Sums, products and powers. */
final class ProductCommands {
    private static final String STREAM_HINT = "; --stream writes a product without holding it";

    private ProductCommands() {}

    static final class Expand extends Command {
        Expand() {
            super(1, 1);
        }

        @Override
        Usage usage() {
            return Usage.of("expand", "A: the polynomial, expanded.", "(x + 1)^2");
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            return List.copyOf(in);
        }
    }

    static final class Add extends Command implements AlsoOnFractions {
        Add() {
            super(1, ANY);
        }

        @Override
        Usage usage() {
            return Usage.of("add", "A B...: the sum.", "x^2", "2x", "1").forcing(Algorithm.HEAP);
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

    static final class SumOfProducts extends Command {
        SumOfProducts() {
            super(2, ANY);
        }

        @Override
        Usage usage() {
            return Usage.of("sum-of-products", "A1 B1 A2 B2...: A1*B1 + A2*B2 + ...", "x", "y + 1", "y", "x - 1")
                    .forcing(Algorithm.HEAP);
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            if (in.size() % 2 != 0) {
                throw new IllegalArgumentException("sum-of-products takes pairs of polynomials, not " + in.size());
            }
            return List.of(ring.sumOfProducts(everyOther(in, 0), everyOther(in, 1)));
        }
    }

    static final class Subtract extends Command implements AlsoOnFractions {
        Subtract() {
            super(2, ANY);
        }

        @Override
        Usage usage() {
            return Usage.of("subtract", "A B...: A less the others.", "(x + 1)^2", "x^2")
                    .forcing(Algorithm.HEAP);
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
        @Nullable
        Long degree;

        @Nullable
        String variable;

        Truncating(int most) {
            super(1, most);
        }

        @Override
        void declare(Flags flags) {
            flags.number(
                    "--truncate",
                    "D",
                    "Keep the terms of total degree at most D, or with --var of that degree in X.",
                    value -> degree = value);
            flags.text("--var", "X", "The variable for --truncate.", value -> variable = value);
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

    static final class Multiply extends Truncating implements AlsoOnFractions {
        boolean stream;

        Multiply() {
            super(ANY);
        }

        @Override
        Usage usage() {
            return Usage.of("multiply", "A B...: the product.", "x + y", "x - y")
                    .forcing(
                            Algorithm.HEAP,
                            Algorithm.DENSE,
                            Algorithm.HASHED,
                            Algorithm.SORTED,
                            Algorithm.SOWA,
                            Algorithm.INTERPOLATION,
                            Algorithm.KRONECKER);
        }

        @Override
        void declare(Flags flags) {
            super.declare(flags);
            flags.toggle(
                    "--stream",
                    "Write the product part by part, so that it need not fit in memory.",
                    value -> stream = value);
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

    static final class Power extends Truncating {
        long exponent;

        Power() {
            super(1);
        }

        @Override
        Usage usage() {
            return Usage.of("power", "A --exponent N: the power.", "1 + x + y", "--exponent", "9", "--truncate", "2")
                    .forcing(Algorithm.EULER, Algorithm.REPEATED, Algorithm.SQUARING, Algorithm.HEAP);
        }

        @Override
        void declare(Flags flags) {
            super.declare(flags);
            flags.number("--exponent", "N", "The exponent.", value -> exponent = value)
                    .required();
        }

        @Override
        <C extends Number> List<Polynomial<?>> compute(PolynomialRing<C> ring, List<Polynomial<C>> in) {
            DegreeLimit limit = limit();
            return List.of(
                    limit == null ? in.getFirst().pow(exponent) : in.getFirst().pow(exponent, limit));
        }
    }
}
