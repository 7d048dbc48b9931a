package org.polyheap;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polyheap.gmp.GmpLoader;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingSums;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.algebra.Sum;
import org.polyheap.internal.api.Calls;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Interval;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Lagrange;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.ReducedFraction;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.io.SegmentReader;
import org.polyheap.internal.recursive.Univariate;
import org.polyheap.internal.sample.RandomTerms;
import org.polyheap.internal.text.NameScan;
import org.polyheap.internal.text.TextReader;
import org.polyheap.internal.text.Variables;

/**
 * Coefficients, variables and a monomial order, with the {@link Options} that operations run under. It is immutable and
 * holds no memory that needs closing.
 *
 * <p>Rings that differ only in their options are equal, and their polynomials mix. An operation runs under the options
 * of the polynomial or ring that it is called on, unless a {@linkplain Scope#open(Options) scope} has its own.
 *
 * <p>A variable's name is a letter or underscore, then letters, digits or underscores, then any indices such as {@code [1,2]}
 * or {@code (3)}. The factories throw {@link IllegalArgumentException} for a name that is not valid or not distinct, and
 * {@link UnsatisfiedLinkError} if GMP is missing.
 *
 * @param <C> the type of the coefficients: BigInteger, BigFraction or Double
 */
public final class PolynomialRing<C extends Number> {
    static {
        Calls.install(Operation.CALLS);
    }

    final Space space;
    final Variables variableNames;
    private final Class<C> type;
    private final Options options;

    private PolynomialRing(Class<C> type, Space space, Variables variableNames, Options options) {
        this.type = type;
        this.space = space;
        this.variableNames = variableNames;
        this.options = Objects.requireNonNull(options);
    }

    /**
     * {@return the ring over Z, in lex}
     *
     * @param variables from the greatest down
     */
    public static PolynomialRing<BigInteger> overIntegers(String... variables) {
        return create(BigInteger.class, Integers.DOMAIN, variables);
    }

    /**
     * {@return the ring over Q, in lex}
     *
     * @param variables from the greatest down
     */
    public static PolynomialRing<BigFraction> overRationals(String... variables) {
        return create(BigFraction.class, Integers.DOMAIN, variables);
    }

    /**
     * {@return the ring over the integers modulo n, in lex} Coefficients are reduced to lie from 0 to n - 1.
     *
     * @param modulus n, which need not be prime
     * @param variables from the greatest down
     * @throws IllegalArgumentException if the modulus is below 2
     */
    public static PolynomialRing<BigInteger> modulo(BigInteger modulus, String... variables) {
        if (modulus.compareTo(BigInteger.TWO) < 0) {
            throw new IllegalArgumentException("a modulus must be at least 2, not " + Numbers.show(modulus));
        }
        return create(BigInteger.class, BigResidues.modulo(modulus), variables);
    }

    /**
     * {@return the ring over the integers modulo n, in lex}
     *
     * @param modulus n, which need not be prime
     * @param variables from the greatest down
     * @throws IllegalArgumentException if the modulus is below 2
     */
    public static PolynomialRing<BigInteger> modulo(long modulus, String... variables) {
        return modulo(BigInteger.valueOf(modulus), variables);
    }

    /**
     * {@return the ring over finite doubles, in lex} An operation that overflows throws {@link ArithmeticException}.
     *
     * @param variables from the greatest down
     */
    public static PolynomialRing<Double> overDoubles(String... variables) {
        return create(Double.class, Doubles.DOMAIN, variables);
    }

    /**
     * {@return this ring in another order}
     *
     * @param order the order of its terms
     */
    public PolynomialRing<C> withOrder(MonomialOrder order) {
        return new PolynomialRing<>(
                type,
                Space.of(space.domain(), space.rational(), Objects.requireNonNull(order), space.variables()),
                variableNames,
                options);
    }

