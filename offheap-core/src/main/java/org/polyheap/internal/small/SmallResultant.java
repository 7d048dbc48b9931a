package org.polyheap.internal.small;

/**
 * Resultants of low degree, as the determinant of Bezout's matrix by expansion in minors. It takes no division and forms nothing
 * larger than the result's own parts, which suits sparse operands in many variables.
 */
final class SmallResultant {
    /** There is a minor for each set of columns. */
    static final int MOST_DEGREE = 10;

    private SmallResultant() {}

    /** Returns the resultant of two polynomials given by their coefficients, from the constant one up to {@link #MOST_DEGREE}. */
    static SmallPolynomial of(SmallRing ring, SmallPolynomial[] a, SmallPolynomial[] b) {
        int m = a.length - 1;
        int n = b.length - 1;
        if (m < n) {
            return ring.multiply(of(ring, b, a), 0, ring.coefficient((m & n & 1) == 0 ? 1 : -1));
        }

        return determinant(ring, matrix(ring, a, b));
    }

    /**
     * Returns the rows b, x b, and so on up to degree m - 1, and then n combinations of a and x^(m - n) b whose terms of degree m
     * and above cancel. Each of those is x times the one before, plus one more pair of multiples.
     */
    private static SmallPolynomial[][] matrix(SmallRing ring, SmallPolynomial[] a, SmallPolynomial[] b) {
        int m = a.length - 1;
        int gap = a.length - b.length;
        SmallPolynomial[][] rows = new SmallPolynomial[m][m];
        for (int row = 0; row < m; row++) {
            for (int column = 0; column < m; column++) {
                if (row < gap) {
                    rows[row][column] = at(b, column - row);
                } else {
                    int top = m - (row - gap);
                    SmallPolynomial pair = ring.subtract(
                            ring.multiply(a[top], at(b, column - gap)), ring.multiply(b[top - gap], a[column]));
                    rows[row][column] = row == gap || column == 0 ? pair : ring.add(pair, rows[row - 1][column - 1]);
                }
            }
        }
        return rows;
    }

    private static SmallPolynomial at(SmallPolynomial[] coefficients, int degree) {
        return degree >= 0 && degree < coefficients.length ? coefficients[degree] : SmallPolynomial.ZERO;
    }

    private static SmallPolynomial determinant(SmallRing ring, SmallPolynomial[][] rows) {
        // By the set of columns: the minor of as many first rows.
        SmallPolynomial[] minors = new SmallPolynomial[1 << rows.length];
        minors[0] = SmallPolynomial.ONE;
        long minusOne = ring.coefficient(-1);
        for (int set = 1; set < minors.length; set++) {
            SmallPolynomial[] row = rows[Integer.bitCount(set) - 1];
            SmallPolynomial sum = SmallPolynomial.ZERO;
            for (int rest = set; rest != 0; rest &= rest - 1) {
                SmallPolynomial entry = row[Integer.numberOfTrailingZeros(rest)];
                SmallPolynomial minor = minors[set ^ (rest & -rest)];
                if (entry.count > 0 && minor.count > 0) {
                    sum = ring.addMultiple(
                            sum, ring.multiply(entry, minor), 0, Integer.bitCount(rest) % 2 == 1 ? 1 : minusOne);
                }
            }
            minors[set] = sum;
        }
        return minors[minors.length - 1];
    }
}
