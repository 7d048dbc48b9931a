package org.polyheap.internal.small;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.monomial.Fields;

/**
 * The complex roots of a square-free polynomial over Z, as doubles with a proved error, from which its factors are read.
 *
 * <p>A factor is the leading coefficient times the product of x - r over some roots r. Once the error is small enough, rounding
 * that product gives the factor exactly, so a polynomial is irreducible if no set of roots gives a divisor. The roots come from
 * the iteration of Weierstrass. The discs around them, whose radius is the degree times its next step, hold one root each if they
 * are disjoint (Smith, "Error Bounds for Zeros of a Polynomial Based Upon Gerschgorin's Theorems").
 */
final class NearRoots {
    /** The sets of roots double with each degree. */
    static final int MOST_DEGREE = 12;

    /** An integer of this many bits is a double exactly. */
    static final int MOST_BITS = 50;

    private static final int MOST_ROUNDS = 80;

    /** Steps shrink quadratically, so after one of this relative size the roots are as good as doubles allow. */
    private static final double LAST_STEP = 1e-9;

    /** More than the relative error of one complex product and sum. */
    private static final double ROUNDING = 0x1p-50;

    private final SmallRing ring;
    private final long[] coefficients;
    private final int degree;
    private final double[] real;
    private final double[] imaginary;

    // What the last call of findStep found.
    private double stepReal;
    private double stepImaginary;
    private double divisorSquared;

    /** Bounds the error of each coefficient of a product over some roots. */
    private final double error;

    /** Takes coefficients from the constant one up. */
    NearRoots(SmallRing ring, long[] coefficients) {
        this.ring = ring;
        this.coefficients = coefficients;
        this.degree = coefficients.length - 1;
        this.real = new double[degree];
        this.imaginary = new double[degree];
        start();
        boolean moving = true;
        for (int round = 0; moving && round < MOST_ROUNDS; round++) {
            moving = improve();
        }
        this.error = boundError();
    }

    /** Returns whether the roots are good enough for {@link #factor}. */
    boolean areExactEnough() {
        return error < 0.25;
    }

    /** Returns a proper factor of the least degree, or null if there is none. The polynomial is given again, in a variable. */
    @Nullable
    SmallPolynomial factor(SmallPolynomial whole, SmallVariables variables, int variable) {
        for (int size = 1; 2 * size <= degree; size++) {
            for (int set = (1 << size) - 1; set < 1 << degree; set = nextOfSameSize(set)) {
                if (hasIntegerTrace(set)) {
                    SmallPolynomial candidate = rounded(set, variables.power(variable, 1));
                    if (ring.divide(whole, candidate) != null) {
                        return candidate;
                    }
                }
            }
        }
        return null;
    }

    /** Spreads the first guesses over a spiral of about the roots' size, with no symmetry that could trap them. */
    private void start() {
        int scale = -2;
        int leadBits = Fields.bits(Math.abs(coefficients[degree]));
        for (int i = 0; i < degree; i++) {
            scale = Math.max(scale, (Fields.bits(Math.abs(coefficients[i])) - leadBits + 1) / (degree - i));
        }
        real[0] = scale < 0 ? 0.5 : (double) (1L << scale);
        imaginary[0] = 0.3 * real[0];
        for (int i = 1; i < degree; i++) {
            real[i] = -0.1 * real[i - 1] - 0.95 * imaginary[i - 1];
            imaginary[i] = 0.95 * real[i - 1] - 0.1 * imaginary[i - 1];
        }
    }

    /** Moves each root by one step, and returns whether any has moved far. */
    private boolean improve() {
        boolean moving = false;
        for (int i = 0; i < degree; i++) {
            findStep(i);
            real[i] -= stepReal;
            imaginary[i] -= stepImaginary;
            moving |= size(stepReal, stepImaginary) > LAST_STEP * (1 + size(real[i], imaginary[i]));
        }
        ring.spend(2L * degree * degree);
        return moving;
    }