    /**
     * {@return this ring with other variables}
     *
     * @param variables from the greatest down
     */
    public PolynomialRing<C> withVariables(List<String> variables) {
        Variables names = new Variables(variables);
        return new PolynomialRing<>(
                type,
                Space.of(
                        space.domain(), space.rational(), order(), names.names().size()),
                names,
                options);
    }

    /**
     * {@return an equal ring with other options}
     *
     * @param other what its operations run under
     */
    public PolynomialRing<C> withOptions(Options other) {
        return new PolynomialRing<>(type, space, variableNames, other);
    }

    /** {@return the variables, from the greatest down} */
    public List<String> variables() {
        return variableNames.names();
    }

    /** {@return the order of terms} */
    public MonomialOrder order() {
        return space.order();
    }

    /** {@return what operations run under} */
    public Options options() {
        return options;
    }

    /** {@return the modulus, or zero over Z, Q and doubles} */
    public BigInteger characteristic() {
        return space.domain().characteristic();
    }

    /** {@return the class of the coefficients} */
    public Class<C> coefficientType() {
        return type;
    }

    /** {@return a new polynomial 0} */
    public Polynomial<C> zero() {
        return make("zero", op -> op.algebra.zero());
    }

    /** {@return a new polynomial 1} */
    public Polynomial<C> one() {
        return valueOf(1);
    }

    /** {@return an integer as a constant polynomial} */
    public Polynomial<C> valueOf(long value) {
        return make("valueOf", op -> op.algebra.constant(BigInteger.valueOf(value)));
    }

    /** {@return a constant polynomial} */
    public Polynomial<C> constant(C value) {
        return make("constant", op -> op.constant(value));
    }

    /** {@return a variable as a polynomial} */
    public Polynomial<C> variable(String name) {
        return make("variable", op -> op.algebra.power(op.variable(name), 1));
    }

    /** {@return each variable as a new polynomial, from the greatest down} */
    public List<Polynomial<C>> generators() {
        return Operation.run(this, "generators", op -> {
            List<Terms> generators = new ArrayList<>();
            for (int v = 0; v < space.variables(); v++) {
                generators.add(op.algebra.power(v, 1));
            }
            return op.results(generators);
        });
    }

    /**
     * {@return a polynomial of one term, or zero}
     *
     * @param exponents one for each variable, from 0 to 2^62
     */
    public Polynomial<C> monomial(C coefficient, long... exponents) {
        return make("monomial", op -> op.term(coefficient, exponents.clone()));
    }

    /**
     * {@return the sum of terms}
     *
     * @param terms in any order, with repeats and zeros allowed
     */
    public Polynomial<C> fromTerms(Iterable<Term<C>> terms) {
        return make("fromTerms", op -> {
            TermCollector collector = op.collector(terms instanceof Collection<?> all ? all.size() : 0);
            Scalar scratch = new Scalar(op.work);
            terms.forEach(term -> op.add(collector, scratch, term.coefficient(), term.exponents));
            return op.finish(collector);
        });
    }

    /**
     * {@return a copy of terms that lie in memory as a {@link TermView} shows them} Over Q, integer terms have the denominator 1.
     *
     * @param terms from the greatest down, with no zero coefficient and no guard bit set
     * @param layout that of each term
     * @param limbs native segments that hold all limbs that the heads point to. To trust limbs that a C library has allocated,
     *     pass {@code MemorySegment.NULL.reinterpret(Long.MAX_VALUE)}
     * @throws PolynomialFormatException if a term breaks one of those rules, or its coefficient is not reduced
     * @throws IllegalArgumentException if the layout does not suit this ring
     */
    public Polynomial<C> fromSegment(MemorySegment terms, TermLayout layout, List<MemorySegment> limbs) {
        return make("fromSegment", op -> {
            Terms copy = SegmentReader.read(op.work, layout.domainIn(this), layout.packing, terms, limbs);
            return op.algebra.like(copy, copy);
        });
    }

    /** {@return the sum of any number of polynomials, made in one merge} */
    public Polynomial<C> sum(Collection<Polynomial<C>> addends) {
        return make("sum", op -> new RingSums(op.algebra).sum(op.readAll(List.copyOf(addends))));
    }

