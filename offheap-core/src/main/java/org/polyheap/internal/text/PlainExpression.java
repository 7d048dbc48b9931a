package org.polyheap.internal.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.small.NotSmall;
import org.polyheap.internal.small.Small;
import org.polyheap.internal.small.SmallPolynomial;
import org.polyheap.internal.small.SmallRing;

/**
 * Reads a short expression that every dialect's rules agree on, straight into a small polynomial. It knows integers, the ring's
 * names in ASCII, {@code + - * ^}, parentheses and single blanks. At anything else it gives up without a word, and the
 * {@link TextReader} reads the text or says what is wrong with it.
 */
final class PlainExpression {
    private static final int MOST_CHARACTERS = 4096;
    private static final int MOST_DEPTH = 16;
    private static final int MOST_DIGITS = 18;
    private static final long STEPS = 20_000;
    private static final char END = 0;

    private final char[] text;
    private final Variables variables;
    private final SmallRing ring;
    private final Packing packing;
    private int at;

    // The term that is being read, apart from its factors in parentheses.
    private long monomial;
    private long coefficient;

    private PlainExpression(String source, Variables variables, SmallRing ring, Packing packing) {
        this.text = new char[source.length() + 1];
        source.getChars(0, source.length(), text, 0);
        this.variables = variables;
        this.ring = ring;
        this.packing = packing;
    }

    /** Returns the polynomial, or null if the text is not plain or its value is not small. */
    static @Nullable Terms read(Algebra algebra, Variables variables, CharSequence source, Reading reading) {
        Space space = algebra.space();
        if (source.length() > MOST_CHARACTERS
                || reading.dialect() != Dialect.DEFAULT
                || space.packing().words() > 1
                || !SmallRing.suits(algebra.work(), space.domain())) {
            return null;
        }
        SmallRing ring = new SmallRing(algebra.work(), space.domain(), space.packing(), STEPS);
        PlainExpression reader = new PlainExpression(source.toString(), variables, ring, space.packing());
        try {
            SmallPolynomial value = reader.sum(0);
            return reader.at == reader.text.length - 1
                    ? Small.toTerms(algebra.work(), space.domain(), space.packing(), value)
                    : null;
        } catch (NotSmall e) {
            return null;
        }
    }

    private SmallPolynomial sum(int depth) {
        NotSmall.require(depth < MOST_DEPTH);
        long[] monomials = new long[8];
        long[] coefficients = new long[monomials.length];
        int count = 0;
        SmallPolynomial products = SmallPolynomial.ZERO;
        char sign = next();
        do {
            at += sign == '+' || sign == '-' ? 1 : 0;
            monomial = 0;
            coefficient = ring.coefficient(sign == '-' ? -1 : 1);
            SmallPolynomial factors = product(depth);
            if (factors != null) {
                products = ring.add(products, ring.multiply(factors, monomial, coefficient));
            } else {
                if (count == monomials.length) {
                    monomials = Arrays.copyOf(monomials, 4 * count);
                    coefficients = Arrays.copyOf(coefficients, 4 * count);
                }
                monomials[count] = monomial;
                coefficients[count++] = coefficient;
            }
            sign = next();
        } while (sign == '+' || sign == '-');
        return ring.add(products, ring.collect(monomials, coefficients, count));
    }

    /** Multiplies the term by the numbers and powers of a product, and returns its factors in parentheses, if it has any. */
    private @Nullable SmallPolynomial product(int depth) {
        SmallPolynomial factors = null;
        while (true) {
            char first = next();
            if (first == '(') {
                SmallPolynomial group = group(depth);
                factors = factors == null ? group : ring.multiply(factors, group);
            } else if (Source.isDigit(first)) {
                long base = ring.coefficient(integer());
                long exponent = exponent();
                NotSmall.require(exponent < Long.SIZE);
                for (int i = 0; i < exponent; i++) {
                    coefficient = ring.multiplyCoefficients(coefficient, base);
                }
            } else {
                int start = at;
                while (Names.isPlainPart(text[at])) {
                    at++;
                }
                int variable = variables.findPlain(text, start, at);
                NotSmall.require(variable >= 0);
                long power = packing.power(variable, exponent());
                NotSmall.require(power >= 0);
                monomial = ring.multiplyMonomials(monomial, power);
            }
            if (next() != '*') {
                return factors;
            }
            at++;
        }
    }

    private SmallPolynomial group(int depth) {
        long outerMonomial = monomial;
        long outerCoefficient = coefficient;
        boolean first = at++ <= 1;
        SmallPolynomial group = sum(depth + 1);
        // A number in parentheses at the start may be a label.
        NotSmall.require(next() == ')' && !(first && (group.count() == 0 || group.monomial(0) == 0)));
        at++;
        monomial = outerMonomial;
        coefficient = outerCoefficient;
        long exponent = exponent();
        return exponent == 1 ? group : ring.pow(group, exponent);
    }

    /** Reads the exponent that touches an operand, which is 1 if there is none. */
    private long exponent() {
        if (text[at] != '^') {
            return 1;
        }
        at++;
        return integer();
    }

    private long integer() {
        int start = at;
        long value = 0;
        for (; Source.isDigit(text[at]); at++) {
            value = 10 * value + text[at] - '0';
        }
        NotSmall.require(at > start && at - start <= MOST_DIGITS);
        return value;
    }

    /** Passes one blank, if it is not the last character, and returns what comes next. */
    private char next() {
        if (text[at] == ' ' && text[at + 1] != ' ' && text[at + 1] != END) {
            at++;
        }
        return text[at];
    }
}
