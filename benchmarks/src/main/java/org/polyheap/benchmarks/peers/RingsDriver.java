package org.polyheap.benchmarks.peers;

import cc.redberry.rings.Rings;
import cc.redberry.rings.io.Coder;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.AMonomial;
import cc.redberry.rings.poly.multivar.AMultivariatePolynomial;
import cc.redberry.rings.poly.multivar.GroebnerBases;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialZp64;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariateGCD;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import cc.redberry.rings.poly.multivar.MultivariatePolynomialZp64;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Scanner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.benchmarks.timing.Fingerprint;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.Resident;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.benchmarks.workloads.Task;

/** Times Rings on a problem file over Z or Z/p in lex, with the arguments and the output of the C drivers. */
public final class RingsDriver {
    private RingsDriver() {}

    public static void main(String[] args) throws IOException {
        try (Scanner in = new Scanner(Path.of(args[0]), StandardCharsets.UTF_8)) {
            Task task = Task.valueOf(in.next().toUpperCase(Locale.ROOT));
            in.next();
            long modulus = in.nextLong();
            in.next();
            int variables = in.nextInt();
            in.next();
            double seconds = Double.parseDouble(args[2]);
            if (task.givesFractions()) {
                fractions(task, read(in, () -> zero(variables), RingsDriver::monomial), in, seconds);
            } else if (modulus == 0 && task == Task.GROEBNER) {
                List<MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger>> system =
                        read(in, () -> zero(variables), RingsDriver::monomial);
                once(
                        () -> GroebnerBases.GroebnerBasis(
                                graded(system), cc.redberry.rings.poly.multivar.MonomialOrder.GREVLEX),
                        RingsDriver::integer,
                        true,
                        seconds);
            } else if (modulus == 0) {
                run(task, read(in, () -> zero(variables), RingsDriver::monomial), RingsDriver::integer, seconds);
            } else {
                run(
                        task,
                        read(
                                in,
                                () -> MultivariatePolynomialZp64.zero(
                                        variables,
                                        Rings.Zp64(modulus),
                                        cc.redberry.rings.poly.multivar.MonomialOrder.LEX),
                                (c, e) -> new MonomialZp64(e, c.longValue())),
                        term -> BigInteger.valueOf(term.coefficient),
                        seconds);
            }
        }
    }

    /** Returns a polynomial over Z as Rings holds it. */
    public static MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger> convert(Polynomial<BigInteger> source) {
        MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger> result =
                zero(source.ring().variables().size());
        source.forEach(term -> result.add(monomial(
                term.coefficient(),
                Arrays.stream(term.exponents()).mapToInt(Math::toIntExact).toArray())));
        return result;
    }

    private static MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger> zero(int variables) {
        return MultivariatePolynomial.zero(variables, Rings.Z, cc.redberry.rings.poly.multivar.MonomialOrder.LEX);
    }

    private static Monomial<cc.redberry.rings.bigint.BigInteger> monomial(BigInteger coefficient, int[] exponents) {
        return new Monomial<>(exponents, new cc.redberry.rings.bigint.BigInteger(coefficient));
    }

    private static <M extends AMonomial<M>, P extends AMultivariatePolynomial<M, P>> List<P> read(
            Scanner in, Supplier<P> zero, BiFunction<BigInteger, int[], M> monomial) {
        List<P> operands = new ArrayList<>();
        for (int left = Integer.parseInt(in.next()); left > 0; left--) {
            P operand = zero.get();
            for (int terms = Integer.parseInt(in.next()); terms > 0; terms--) {
                // A system over Q has integer coefficients, which are written as fractions.
                BigInteger coefficient = new BigInteger(in.next().replaceFirst("/1$", ""));
                operand.add(monomial.apply(
                        coefficient,
                        IntStream.range(0, operand.nVariables)
                                .map(_ -> Integer.parseInt(in.next()))
                                .toArray()));
            }
            operands.add(operand);
        }
        return operands;
    }

    private static <M extends AMonomial<M>, P extends AMultivariatePolynomial<M, P>> void run(
            Task task, List<P> operands, Function<M, BigInteger> coefficient, double seconds) {
        if (task == Task.GROEBNER) {
            once(
                    () -> GroebnerBases.GroebnerBasis(
                            graded(operands), cc.redberry.rings.poly.multivar.MonomialOrder.GREVLEX),
                    coefficient,
                    false,
                    seconds);
            return;
        }
        if (task == Task.FACTOR) {
            factor(operands, coefficient, seconds);
            return;
        }
        Fingerprint fingerprint = new Fingerprint();
        List<Runnable> calls = new ArrayList<>();
        long bytes = 0;
        List<Double> firsts = new ArrayList<>();
        for (int i = 0; i < operands.size(); i += 2) {
            P a = operands.get(i);
            P b = operands.get(i + 1);
            // Rings' arithmetic changes its receiver.
            P product = task == Task.DIVIDE ? a.clone().multiply(b) : a;
            Supplier<P> call = switch (task) {
                case MULTIPLY -> () -> a.clone().multiply(b);
                case DIVIDE -> () -> MultivariateDivision.divideExact(product, a);
                case GCD -> () -> MultivariateGCD.PolynomialGCD(a, b);
                default -> throw new IllegalArgumentException("Rings is not timed on " + task);
            };
            long before = task == Task.MULTIPLY ? liveHeap() : 0;
            long start = System.nanoTime();
            P result = call.get();
            firsts.add((System.nanoTime() - start) / 1e9);
            bytes += task == Task.MULTIPLY ? liveHeap() - before : 0;
            P normalized = task == Task.GCD ? normalized(result) : result;
            fingerprint.add(value(normalized, coefficient), result.size());
            calls.add(() -> Objects.requireNonNull(call.get()));
        }
        long peak = Resident.bytes("VmHWM");
        double[] first = firsts.stream().mapToDouble(Double::doubleValue).toArray();
        double median = seconds == 0 || Arrays.stream(first).sum() > Stopwatch.LONG_SECONDS
                ? Stopwatch.median(first)
                : Stopwatch.median(calls, seconds);
        System.out.println(new Measurement(median, fingerprint.terms(), fingerprint.value(), bytes, peak).line());
    }

