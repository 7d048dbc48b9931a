package org.polyheap.benchmarks.workloads;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.Accumulator;
import org.polyheap.Algorithm;
import org.polyheap.DegreeLimit;
import org.polyheap.DivisionResult;
import org.polyheap.ExtendedGcdResult;
import org.polyheap.Factorization;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.PseudoDivisionResult;
import org.polyheap.PseudoMode;
import org.polyheap.PseudoReduction;
import org.polyheap.Reduction;
import org.polyheap.Scope;
import org.polyheap.Term;
import org.polyheap.benchmarks.timing.Fingerprint;
import org.polyheap.benchmarks.timing.Measurement;
import org.polyheap.benchmarks.timing.Stopwatch;
import org.polyheap.ideal.Ideal;

/** A task with its operands, in a form that polyheap and the peers can all run. */
public record Problem<C extends Number>(Task task, List<Polynomial<C>> operands, long parameter, String text) {
    public Problem(Task task, List<Polynomial<C>> operands, long parameter) {
        this(task, operands, parameter, "");
    }

    public static <C extends Number> Problem<C> of(Task task, List<Polynomial<C>> operands) {
        return new Problem<>(task, operands, 0);
    }

    public PolynomialRing<C> ring() {
        return operands.getFirst().ring();
    }

    /** Returns the number of separately timed cases. */
    int cases() {
        return task == Task.GCD ? operands.size() / 2 : 1;
    }

    /** Returns the same operands with another task. */
    public Problem<C> as(Task other) {
        return new Problem<>(other, operands, parameter);
    }

    /** Returns the same problem in a ring with changed options. */
    public Problem<C> with(UnaryOperator<Options> change) {
        PolynomialRing<C> ring = ring().withOptions(change.apply(ring().options()));
        return new Problem<>(task, operands.stream().map(ring::convert).toList(), parameter, text);
    }

    /** Returns the timed part of one case. It returns the results that are compared, and closes any others. */
    Supplier<List<Polynomial<C>>> prepare(int index) {
        Polynomial<C> a = operands.get(2 * index);
        Polynomial<C> b = operands.get(Math.min(2 * index + 1, operands.size() - 1));
        List<Polynomial<C>> rest = operands.subList(1, operands.size());
        String first = ring().variables().getFirst();
        Polynomial<C> product = task == Task.DIVIDE ? product(a, b) : a;
        return switch (task) {
            case MULTIPLY -> () -> List.of(a.multiply(b));
            case DIVIDE -> () -> List.of(product.divideExact(a));
            case QUOTIENT -> () -> List.of(a.divideExact(b));
            case REMAINDER ->
                () -> {
                    DivisionResult<C> result = a.divideAndRemainder(b);
                    return List.of(result.quotient(), result.remainder());
                };
            case PSEUDO_LAZY, PSEUDO_FULL ->
                () -> {
                    PseudoDivisionResult<C> result =
                            a.pseudoDivide(b, first, task == Task.PSEUDO_LAZY ? PseudoMode.LAZY : PseudoMode.FULL);
                    return List.of(result.quotient(), result.remainder());
                };
            case NORMAL_FORM ->
                () -> {
                    Reduction<C> result = a.reduce(rest);
                    result.quotients().forEach(Polynomial::close);
                    return List.of(result.remainder());
                };
            case TRIANGULAR ->
                () -> {
                    PseudoReduction<C> result = a.pseudoReduce(rest, PseudoMode.FULL);
                    result.quotients().forEach(Polynomial::close);
                    return List.of(result.remainder(), result.multiplier());
                };
            case ADD_IN_PLACE ->
                () -> {
                    try (Accumulator<C> sum = ring().accumulator()) {
                        return List.of(sum.add(a).add(b).take());
                    }
                };
            case POWER -> () -> List.of(a.pow(parameter));
            case GCD -> () -> List.of(a.gcd(b));
            case ADD -> () -> List.of(a.add(b));
            case TRUNCATED -> () -> List.of(a.multiply(b, DegreeLimit.total(parameter)));
            case SQUARE_FREE -> () -> List.copyOf(a.squareFree().factors().values());
            case SUBSTITUTE ->
                () -> List.of(a.substitute(IntStream.range(0, rest.size())
                        .boxed()
                        .collect(Collectors.toMap(ring().variables()::get, rest::get))));
            case CONTENT -> () -> List.of(ring().constant(a.content()));
            case SQRT -> () -> List.of(a.sqrt());
            case DERIVATIVE -> () -> List.of(a.derivative(first));
            case EXTENDED_GCD ->
                () -> {
                    ExtendedGcdResult<C> result = a.extendedGcd(b);
                    result.t().close();
                    return List.of(result.gcd(), result.s());
                };
            case FACTOR ->
                () -> operands.stream()
                        .flatMap(operand -> operand.factor().factors().keySet().stream())
                        .toList();
            case FRACTION_SUM, FRACTION_SUM_AT_ONCE, CANCEL, DETERMINANT, SOLVE -> FractionCalls.prepare(this);
            case GROEBNER ->
                () -> {
                    try (Ideal<C> ideal = Ideal.of(operands)) {
                        return ideal.groebnerBasis();
                    }
                };
            case RESULTANT -> () -> List.of(a.resultant(b, first));
        };
    }

