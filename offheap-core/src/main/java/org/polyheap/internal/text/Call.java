package org.polyheap.internal.text;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.work.Work;

/** The calls that systems print in place of values. */
enum Call {
    /** PARI/GP's residue, {@code Mod(3, 7)}. */
    MOD,
    /** SymPy's {@code Poly(x + 1, x, domain='ZZ')}. */
    POLY,
    /** One argument, or the first divided by the second: SymPy's {@code QQ(1, 2)}, FORM's {@code rat(1,2)}. */
    QUOTIENT,
    /** FORM's {@code den(a)}, which is 1/a. */
    RECIPROCAL,
    /** SymPy's {@code Eq(a, b)}, where equations are read. */
    EQUATION;

    private static final Pattern MODULUS = Pattern.compile("modulus *= *([0-9]+)|GF\\(([0-9]+)\\)");

    /** Returns the call that a word before a parenthesis starts, or null. */
    static @Nullable Call named(String word) {
        return switch (word) {
            case "Mod" -> MOD;
            case "Poly" -> POLY;
            case "Rational", "Fraction", "Integer", "rat", "QQ", "ZZ", "MPQ", "mpq", "mpz", "poly" -> QUOTIENT;
            case "den" -> RECIPROCAL;
            case "Eq" -> EQUATION;
            default -> null;
        };
    }

    /** Reads the arguments of {@code Mod(} and their closing parenthesis, and returns the value. */
    static Terms residue(Lexer lexer, Algebra algebra) {
        Source.Place start = lexer.place();
        BigInteger value = argument(lexer, algebra.work(), Token.COMMA);
        requireModulus(
                lexer,
                start,
                argument(lexer, algebra.work(), Token.CLOSE),
                algebra.space().domain());
        return algebra.constant(value);
    }

    /** Passes the generators and the domain of {@code Poly(}, up to its closing parenthesis, and returns any modulus. */
    static @Nullable BigInteger skipPolyArguments(Lexer lexer) {
        Source source = lexer.source;
        StringBuilder text = new StringBuilder();
        for (long depth = 1; depth > 0; source.advance()) {
            int c = source.peek();
            if (c == Source.END) {
                throw source.error(source.place(), "unclosed parenthesis after Poly");
            }
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (text.length() == 2 * Names.MAX_LENGTH) {
                text.delete(0, Names.MAX_LENGTH);
            }
            text.append((char) c);
        }
        Matcher modulus = MODULUS.matcher(text);
        return modulus.find() ? new BigInteger(modulus.group(modulus.group(1) == null ? 2 : 1)) : null;
    }

    static void requireModulus(Lexer lexer, Source.Place place, BigInteger modulus, Domain domain) {
        if (!modulus.equals(domain.characteristic()) || modulus.signum() == 0) {
            throw lexer.source.error(
                    place, "this is modulo " + Numbers.show(modulus) + ", so it needs the ring with that modulus");
        }
    }

    private static BigInteger argument(Lexer lexer, Work work, Token after) {
        boolean negative = lexer.next() == Token.MINUS;
        if ((negative ? lexer.next() : lexer.token) != Token.NUMBER || !lexer.numeral.isPlain()) {
            throw lexer.error("Mod takes two integers");
        }
        BigInteger value = BigInteger.ZERO;
        if (!lexer.numeral.isZero()) {
            Scalar integer = new Scalar(work);
            lexer.numeral.write(integer);
            value = Heads.read(integer.slot());
        }
        if (lexer.next() != after) {
            throw lexer.error("Mod takes two integers");
        }
        return negative ? value.negate() : value;
    }
}
