package org.polyheap.internal.text;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Dividing;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.power.Power;

/**
 * Reads one polynomial from a stream of tokens, computing as it goes. Open parentheses are a stack of {@link Level}s on
 * the heap, so neither sums nor nesting recurse.
 */
final class Parser {
    static final int MAX_DEPTH = 100_000;

    private final Lexer lexer;
    private final Dialect dialect;
    private final Algebra target;
    private final Variables variables;
    private final SimpleTerm simple;
    private final ArrayDeque<Level> outer = new ArrayDeque<>();

    /** Over Z the text is read over Q, as only the result has to be integral. */
    private final Algebra algebra;

    private Level level;
    private @Nullable PolynomialFormatException ifNotIntegral;
    private boolean spacedSigns;
    private boolean lineMayContinue;

    /** Where the polynomial starts, if that is not the start of a line. */
    private Source.@Nullable Place indentedStart;

    /** Whether another polynomial may follow this one. */
    boolean inList;

    /** Whether the last token was a plain integer that is not an exponent, which a comma and digits could continue. */
    boolean afterInteger;

    Parser(Lexer lexer, Dialect dialect, Algebra target, Variables variables) {
        Space space = target.space();
        this.lexer = lexer;
        this.dialect = dialect;
        this.target = target;
        this.variables = variables;
        this.algebra = space.isIntegers() ? rationals(target) : target;
        this.simple = new SimpleTerm(target.work(), space.variables());
        this.level = new Level(algebra, Level.Role.OUTERMOST, lexer.place(), simple);
    }

    /**
     * Reads from the current token to the first that cannot continue the polynomial.
     *
     * @param delimited whether separators end the polynomials, so that a new line never does
     */
    Terms read(boolean delimited) {
        level = new Level(algebra, Level.Role.OUTERMOST, lexer.place(), simple);
        ifNotIntegral = null;
        spacedSigns = false;
        lineMayContinue = delimited;
        indentedStart = lexer.startsLine() ? null : lexer.place();
        try {
            boolean more = true;
            while (more) {
                more = !operand() || operators();
            }
            Terms result = level.finish();
            if (target.space().isIntegers() && (result.hasDenominator() || result.domain instanceof Fractions)) {
                throw Objects.requireNonNull(ifNotIntegral);
            }
            return result;
        } catch (ArithmeticException e) {
            throw lexer.source.error(level.operandStart, String.valueOf(e.getMessage()));
        }
    }

    /** Reads an operand with its signs and exponents, or returns false on entering parentheses. */
    private boolean operand() {
        for (; lexer.token == Token.PLUS || lexer.token == Token.MINUS; lexer.next()) {
            if (lexer.token == Token.MINUS) {
                simple.negate();
            }
        }
        level.operandStart = lexer.place();
        afterInteger = false;
        return switch (lexer.token) {
            case NUMBER -> number();
            case NAME -> variable();
            case OPEN -> enter(Level.Role.GROUP);
            case CALL ->
                lexer.name.equals("Poly")
                        ? enter(Level.Role.POLY_CALL)
                        : raise(Calls.value(lexer, level.algebra), true);
            case END -> throw lexer.error("the text ends early: a number or a variable is missing");
            case LABEL -> throw lexer.error("an equation is not a polynomial; move all terms to one side");
            default -> throw lexer.error("a number or a variable is missing here");
        };
    }

    private boolean number() {
        Numeral numeral = lexer.numeral;
        Domain domain = level.algebra.space().domain();
        if (!numeral.isPlain()) {
            noteFraction();
        }
        // Looking at the next token would overwrite the numeral, so look at the next character.
        boolean plainFactor = !lexer.powerFollows()
                && SimpleTerm.canHold(numeral, domain)
                && !(level.dividing
                        && (domain.characteristic().signum() > 0
                                || (domain instanceof Doubles && level.hasPolynomialFactor())));
        if (!plainFactor) {
            return raise(Literals.value(level, numeral), true);
        }
        checkJuxtaposition(true);
        simple.apply(numeral, level.dividing, domain);
        afterInteger = numeral.isPlain();
        lexer.next();
        return true;
    }

