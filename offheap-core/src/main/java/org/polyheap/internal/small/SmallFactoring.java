package org.polyheap.internal.small;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The irreducible factors of a small polynomial over Z.
 *
 * <p>It is seen in the variable of its least degree, and its content there is factored by itself. Degree one is then irreducible,
 * and degree two is settled by the discriminant. For a higher degree the other variables get small integer values. If that image
 * is irreducible, so is the polynomial. Otherwise one of its factors is lifted, and tried by division.
 */
final class SmallFactoring {
    private static final int POINTS = 10;

    /** Up to this many terms, a discriminant is as soon expanded as evaluated. */
    private static final int SHORT_QUADRATIC = 10;

    /** Each point has an even chance to show that a discriminant is no square. */
    private static final int SQUARE_TESTS = 8;

    /** The factors, primitive and with a positive first coefficient. */
    final List<SmallPolynomial> factors = new ArrayList<>(4);

    /** The multiplicity of each. */
    long[] multiplicities = new long[4];

    private final SmallVariables variables;
    private final SmallRing ring;
    private final SmallGcd gcd;

    /** Factors a polynomial that is not zero. Its integer content is dropped. */
    SmallFactoring(SmallVariables variables, SmallPolynomial a) {
        this.variables = variables;
        this.ring = variables.ring;
        this.gcd = new SmallGcd(variables);
        long monomial = variables.commonMonomial(a, a.monomials[a.count - 1]);
        for (int v = 0; v < variables.count && monomial != 0; v++) {
            if (variables.exponent(monomial, v) > 0) {
                found(SmallPolynomial.term(variables.power(v, 1), 1), variables.exponent(monomial, v));
            }
        }
        split(variables.withoutTermContent(a));
    }

    /** Takes a polynomial with a positive first coefficient, which no single term divides. */
    private void split(SmallPolynomial a) {
        int main = -1;
        int least = Integer.MAX_VALUE;
        for (int v = 0; v < variables.count && least > 1; v++) {
            int degree = variables.degree(a, v);
            if (degree > 0 && degree < least) {
                main = v;
                least = degree;
            }
        }
        if (main < 0) {
            return;
        }
        SmallPolynomial[] parts = variables.coefficients(a, main);
        SmallPolynomial factor = gcd.ofAll(parts);
        if (factor.isOne()) {
            factor = least == 1 ? null : least == 2 ? ofQuadratic(a, parts, main) : byImages(a, main);
        }
        if (factor == null) {
            found(a, 1);
        } else {
            split(factor);
            split(ring.divideExactly(a, factor));
        }
    }

    private void found(SmallPolynomial factor, long multiplicity) {
        int index = 0;
        while (index < factors.size() && !factors.get(index).hasTermsOf(factor)) {
            index++;
        }
        if (index == factors.size()) {
            factors.add(factor);
            multiplicities = index < multiplicities.length ? multiplicities : Arrays.copyOf(multiplicities, 2 * index);
        }
        multiplicities[index] += multiplicity;
    }

    /** Returns a factor of a x^2 + b x + c, which divides 2 a x + b plus the root of the discriminant; or null if there is none. */
    private @Nullable SmallPolynomial ofQuadratic(SmallPolynomial whole, SmallPolynomial[] parts, int main) {
        for (int seed = 0; whole.count > SHORT_QUADRATIC && seed < SQUARE_TESTS; seed++) {
            long[] image = variables.image(whole, variables.termValues(whole, gcd.point(seed)), main);
            long product = Mersenne.multiply(4, Mersenne.multiply(image[0], image[2]));
            if (!Mersenne.isSquare(Mersenne.subtract(Mersenne.multiply(image[1], image[1]), product))) {
                return null;
            }
        }
        SmallPolynomial root = ring.squareRoot(
                ring.addMultiple(ring.multiply(parts[1], parts[1]), ring.multiply(parts[0], parts[2]), 0, -4));
        return root == null
                ? null
                : gcd.primitivePart(
                        ring.addMultiple(ring.add(parts[1], root), parts[2], variables.power(main, 1), 2), main);
    }