    /** {@return the product of any number of polynomials, which is 1 for none} */
    public Polynomial<C> product(Collection<Polynomial<C>> factors) {
        return make("product", op -> op.algebra.product(op.readAll(List.copyOf(factors))));
    }

    /** {@return the {@linkplain Polynomial#gcd gcd} of any number of polynomials, which is zero for none} */
    public Polynomial<C> gcd(Collection<Polynomial<C>> operands) {
        return make("gcd", op -> Gcd.of(op.algebra, op.readAll(List.copyOf(operands))));
    }

    /**
     * {@return {@code left[0] * right[0] + left[1] * right[1] + ...}} Short products are never formed by themselves.
     *
     * @throws IllegalArgumentException if the lists differ in length
     */
    public Polynomial<C> sumOfProducts(List<Polynomial<C>> left, List<Polynomial<C>> right) {
        return make("sumOfProducts", op -> {
            List<Terms> x = op.readAll(left);
            List<Terms> y = op.readAll(right);
            if (x.size() != y.size()) {
                throw new IllegalArgumentException("a sum of products needs as many right factors as left ones, not "
                        + y.size() + " and " + x.size());
            }
            return new RingSums(op.algebra).sumOfProducts(x, y);
        });
    }

    /**
     * {@return the polynomial of least degree in a variable that takes each value at its point}
     *
     * @param points distinct values of the variable
     * @param values one for each point: constants, or polynomials in the other variables
     * @throws IllegalArgumentException if the lists differ in length, two points are equal, or a value holds the variable
     * @throws ArithmeticException over Z if the polynomial has fractions
     * @throws UnsupportedOperationException over doubles or a composite modulus
     */
    public Polynomial<C> interpolate(String variable, List<C> points, List<Polynomial<C>> values) {
        return make(
                "interpolate",
                op -> Lagrange.interpolate(
                        op.algebra,
                        op.variable(variable),
                        points.stream().map(op::constant).toList(),
                        op.readAll(values)));
    }

    /**
     * {@return the sum of coefficients times powers of a variable} This is the way back from a {@link RecursiveView}.
     *
     * @param coefficients by degree
     */
    public Polynomial<C> fromCoefficients(String variable, Map<Long, Polynomial<C>> coefficients) {
        return make("fromCoefficients", op -> {
            Univariate view = new Univariate();
            int index = op.variable(variable);
            new TreeMap<>(coefficients).descendingMap().forEach((degree, coefficient) -> {
                Terms terms = op.read(coefficient);
                if (degree < 0 || Degrees.highest(op.work, terms)[index] > 0) {
                    throw new IllegalArgumentException(
                            degree < 0
                                    ? "a degree cannot be negative: " + degree
                                    : "the coefficient of degree " + degree + " holds " + variable);
                }
                view.append(degree, terms);
            });
            return view.join(op.algebra, index);
        });
    }

    /**
     * {@return the polynomial that a text stands for, expanded}
     *
     * @param text an expression in this ring's variables
     * @throws PolynomialFormatException if it is not one, or has two readings
     */
    public Polynomial<C> parse(CharSequence text) {
        return parse(text, Dialect.DEFAULT);
    }

    /**
     * {@return the polynomial that a text stands for, expanded}
     *
     * @param text an expression in this ring's variables
     * @throws PolynomialFormatException if it is not one
     */
    public Polynomial<C> parse(CharSequence text, Dialect dialect) {
        return parse(text, TextSyntax.of(dialect));
    }

    /**
     * {@return the polynomial that a text stands for, expanded}
     *
     * @param text an expression, or if the syntax says so an equation, in this ring's variables
     * @throws PolynomialFormatException if it is not one
     */
    public Polynomial<C> parse(CharSequence text, TextSyntax syntax) {
        return make("parse", op -> TextReader.readOne(op.algebra, variableNames, text, syntax.reading));
    }

