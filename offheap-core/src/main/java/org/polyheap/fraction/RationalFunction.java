package org.polyheap.fraction;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Composite;
import org.polyheap.NativeValue;
import org.polyheap.Polynomial;
import org.polyheap.TextFormat;
import org.polyheap.internal.api.Calls;
import org.polyheap.internal.api.FractionIo;
import org.polyheap.internal.api.HeldRatios;
import org.polyheap.internal.api.Running;
import org.polyheap.internal.ratio.PartialFractions;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.RatioCalculus;
import org.polyheap.internal.ratio.Ratios;

/**
 * An immutable quotient of polynomials, always in lowest terms. Over Z its denominator has a positive leading coefficient,
 * and over a field it is monic. It is safe to share between threads. Every method that returns a value returns a new one,
 * which the caller closes.
 *
 * @param <C> the type of the coefficients
 */
public final class RationalFunction<C extends Number> implements Composite {
    private final FractionField<C> field;
    private final HeldRatios<C> held;

    RationalFunction(FractionField<C> field, HeldRatios<C> held) {
        this.field = field;
        this.held = held;
    }

    /** {@return the field} */
    public FractionField<C> field() {
        return field;
    }

    /** {@return the numerator} */
    public Polynomial<C> numerator() {
        return Calls.run(
                field.ring(), "numerator", call -> call.result(new Ratios(call.algebra()).numerator(read(call))));
    }

    /** {@return the denominator} It is kept as a product, and expanded by each call. */
    public Polynomial<C> denominator() {
        return Calls.run(
                field.ring(), "denominator", call -> call.result(new Ratios(call.algebra()).denominator(read(call))));
    }

    /** {@return whether this is zero} */
    public boolean isZero() {
        return Calls.query(field.ring(), "isZero", call -> read(call).isZero());
    }

    /** {@return whether the denominator is 1} */
    public boolean isPolynomial() {
        return Calls.query(
                field.ring(),
                "isPolynomial",
                call -> call.algebra().space().rational()
                        ? read(call).bases().isEmpty()
                        : read(call).isWhole());
    }

    /**
     * {@return the sum}
     *
     * @param other what to add
     */
    public RationalFunction<C> add(RationalFunction<C> other) {
        return field.make("add", (call, ratios) -> ratios.add(read(call), other.read(call)));
    }

    /**
     * {@return the difference}
     *
     * @param other what to subtract
     */
    public RationalFunction<C> subtract(RationalFunction<C> other) {
        return field.make("subtract", (call, ratios) -> ratios.subtract(read(call), other.read(call)));
    }

    /** {@return the negation} */
    public RationalFunction<C> negate() {
        return field.make("negate", (call, ratios) -> ratios.negate(read(call)));
    }

    /**
     * {@return the product}
     *
     * @param other the other factor
     */
    public RationalFunction<C> multiply(RationalFunction<C> other) {
        return field.make("multiply", (call, ratios) -> ratios.multiply(read(call), other.read(call)));
    }

    /**
     * {@return the quotient}
     *
     * @param divisor the divisor
     * @throws ArithmeticException if it is zero
     */
    public RationalFunction<C> divide(RationalFunction<C> divisor) {
        return field.make("divide", (call, ratios) -> ratios.divide(read(call), divisor.read(call)));
    }

    /**
     * {@return the reciprocal}
     *
     * @throws ArithmeticException if this is zero
     */
    public RationalFunction<C> inverse() {
        return field.make("inverse", (call, ratios) -> ratios.invert(read(call)));
    }

    /**
     * {@return a power} The power 0 is 1, even of zero.
     *
     * @param exponent of either sign
     * @throws ArithmeticException if it is negative and this is zero
     */
    public RationalFunction<C> pow(long exponent) {
        return field.make("pow", (call, ratios) -> ratios.pow(read(call), exponent));
    }

    /**
     * {@return the partial derivative}
     *
     * @param variable its name
     */
    public RationalFunction<C> derivative(String variable) {
        return field.make(
                "derivative",
                (call, ratios) -> new RatioCalculus(ratios).derivative(read(call), call.variable(variable)));
    }

    /**
     * {@return this with some variables replaced by rational functions, all at once}
     *
     * @param replacements by the variable's name
     * @throws ArithmeticException at a pole, where the denominator becomes zero
     */
    public RationalFunction<C> substitute(Map<String, RationalFunction<C>> replacements) {
        return field.make(
                "substitute", (call, ratios) -> replace(call, ratios, replacements, value -> value.read(call)));
    }

