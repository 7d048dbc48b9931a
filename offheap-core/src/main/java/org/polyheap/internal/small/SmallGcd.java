package org.polyheap.internal.small;

import org.polyheap.internal.coefficient.Modulus;

/**
 * Greatest common divisors of small polynomials over Z.
 *
 * <p>Most have none, and images in one variable modulo a prime prove it: where the leading coefficients survive, the gcd of the
 * images has at least the degree of the true one. A variable that the gcd lacks splits the problem into its coefficients. What is
 * left is interpolated from images, and accepted if it divides both operands and has the degree that the images allow.
 */
final class SmallGcd {
    /** The seed of the residue whose powers are the points of an interpolation. */
    private static final int GENERATOR_SEED = -7;

    private final SmallVariables variables;
    private final SmallRing ring;

    SmallGcd(SmallVariables variables) {
        this.variables = variables;
        this.ring = variables.ring;
    }

    /** Returns the gcd of two polynomials that are not zero, with a positive first coefficient. */
    SmallPolynomial of(SmallPolynomial a, SmallPolynomial b) {
        long monomial = variables.commonMonomial(b, variables.commonMonomial(a, a.monomials[a.count - 1]));
        long integer = Modulus.gcd(a.content(), b.content());
        if (a.count == 1 || b.count == 1) {
            return SmallPolynomial.term(monomial, integer);
        }
        return ring.multiply(
                ofPrimitive(variables.withoutTermContent(a), variables.withoutTermContent(b)), monomial, integer);
    }

    /** Returns the gcd of some polynomials, of which two or more are not zero. */
    SmallPolynomial ofAll(SmallPolynomial[] all) {
        int shortest = -1;
        for (int i = 0; i < all.length; i++) {
            if (all[i].count > 0 && (shortest < 0 || all[i].count < all[shortest].count)) {
                shortest = i;
            }
        }
        SmallPolynomial gcd = all[shortest];
        for (int i = 0; i < all.length && !gcd.isOne(); i++) {
            gcd = i == shortest || all[i].count == 0 ? gcd : of(gcd, all[i]);
        }
        return gcd;
    }

    /** Returns a polynomial that is not zero without its factors that are single terms or lack a variable. */
    SmallPolynomial primitivePart(SmallPolynomial a, int variable) {
        SmallPolynomial rest = variables.withoutTermContent(a);
        return variables.occurs(rest, variable)
                ? ring.divideExactly(rest, ofAll(variables.coefficients(rest, variable)))
                : SmallPolynomial.ONE;
    }

    /** Returns a point that looks random. */
    long[] point(int seed) {
        long[] point = new long[variables.count];
        for (int v = 0; v < point.length; v++) {
            point[v] = Mersenne.scattered((long) Long.SIZE * seed + v);
        }
        return point;
    }

    /** Takes operands that no single term divides. */
    private SmallPolynomial ofPrimitive(SmallPolynomial a, SmallPolynomial b) {
        if (a.hasTermsOf(b)) {
            return a;
        }
        for (int v = 0; v < variables.count; v++) {
            if (variables.occurs(a, v) != variables.occurs(b, v)) {
                return without(v, a, b);
            }
        }
        long[] point = point(0);
        long[] aValues = variables.termValues(a, point);
        long[] bValues = variables.termValues(b, point);
        int[] degrees = new int[variables.count];
        int main = 0;
        for (int v = 0; v < degrees.length; v++) {
            if (variables.occurs(a, v)) {
                degrees[v] = imageOfGcd(a, aValues, b, bValues, v).length - 1;
                if (degrees[v] == 0) {
                    return without(v, a, b);
                }
                main = degrees[v] > degrees[main] ? v : main;
            }
        }
        if (hasDegrees(a, degrees) && ring.divide(b, a) != null) {
            return a;
        }
        if (hasDegrees(b, degrees) && ring.divide(a, b) != null) {
            return b;
        }
        return byInterpolation(a, aValues, b, bValues, degrees, main);
    }

    /** Returns a gcd that is known to lack a variable. */
    private SmallPolynomial without(int variable, SmallPolynomial a, SmallPolynomial b) {
        SmallPolynomial[] first = variables.coefficients(a, variable);
        SmallPolynomial[] second = variables.coefficients(b, variable);
        SmallPolynomial[] all = new SmallPolynomial[first.length + second.length];
        System.arraycopy(first, 0, all, 0, first.length);
        System.arraycopy(second, 0, all, first.length, second.length);
        return ofAll(all);
    }

    private boolean hasDegrees(SmallPolynomial a, int[] degrees) {
        for (int v = 0; v < degrees.length; v++) {
            if (variables.degree(a, v) != degrees[v]) {
                return false;
            }
        }
        return true;
    }

