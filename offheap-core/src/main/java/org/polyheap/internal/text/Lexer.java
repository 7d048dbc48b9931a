package org.polyheap.internal.text;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.polyheap.Dialect;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.work.Work;

/** Cuts text into tokens. Its fields describe the current one. */
final class Lexer {
    private static final String RAISED_DIGITS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";

    /** The kinds of note, of which each is given once. */
    enum Note {
        FORTRAN,
        LABEL,
        MINUS,
        ROUNDING,
        WRAPPED
    }

    final Source source;
    final Numeral numeral;
    final Reading reading;
    final Suffixes suffixes;
    final NameLexer names;
    final boolean shortForm;
    Token token = Token.END;
    Token previous = Token.END;

    /** Whether anything, and whether a line end, lies between this token and the one before. */
    boolean spaced;

    boolean newLine;

    /** Whether this division sign is two slashes. */
    boolean doubled;

    private final Set<Note> noted = EnumSet.noneOf(Note.class);
    private boolean skipped;
    private long offset;
    private long line;
    private long column;

    /** Makes a lexer. In the short form every letter is a name, and digits after one are its exponent. */
    Lexer(Source source, Work work, Reading reading, boolean shortForm, Predicate<String> isVariable) {
        this.source = source;
        this.numeral = new Numeral(work);
        this.reading = reading;
        this.shortForm = shortForm;
        this.suffixes = new Suffixes(this, reading.dialect(), isVariable);
        this.names = new NameLexer(this, isVariable);
    }

    Source.Place place() {
        return new Source.Place(offset, line, column);
    }

    /** Returns the current name or label. */
    String name() {
        return names.name;
    }

    boolean startsLine() {
        return column == 1;
    }

    /** Returns whether a polynomial could start at the current token, going by the one before. */
    boolean mayStartPolynomial() {
        return newLine
                || switch (previous) {
                    case END, SEMICOLON, COMMA, LABEL, OPEN_LIST -> true;
                    default -> false;
                };
    }

    /** Returns whether an exponent comes next, without leaving the current token. */
    boolean powerFollows() {
        skipBlanks();
        skipped = true;
        int c = source.peek();
        return c == '^' || (c == '*' && source.peek(1) == '*') || (c > 0x7f && RAISED_DIGITS.indexOf(c) >= 0);
    }

    PolynomialFormatException error(String cause) {
        return source.error(place(), cause);
    }

    PolynomialFormatException equation() {
        return error(
                reading.equations()
                        ? "an equation has one =, outside all parentheses"
                        : "an equation is not a polynomial; move all terms to one side, or use " + Reading.EQUATIONS);
    }

    void note(Note kind, String text) {
        note(kind, place(), text);
    }

    void note(Note kind, Source.Place place, String text) {
        if (noted.add(kind)) {
            reading.note(place, text);
        }
    }

    Token next() {
        previous = token;
        if (!skipped) {
            skipBlanks();
        }
        skipped = false;
        offset = source.offset();
        line = source.line();
        column = source.column();
        int c = source.peek();
        if (Source.isDigit(c) && shortForm && previous == Token.NAME && !spaced) {
            numeral.readInteger(source);
            token = Token.RAISED;
        } else if (Source.isDigit(c) || (c == '.' && Source.isDigit(source.peek(1)))) {
            numeral.readInteger(source);
            numeral.readFraction(source);
            suffixes.read(shortForm);
            token = Token.NUMBER;
        } else if (Character.isLetter(c)
                || c == '_'
                || (c >= 0 && Character.isHighSurrogate((char) c))
                || (c == '\\' && source.peek(1) == '[')) {
            token = names.read();
        } else {
            Token word = c == '%' || c == '$' || c == '[' ? names.readSpecial(c) : null;
            token = word != null ? word : symbol(c);
        }
        return token;
    }

    /** Inside a line, two slashes are Nemo's fraction bar, except in Singular. */
    private void skipBlanks() {
        long start = source.offset();
        newLine = Blanks.skip(
                source, token == Token.END || token == Token.SEMICOLON || reading.dialect() == Dialect.SINGULAR);
        spaced = source.offset() > start;
    }

    private Token symbol(int c) {
        if (RAISED_DIGITS.indexOf(c) >= 0) {
            numeral.readRaised(source, RAISED_DIGITS);
            return Token.RAISED;
        }
        Token kind = operator(c);
        source.advance(c == Source.END ? 0 : 1);
        doubled = (c == '*' || c == '/' || c == '=') && source.peek() == c;
        if (doubled) {
            source.advance();
        }
        return doubled && c == '*' ? Token.POWER : kind;
    }

    private Token operator(int c) {
        return switch (c) {
            case Source.END -> Token.END;
            case '+' -> Token.PLUS;
            case '-', 0x2010, 0x2011, 0x2012, 0x2013, 0x2212 -> Token.MINUS;
            case '*', 0xb7, 0xd7, 0x2217, 0x2219, 0x22c5, 0x2062 -> Token.TIMES;
            case '/', 0xf7, 0x2044, 0x2215 -> Token.DIVIDE;
            case '^' -> Token.POWER;
            case '(' -> Token.OPEN;
            case ')' -> Token.CLOSE;
            case '[', '{' -> Token.OPEN_LIST;
            case ']', '}' -> Token.CLOSE_LIST;
            case ',' -> Token.COMMA;
            case ';', ':', '$' -> Token.SEMICOLON;
            case '=' -> {
                if (!reading.equations()) {
                    throw equation();
                }
                yield Token.EQUALS;
            }
            case 0x207b -> throw error("a negative exponent is not a polynomial");
            case Source.UNDECODABLE -> throw error("these bytes are not valid in the encoding of the text before them");
            default ->
                throw error(String.format(
                        Locale.ROOT,
                        "unexpected character '%s' (U+%04X)",
                        Names.printable(String.valueOf((char) c)),
                        c));
        };
    }
}