    private boolean variable() {
        int index = variables.indexOf(lexer);
        if (!level.algebra.equals(algebra) || level.role == Level.Role.EXPONENT) {
            throw lexer.error("the exponent is not an integer: it holds a variable");
        }
        if (level.dividing) {
            return raise(algebra.power(index, 1), true);
        }
        long exponent = 1;
        boolean shortForm = level.juxtaposed && !lexer.spaced && dialect == Dialect.SINGULAR;
        if (lexer.next() == Token.POWER && shortForm) {
            throw lexer.error("Singular raises the whole monomial here, as in (3x)^2; add a * or parentheses");
        }
        if (lexer.token == Token.RAISED || lexer.token == Token.POWER) {
            if (lexer.token == Token.POWER && lexer.next() != Token.NUMBER) {
                level.base = algebra.power(index, 1);
                return exponent() && raise();
            }
            exponent = Literals.exponent(lexer, algebra.work());
            if (lexer.next() == Token.RAISED || lexer.token == Token.POWER) {
                level.exponents.add(exponent);
                return raise(algebra.power(index, 1), false);
            }
        }
        checkJuxtaposition(false);
        simple.multiply(index, exponent);
        return true;
    }

    private boolean raise(Terms base, boolean advance) {
        level.base = base;
        if (advance) {
            lexer.next();
        }
        return raise();
    }

    /** Reads the exponents of the waiting operand and applies it, or returns false on entering parentheses. */
    private boolean raise() {
        while (lexer.token == Token.POWER || lexer.token == Token.RAISED) {
            if (!level.exponents.isEmpty() && (dialect == Dialect.DEFAULT || level.exponents.size() > MAX_DEPTH)) {
                throw lexer.error("systems disagree on what a^b^c means; add parentheses");
            }
            if (lexer.token == Token.POWER) {
                lexer.next();
            }
            if (!exponent()) {
                return false;
            }
        }
        Terms base = Objects.requireNonNull(level.base);
        checkJuxtaposition(base.isConstant());
        if (!level.exponents.isEmpty()) {
            long exponent = Literals.tower(level.exponents, dialect == Dialect.SINGULAR);
            if (exponent < 0 && !base.isConstant()) {
                throw new ArithmeticException("a negative exponent is not a polynomial");
            }
            base = Power.pow(level.algebra, base, Math.abs(exponent));
            if (exponent < 0) {
                noteFraction();
                base = new Dividing(level.algebra).exact(level.algebra.one(), base);
            }
        }
        level.exponents.clear();
        level.apply(base);
        return true;
    }

    /** Reads one exponent, or returns false on entering its parentheses. */
    private boolean exponent() {
        level.negativeExponent = lexer.token == Token.MINUS;
        if (lexer.token == Token.MINUS || lexer.token == Token.PLUS) {
            lexer.next();
        }
        if (lexer.token == Token.OPEN) {
            return enter(Level.Role.EXPONENT);
        }
        if (lexer.token != Token.NUMBER && lexer.token != Token.RAISED) {
            throw lexer.error(
                    lexer.token == Token.END
                            ? "the text ends early: an exponent is missing"
                            : "the exponent is not an integer");
        }
        long exponent = Literals.exponent(lexer, algebra.work());
        level.exponents.add(level.negativeExponent ? -exponent : exponent);
        lexer.next();
        return true;
    }