    /**
     * {@return the polynomial that a text stands for, in this ring with the text's other variables added} They come after this
     * ring's own, in natural order, with x2 before x10.
     *
     * @throws PolynomialFormatException if the text is no polynomial, or has two readings
     */
    public Polynomial<C> parseWithNewVariables(CharSequence text) {
        String whole = text.toString();
        List<String> found = Operation.run(this, "parse", op -> {
            NameScan scan = NameScan.of(
                    op.work, Reader.of(whole), TextSyntax.of(Dialect.DEFAULT).reading, Set.copyOf(variables()));
            return Stream.of(variables(), scan.declared(), scan.used())
                    .flatMap(List::stream)
                    .distinct()
                    .toList();
        });
        return withVariables(found).parse(whole);
    }

    /**
     * {@return the one polynomial in a stream} The stream holds text in UTF-8, UTF-16 or Windows-1252, or the binary
     * format, and may be gzipped. It is left open.
     *
     * @throws PolynomialFormatException if it does not hold exactly one polynomial of this ring
     * @throws IOException if reading fails
     */
    public Polynomial<C> read(InputStream in, Dialect dialect) throws IOException {
        return read(in, TextSyntax.of(dialect));
    }

    /**
     * {@return the one polynomial in a stream, as {@link #read(InputStream, Dialect)} does}
     *
     * @throws IOException if reading fails
     */
    public Polynomial<C> read(InputStream in, TextSyntax syntax) throws IOException {
        return Operation.runIo(
                this,
                "read",
                op -> op.result(
                        Streams.read(op, this, in, syntax.reading, false).getFirst()));
    }

    /**
     * {@return the polynomials in a stream} It is as for {@link #read}, but may hold a list, one polynomial a line, or several binary
     * records. Close each polynomial, or read them in a {@link Scope}.
     *
     * @throws PolynomialFormatException if it holds anything but polynomials of this ring
     * @throws IOException if reading fails
     */
    public List<Polynomial<C>> readAll(InputStream in, Dialect dialect) throws IOException {
        return readAll(in, TextSyntax.of(dialect));
    }

    /**
     * {@return the polynomials in a stream, as {@link #readAll(InputStream, Dialect)} does}
     *
     * @throws IOException if reading fails
     */
    public List<Polynomial<C>> readAll(InputStream in, TextSyntax syntax) throws IOException {
        return Operation.runIo(this, "readAll", op -> op.results(Streams.read(op, this, in, syntax.reading, true)));
    }

    /**
     * Reads a polynomial that need not fit in memory, from the binary format, which may be gzipped. Its parts come in the
     * order of the ring that wrote it, none is zero, and their size suits the budget. Damage is found when it is reached,
     * so the parts before it have been passed by then.
     *
     * @param in the stream, which is left open
     * @param consumer takes each part, which is closed when it returns
     * @throws PolynomialFormatException if it does not hold exactly one polynomial of this ring
     * @throws IOException if reading fails
     */
    public void readInParts(InputStream in, Consumer<? super Polynomial<C>> consumer) throws IOException {
        Objects.requireNonNull(consumer);
        Operation.runIo(this, "readInParts", op -> {
            Streams.readInParts(op, this, in, consumer);
            return in;
        });
    }

    /**
     * {@return a polynomial of another ring, in this one} Variables are matched by name. A residue stands for its least
     * non-negative integer and a double for its exact value; conversion to doubles rounds to the nearest.
     *
     * @param polynomial of any ring
     * @throws IllegalArgumentException if it holds a variable that this ring lacks
     * @throws ArithmeticException if a coefficient has no image here, as 1/2 has none in Z
     */
    public Polynomial<C> convert(Polynomial<?> polynomial) {
        return make("convert", op -> RingConversion.convert(op, op.readForeign(polynomial), polynomial.ring(), this));
    }

    /** {@return a new accumulator that holds zero} */
    public Accumulator<C> accumulator() {
        return new Accumulator<>(this, new Sum(space));
    }

