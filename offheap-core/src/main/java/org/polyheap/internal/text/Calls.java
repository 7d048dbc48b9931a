package org.polyheap.internal.text;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Dividing;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.work.Work;

/** The calls that PARI/GP and SymPy print in place of values. */
final class Calls {
    private static final Pattern MODULUS = Pattern.compile("modulus *= *([0-9]+)|GF\\(([0-9]+)\\)");

    private Calls() {}

    /** Reads the arguments of {@code Mod(} or {@code Rational(} and their closing parenthesis, and returns the value. */
    static Terms value(Lexer lexer, Algebra algebra) {
        Source.Place start = lexer.place();
        String name = lexer.name;
        BigInteger first = argument(lexer, algebra.work(), Token.COMMA);
        BigInteger second = argument(lexer, algebra.work(), Token.CLOSE);
        if (name.equals("Rational")) {
            return new Dividing(algebra).exact(algebra.constant(first), algebra.constant(second));
        }
        requireModulus(lexer, start, second, algebra.space().domain());
        return algebra.constant(first);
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
            throw lexer.error("Mod and Rational take two integers");
        }
        BigInteger value = BigInteger.ZERO;
        if (!lexer.numeral.isZero()) {
            Scalar integer = new Scalar(work);
            lexer.numeral.write(integer);
            value = Heads.read(integer.slot());
        }
        if (lexer.next() != after) {
            throw lexer.error("Mod and Rational take two integers");
        }
        return negative ? value.negate() : value;
    }
}
