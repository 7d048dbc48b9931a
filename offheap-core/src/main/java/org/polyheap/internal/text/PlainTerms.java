package org.polyheap.internal.text;

import java.util.Arrays;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/**
 * Reads a run of terms such as {@code 12*x^2*y - }, straight from the source's characters. A long file is little else, and tokens
 * would take several times as long. It takes a term only if the next sign and the start of the next term follow on its line, and
 * leaves all else to the {@link Parser}.
 */
final class PlainTerms {
    /** Longer integers are left to GMP. */
    private static final int MOST_LIMBS = 16;

    /** Any number of this many digits fits in a word. */
    static final int WORD_DIGITS = 18;

    private static final int MOST_EXPONENT_DIGITS = 9;

    /** Whether a sign in the last run had a blank on each side. */
    boolean spacedSigns;

    private final Lexer lexer;
    private final Variables variables;
    private final long[] exponents;
    private final long[] limbs = new long[MOST_LIMBS + 1];
    private final Buffer integer;
    private int length;

    private char[] text = {};
    private int at;
    private int end;

    PlainTerms(Lexer lexer, Variables variables) {
        this.lexer = lexer;
        this.variables = variables;
        this.exponents = new long[variables.names().size()];
        this.integer = lexer.source.work.buffer(0);
    }

    /** Adds the terms after the lexer's current sign to a list, and leaves the lexer at the sign after them. */
    void read(TermCollector list) {
        Source source = lexer.source;
        text = source.window();
        end = source.windowEnd();
        int passed = source.windowStart();
        boolean negative = lexer.token == Token.MINUS;
        boolean spaced = false;
        spacedSigns = false;
        for (at = passed; readTerm(); passed = at) {
            boolean blankBefore = peek(at) == ' ';
            int sign = at + (blankBefore ? 1 : 0);
            boolean blankAfter = peek(sign + 1) == ' ';
            if ((peek(sign) != '+' && peek(sign) != '-') || !Names.isPlainPart(peek(sign + (blankAfter ? 2 : 1)))) {
                break;
            }
            add(list, negative);
            negative = text[sign] == '-';
            spaced = blankBefore;
            spacedSigns |= blankBefore && blankAfter;
            at = sign + 1;
        }
        if (passed > source.windowStart()) {
            source.passWindowTo(passed);
            lexer.passedSign(negative, spaced);
        }
    }

    private char peek(int index) {
        return index < end ? text[index] : '\n';
    }

    /** Reads an integer, powers of variables, or both, or returns false. */
    private boolean readTerm() {
        at += peek(at) == ' ' ? 1 : 0;
        Arrays.fill(exponents, 0);
        limbs[0] = 1;
        length = 1;
        if (Source.isDigit(peek(at))) {
            if (!readInteger()) {
                return false;
            }
            if (peek(at) != '*') {
                return true;
            }
            at++;
        }
        while (readPower()) {
            if (peek(at) != '*') {
                return true;
            }
            at++;
        }
        return false;
    }

    private boolean readPower() {
        int next = at;
        while (Names.isPlainPart(peek(next))) {
            next++;
        }
        int variable = variables.findPlain(text, at, next);
        long exponent = 1;
        if (peek(next) == '^' || (peek(next) == '*' && peek(next + 1) == '*')) {
            next += text[next] == '^' ? 1 : 2;
            int first = next;
            for (exponent = 0; Source.isDigit(peek(next)); next++) {
                exponent = 10 * exponent + text[next] - '0';
            }
            if (next == first || next - first > MOST_EXPONENT_DIGITS) {
                return false;
            }
        }
        at = next;
        if (variable >= 0) {
            exponents[variable] += exponent;
        }
        return variable >= 0;
    }

    private boolean readInteger() {
        int next = at;
        for (length = 0; Source.isDigit(peek(next)) && length < MOST_LIMBS; ) {
            long carry = 0;
            long scale = 1;
            for (int stop = Math.min(end, next + WORD_DIGITS); next < stop && Source.isDigit(text[next]); next++) {
                carry = 10 * carry + text[next] - '0';
                scale *= 10;
            }
            for (int i = 0; i < length; i++) {
                long low = limbs[i] * scale;
                long high = Math.unsignedMultiplyHigh(limbs[i], scale);
                limbs[i] = low + carry;
                carry = high + Products.carry(low, carry, low + carry);
            }
            limbs[length] = carry;
            length += carry == 0 ? 0 : 1;
        }
        at = next;
        return length > 0 && !Source.isDigit(peek(next));
    }

    private void add(TermCollector list, boolean negative) {
        Sink out = list.start(exponents);
        boolean direct = list.domain() instanceof Integers;
        long head = direct
                ? out.slot()
                : integer.ensure(Heads.BYTES + 8L * MOST_LIMBS).address();
        long room = direct ? out.limbs.reserve(length) : head + Heads.BYTES;
        for (int i = 0; i < length; i++) {
            Mem.putLong(room + 8L * i, limbs[i]);
        }
        Heads.set(head, negative ? -length : length, room);
        if (direct) {
            out.limbs.advance(room + 8L * length);
        }
        if (direct || list.domain().fromInteger(head, out)) {
            list.commit();
        }
    }
}
