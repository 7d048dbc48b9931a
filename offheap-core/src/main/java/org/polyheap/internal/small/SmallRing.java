package org.polyheap.internal.small;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/**
 * The arithmetic of small polynomials during one attempt, over Z or modulo a word. Each method throws {@link NotSmall} where an
 * exponent or an integer would overflow, or the attempt has used up its steps.
 */
public final class SmallRing {
    /** An integer has at most this many bits, so that the sum of two fits in a word. */
    static final int INTEGER_BITS = 62;

    /** The Java heap that a polynomial of this many terms takes is too little to charge. */
    private static final int MOST_TERMS = 8192;

    /** Up to this many rows of a product are merged one after another, and more of them by halves. */
    private static final int ROWS_IN_TURN = 3;

    final Work work;

    /** Of one word. */
    final Packing packing;

    /** Null over Z. */
    final @Nullable Modulus modulus;

    private final long guards;
    private long stepsLeft;

    /** Starts an attempt that may take this many steps, each of a few nanoseconds. */
    public SmallRing(Work work, Domain domain, Packing packing, long steps) {
        this.work = work;
        this.packing = packing;
        this.modulus = domain instanceof WordResidues residues ? residues.modulus() : null;
        this.guards = packing.guards(0);
        this.stepsLeft = steps;
    }

    /** Returns whether a domain's coefficients can be words, and no algorithm is forced. */
    public static boolean suits(Work work, Domain domain) {
        return (domain instanceof Integers || domain instanceof WordResidues) && work.algorithm() == Algorithm.AUTO;
    }

    /** Returns an integer of less than 62 bits as a coefficient. */
    public long coefficient(long integer) {
        return modulus == null ? integer : Math.floorMod(integer, modulus.value());
    }

    public long multiplyCoefficients(long x, long y) {
        if (modulus != null) {
            return modulus.multiply(x, y);
        }
        NotSmall.require(Fields.bits(Math.abs(x)) + Fields.bits(Math.abs(y)) <= INTEGER_BITS);
        return x * y;
    }

    public long multiplyMonomials(long x, long y) {
        NotSmall.require(((x + y) & guards) == 0);
        return x + y;
    }

    /** Returns the sum of terms in any order, with repeats and zeros. It takes the arrays over. */
    public SmallPolynomial collect(long[] monomials, long[] coefficients, int count) {
        int sorted = 0;
        for (int i = 0; i < count; i++) {
            long monomial = monomials[i];
            long coefficient = coefficients[i];
            int place = sorted;
            while (place > 0 && monomials[place - 1] < monomial) {
                place--;
            }
            stepsLeft -= sorted - place;
            if (place > 0 && monomials[place - 1] == monomial) {
                coefficients[place - 1] = addCoefficients(coefficients[place - 1], coefficient);
                continue;
            }
            for (int k = sorted++; k > place; k--) {
                monomials[k] = monomials[k - 1];
                coefficients[k] = coefficients[k - 1];
            }
            monomials[place] = monomial;
            coefficients[place] = coefficient;
        }
        int kept = 0;
        for (int i = 0; i < sorted; i++) {
            monomials[kept] = monomials[i];
            coefficients[kept] = coefficients[i];
            kept += coefficients[i] == 0 ? 0 : 1;
        }
        return checked(monomials, coefficients, kept);
    }

    public SmallPolynomial add(SmallPolynomial a, SmallPolynomial b) {
        return a.count == 0 ? b : addMultiple(a, b, 0, 1);
    }

    SmallPolynomial subtract(SmallPolynomial a, SmallPolynomial b) {
        return addMultiple(a, b, 0, coefficient(-1));
    }

    /** Returns the product with one term. */
    public SmallPolynomial multiply(SmallPolynomial a, long monomial, long factor) {
        return monomial == 0 && factor == 1 ? a : addMultiple(SmallPolynomial.ZERO, a, monomial, factor);
    }

    public SmallPolynomial multiply(SmallPolynomial a, SmallPolynomial b) {
        NotSmall.require((long) a.count * b.count <= stepsLeft);
        return a.count <= b.count ? rows(a, 0, a.count, b) : rows(b, 0, b.count, a);
    }

    public SmallPolynomial pow(SmallPolynomial base, long exponent) {
        NotSmall.require(exponent <= stepsLeft);
        SmallPolynomial power = SmallPolynomial.ONE;
        for (long i = 0; i < exponent; i++) {
            power = multiply(power, base);
        }
        return power;
    }

    /** Returns {@code a + b * monomial * factor}, by one merge. */
    SmallPolynomial addMultiple(SmallPolynomial a, SmallPolynomial b, long monomial, long factor) {
        if (b.count == 0 || factor == 0) {
            return a;
        }
        Modulus residues = modulus;
        NotSmall.require(residues != null || b.coefficientBits + Fields.bits(Math.abs(factor) - 1) <= INTEGER_BITS);
        long[] monomials = new long[a.count + b.count];
        long[] coefficients = new long[a.count + b.count];
        int count = 0;
        int i = 0;
        long overflow = 0;
        for (int j = 0; j < b.count; j++) {
            long next = b.monomials[j] + monomial;
            overflow |= next;
            for (; i < a.count && a.monomials[i] > next; i++) {
                monomials[count] = a.monomials[i];
                coefficients[count++] = a.coefficients[i];
            }
            long like = i < a.count && a.monomials[i] == next ? a.coefficients[i++] : 0;
            long sum = residues == null
                    ? like + b.coefficients[j] * factor
                    : residues.add(like, residues.multiply(b.coefficients[j], factor));
            monomials[count] = next;
            coefficients[count] = sum;
            count += sum == 0 ? 0 : 1;
        }
        for (; i < a.count; i++) {
            monomials[count] = a.monomials[i];
            coefficients[count++] = a.coefficients[i];
        }
        NotSmall.require((overflow & guards) == 0);
        return checked(monomials, coefficients, count);
    }

