package org.polyheap.internal.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.polyheap.PolynomialFormatException;

/** Cuts text into tokens. Its fields describe the current one. */
final class Lexer {
    private static final String RAISED_DIGITS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";

    private static final char RAISED_MINUS = 0x207b;

    final Layout layout;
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

    private final Latex latex;
    private boolean skipped;
    private long offset;
    private long line;
    private long column;

    /** Makes a lexer. In the short form every letter is a name, and digits after one are its exponent. */
    Lexer(Layout layout, Reading reading, boolean shortForm) {
        this.layout = layout;
        this.source = layout.source;
        this.numeral = new Numeral(source.work);
        this.reading = reading;
        this.shortForm = shortForm;
        this.suffixes = new Suffixes(this, reading.dialect(), layout.isVariable);
        this.names = new NameLexer(this, layout.isVariable);
        this.latex = new Latex(source);
    }

    /** Forgets the tokens so far, after the source has moved. */
    void restart() {
        token = Token.END;
        skipped = false;
    }

    /** Makes the sign that the source has just passed, after an operand on the same line, the current token. */
    void passedSign(boolean minus, boolean afterBlank) {
        previous = Token.NAME;
        token = minus ? Token.MINUS : Token.PLUS;
        spaced = afterBlank;
        newLine = false;
        layout.newLine = false;
        layout.gap = Layout.Gap.NONE;
        offset = source.offset() - 1;
        line = source.line();
        column = source.column() - 1;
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
        return newLine || layout.gap != Layout.Gap.NONE || previous.precedesPolynomial();
    }

    /** Returns whether an exponent comes next, without leaving the current token. */
    boolean powerFollows() {
        skipBlanks();
        skipped = true;
        int c = source.peek();
        return c == '^'
                || (c == '*' && source.peek(1) == '*')
                || (c > 0x7f && (c == RAISED_MINUS || RAISED_DIGITS.indexOf(c) >= 0));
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

    void note(Reading.Note kind, String text) {
        layout.note(kind, place(), text);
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
        Token shaped = layout.token(previous);
        if (shaped != null) {
            names.label(layout.label);
            token = shaped;
        } else if (Source.isDigit(c) && shortForm && previous == Token.NAME && !spaced) {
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
            Token word = switch (c) {
                case '%', '$', '[' -> names.readSpecial(c);
                case '\\', '{', '}' -> latex(c);
                default -> null;
            };
            token = word != null ? word : symbol(c);
        }
        if (token == Token.LABEL) {
            layout.defined(name());
        } else {
            layout.begin();
        }
        return token;
    }

    private @Nullable Token latex(int c) {
        Token read = latex.token(c, !layout.hasBegun());
        names.call = read == Token.CALL ? Call.QUOTIENT : names.call;
        return read == null && Latex.startsName(source) ? names.read() : read;
    }

    private void skipBlanks() {
        long start = source.offset();
        layout.skip(token);
        newLine = layout.newLine;
        spaced = source.offset() > start;
    }

    private Token symbol(int c) {
        if (RAISED_DIGITS.indexOf(c) >= 0) {
            numeral.readRaised(source, RAISED_DIGITS);
            return Token.RAISED;
        }
        if (c == RAISED_MINUS) {
            // It stands for two tokens, and is passed with the second.
            source.advance(previous == Token.POWER ? 1 : 0);
            return previous == Token.POWER ? Token.MINUS : Token.POWER;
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