    /** Returns a proper factor of a polynomial that has no content in the main variable, or null if there is none. */
    private @Nullable SmallPolynomial byImages(SmallPolynomial a, int main) {
        int degree = variables.degree(a, main);
        NotSmall.require(degree <= NearRoots.MOST_DEGREE);
        boolean alone = a.monomialBits == variables.power(main, variables.exponent(a.monomialBits, main));
        int repeats = 0;
        for (int attempt = 0; attempt < (alone ? 1 : POINTS); attempt++) {
            long[] point = smallPoint(attempt);
            SmallPolynomial image = alone ? a : evaluate(a, main, point);
            if (variables.degree(image, main) < degree || image.coefficientBits > NearRoots.MOST_BITS) {
                continue;
            }
            long[] integers = dense(image, main);
            if (!isSquareFree(integers)) {
                // One such image may be bad luck. Two are likely a repeated factor.
                repeats++;
                SmallPolynomial common =
                        alone || repeats == 2 ? gcd.of(a, variables.derivative(a, main)) : SmallPolynomial.ONE;
                if (!common.isConstant()) {
                    return common;
                }
                continue;
            }
            NearRoots roots = new NearRoots(ring, integers);
            if (!roots.areExactEnough()) {
                continue;
            }
            SmallPolynomial factor = roots.factor(image, variables, main);
            if (factor == null || alone) {
                return factor;
            }
            SmallPolynomial multiple =
                    SmallLifting.lift(variables, a, main, residues(point), residues(dense(factor, main)));
            factor = multiple == null ? SmallPolynomial.ONE : gcd.primitivePart(multiple, main);
            if (!factor.isConstant() && ring.divide(a, factor) != null) {
                return factor;
            }
        }
        throw NotSmall.giveUp();
    }

    /** Returns integers other than zero, which grow with the attempts: small ones keep an image short, and large ones are luckier. */
    private long[] smallPoint(int attempt) {
        long[] point = gcd.point(attempt + 1);
        for (int v = 0; v < point.length; v++) {
            long magnitude = 1 + (point[v] >>> 1) % (3 + attempt);
            point[v] = (point[v] & 1) == 0 ? magnitude : -magnitude;
        }
        return point;
    }

    /** Gives all variables but the main one their values. */
    private SmallPolynomial evaluate(SmallPolynomial a, int main, long[] point) {
        long[] monomials = new long[a.count];
        long[] values = Arrays.copyOf(a.coefficients, a.count);
        for (int i = 0; i < a.count; i++) {
            monomials[i] = variables.power(main, variables.exponent(a.monomials[i], main));
            for (int v = 0; v < point.length; v++) {
                for (long left = v == main ? 0 : variables.exponent(a.monomials[i], v); left > 0; left--) {
                    values[i] = ring.multiplyCoefficients(values[i], point[v]);
                }
            }
        }
        ring.spend(2L * a.count * point.length);
        return ring.collect(monomials, values, a.count);
    }

    /** Returns the coefficients of a polynomial in one variable, from the constant one up. */
    private long[] dense(SmallPolynomial a, int variable) {
        long[] dense = new long[variables.degree(a, variable) + 1];
        for (int i = 0; i < a.count; i++) {
            dense[(int) variables.exponent(a.monomials[i], variable)] = a.coefficients[i];
        }
        return dense;
    }

    /** Returns true only if it is, and for nearly all that are. */
    private static boolean isSquareFree(long[] integers) {
        long[] derivative = new long[integers.length - 1];
        for (int i = 1; i < integers.length; i++) {
            derivative[i - 1] = Mersenne.of(i * integers[i]);
        }
        return Mersenne.gcd(residues(integers), derivative).length == 1;
    }

    private static long[] residues(long[] integers) {
        long[] residues = new long[integers.length];
        for (int i = 0; i < residues.length; i++) {
            residues[i] = Mersenne.of(integers[i]);
        }
        return residues;
    }
}