    /**
     * Returns a / b in lex over Z, or null if b does not divide a. This is division with a heap, where the heap is a plain scan:
     * each term of b after the first has the index of the next term of the quotient that it must multiply.
     */
    @Nullable
    SmallPolynomial divide(SmallPolynomial a, SmallPolynomial b) {
        if (a.count == 0 || b.isOne()) {
            return a;
        }
        // The last term of a product is the product of the last terms.
        long least = a.monomials[a.count - 1] - b.monomials[b.count - 1];
        if ((least & guards) != 0 || a.coefficients[a.count - 1] % b.coefficients[b.count - 1] != 0) {
            return null;
        }
        long[] monomials = new long[a.count];
        long[] coefficients = new long[a.count];
        int[] next = new int[b.count];
        int count = 0;
        for (int i = 0; ; spend(b.count)) {
            long monomial = i < a.count ? a.monomials[i] : -1;
            for (int j = 1; j < b.count; j++) {
                if (next[j] < count) {
                    monomial = Math.max(monomial, multiplyMonomials(b.monomials[j], monomials[next[j]]));
                }
            }
            if (monomial < 0) {
                return checked(monomials, coefficients, count);
            }
            long sum = i < a.count && a.monomials[i] == monomial ? a.coefficients[i++] : 0;
            for (int j = 1; j < b.count; j++) {
                if (next[j] < count && b.monomials[j] + monomials[next[j]] == monomial) {
                    sum = addCoefficients(sum, -multiplyCoefficients(b.coefficients[j], coefficients[next[j]++]));
                }
            }
            if (sum != 0) {
                long quotient = monomial - b.monomials[0];
                if ((quotient & guards) != 0 || quotient < least || sum % b.coefficients[0] != 0) {
                    return null;
                }
                if (count == monomials.length) {
                    monomials = Arrays.copyOf(monomials, 2 * count);
                    coefficients = Arrays.copyOf(coefficients, 2 * count);
                }
                monomials[count] = quotient;
                coefficients[count++] = sum / b.coefficients[0];
            }
        }
    }

    /** As {@link #divide}, where b is known to divide a. */
    SmallPolynomial divideExactly(SmallPolynomial a, SmallPolynomial b) {
        return Objects.requireNonNull(divide(a, b));
    }

    /** Returns the square root in lex over Z whose first coefficient is positive, or null if there is none. */
    @Nullable
    SmallPolynomial squareRoot(SmallPolynomial a) {
        if (a.count == 0) {
            return a;
        }
        long lead = Math.round(Math.sqrt((double) a.coefficients[0]));
        long top = a.monomials[0] >>> 1;
        // An odd exponent would put its last bit in the guard of the next field.
        if (lead * lead != a.coefficients[0] || (a.monomials[0] & 1) != 0 || (top & guards) != 0) {
            return null;
        }
        SmallPolynomial root = SmallPolynomial.term(top, lead);
        SmallPolynomial rest = addMultiple(a, root, top, -lead);
        while (rest.count > 0) {
            long monomial = rest.monomials[0] - top;
            if ((monomial & guards) != 0
                    || monomial < a.monomials[a.count - 1] >>> 1
                    || rest.coefficients[0] % (2 * lead) != 0) {
                return null;
            }
            long coefficient = rest.coefficients[0] / (2 * lead);
            SmallPolynomial longer = addMultiple(root, SmallPolynomial.ONE, monomial, coefficient);
            rest = addMultiple(rest, add(root, longer), monomial, -coefficient);
            root = longer;
        }
        return root;
    }

    /** Returns whether one monomial divides another, in lex. */
    boolean divides(long divisor, long monomial) {
        return ((monomial - divisor) & guards) == 0;
    }

    /** Counts steps that are done or about to be. */
    void spend(long steps) {
        stepsLeft -= steps;
        NotSmall.require(stepsLeft >= 0);
        work.tick(steps);
    }

    private long addCoefficients(long x, long y) {
        if (modulus != null) {
            return modulus.add(x, y);
        }
        NotSmall.require(Math.abs(x + y) >>> INTEGER_BITS == 0);
        return x + y;
    }

    /** Returns the product of a range of one polynomial's terms with another. */
    private SmallPolynomial rows(SmallPolynomial a, int from, int to, SmallPolynomial b) {
        if (to - from > ROWS_IN_TURN) {
            int middle = (from + to) / 2;
            return add(rows(a, from, middle, b), rows(a, middle, to, b));
        }
        SmallPolynomial sum = SmallPolynomial.ZERO;
        for (int i = from; i < to; i++) {
            sum = addMultiple(sum, b, a.monomials[i], a.coefficients[i]);
        }
        return sum;
    }

    private SmallPolynomial checked(long[] monomials, long[] coefficients, int count) {
        SmallPolynomial result = new SmallPolynomial(monomials, coefficients, count);
        NotSmall.require(count <= MOST_TERMS && (modulus != null || result.coefficientBits <= INTEGER_BITS));
        spend(count + 4L);
        return result;
    }
}