    /** Divides the value at a root by the leading coefficient and the differences from the other roots. */
    private void findStep(int root) {
        double x = real[root];
        double y = imaginary[root];
        double valueReal = (double) coefficients[degree];
        double valueImaginary = 0;
        double divisorReal = valueReal;
        double divisorImaginary = 0;
        for (int k = degree - 1; k >= 0; k--) {
            double next = valueReal * x - valueImaginary * y + (double) coefficients[k];
            valueImaginary = valueReal * y + valueImaginary * x;
            valueReal = next;
            if (k != root) {
                next = divisorReal * (x - real[k]) - divisorImaginary * (y - imaginary[k]);
                divisorImaginary = divisorReal * (y - imaginary[k]) + divisorImaginary * (x - real[k]);
                divisorReal = next;
            }
        }
        divisorSquared = divisorReal * divisorReal + divisorImaginary * divisorImaginary;
        stepReal = (valueReal * divisorReal + valueImaginary * divisorImaginary) / divisorSquared;
        stepImaginary = (valueImaginary * divisorReal - valueReal * divisorImaginary) / divisorSquared;
    }

    /** Returns infinity or NaN if the discs may meet or anything has overflowed. */
    private double boundError() {
        double radius = 0;
        double measure = (double) Math.abs(coefficients[degree]);
        for (int i = 0; i < degree; i++) {
            double magnitude = Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]);
            double largestValue = 0;
            for (int k = degree; k >= 0; k--) {
                largestValue = largestValue * magnitude + (double) Math.abs(coefficients[k]);
            }
            findStep(i);
            if (!(divisorSquared > 1e-200 && divisorSquared < 1e200)) {
                return Double.POSITIVE_INFINITY;
            }
            double step = size(stepReal, stepImaginary) + degree * ROUNDING * largestValue / Math.sqrt(divisorSquared);
            // The factor 2 covers the rounding of this bound itself.
            radius = Math.max(radius, 2 * degree * step);
            measure *= 1 + magnitude;
        }
        for (int i = 0; i < degree; i++) {
            for (int k = 0; k < i; k++) {
                if (!(size(real[i] - real[k], imaginary[i] - imaginary[k]) > 4 * radius)) {
                    return Double.POSITIVE_INFINITY;
                }
            }
        }
        // Moving d roots by r changes a coefficient by at most (1 + r)^d - 1 of the measure, which is below 2 d r here.
        return 2 * degree * (radius + ROUNDING) * measure;
    }

    /** The sum of a factor's roots, times the leading coefficient, is an integer. Few other sums come near one. */
    private boolean hasIntegerTrace(int set) {
        double traceReal = 0;
        double traceImaginary = 0;
        for (int rest = set; rest != 0; rest &= rest - 1) {
            traceReal += real[Integer.numberOfTrailingZeros(rest)];
            traceImaginary += imaginary[Integer.numberOfTrailingZeros(rest)];
        }
        double lead = (double) coefficients[degree];
        return Math.abs(lead * traceImaginary) <= error
                && Math.abs(lead * traceReal - Math.rint(lead * traceReal)) <= error;
    }

    /** Returns the primitive part of the rounded product over a set of roots. */
    private SmallPolynomial rounded(int set, long variable) {
        int size = Integer.bitCount(set);
        // From the leading coefficient down.
        double[] productReal = new double[size + 1];
        double[] productImaginary = new double[size + 1];
        productReal[0] = (double) Math.abs(coefficients[degree]);
        for (int rest = set; rest != 0; rest &= rest - 1) {
            int root = Integer.numberOfTrailingZeros(rest);
            for (int k = size; k > 0; k--) {
                productReal[k] -= productReal[k - 1] * real[root] - productImaginary[k - 1] * imaginary[root];
                productImaginary[k] -= productReal[k - 1] * imaginary[root] + productImaginary[k - 1] * real[root];
            }
        }
        long[] monomials = new long[size + 1];
        long[] integers = new long[size + 1];
        long content = 0;
        for (int k = 0; k <= size; k++) {
            monomials[k] = (size - k) * variable;
            integers[k] = Math.round(productReal[k]);
            content = Modulus.gcd(Math.abs(integers[k]), content);
        }
        for (int k = 0; k <= size; k++) {
            integers[k] /= content;
        }
        return ring.collect(monomials, integers, size + 1);
    }

    /** From the magnitude of a complex number up to 1.5 times that. */
    private static double size(double x, double y) {
        return Math.abs(x) + Math.abs(y);
    }

    /** Returns the next greater number with as many bits set. */
    private static int nextOfSameSize(int set) {
        int carried = set + (set & -set);
        return carried | (set ^ carried) >>> 2 >>> Integer.numberOfTrailingZeros(set);
    }
}
