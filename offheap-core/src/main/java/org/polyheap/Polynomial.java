package org.polyheap;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Interval;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Calculus;
import org.polyheap.internal.calculus.HigherDerivative;
import org.polyheap.internal.calculus.HornerProgram;
import org.polyheap.internal.calculus.Substitution;
import org.polyheap.internal.gcd.Bezout;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.gcd.SquareRoot;
import org.polyheap.internal.gcd.Subresultants;
import org.polyheap.internal.io.BinaryWriter;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.power.Power;
import org.polyheap.internal.recursive.Grouping;
import org.polyheap.internal.recursive.NormalForm;
import org.polyheap.internal.sample.Sparsity;
import org.polyheap.internal.text.TextWriter;
import org.polyheap.internal.work.Work;

/** An immutable polynomial whose terms are in native memory. It is safe to share between threads. Every method that returns
 * a polynomial returns a new one, which the caller closes.
 *
 * <p>Serialization stores the {@linkplain #writeBinary binary format}; what is read back has the default options.
 *
 * @param <C> the type of the coefficients: BigInteger, BigFraction or Double
 */
public final class Polynomial<C extends Number> extends NativeValue implements Iterable<Term<C>>, Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    /** A hash code reads at most this many terms, spread over all. */
    private static final int HASHED_TERMS = 1024;

    private final transient PolynomialRing<C> ring;
    private final transient Terms stored;

    /** For a coefficient of a recursive view, the variable whose power the stored terms still hold; otherwise -1. */
    private final transient int hidden;

    private final transient int count;
    private final transient long bytes;

    Polynomial(PolynomialRing<C> ring, Terms stored, Resource owner, int hidden) {
        super(owner, ring.options());
        this.ring = ring;
        this.stored = stored;
        this.hidden = hidden;
        this.count = stored.count();
        this.bytes = owner.bytes();
    }

    /**
     * {@return one polynomial in the binary format, in the ring that it was written with} It reads no byte beyond it.
     *
     * @param in the stream, which is left open
     * @param options those of the ring, and the limits to read under
     * @throws PolynomialFormatException if the data is truncated, corrupt or from a newer release
     * @throws IOException if reading fails
     */
    public static Polynomial<?> readBinary(InputStream in, Options options) throws IOException {
        return Streams.readBinary(Objects.requireNonNull(in), options);
    }

    /**
     * {@return the polynomial over Q that a text stands for, in the variables that it names} Polynomials that must mix need one
     * {@linkplain PolynomialRing#parse ring}.
     *
     * @throws PolynomialFormatException if the text is no polynomial, or has two readings
     */
    public static Polynomial<BigFraction> parse(CharSequence text) {
        return PolynomialRing.overRationals().parseWithNewVariables(text);
    }

    // Terms and degrees

    /** {@return the ring} */
    public PolynomialRing<C> ring() {
        return ring;
    }

    /** {@return the number of terms} */
    public long termCount() {
        requireOpen();
        return count;
    }

    @Override
    public long nativeBytes() {
        requireOpen();
        return bytes;
    }

    /** {@return whether this is zero} */
    public boolean isZero() {
        return termCount() == 0;
    }

    /** {@return whether this is 1} */
    public boolean isOne() {
        return termCount() == 1 && query("isOne", (op, terms) -> op.algebra.equal(terms, op.algebra.one()));
    }

    /** {@return whether this holds no variable} */
    public boolean isConstant() {
        return isZero() || Arrays.stream(term(0).exponents).allMatch(exponent -> exponent == 0);
    }

    /**
     * {@return the greatest term in the ring's order}
     *
     * @throws NoSuchElementException if this is zero
     */
    public Term<C> leadingTerm() {
        return term(0);
    }

    /**
     * {@return the monomial of the greatest term, with the coefficient 1}
     *
     * @throws NoSuchElementException if this is zero
     */
    public Polynomial<C> leadingMonomial() {
        return ring.make("leadingMonomial", op -> op.algebra.term(BigInteger.ONE, term(0).exponents));
    }

    /**
     * {@return the least term in the ring's order}
     *
     * @throws NoSuchElementException if this is zero
     */
    public Term<C> trailingTerm() {
        return term(count - 1);
    }

    /** {@return the coefficient of the greatest term, or zero for zero} */
    public C leadingCoefficient() {
        return isZero() ? ring.coefficient(stored, -1) : term(0).coefficient();
    }

    /** {@return the coefficient of the monomial 1, which may be zero} */
    public C constantTerm() {
        return coefficient(new long[ring.variables().size()]);
    }

    /** {@return the coefficient, which may be zero, of the monomial with an exponent for each variable} */
    public C coefficient(long... exponents) {
        long[] wanted = exponents.clone();
        ring.requireExponents(wanted);
        return query("coefficient", (op, terms) -> ring.coefficient(terms, Degrees.find(terms, wanted)));
    }

    /** {@return the degree in a variable, or -1 for zero} */
    public long degree(String variable) {
        return degrees()[ring.variableNames.require(variable)];
    }

    /** {@return the degree in each variable; all are -1 for zero} */
    public long[] degrees() {
        long[] degrees =
                query("degrees", (op, terms) -> Degrees.highest(op.work, terms)).clone();
        if (count == 0) {
            Arrays.fill(degrees, -1);
        }
        return degrees;
    }

    /** {@return the ring's variables that occur here, from the greatest down} */
    public List<String> variablesInUse() {
        long[] degrees = degrees();
        return IntStream.range(0, degrees.length)
                .filter(v -> degrees[v] > 0)
                .mapToObj(ring.variables()::get)
                .toList();
    }

    /** {@return the total degree, or -1 for zero} */
    public long totalDegree() {
        return query("totalDegree", (op, terms) -> Degrees.total(op.work, terms));
    }

    /** {@return the terms, from the greatest down} */
    @Override
    public Iterator<Term<C>> iterator() {
        return terms().iterator();
    }

    /** {@return the terms, from the greatest down} Each is read when it is needed, so this must stay open until then. */
    public Stream<Term<C>> terms() {
        return IntStream.range(0, (int) termCount()).mapToObj(this::term);
    }

    /** {@return this polynomial seen in one variable} */
    public RecursiveView<C> recursiveView(String variable) {
        return Operation.run(ring, "recursiveView", op -> RecursiveView.of(op, this, op.variable(variable)));
    }

    // Choosing and changing terms

    /** {@return the terms that pass a test} */
    public Polynomial<C> filterTerms(Predicate<? super Term<C>> test) {
        Objects.requireNonNull(test);
        return make("filterTerms", (op, a) -> op.algebra.like(a, Scaling.filter(op.work, a, i -> test.test(term(i)))));
    }

    /** {@return this with a function applied to each coefficient} To change their type too, {@linkplain PolynomialRing#convert convert} first. */
    public Polynomial<C> mapCoefficients(UnaryOperator<C> function) {
        Objects.requireNonNull(function);
        return ring.fromTerms(() -> terms().map(term -> new Term<>(function.apply(term.coefficient()), term.exponents))
                .iterator());
    }

    /** {@return this with each term raised to the total degree by a power of one of the ring's variables} */
    public Polynomial<C> homogenize(String variable) {
        return make("homogenize", (op, a) -> Calculus.homogenize(op.algebra, a, op.variable(variable)));
    }

    /**
     * {@return the same terms in a ring that has other names for some variables}
     *
     * @param names the new names by the old ones
     * @throws IllegalArgumentException if two variables would share a name
     */
    public Polynomial<C> renameVariables(Map<String, String> names) {
        return RingConversion.rename(this, names);
    }

    /**
     * {@return modulo n, the polynomial over Z whose coefficients are these residues, above -n/2 and up to n/2}
     *
     * @throws UnsupportedOperationException if the ring has no modulus
     */
    public Polynomial<BigInteger> symmetricLift() {
        return RingConversion.lift(this);
    }

    /**
     * {@return the terms whose monomials are at least one and below another, in the ring's order}
     *
     * @param least the exponents of the least monomial to keep
     * @param limit those of the least that is too great, or null for no limit
     */
    public Polynomial<C> between(long[] least, long @Nullable [] limit) {
        Interval interval = ring.interval(least, limit);
        return make(
                "between",
                (op, a) -> op.algebra.like(a, interval.select(op.work, a).numerator(op.work)));
    }

    // Sums and products

    /** {@return the sum} */
    public Polynomial<C> add(Polynomial<C> other) {
        Polynomial<C> sum = ShortSums.of(this, other, 1);
        return sum != null ? sum : make("add", (op, a) -> op.algebra.add(a, op.read(other)));
    }

    /** {@return the sum with an integer} */
    public Polynomial<C> add(long value) {
        return make("add", (op, a) -> op.algebra.add(a, op.integer(value)));
    }

    /** {@return the sum with a coefficient} */
    public Polynomial<C> addConstant(C value) {
        return make("addConstant", (op, a) -> op.algebra.add(a, op.constant(value)));
    }

    /** {@return the difference} */
    public Polynomial<C> subtract(Polynomial<C> other) {
        Polynomial<C> difference = ShortSums.of(this, other, -1);
        return difference != null ? difference : make("subtract", (op, a) -> op.algebra.subtract(a, op.read(other)));
    }

    /** {@return the negation} */
    public Polynomial<C> negate() {
        return make("negate", (op, a) -> op.algebra.negate(a));
    }

    /** {@return the product with a coefficient} */
    public Polynomial<C> scale(C factor) {
        return make("scale", (op, a) -> op.algebra.multiply(a, op.constant(factor)));
    }

    /** {@return the product} */
    public Polynomial<C> multiply(Polynomial<C> other) {
        return make("multiply", (op, a) -> op.algebra.multiply(a, op.read(other)));
    }

    /** {@return the product with an integer} */
    public Polynomial<C> multiply(long factor) {
        return make("multiply", (op, a) -> op.algebra.multiply(a, op.integer(factor)));
    }

    /**
     * {@return a power} The power 0 is 1, even of zero.
     *
     * @throws ArithmeticException if it is negative
     */
    public Polynomial<C> pow(long exponent) {
        return make("pow", (op, a) -> Power.pow(op.algebra, a, Power.requireExponent(exponent)));
    }

    /** {@return the terms within a limit on their degree} */
    public Polynomial<C> truncate(DegreeLimit limit) {
        return make("truncate", (op, a) -> limit.prepare(op).truncate(a));
    }

    /** {@return the terms of the product within a limit on their degree} The others are never formed. */
    public Polynomial<C> multiply(Polynomial<C> other, DegreeLimit limit) {
        return make("multiply", (op, a) -> limit.prepare(op).multiply(a, op.read(other)));
    }

    /**
     * {@return the terms of a power within a limit on their degree} The others are never formed.
     *
     * @throws ArithmeticException if the exponent is negative
     */
    public Polynomial<C> pow(long exponent, DegreeLimit limit) {
        return make("pow", (op, a) -> limit.prepare(op).pow(a, Power.requireExponent(exponent)));
    }

    // Division

    /**
     * {@return q and r with {@code this = q * divisor + r}} Over a field, the divisor's leading monomial divides no term of
     * r. Over Z, a term moves to q only if the leading coefficient divides it too.
     *
     * @throws ArithmeticException if it is zero, or its leading coefficient is a residue with no inverse
     */
    public DivisionResult<C> divideAndRemainder(Polynomial<C> divisor) {
        return run("divideAndRemainder", (op, a) -> DivisionResult.of(op, a, op.read(divisor)));
    }

    /**
     * {@return the quotient of an exact division}
     *
     * @throws ArithmeticException if it leaves a remainder, or as for {@link #divideAndRemainder}
     */
    public Polynomial<C> divideExact(Polynomial<C> divisor) {
        return divideIfExact("divideExact", divisor).orElseThrow(RingDivision::inexact);
    }

    /** {@return the quotient by an integer, as for {@link #divideByConstant}} */
    public Polynomial<C> divideExact(long divisor) {
        return make("divideExact", (op, a) -> op.dividing().exact(a, op.integer(divisor)));
    }

    /**
     * {@return this with each coefficient divided by one}
     *
     * @throws ArithmeticException if that is zero or a residue with no inverse, or over Z leaves a remainder
     */
    public Polynomial<C> divideByConstant(C divisor) {
        return make("divideByConstant", (op, a) -> op.dividing().exact(a, op.constant(divisor)));
    }

    /** {@return this {@linkplain #divideByConstant divided} by its leading coefficient, or zero for zero} */
    public Polynomial<C> monic() {
        return make("monic", (op, a) -> a.isZero() ? a : op.dividing().exact(a, op.algebra.coefficient(a, 0)));
    }

    /**
     * {@return the quotient, or empty if the division leaves a remainder}
     *
     * @throws ArithmeticException as for {@link #divideAndRemainder}
     */
    public Optional<Polynomial<C>> tryDivideExact(Polynomial<C> divisor) {
        return divideIfExact("tryDivideExact", divisor);
    }

    /**
     * {@return over Z, the division over Q with its denominators cleared: {@code s * this = q * divisor + r}}
     *
     * @throws ArithmeticException if it is zero
     * @throws UnsupportedOperationException if the ring is not over Z
     */
    public FractionFreeResult<C> divideFractionFree(Polynomial<C> divisor) {
        if (!ring.space.isIntegers()) {
            throw new UnsupportedOperationException("fraction-free division is for polynomials over Z, not " + ring);
        }
        return run("divideFractionFree", (op, a) -> FractionFreeResult.of(op, a, op.read(divisor)));
    }

    /**
     * {@return q, r and e with {@code h^e * this = q * divisor + r}} Here h is the divisor's initial in the variable, and r
     * has a lower degree in it than the divisor.
     *
     * @throws ArithmeticException if the divisor is zero
     */
    public PseudoDivisionResult<C> pseudoDivide(Polynomial<C> divisor, String variable, PseudoMode mode) {
        return run("pseudoDivide", (op, a) -> PseudoDivisionResult.of(op, a, divisor, variable, mode));
    }

    /** {@return the remainder of {@link #reduce}, without the quotients} */
    public Polynomial<C> normalForm(List<Polynomial<C>> divisors) {
        return make(
                "normalForm",
                (op, a) -> NormalForm.reduce(op.algebra, a, op.readAll(divisors), false)
                        .remainder());
    }

    /**
     * {@return the quotients and the remainder by several divisors} No divisor's leading term divides a term of the
     * remainder, which is unique if they are a Groebner basis. A Lazard triangular set is one, and is divided by
     * recursively; otherwise each term goes to the first divisor that divides it.
     *
     * @param divisors the divisors; one that is zero gets the quotient zero
     * @throws ArithmeticException if a leading coefficient is a residue with no inverse
     */
    public Reduction<C> reduce(List<Polynomial<C>> divisors) {
        return run("reduce", (op, a) -> Reduction.of(op, a, op.readAll(divisors)));
    }

    /**
     * {@return h, quotients and r with {@code h * this = sum of q * member + r}} Here h is a product of powers of the
     * members' initials, and r has a lower degree than each member in its main variable, which is the greatest that it holds.
     *
     * @param triangularSet polynomials with distinct main variables, in any order
     * @throws IllegalArgumentException if two members share a main variable, or one is constant
     */
    public PseudoReduction<C> pseudoReduce(List<Polynomial<C>> triangularSet, PseudoMode mode) {
        return Operation.run(ring, "pseudoReduce", op -> PseudoReduction.of(op, this, triangularSet, mode, true));
    }

    /**
     * {@return the multiplier and the remainder of {@link #pseudoReduce}, with an empty list of quotients}
     *
     * @param triangularSet polynomials with distinct main variables, in any order
     * @throws IllegalArgumentException if two members share a main variable, or one is constant
     */
    public PseudoReduction<C> pseudoRemainder(List<Polynomial<C>> triangularSet, PseudoMode mode) {
        return Operation.run(ring, "pseudoRemainder", op -> PseudoReduction.of(op, this, triangularSet, mode, false));
    }

    // Common divisors and resultants

    /**
     * {@return the content} Over Z it is the gcd of the coefficients, and over Q the fraction that leaves coprime integers;
     * both are positive. In other rings it is the leading coefficient. It is zero for zero.
     */
    public C content() {
        return run("content", (op, a) -> op.value(op.algebra.content(a)));
    }

    /**
     * {@return this divided by its {@linkplain #content() content}, or zero for zero}
     *
     * @throws ArithmeticException if the content is a residue with no inverse
     */
    public Polynomial<C> primitivePart() {
        return make("primitivePart", (op, a) -> op.dividing().cofactor(a, op.algebra.content(a)));
    }

    /** {@return the {@linkplain #gcd gcd} of the coefficients in a variable} */
    public Polynomial<C> content(String variable) {
        return make("content", (op, a) -> Gcd.content(op.algebra, a, op.variable(variable)));
    }

    /** {@return this divided by its content in a variable, or zero for zero} */
    public Polynomial<C> primitivePart(String variable) {
        return make(
                "primitivePart",
                (op, a) -> op.dividing().cofactor(a, Gcd.content(op.algebra, a, op.variable(variable))));
    }

    /**
     * {@return the greatest common divisor} Over Z it includes the integer content and has a positive leading coefficient;
     * over a field it is monic. The gcd of zero and zero is zero.
     *
     * @throws UnsupportedOperationException over doubles or a composite modulus, as do all methods built on gcds or resultants
     */
    public Polynomial<C> gcd(Polynomial<C> other) {
        return make("gcd", (op, a) -> Gcd.of(op.algebra, List.of(a, op.read(other))));
    }

    /** {@return the {@linkplain #gcd gcd} and each operand divided by it} */
    public GcdResult<C> gcdWithCofactors(Polynomial<C> other) {
        return run("gcdWithCofactors", (op, a) -> GcdResult.of(op, a, op.read(other)));
    }

    /**
     * {@return the gcd and its multipliers, for polynomials in one variable over Q or modulo a prime}
     *
     * @throws IllegalArgumentException if the two hold more than one variable
     */
    public ExtendedGcdResult<C> extendedGcd(Polynomial<C> other) {
        return run("extendedGcd", (op, a) -> ExtendedGcdResult.of(op, a, op.read(other)));
    }

    /**
     * {@return the inverse modulo another polynomial, under the conditions of {@link #extendedGcd}}
     *
     * @throws ArithmeticException if it is zero, or shares a factor with this
     */
    public Polynomial<C> modInverse(Polynomial<C> modulus) {
        return make("modInverse", (op, a) -> Bezout.inverse(op.algebra, a, op.read(modulus)));
    }

    /** {@return the exact square root, or empty} Its leading coefficient is positive, or the smaller of two residues. */
    public Optional<Polynomial<C>> trySqrt() {
        return run(
                "trySqrt",
                (op, a) -> Optional.ofNullable(SquareRoot.of(op.algebra, a)).map(op::result));
    }

    /**
     * {@return the root of {@link #trySqrt}}
     *
     * @throws ArithmeticException if this is not a square
     */
    public Polynomial<C> sqrt() {
        return trySqrt().orElseThrow(() -> new ArithmeticException("the polynomial is not a square"));
    }

    /** {@return the least common multiple, normalized as the {@linkplain #gcd gcd} is} */
    public Polynomial<C> lcm(Polynomial<C> other) {
        return make("lcm", (op, a) -> Gcd.lcm(op.algebra, a, op.read(other)));
    }

    /** {@return this as a constant times powers of coprime square-free polynomials} */
    public SquareFreeDecomposition<C> squareFree() {
        return run("squareFree", SquareFreeDecomposition::of);
    }

    /** {@return this as a constant times powers of irreducible polynomials} */
    public Factorization<C> factor() {
        return run("factor", Factorization::of);
    }

    /** {@return whether this is not constant, and is no product of two polynomials that are not units} Over Z, 2*x is one. */
    public boolean isIrreducible() {
        return run("isIrreducible", Factorization::isIrreducible);
    }

    /**
     * {@return the roots among the ring's coefficients, ascending, each with its multiplicity}
     *
     * @throws IllegalArgumentException if this is zero, or holds more than one variable
     */
    public SortedMap<C, Long> roots() {
        return run("roots", Factorization::roots);
    }

    /** {@return the determinant of Sylvester's matrix in a variable, with this one's rows first, or zero if an operand is} */
    public Polynomial<C> resultant(Polynomial<C> other, String variable) {
        return make(
                "resultant", (op, a) -> Subresultants.resultant(op.algebra, a, op.read(other), op.variable(variable)));
    }

    /** {@return the discriminant in a variable} It is 1 for degree one, and zero for a lower degree. */
    public Polynomial<C> discriminant(String variable) {
        return make("discriminant", (op, a) -> Subresultants.discriminant(op.algebra, a, op.variable(variable)));
    }

    /** {@return the subresultants of each index below the smaller of the two degrees in a variable} */
    public SubresultantChain<C> subresultants(Polynomial<C> other, String variable) {
        return run("subresultants", (op, a) -> SubresultantChain.of(op, a, op.read(other), op.variable(variable)));
    }

    // Calculus and evaluation

    /** {@return the partial derivative} */
    public Polynomial<C> derivative(String variable) {
        return make("derivative", (op, a) -> Calculus.derivative(op.algebra, a, op.variable(variable)));
    }

    /**
     * {@return the partial derivative of some order}
     *
     * @throws IllegalArgumentException if the order is negative
     */
    public Polynomial<C> derivative(String variable, long order) {
        return make("derivative", (op, a) -> HigherDerivative.of(op.algebra, a, op.variable(variable), order));
    }

    /**
     * {@return the antiderivative that vanishes where the variable does}
     *
     * @throws ArithmeticException if a coefficient cannot be divided by its new exponent
     */
    public Polynomial<C> integral(String variable) {
        return make("integral", (op, a) -> Calculus.integral(op.algebra, a, op.variable(variable)));
    }

    /**
     * {@return the definite integral from a lower bound to an upper one}
     *
     * @throws ArithmeticException over Z if the result is not integral, and modulo n if there is no antiderivative
     */
    public Polynomial<C> integral(String variable, Polynomial<C> from, Polynomial<C> to) {
        return make(
                "integral",
                (op, a) -> Calculus.integral(op.algebra, a, op.variable(variable), op.read(from), op.read(to)));
    }

    /**
     * {@return the value at a point} For many points, use an {@link #evaluator}.
     *
     * @param point a value for each variable, in the ring's order
     * @throws IllegalArgumentException if it has another number of values
     */
    public C evaluate(List<C> point) {
        return run("evaluate", (op, a) -> Evaluator.evaluate(op, HornerProgram.compile(op.work, a), point));
    }

    /** {@return this with the named variables replaced by values} */
    public Polynomial<C> evaluate(Map<String, C> values) {
        return make("evaluate", (op, a) -> Substitution.apply(op.algebra, a, op.byIndex(values, op::constant)));
    }

    /** {@return this polynomial compiled for repeated evaluation} */
    public Evaluator<C> evaluator() {
        return run("evaluator", (op, a) -> Evaluator.of(op, ring, a));
    }

    /** {@return this with the named variables replaced by polynomials, all at once} */
    public Polynomial<C> substitute(Map<String, Polynomial<C>> replacements) {
        return make("substitute", (op, a) -> Substitution.apply(op.algebra, a, op.byIndex(replacements, op::read)));
    }

    /**
     * {@return this in another ring, with some variables replaced by polynomials of that one} The coefficients and the other
     * variables go as in {@link PolynomialRing#convert}.
     */
    public <D extends Number> Polynomial<D> substitute(
            PolynomialRing<D> target, Map<String, Polynomial<D>> replacements) {
        return target.make(
                "substitute", op -> RingConversion.substitute(op, op.readForeign(this), ring, target, replacements));
    }

    // Measures

    /** {@return the largest absolute value of a coefficient, or zero for zero} A residue counts as its value from 0 up. */
    public C height() {
        return run("height", (op, a) -> op.value(op.algebra.height(a)));
    }

    /**
     * {@return the sparsity of Asadi, Brandt, Moir and Moreno Maza, "Algorithms and Data Structures for Sparse Polynomial
     * Arithmetic"} With exponent vectors read as numbers, in the radix of the largest
     * degree plus one, it is one more than the largest gap between neighbours.
     */
    public BigInteger sparsity() {
        return run("sparsity", (op, a) -> Sparsity.of(op.work, a));
    }

    /** {@return the products of terms for each distinct monomial among them, or 0 if an operand is zero} */
    public double workPerTerm(Polynomial<C> other) {
        return run("workPerTerm", (op, a) -> Sparsity.workPerTerm(op.work, a, op.read(other)));
    }

    // Output

    /**
     * Writes this as text, with no line end.
     *
     * @throws IllegalArgumentException if a variable's name would mean something else in that notation
     * @throws IOException if writing fails
     */
    public void write(Appendable out, TextFormat format) throws IOException {
        Operation.runIo(ring, "write", op -> {
            TextWriter.write(op.work, op.read(this), ring.variables(), Objects.requireNonNull(format), out);
            return out;
        });
    }

    /**
     * Writes this and its ring in the binary format, which every later release reads.
     *
     * @param out where to; it is left open
     * @throws IOException if writing fails
     */
    public void writeBinary(OutputStream out) throws IOException {
        Operation.runIo(ring, "writeBinary", op -> {
            BinaryWriter.write(op.algebra, ring.variables(), op.read(this), out);
            return out;
        });
    }

    /**
     * {@return this as text}
     *
     * @throws IllegalArgumentException if a variable's name would mean something else in that notation
     */
    public String toString(TextFormat format) {
        return query(
                "toString",
                (op, terms) -> TextWriter.toString(op.work, terms, ring.variables(), Objects.requireNonNull(format)));
    }

    /** {@return this in the plain form, which {@link PolynomialRing#parse} reads back equal} */
    @Override
    public String toString() {
        return toString(TextFormat.PLAIN);
    }

    /** {@return whether the other is a polynomial of an equal ring with the same terms} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polynomial<?> that
                && ring.equals(that.ring)
                && query("equals", (op, terms) -> op.algebra.equal(terms, op.read(that)));
    }

    @Override
    public int hashCode() {
        int hash = Long.hashCode(termCount());
        for (long i = 0; i < count; i += count / HASHED_TERMS + 1) {
            hash = 31 * hash + term((int) i).hashCode();
        }
        return hash;
    }

    /** Returns the terms for an operation that has this pinned. */
    Terms terms(Work work) {
        return hidden < 0 ? stored : Grouping.strip(new Algebra(work, ring.space), stored, hidden);
    }

    /** Returns the terms if they need no operation to be read, once this is pinned. */
    @Nullable
    Terms plainTerms() {
        return hidden < 0 ? stored : null;
    }

    private Term<C> term(int index) {
        pin();
        try {
            if (count == 0) {
                throw new NoSuchElementException("zero has no terms");
            }
            long[] exponents = stored.exponents(index);
            if (hidden >= 0) {
                exponents[hidden] = 0;
            }
            return new Term<>(ring.coefficient(stored, index), exponents);
        } finally {
            lease.unpin();
        }
    }

    private Polynomial<C> make(String name, BiFunction<Operation<C>, Terms, Terms> body) {
        return Operation.run(ring, name, op -> op.result(body.apply(op, op.read(this))));
    }

    private <R> R run(String name, BiFunction<Operation<C>, Terms, R> body) {
        return Operation.run(ring, name, op -> body.apply(op, op.read(this)));
    }

    private <R> R query(String name, BiFunction<Operation<C>, Terms, R> body) {
        return Operation.query(ring, name, op -> body.apply(op, op.read(this)));
    }

    private Optional<Polynomial<C>> divideIfExact(String name, Polynomial<C> divisor) {
        return run(
                name,
                (op, a) -> Optional.ofNullable(op.dividing().tryExact(a, op.read(divisor)))
                        .map(op::result));
    }

    /** {@return the form that stands in for this in a stream, and writes the binary format} */
    @Serial
    private Object writeReplace() {
        return new SerialForm(this);
    }
}
