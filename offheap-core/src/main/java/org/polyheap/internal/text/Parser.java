package org.polyheap.internal.text;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;

/**
 * Reads one polynomial from a stream of tokens, computing as it goes. Open parentheses are a stack of {@link Level}s on
 * the heap, so neither sums nor nesting recurse.
 */
final class Parser {
    static final int MAX_DEPTH = 100_000;

    static final String TWO_DIMENSIONAL =
            "the line above could be a term or an exponent in two-dimensional output; join the lines, or print with lprint or InputForm";

    private final Lexer lexer;
    private final Dialect dialect;
    private final Algebra target;
    private final Variables variables;
    private final SimpleTerm simple;

    /** Null where a plain term could mean something else. */
    private final @Nullable PlainTerms plain;

    private final boolean phcpack;
    private final boolean fractions;
    private final ArrayDeque<Level> outer = new ArrayDeque<>();

    /** Over Z the text is read over Q, as only the result has to be integral. */
    private final Algebra algebra;

    private Level level;
    private @Nullable PolynomialFormatException ifNotIntegral;
    // Whether the last number was the first, or the second, of one of Singular's fractions.
    private boolean beforeBar;
    private boolean inDenominator;

    private boolean lineMayContinue;

    /** Where the polynomial starts, if that is not the start of a line. */
    private Source.@Nullable Place indentedStart;

    /** Whether the polynomial has blanks around a sign. */
    boolean spacedSigns;

    /** Whether another polynomial may follow this one. */
    boolean inList;

    /** Whether the last token was a plain integer that is not an exponent, which a comma and digits could continue. */
    boolean afterInteger;

    /** Whether a closing parenthesis may end the polynomial. */
    boolean inIdeal;

    /** Whether a line that starts with a minus has continued a polynomial. */
    boolean joinedMinus;

    /** Makes a parser. In a PHCpack input, i and I are no variables. */
    Parser(Lexer lexer, Algebra target, Variables variables, boolean phcpack, boolean fractions) {
        this.phcpack = phcpack;
        this.fractions = fractions;
        Space space = target.space();
        this.lexer = lexer;
        this.dialect = lexer.reading.dialect();
        this.target = target;
        this.variables = variables;
        this.algebra = space.isIntegers() ? target.overRationals() : target;
        this.simple = new SimpleTerm(target.work(), space.variables());
        this.plain = phcpack || dialect != Dialect.DEFAULT || space.domain() instanceof Doubles
                ? null
                : new PlainTerms(lexer, variables);
        this.level = new Level(algebra, Level.Role.OUTERMOST, lexer.place(), simple, fractions);
    }

    /**
     * Reads from the current token to the first that cannot continue the polynomial.
     *
     * @param delimited whether separators end the polynomials, so that a new line never does
     */
    Quotient read(boolean delimited) {
        ifNotIntegral = null;
        spacedSigns = false;
        lineMayContinue = delimited;
        indentedStart = lexer.startsLine() ? null : lexer.place();
        try {
            Quotient result = side();
            if (lexer.token == Token.EQUALS) {
                lexer.next();
                result = result.minus(algebra, side());
            }
            if (!fractions
                    && target.space().isIntegers()
                    && (result.numerator().hasDenominator() || result.numerator().domain instanceof Fractions)) {
                throw Objects.requireNonNull(ifNotIntegral);
            }
            return result;
        } catch (ArithmeticException e) {
            PolynomialFormatException located = lexer.source.error(level.operandStart, String.valueOf(e.getMessage()));
            // Where fractions are read, the text is well formed and only its arithmetic fails.
            throw fractions ? new ArithmeticException(located.getMessage()) : located;
        }
    }

    /** Returns whether the last operand was the number 0. */
    boolean endsInZero() {
        return afterInteger && lexer.numeral.isZero();
    }

    /** Returns whether the polynomial so far is one indented integer, as a line of exponents would be. */
    boolean isIndentedInteger() {
        return afterInteger && level.operandStart.equals(indentedStart);
    }