    private static <M extends AMonomial<M>, P extends AMultivariatePolynomial<M, P>> BigInteger value(
            P polynomial, Function<M, BigInteger> coefficient) {
        cc.redberry.rings.IntegersZp64 field = Rings.Zp64(Fingerprint.PRIME.longValue());
        long sum = 0;
        for (M term : polynomial) {
            long value = coefficient.apply(term).mod(Fingerprint.PRIME).longValue();
            for (int v = 0; v < term.exponents.length; v++) {
                value = field.multiply(
                        value, field.powMod(Fingerprint.coordinate(v).longValue(), term.exponents[v]));
            }
            sum = field.add(sum, value);
        }
        return BigInteger.valueOf(sum);
    }

    private static <M extends AMonomial<M>, P extends AMultivariatePolynomial<M, P>> void factor(
            List<P> operands, Function<M, BigInteger> coefficient, double seconds) {
        List<PolynomialFactorDecomposition<P>> results = new ArrayList<>();
        double first = Stopwatch.once(
                () -> operands.forEach(operand -> results.add(MultivariateFactorization.Factor(operand))));
        Fingerprint fingerprint = new Fingerprint();
        for (PolynomialFactorDecomposition<P> found : results) {
            BigInteger sum = BigInteger.ZERO;
            for (int i = 0; i < found.size(); i++) {
                sum = sum.add(Fingerprint.ofFactor(value(normalized(found.get(i)), coefficient), found.getExponent(i)));
            }
            fingerprint.add(sum, found.factors.stream().mapToLong(P::size).sum());
        }
        double median = seconds == 0 || first > Stopwatch.LONG_SECONDS
                ? first
                : Stopwatch.median(() -> operands.forEach(MultivariateFactorization::Factor), seconds);
        System.out.println(new Measurement(median, fingerprint.terms(), fingerprint.value(), 0, 0).line());
    }

    private static <M extends AMonomial<M>, P extends AMultivariatePolynomial<M, P>> P normalized(P a) {
        return a.isOverField() ? a.monic() : a.signumOfLC() < 0 ? a.negate() : a;
    }

    private static BigInteger integer(Monomial<cc.redberry.rings.bigint.BigInteger> term) {
        return new BigInteger(term.coefficient.toByteArray());
    }

    private static <M extends AMonomial<M>, P extends AMultivariatePolynomial<M, P>> List<P> graded(List<P> system) {
        return new ArrayList<>(system.stream()
                .map(each -> each.setOrdering(cc.redberry.rings.poly.multivar.MonomialOrder.GREVLEX))
                .toList());
    }

    private static void fractions(
            Task task,
            List<MultivariatePolynomial<cc.redberry.rings.bigint.BigInteger>> operands,
            Scanner in,
            double seconds) {
        var ring = Rings.MultivariateRing(operands.getFirst());
        var field = Rings.Frac(ring);
        var addends = IntStream.range(0, operands.size() / 2)
                .mapToObj(i -> field.mk(operands.get(2 * i), operands.get(2 * i + 1)))
                .toList();
        String[] names = IntStream.range(0, task == Task.CANCEL ? ring.nVariables() : 0)
                .mapToObj(_ -> in.next())
                .toArray(String[]::new);
        String text = task == Task.CANCEL ? in.next() : "";
        once(
                () -> {
                    var sum = task == Task.CANCEL
                            ? Coder.mkRationalsCoder(field, Coder.mkMultivariateCoder(ring, names))
                                    .parse(text)
                            : addends.stream().reduce(field.getZero(), field::add);
                    return sum.denominator().signumOfLC() < 0
                            ? List.of(
                                    sum.numerator().clone().negate(),
                                    sum.denominator().clone().negate())
                            : List.of(sum.numerator(), sum.denominator());
                },
                RingsDriver::integer,
                false,
                seconds);
    }

    /** Times one call that gives several polynomials, which may be compared as their monic multiples. */
    private static <M extends AMonomial<M>, P extends AMultivariatePolynomial<M, P>> void once(
            Supplier<List<P>> call, Function<M, BigInteger> coefficient, boolean monic, double seconds) {
        List<P> results = new ArrayList<>();
        double first = Stopwatch.once(() -> results.addAll(call.get()));
        if (results.getFirst().ordering != cc.redberry.rings.poly.multivar.MonomialOrder.LEX) {
            results.sort((a, b) -> a.ordering.compare(a.lt(), b.lt()));
        }
        Fingerprint fingerprint = new Fingerprint();
        for (P result : results) {
            fingerprint.add(
                    value(result, coefficient)
                            .multiply(
                                    monic
                                            ? coefficient.apply(result.lt()).modInverse(Fingerprint.PRIME)
                                            : BigInteger.ONE),
                    result.size());
        }
        double median = seconds == 0 || first > Stopwatch.LONG_SECONDS
                ? first
                : Stopwatch.median(() -> Objects.requireNonNull(call.get()), seconds);
        System.out.println(new Measurement(median, fingerprint.terms(), fingerprint.value(), 0, 0).line());
    }

    private static long liveHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
