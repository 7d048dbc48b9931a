package org.polyheap.fraction;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.TextSyntax;
import org.polyheap.internal.api.Calls;
import org.polyheap.internal.api.FractionAccess;
import org.polyheap.internal.api.FractionIo;
import org.polyheap.internal.api.HeldRatios;
import org.polyheap.internal.api.Running;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.Ratios;
import org.polyheap.internal.text.TextReader;

/**
 * The quotients of a ring's polynomials, over Z, Q or a prime modulus. It is immutable and holds no memory that needs
 * closing. Operations run under the ring's options.
 *
 * @param <C> the type of the ring's coefficients
 */
public final class FractionField<C extends Number> {
    static {
        FractionAccess.install(new FractionAccess() {
            @Override
            public <D extends Number> Ratio read(Running<D> call, RationalFunction<D> value) {
                return value.read(call);
            }

            @Override
            public <D extends Number> RationalFunction<D> result(Running<D> call, FractionField<D> field, Ratio value) {
                return field.result(call, value);
            }
        });
    }

    private final PolynomialRing<C> ring;

    private FractionField(PolynomialRing<C> ring) {
        this.ring = ring;
    }

    /**
     * {@return the field of a ring's quotients}
     *
     * @param <C> the type of the coefficients
     * @param ring that of the numerators and the denominators
     * @throws UnsupportedOperationException over doubles or a composite modulus
     */
    public static <C extends Number> FractionField<C> over(PolynomialRing<C> ring) {
        Function<Running<C>, FractionField<C>> check = call -> {
            Gcd.requireUniqueFactors(call.algebra(), "fractions");
            return new FractionField<>(ring);
        };
        // Only the test of a long modulus takes time, and so has to keep the deadline.
        boolean slow = Calls.query(
                ring,
                "over",
                call -> BigResidues.awaitsTest(call.algebra().space().domain()));
        return slow ? Calls.run(ring, "over", check) : Calls.query(ring, "over", check);
    }

    /** {@return the ring of the numerators and the denominators} */
    public PolynomialRing<C> ring() {
        return ring;
    }

    /** {@return a new rational function 0} */
    public RationalFunction<C> zero() {
        return make("zero", (_, ratios) -> Ratio.of(ratios.algebra.zero()));
    }

    /** {@return a new rational function 1} */
    public RationalFunction<C> one() {
        return make("one", (_, ratios) -> ratios.one());
    }

    /**
     * {@return a polynomial as a rational function}
     *
     * @param polynomial one of the ring
     */
    public RationalFunction<C> of(Polynomial<C> polynomial) {
        return make("of", (call, ratios) -> ratios.of(call.read(polynomial)));
    }

    /**
     * {@return the quotient of two polynomials, in lowest terms}
     *
     * @param numerator one of the ring
     * @param denominator another
     * @throws ArithmeticException if the denominator is zero
     */
    public RationalFunction<C> of(Polynomial<C> numerator, Polynomial<C> denominator) {
        return make(
                "of",
                (call, ratios) -> ratios.divide(ratios.of(call.read(numerator)), ratios.of(call.read(denominator))));
    }

    /**
     * {@return the sum of any number of rational functions} It is much faster than adding them one by one.
     *
     * @param addends in any order
     */
    public RationalFunction<C> sum(Collection<RationalFunction<C>> addends) {
        return make(
                "sum",
                (call, ratios) -> ratios.sum(
                        addends.stream().map(addend -> addend.read(call)).toList()));
    }

    /**
     * {@return the rational function that a text stands for}
     *
     * @param text as for a polynomial, with any divisors and negative exponents
     * @throws org.polyheap.PolynomialFormatException if it is not well formed
     * @throws ArithmeticException if it divides by zero
     */
    public RationalFunction<C> parse(CharSequence text) {
        return parse(text, TextSyntax.of(Dialect.DEFAULT));
    }

    /**
     * {@return the rational function that a text stands for, as {@link #parse(CharSequence)} does}
     *
     * @param text the text
     * @param syntax how to read it
     */
    public RationalFunction<C> parse(CharSequence text, TextSyntax syntax) {
        return make(
                "parse",
                (call, ratios) -> TextReader.readFraction(call.algebra(), call.variables(), text, Calls.reading(syntax))
                        .reduced(ratios));
    }

    /**
     * {@return the one rational function in a stream}
     *
     * @param in text, or the binary form of a rational function or a polynomial, perhaps gzipped; it is left open
     * @param syntax how to read text
     * @throws IOException if reading fails
     */
    public RationalFunction<C> read(InputStream in, TextSyntax syntax) throws IOException {
        return read(in, syntax, false).getFirst();
    }

    /**
     * {@return the rational functions in a stream, which may hold a list or one a line}
     *
     * @param in as for {@link #read}
     * @param syntax how to read text
     * @throws IOException if reading fails
     */
    public List<RationalFunction<C>> readAll(InputStream in, TextSyntax syntax) throws IOException {
        return read(in, syntax, true);
    }

    /** {@return whether the other is the field of an equal ring} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FractionField<?> that && ring.equals(that.ring);
    }

    @Override
    public int hashCode() {
        return ring.hashCode();
    }

    /** {@return a description such as {@code fractions of Z[x, y] (lex)}} */
    @Override
    public String toString() {
        return "fractions of " + ring;
    }

    RationalFunction<C> make(String name, BiFunction<Running<C>, Ratios, Ratio> body) {
        return Calls.run(ring, name, call -> result(call, body.apply(call, new Ratios(call.algebra()))));
    }

    RationalFunction<C> result(Running<C> call, Ratio value) {
        return new RationalFunction<>(this, HeldRatios.of(call, List.of(value)));
    }

    List<RationalFunction<C>> results(Running<C> call, List<Ratio> values) {
        return values.stream().map(value -> result(call, value)).toList();
    }

    private List<RationalFunction<C>> read(InputStream in, TextSyntax syntax, boolean several) throws IOException {
        return Calls.runIo(
                ring, "read", call -> results(call, new FractionIo<>(call).read(in, Calls.reading(syntax), several)));
    }
}
