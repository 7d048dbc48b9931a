package org.polyheap.internal.small;

/**
 * All monomials up to a degree in each variable, numbered as by Kronecker's substitution. With x up to degree 1 and y up to
 * degree 2, they are 1, y, y^2, x, x y and x y^2.
 */
final class Box {
    private static final int MOST_MONOMIALS = 1024;

    final long[] monomials;

    /** How far a monomial's number rises with each variable. */
    final int[] strides;

    private final SmallVariables variables;
    private final int[] degrees;

    Box(SmallVariables variables, int[] degrees) {
        this.variables = variables;
        this.degrees = degrees;
        this.strides = new int[degrees.length];
        int size = 1;
        for (int v = degrees.length - 1; v >= 0; v--) {
            strides[v] = size;
            size *= degrees[v] + 1;
            NotSmall.require(size <= MOST_MONOMIALS);
        }
        this.monomials = new long[size];
        for (int v = degrees.length - 1; v >= 0; v--) {
            for (int i = strides[v]; i < strides[v] * (degrees[v] + 1); i++) {
                monomials[i] = monomials[i - strides[v]] + variables.power(v, 1);
            }
        }
    }

    /** Returns the number of a monomial in the box. Variables of degree 0 in it are ignored. */
    int indexOf(long monomial) {
        int index = 0;
        for (int v = 0; v < degrees.length; v++) {
            index += degrees[v] == 0 ? 0 : strides[v] * (int) variables.exponent(monomial, v);
        }
        return index;
    }

    /** Replaces each variable by itself plus a residue, in a polynomial that has a row of residues for each monomial. */
    void shift(long[][] rows, long[] point) {
        for (int v = 0; v < degrees.length; v++) {
            // Horner's rule, once for each degree.
            for (int done = 0; done < degrees[v]; done++) {
                for (int i = monomials.length - 1; i > 0; i--) {
                    if (variables.exponent(monomials[i], v) > done) {
                        Mersenne.addMultiple(rows[i - strides[v]], 0, rows[i], rows[i].length, point[v]);
                    }
                }
                variables.ring.spend((long) monomials.length * rows[0].length);
            }
        }
    }

    /** Returns the polynomial whose coefficient of each monomial is a row of residues, by the powers of one more variable. */
    SmallPolynomial polynomial(long[][] rows, int variable) {
        int length = rows[0].length;
        long[] all = new long[monomials.length * length];
        long[] coefficients = new long[all.length];
        int count = 0;
        for (int degree = length - 1; degree >= 0; degree--) {
            for (int i = monomials.length - 1; i >= 0; i--) {
                if (rows[i][degree] != 0) {
                    all[count] = monomials[i] + variables.power(variable, degree);
                    coefficients[count++] = Mersenne.signed(rows[i][degree]);
                }
            }
        }
        return variables.ring.collect(all, coefficients, count);
    }
}