    /**
     * {@return a random polynomial, the same for the same arguments on any machine} See {@link Polynomial#sparsity}.
     *
     * @param terms its number of terms
     * @param coefficientBits the most bits in a coefficient, or in a numerator and a denominator
     * @param sparsity at least 2: exponent vectors, read as numbers, lie less than this apart
     * @throws IllegalArgumentException if a parameter is out of range
     */
    public Polynomial<C> random(int terms, int coefficientBits, long sparsity, long seed) {
        if (terms < 0 || coefficientBits < 1 || sparsity < 2) {
            throw new IllegalArgumentException(
                    "a random polynomial needs at least 0 terms, 1 bit and a sparsity of 2, not " + terms + ", "
                            + coefficientBits + " and " + sparsity);
        }
        return make("random", op -> RandomTerms.generate(op.algebra, terms, coefficientBits, sparsity, seed));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof PolynomialRing<?> that
                        && hasCoefficientsOf(that)
                        && order() == that.order()
                        && variables().equals(that.variables()));
    }

    @Override
    public int hashCode() {
        return Objects.hash(type.getName(), characteristic(), order().name(), variables());
    }

    /** {@return a description such as {@code Z/7[x, y] (lex)}} */
    @Override
    public String toString() {
        String coefficients = space.rational()
                ? "Q"
                : type == Double.class
                        ? "double"
                        : characteristic().signum() == 0 ? "Z" : "Z/" + Numbers.show(characteristic());
        return coefficients + variables() + " (" + order().name().toLowerCase(Locale.ROOT) + ")";
    }

    static PolynomialRing<?> of(Space space, Variables names, Options options) {
        if (space.rational()) {
            return new PolynomialRing<>(BigFraction.class, space, names, options);
        }
        return space.domain() instanceof Doubles
                ? new PolynomialRing<>(Double.class, space, names, options)
                : new PolynomialRing<>(BigInteger.class, space, names, options);
    }

    boolean hasCoefficientsOf(PolynomialRing<?> other) {
        return type == other.type && characteristic().equals(other.characteristic());
    }

    /** Returns a term's coefficient, or zero for an index of -1. */
    C coefficient(Terms terms, int index) {
        if (index < 0) {
            return type.cast(
                    space.rational() ? BigFraction.ZERO : type == Double.class ? (Number) 0.0 : BigInteger.ZERO);
        }
        if (terms.denominator().bitLength() > ReducedFraction.SMALL) {
            return type.cast(Operation.query(this, "coefficient", op -> Rationals.value(op.work, terms, index)));
        }
        return type.cast(space.rational() ? Rationals.value(terms, index) : terms.domain.value(terms.at(index)));
    }

    /** Generic types are erased, so a caller's raw types could slip in a coefficient of another class. */
    C requireCoefficient(C value) {
        return type.cast(Objects.requireNonNull(value));
    }

    void requireExponents(long[] exponents) {
        if (exponents.length != space.variables()) {
            throw new IllegalArgumentException(
                    this + " needs " + space.variables() + " exponents, not " + exponents.length);
        }
        for (long exponent : exponents) {
            if (exponent < 0) {
                throw new IllegalArgumentException("an exponent cannot be negative: " + exponent);
            }
        }
    }

    Interval interval(long[] least, long @Nullable [] limit) {
        long[] low = least.clone();
        long[] high = limit == null ? null : limit.clone();
        requireExponents(low);
        requireExponents(high == null ? low : high);
        return Interval.of(order(), low, high);
    }

    Polynomial<C> make(String name, Function<Operation<C>, Terms> body) {
        return Operation.run(this, name, op -> op.result(body.apply(op)));
    }

    private static <C extends Number> PolynomialRing<C> create(Class<C> type, Domain domain, String[] variables) {
        GmpLoader.load();
        Variables names = new Variables(List.of(variables));
        return new PolynomialRing<>(
                type,
                Space.of(
                        domain,
                        type == BigFraction.class,
                        MonomialOrder.LEX,
                        names.names().size()),
                names,
                Options.defaults());
    }
}