    private long[] imageOfGcd(SmallPolynomial a, long[] aValues, SmallPolynomial b, long[] bValues, int variable) {
        long[] x = variables.image(a, aValues, variable);
        long[] y = variables.image(b, bValues, variable);
        ring.spend(2L * x.length * y.length + a.count + b.count);
        return Mersenne.gcd(x, y);
    }

    /**
     * Images are known only up to a constant, so each is given the leading coefficient that the operands' own have in common. They
     * are then the images of one multiple of the gcd. The other variables become powers of one new variable t, as a {@link Box}
     * numbers them, each scaled by its value at the first point; Newton's formula interpolates in t.
     */
    private SmallPolynomial byInterpolation(
            SmallPolynomial a, long[] aValues, SmallPolynomial b, long[] bValues, int[] degrees, int main) {
        SmallPolynomial[] aParts = variables.coefficients(a, main);
        SmallPolynomial[] bParts = variables.coefficients(b, main);
        SmallPolynomial lead = of(aParts[aParts.length - 1], bParts[bParts.length - 1]);
        int[] bounds = new int[degrees.length];
        for (int v = 0; v < bounds.length; v++) {
            int most = Math.min(variables.degree(a, v), variables.degree(b, v));
            bounds[v] = v == main ? 0 : Math.min(degrees[v] + variables.degree(lead, v), most);
        }
        Box box = new Box(variables, bounds);
        int size = box.monomials.length;
        int length = degrees[main] + 1;
        ring.spend((long) size * size * length);

        long generator = Mersenne.scattered(GENERATOR_SEED);
        long[] step = new long[degrees.length];
        for (int v = 0; v < step.length; v++) {
            step[v] = v == main ? 1 : Mersenne.pow(generator, box.strides[v]);
        }
        long[] point = point(0);
        long[] leadValues = variables.termValues(ring.multiply(lead, variables.power(main, length - 1L), 1), point);
        long[] leadSteps = variables.monomialValues(lead, step);
        long[] aSteps = variables.monomialValues(a, step);
        long[] bSteps = variables.monomialValues(b, step);

        long[][] rows = new long[size][length];
        long[] vanishing = {1};
        long t = 1;
        for (int known = 0; known < size; known++) {
            long[] image = imageOfGcd(a, aValues, b, bValues, main);
            NotSmall.require(image.length == length);
            long divisor = Mersenne.evaluate(vanishing, vanishing.length, t);
            // One inversion serves both the image's leading coefficient and Newton's divisor.
            long inverse = Mersenne.inverse(Mersenne.multiply(image[length - 1], divisor));
            long[] missing =
                    Mersenne.scaled(image, Mersenne.multiply(Mersenne.evaluate(leadValues, lead.count, 1), inverse));
            long weight = Mersenne.subtract(0, Mersenne.multiply(inverse, image[length - 1]));
            for (int i = 0; i < known; i++, weight = Mersenne.multiply(weight, t)) {
                Mersenne.addMultiple(missing, 0, rows[i], length, weight);
            }
            for (int i = 0; i <= known; i++) {
                Mersenne.addMultiple(rows[i], 0, missing, length, vanishing[i]);
            }
            vanishing = Mersenne.multiply(new long[] {Mersenne.subtract(0, t), 1}, vanishing);
            t = Mersenne.multiply(t, generator);
            advance(leadValues, leadSteps);
            advance(aValues, aSteps);
            advance(bValues, bSteps);
        }

        SmallPolynomial multiple = unscaled(box.polynomial(rows, main), point);
        SmallPolynomial gcd = primitivePart(multiple, main);
        NotSmall.require(variables.degree(gcd, main) == degrees[main]
                && ring.divide(a, gcd) != null
                && ring.divide(b, gcd) != null);
        // The common factors that lack the main variable divide the leading coefficients, and none is a single term.
        return lead.count == 1 ? gcd : ring.multiply(gcd, without(main, a, b));
    }

    private static void advance(long[] values, long[] steps) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Mersenne.multiply(values[i], steps[i]);
        }
    }

    /** Divides each coefficient, modulo the prime, by its monomial's value at a point. */
    private SmallPolynomial unscaled(SmallPolynomial a, long[] point) {
        NotSmall.require(a.count > 0);
        long[] inverses = new long[point.length];
        for (int v = 0; v < point.length; v++) {
            inverses[v] = variables.occurs(a, v) ? Mersenne.inverse(point[v]) : 1;
        }
        long[] coefficients = variables.termValues(a, inverses);
        for (int i = 0; i < a.count; i++) {
            coefficients[i] = Mersenne.signed(coefficients[i]);
        }
        return new SmallPolynomial(a.monomials, coefficients, a.count);
    }
}
