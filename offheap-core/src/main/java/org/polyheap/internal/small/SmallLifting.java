package org.polyheap.internal.small;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Hensel's lifting of one factor, from its image in the main variable at a point, modulo {@link Mersenne#PRIME}.
 *
 * <p>With the point moved to the origin, the polynomial is G H, where G is monic and both are power series in the other
 * variables. Their coefficients are found one monomial after another. The leading coefficient of the polynomial times G is a
 * multiple of the true factor, with no higher degrees than the polynomial, so the series are cut off there.
 */
final class SmallLifting {
    /** A wrong factor of the image lifts to residues of any size, and a true one seldom to any this long. */
    private static final int PLAUSIBLE_BITS = 56;

    private SmallLifting() {}

    /**
     * Returns a multiple of the factor that has this image, if there is such a factor. Otherwise it returns null or anything.
     *
     * @param image residues from the constant one up, coprime to their cofactor
     */
    static @Nullable SmallPolynomial lift(
            SmallVariables variables, SmallPolynomial a, int main, long[] point, long[] image) {
        int[] degrees = new int[variables.count];
        for (int v = 0; v < degrees.length; v++) {
            degrees[v] = v == main ? 0 : variables.degree(a, v);
        }
        Box box = new Box(variables, degrees);
        int size = box.monomials.length;
        int degree = variables.degree(a, main);
        long[][] rows = new long[size][degree + 1];
        long highestTotal = 0;
        for (int i = 0; i < a.count; i++) {
            int index = box.indexOf(a.monomials[i]);
            rows[index][(int) variables.exponent(a.monomials[i], main)] = Mersenne.of(a.coefficients[i]);
            highestTotal = Math.max(highestTotal, totalDegree(variables, box.monomials[index]));
        }
        box.shift(rows, point);
        long[] lead = new long[size];
        for (int k = 0; k < size; k++) {
            lead[k] = rows[k][degree];
        }

        int low = image.length - 1;
        long[][] factor = new long[size][];
        long[][] cofactor = new long[size][];
        long[][] multiple = new long[size][low + 1];
        factor[0] = Mersenne.scaled(image, Mersenne.inverse(image[low]));
        cofactor[0] = quotient(rows[0], factor[0]);
        multiple[0] = Mersenne.scaled(factor[0], lead[0]);
        long[] inverse = Mersenne.inverse(cofactor[0], factor[0]);
        for (int k = 1; k < size; k++) {
            if (totalDegree(variables, box.monomials[k]) > highestTotal) {
                continue;
            }
            long[] missing = rows[k];
            int pairs = 0;
            for (int i = 1; i < k; i++) {
                if (variables.ring.divides(box.monomials[i], box.monomials[k])) {
                    subtractProduct(missing, factor[i], cofactor[k - i]);
                    Mersenne.addMultiple(multiple[k], 0, factor[i], low, lead[k - i]);
                    pairs++;
                }
            }
            variables.ring.spend(k / 2 + (pairs + 4L) * low * degree);
            // What is missing must be factor[k] * cofactor[0] + cofactor[k] * factor[0].
            long[] product = Mersenne.multiply(inverse, missing);
            Mersenne.divideInPlace(product, factor[0]);
            factor[k] = Arrays.copyOf(product, low);
            subtractProduct(missing, factor[k], cofactor[0]);
            cofactor[k] = quotient(missing, factor[0]);
            Mersenne.addMultiple(multiple[k], 0, factor[k], low, lead[0]);
            Mersenne.addMultiple(multiple[k], 0, factor[0], low + 1, lead[k]);
        }
        box.shift(multiple, Mersenne.scaled(point, Mersenne.PRIME - 1));
        for (long[] row : multiple) {
            for (long residue : row) {
                if (Math.abs(Mersenne.signed(residue)) >>> PLAUSIBLE_BITS != 0) {
                    return null;
                }
            }
        }
        return box.polynomial(multiple, main);
    }

    private static void subtractProduct(long[] from, long[] a, long[] b) {
        for (int i = 0; i < a.length; i++) {
            Mersenne.addMultiple(from, i, b, b.length, Mersenne.subtract(0, a[i]));
        }
    }

    /** Overwrites the dividend. */
    private static long[] quotient(long[] a, long[] monic) {
        Mersenne.divideInPlace(a, monic);
        return Arrays.copyOfRange(a, monic.length - 1, a.length);
    }

    private static long totalDegree(SmallVariables variables, long monomial) {
        long total = 0;
        for (int v = 0; v < variables.count; v++) {
            total += variables.exponent(monomial, v);
        }
        return total;
    }
}