    /** Reads what follows an operand, and returns whether another operand comes next. */
    private boolean operators() {
        while (lexer.token == Token.CLOSE || (lexer.token == Token.COMMA && level.role == Level.Role.POLY_CALL)) {
            if (!leave()) {
                return true;
            }
        }
        Token token = lexer.token;
        level.divided = level.dividing;
        level.dividing = token == Token.DIVIDE;
        level.juxtaposed = token == Token.NAME || token == Token.OPEN || token == Token.CALL || token == Token.NUMBER;
        if (level.juxtaposed) {
            return juxtapose();
        }
        if (token == Token.PLUS || token == Token.MINUS) {
            checkContinuation();
            level.endTerm();
        } else if (token == Token.TIMES || token == Token.DIVIDE) {
            if (token == Token.DIVIDE) {
                noteFraction();
            }
            lexer.next();
        } else if (!outer.isEmpty()) {
            throw token == Token.COMMA
                    ? lexer.error(
                            "a comma inside parentheses; a list takes square brackets, and the decimal mark is a point")
                    : token == Token.LABEL
                            ? lexer.error("an equation is not a polynomial; move all terms to one side")
                            : lexer.source.error(level.start, "unclosed parenthesis");
        } else {
            return false;
        }
        return true;
    }

    private boolean juxtapose() {
        if (lexer.newLine && outer.isEmpty()) {
            return false;
        }
        if (lexer.token == Token.NUMBER && dialect != Dialect.MATHEMATICA) {
            throw lexer.error("an operator is missing before this number");
        }
        return true;
    }

    private void checkJuxtaposition(boolean constantOperand) {
        if (level.juxtaposed
                && level.divided
                && dialect == Dialect.DEFAULT
                && (constantOperand || !level.isConstant())) {
            throw lexer.source.error(
                    level.operandStart, "this factor could belong to the divisor or not; add a * or parentheses");
        }
    }

    /** In a list, or where signs stand between blanks, a line that starts with a minus and no blank may be the next polynomial. */
    private void checkContinuation() {
        boolean blankAfter = lexer.source.peek() == ' ';
        if (lexer.newLine && outer.isEmpty() && !lineMayContinue) {
            if (afterInteger && level.operandStart.equals(indentedStart)) {
                throw lexer.error(
                        "the line above could be a term or an exponent in two-dimensional output; join the lines, or print with lprint or InputForm");
            }
            if ((spacedSigns || inList) && !blankAfter && lexer.token == Token.MINUS && lexer.startsLine()) {
                throw lexer.error(
                        "this line could continue the polynomial or start another; indent it to continue, or separate polynomials with commas");
            }
            // No polynomial is printed with a leading plus, so these lines are wrapped.
            inList &= lexer.token != Token.PLUS;
        }
        spacedSigns |= lexer.spaced && blankAfter;
    }

    private boolean enter(Level.Role role) {
        if (outer.size() == MAX_DEPTH) {
            throw lexer.error("parentheses are nested more than " + MAX_DEPTH + " deep");
        }
        level.fold();
        outer.push(level);
        // An exponent is an integer in every ring: x^(8) is not x modulo 7.
        level = new Level(
                role == Level.Role.EXPONENT ? rationals(level.algebra) : level.algebra, role, lexer.place(), simple);
        lexer.next();
        return false;
    }

    /** Closes parentheses and applies their value, or returns false on entering those of an exponent. */
    private boolean leave() {
        Level inner = level;
        if (outer.isEmpty()) {
            throw lexer.error("this parenthesis closes nothing");
        }
        BigInteger modulus = lexer.token == Token.COMMA ? Calls.skipPolyArguments(lexer) : null;
        if (modulus != null) {
            Calls.requireModulus(lexer, inner.start, modulus, target.space().domain());
        }
        Terms value = inner.finish();
        level = outer.pop();
        afterInteger = false;
        if (inner.role != Level.Role.EXPONENT) {
            return raise(value, true);
        }
        long exponent =
                Literals.exponent(value, () -> lexer.source.error(inner.start, "the exponent is not an integer"));
        level.exponents.add(level.negativeExponent ? -exponent : exponent);
        lexer.next();
        return raise();
    }

    private void noteFraction() {
        if (ifNotIntegral == null && target.space().isIntegers()) {
            ifNotIntegral = lexer.error("a coefficient is not an integer; work over Q");
        }
    }

    private static Algebra rationals(Algebra like) {
        return new Algebra(
                like.work(), new Space(Integers.DOMAIN, true, like.space().packing()));
    }
}