    /** Multiplies in the quickest way, whatever is forced on the timed part. */
    private Polynomial<C> product(Polynomial<C> a, Polynomial<C> b) {
        if (ring().options().algorithm() == Algorithm.AUTO) {
            return a.multiply(b);
        }
        try (Scope scope = Scope.open()) {
            return scope.keep(ring().convert(
                            ring().withOptions(Options.defaults()).convert(a).multiply(b)));
        }
    }

    /** Returns the timed part of each case, closing its results. */
    public List<Runnable> calls() {
        return IntStream.range(0, cases())
                .mapToObj(this::prepare)
                .<Runnable>map(call -> () -> call.get().forEach(Polynomial::close))
                .toList();
    }

    /** Runs every case once, and returns the results' terms, fingerprint and bytes, with no time. */
    public Measurement inspect() {
        Fingerprint fingerprint = new Fingerprint();
        long bytes = 0;
        for (int i = 0; task == Task.FACTOR && i < operands.size(); i++) {
            try (Factorization<C> found = operands.get(i).factor()) {
                fingerprint.add(
                        found.factors().entrySet().stream()
                                .map(entry ->
                                        Fingerprint.ofFactor(Fingerprint.valueOf(entry.getKey()), entry.getValue()))
                                .reduce(BigInteger.ZERO, BigInteger::add),
                        found.factors().keySet().stream()
                                .mapToLong(Polynomial::termCount)
                                .sum());
            }
        }
        for (int i = 0; task != Task.FACTOR && i < cases(); i++) {
            try (var _ = Scope.open()) {
                List<Polynomial<C>> results = prepare(i).get();
                results = task == Task.SQUARE_FREE
                        ? List.of(results.stream().reduce(ring().one(), Polynomial::multiply))
                        : results;
                // Algorithms differ in their multiplier, but not in the remainder divided by it.
                BigInteger scale = task == Task.TRIANGULAR
                        ? Fingerprint.valueOf(results.get(1)).modInverse(Fingerprint.PRIME)
                        : BigInteger.ONE;
                for (Polynomial<C> result : task == Task.TRIANGULAR ? results.subList(0, 1) : results) {
                    fingerprint.add(Fingerprint.valueOf(result).multiply(scale), result.termCount());
                    bytes += result.nativeBytes();
                }
            }
        }
        return new Measurement(Double.NaN, fingerprint.terms(), fingerprint.value(), bytes, 0);
    }

    /** Returns the time of the slowest operand alone over that of the median one. */
    public double spread(double seconds) {
        List<Runnable> each = operands.stream()
                .map(operand -> Problem.of(task, List.of(operand)).calls().getFirst())
                .toList();
        Stopwatch.median(each, seconds);
        double[] times = each.stream()
                .mapToDouble(call -> Stopwatch.median(IntStream.range(0, 3)
                        .mapToDouble(_ -> Stopwatch.once(call))
                        .toArray()))
                .toArray();
        return Arrays.stream(times).max().orElseThrow() / Stopwatch.median(times);
    }

    /** Returns whether a library's dense type in one variable may suit this. */
    public boolean isDense() {
        return ring().variables().size() == 1
                && (task == Task.SQUARE_FREE
                        || task == Task.FACTOR
                        || operands.stream().mapToLong(Polynomial::totalDegree).sum()
                                <= 16
                                        * operands.stream()
                                                .mapToLong(Polynomial::termCount)
                                                .sum());
    }

    /** Returns "Z", "Q", "mod", or "big" for a modulus beyond a word. */
    public String domain() {
        int bits = ring().characteristic().bitLength();
        return ring().coefficientType() == BigFraction.class
                ? "Q"
                : bits == 0 ? "Z" : bits <= Long.SIZE ? "mod" : "big";
    }

    /** Writes the problem file that driver.h describes. */
    public void write(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(String.format(
                    Locale.ROOT,
                    "%s %s %s %s %d %d %d%n",
                    task.name().toLowerCase(Locale.ROOT),
                    domain(),
                    ring().characteristic(),
                    ring().order().name().toLowerCase(Locale.ROOT),
                    ring().variables().size(),
                    parameter,
                    operands.size()));
            for (Polynomial<C> operand : operands) {
                out.write(operand.termCount() + "\n");
                for (Term<C> term : operand) {
                    out.write(
                            term.coefficient() instanceof BigFraction fraction
                                    ? fraction.getNumerator() + "/" + fraction.getDenominator()
                                    : term.coefficient().toString());
                    for (long exponent : term.exponents()) {
                        out.write(" " + exponent);
                    }
                    out.write('\n');
                }
            }
            out.write(text.isEmpty() ? "" : String.join(" ", ring().variables()) + " " + text.replaceAll("\\s", ""));
        }
    }
}