    /**
     * {@return this with some variables replaced by values}
     *
     * @param values by the variable's name
     * @throws ArithmeticException at a pole
     */
    public RationalFunction<C> evaluate(Map<String, C> values) {
        return field.make(
                "evaluate", (call, ratios) -> replace(call, ratios, values, value -> ratios.of(call.constant(value))));
    }

    /**
     * {@return the value at a point}
     *
     * @param point a value for each variable, in the ring's order
     * @throws IllegalArgumentException if it has another number of values
     * @throws ArithmeticException at a pole, or over Z if the value is no integer; {@link #evaluate(Map)} gives that as a fraction
     */
    public C evaluate(List<C> point) {
        List<String> names = field.ring().variables();
        if (point.size() != names.size()) {
            throw new IllegalArgumentException(
                    field.ring() + " needs " + names.size() + " values, not " + point.size());
        }
        Map<String, C> values =
                IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, point::get));
        return Calls.run(field.ring(), "evaluate", call -> {
            Ratios ratios = new Ratios(call.algebra());
            Ratio value = replace(call, ratios, values, each -> ratios.of(call.constant(each)));
            if (call.algebra().space().isIntegers() && !value.isWhole()) {
                throw new ArithmeticException("the value is not an integer; work over Q");
            }
            return call.value(ratios.numerator(value));
        });
    }

    /**
     * {@return the partial fractions in one variable, which sum to this} The other variables are parameters. The part whose
     * denominator is free of the variable comes first, unless it is zero. In each other part the denominator has a power of
     * one irreducible polynomial that holds the variable, and the numerator a lower degree in it than that polynomial.
     *
     * @param variable its name
     */
    public List<RationalFunction<C>> partialFractions(String variable) {
        return Calls.run(
                field.ring(),
                "partialFractions",
                call -> field.results(
                        call,
                        new PartialFractions(new Ratios(call.algebra()), call.variable(variable)).of(read(call))));
    }

    /**
     * Writes this as text, with no line end.
     *
     * @param out where to
     * @param format the notation
     * @throws IOException if writing fails
     */
    public void write(Appendable out, TextFormat format) throws IOException {
        Calls.runIo(field.ring(), "write", call -> {
            FractionIo<C> text = new FractionIo<>(call);
            text.write(read(call), Objects.requireNonNull(format), text.limited(out));
            return out;
        });
    }

    /**
     * Writes this and its ring in the binary form, which {@link FractionField#read} reads in every later release.
     *
     * @param out where to; it is left open
     * @throws IOException if writing fails
     */
    public void writeBinary(OutputStream out) throws IOException {
        Calls.runIo(field.ring(), "writeBinary", call -> {
            new FractionIo<>(call).writeBinary(List.of(read(call)), 1, out);
            return out;
        });
    }

    /**
     * {@return this as text}
     *
     * @param format the notation
     */
    public String toString(TextFormat format) {
        return Calls.query(
                field.ring(),
                "toString",
                call -> new FractionIo<>(call).toString(List.of(read(call)), 0, Objects.requireNonNull(format)));
    }

    /** {@return this in the plain form, such as {@code (x + 1)/(x*y - 2)}, which {@link FractionField#parse} reads back equal} */
    @Override
    public String toString() {
        return toString(TextFormat.PLAIN);
    }

    /** {@return the bytes of native memory that this value owns} */
    public long nativeBytes() {
        held.requireOpen(this);
        return held.handle().nativeBytes();
    }

    @Override
    public List<NativeValue> parts() {
        return List.of(held.handle());
    }

    /** Frees the memory. Closing again does nothing. */
    @Override
    public void close() {
        held.handle().close();
    }

    /** {@return whether the other is the same rational function of an equal ring} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RationalFunction<?> that && held.equalTo(this, that.held);
    }

    @Override
    public int hashCode() {
        return held.hash(this);
    }

    Ratio read(Running<C> call) {
        return held.read(call, this).getFirst();
    }

    private <V> Ratio replace(Running<C> call, Ratios ratios, Map<String, V> byName, Function<V, Ratio> reader) {
        Map<Integer, Ratio> values = new TreeMap<>();
        byName.forEach((name, value) -> values.put(call.variable(name), reader.apply(value)));
        return new RatioCalculus(ratios).substitute(read(call), values);
    }
}