    private Quotient side() {
        level = new Level(algebra, Level.Role.OUTERMOST, lexer.place(), simple, fractions);
        boolean more = true;
        while (more) {
            more = !operand() || operators();
        }
        return level.finish();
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
            case CALL -> call();
            case END -> throw lexer.error("the text ends early: a number or a variable is missing");
            case LABEL -> throw lexer.equation();
            default -> throw lexer.error("a number or a variable is missing here");
        };
    }

    private boolean call() {
        if (lexer.names.call == Call.EQUATION && (!lexer.reading.equations() || !outer.isEmpty())) {
            throw lexer.equation();
        }
        return switch (lexer.names.call) {
            case MOD -> raise(Call.residue(lexer, level.algebra), true);
            case POLY -> enter(Level.Role.POLY_CALL);
            case QUOTIENT -> enter(Level.Role.DIVIDEND);
            case RECIPROCAL -> {
                noteFraction();
                yield enter(Level.Role.INVERTED);
            }
            case EQUATION -> enter(Level.Role.MINUEND);
        };
    }

    /** In Singular a fraction with no blanks is one number, which matters to a division before it or a power after it. */
    private boolean isWholeFraction() {
        Source source = lexer.source;
        inDenominator = beforeBar;
        beforeBar = dialect == Dialect.SINGULAR
                && !inDenominator
                && lexer.numeral.isPlain()
                && source.peek() == '/'
                && Source.isDigit(source.peek(1));
        if (!beforeBar) {
            return false;
        }
        int next = source.span(source.span(1, Source::isDigit), Character::isWhitespace);
        return level.dividing || source.peek(next) == '^' || (source.peek(next) == '*' && source.peek(next + 1) == '*');
    }

    private boolean wholeFraction() {
        beforeBar = false;
        Terms numerator = Literals.value(level, lexer.numeral);
        lexer.next();
        noteFraction();
        lexer.next();
        return raise(new RingDivision(level.algebra).exact(numerator, Literals.value(level, lexer.numeral)), true);
    }

    private boolean number() {
        if (isWholeFraction()) {
            return wholeFraction();
        }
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
        if (phcpack && lexer.name().equalsIgnoreCase("i")) {
            throw lexer.error("in a PHCpack input " + lexer.name()
                    + " is the imaginary unit, and complex coefficients are not read");
        }
        int index = variables.indexOf(lexer);
        if (!level.algebra.equals(algebra) || level.role == Level.Role.EXPONENT) {
            throw lexer.error("the exponent is not an integer: it holds a variable");
        }
        long exponent = 1;
        boolean inMonomial = level.juxtaposed && !lexer.spaced && dialect == Dialect.SINGULAR;
        lexer.next();
        if (inMonomial && (lexer.token == Token.POWER || (lexer.token == Token.RAISED && lexer.powerFollows()))) {
            throw lexer.error("Singular raises the whole monomial here, as in (3x)^2; add a * or parentheses");
        }
        if (level.dividing) {
            return raise(algebra.power(index, 1), false);
        }
        if (lexer.token == Token.RAISED || lexer.token == Token.POWER) {
            if (lexer.token == Token.POWER && lexer.next() != Token.NUMBER) {
                level.base = Quotient.of(algebra.power(index, 1));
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
        return raise(Quotient.of(base), advance);
    }

    private boolean raise(Quotient base, boolean advance) {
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
        Quotient base = Objects.requireNonNull(level.base);
        checkJuxtaposition(base.isConstant());
        if (!level.exponents.isEmpty()) {
            long exponent = Literals.tower(level.exponents, dialect == Dialect.SINGULAR);
            // Dividing by a power is multiplying by a negative one, which stays a power in the denominator.
            if (fractions && level.dividing && exponent > 0 && !base.isConstant()) {
                level.exponents.clear();
                level.multiply(base.pow(level.algebra, -exponent, true));
                return true;
            }
            base = base.pow(level.algebra, exponent, fractions);
            if (exponent < 0) {
                noteFraction();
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
        while (lexer.token == Token.CLOSE
                ? !(inIdeal && outer.isEmpty())
                : lexer.token == Token.COMMA && level.takesComma()) {
            if (!leave()) {
                return true;
            }
        }
        Token token = lexer.token;
        level.divided = level.dividing;
        if (outer.isEmpty() && (lexer.layout.gap != Layout.Gap.NONE || (lexer.newLine && lexer.reading.lines()))) {
            return false;
        }
        if (lexer.layout.gap == Layout.Gap.BREAK) {
            throw lexer.source.error(level.start, "unclosed parenthesis");
        }
        // In Singular a number and the letters that touch it are one factor, so all of them divide.
        level.dividing = token == Token.DIVIDE
                || (level.dividing
                        && dialect == Dialect.SINGULAR
                        && token == Token.NAME
                        && !lexer.spaced
                        && lexer.previous != Token.CLOSE
                        && !inDenominator);
        inDenominator = false;
        level.juxtaposed = token == Token.NAME || token == Token.OPEN || token == Token.CALL || token == Token.NUMBER;
        if (level.juxtaposed) {
            return juxtapose();
        }
        if (token == Token.PLUS || token == Token.MINUS) {
            checkContinuation();
            level.endTerm();
            if (plain != null && level.role != Level.Role.EXPONENT && level.algebra.equals(algebra)) {
                plain.read(level.wholeTerms());
                spacedSigns |= plain.spacedSigns;
            }
        } else if (token == Token.TIMES || token == Token.DIVIDE) {
            if (token == Token.DIVIDE) {
                checkSlash();
                noteFraction();
            }
            lexer.next();
        } else if (!outer.isEmpty()) {
            throw token == Token.COMMA
                    ? lexer.error(
                            "a comma inside parentheses; a list takes square brackets, and the decimal mark is a point")
                    : token == Token.LABEL || token == Token.EQUALS
                            ? lexer.equation()
                            : lexer.source.error(level.start, "unclosed parenthesis");
        } else {
            return false;
        }
        return true;
    }

    private void checkSlash() {
        if (lexer.doubled && dialect == Dialect.MATHEMATICA) {
            throw lexer.error("in Mathematica // applies a function, and functions are not read");
        }
        if ((dialect == Dialect.PYTHON ? lexer.doubled : dialect == Dialect.SINGULAR && !beforeBar && !level.divided)
                && level.isConstant()) {
            lexer.note(
                    Reading.Note.ROUNDING,
                    "this was read as an exact division, but between two integers that system rounds it down");
        }
    }

    private boolean juxtapose() {
        if (lexer.newLine && outer.isEmpty()) {
            return false;
        }
        if (lexer.startsLine() && lexer.token == Token.NAME && lexer.previous == Token.NAME) {
            lexer.note(
                    Reading.Note.WRAPPED,
                    "the names on both sides of this line break were multiplied; if they are one name, join the lines");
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
        boolean couldStart = !blankAfter && lexer.token == Token.MINUS && lexer.startsLine() && outer.isEmpty();
        joinedMinus |= couldStart;
        if (lexer.newLine && outer.isEmpty() && !lineMayContinue) {
            if (isIndentedInteger()) {
                throw lexer.error(TWO_DIMENSIONAL);
            }
            if (couldStart && (spacedSigns || inList)) {
                throw lexer.error(
                        "this line could continue the polynomial or start another; indent it to continue, or separate polynomials with commas, or use "
                                + Reading.LINES);
            }
            if (couldStart) {
                lexer.note(
                        Reading.Note.MINUS,
                        "this line starts with a minus and was read as continuing the one above; if each line is a polynomial, use "
                                + Reading.LINES);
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
                role == Level.Role.EXPONENT ? level.algebra.overRationals() : level.algebra,
                role,
                lexer.place(),
                simple,
                fractions);
        lexer.next();
        return false;
    }

    /** Closes parentheses and applies their value, or returns false on entering those of an exponent. */
    private boolean leave() {
        Level inner = level;
        if (outer.isEmpty()) {
            throw lexer.error("this parenthesis closes nothing");
        }
        boolean comma = lexer.token == Token.COMMA;
        if (inner.role == Level.Role.MINUEND && !comma) {
            throw lexer.error("an equation has two sides");
        }
        BigInteger modulus = comma && inner.role == Level.Role.POLY_CALL ? Call.skipPolyArguments(lexer) : null;
        if (modulus != null) {
            Call.requireModulus(lexer, inner.start, modulus, target.space().domain());
        }
        Quotient value = inner.finish();
        level = outer.pop();
        afterInteger = false;
        if (comma && inner.role != Level.Role.POLY_CALL) {
            level.base = value;
            noteFraction();
            return enter(inner.role == Level.Role.DIVIDEND ? Level.Role.DIVISOR : Level.Role.SUBTRAHEND);
        }
        if (inner.role != Level.Role.EXPONENT) {
            return raise(level.combine(inner.role, value), true);
        }
        if (!value.isConstant()) {
            throw lexer.source.error(inner.start, "the exponent is not an integer: it holds a variable");
        }
        long exponent = Literals.exponent(
                value.numerator(), () -> lexer.source.error(inner.start, "the exponent is not an integer"));
        level.exponents.add(level.negativeExponent ? -exponent : exponent);
        lexer.next();
        return raise();
    }

    private void noteFraction() {
        if (ifNotIntegral == null && target.space().isIntegers()) {
            ifNotIntegral = lexer.error("a coefficient is not an integer; work over Q");
        }
    }
}
