package org.polyheap.internal.text;

import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.work.Work;

/** Cuts text into tokens. Its fields describe the current one. */
final class Lexer {
    private static final String RAISED_DIGITS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";
    private static final Set<String> CALLS = Set.of("Mod", "Rational", "Poly");
    private static final Pattern PROMPT = Pattern.compile("%\\d* *=|Out\\[\\d+](?: *//\\w+)? *=");
    private static final Pattern SUBSCRIPT = Pattern.compile("\\[ *(\\p{L}[\\p{L}0-9]*) *, *([0-9][0-9, ]*)]");

    final Source source;
    final Numeral numeral;
    Token token = Token.END;
    String name = "";

    /** Whether anything, and whether a line end, lies between this token and the one before. */
    boolean spaced;

    boolean newLine;

    private final Dialect dialect;
    private final boolean shortForm;
    private final Predicate<String> isVariable;
    private final StringBuilder text = new StringBuilder();
    private final String[] letters = new String[128];
    private boolean skipped;
    private long offset;
    private long line;
    private long column;

    /** Makes a lexer. In the short form every letter is a name, and digits after one are its exponent. */
    Lexer(Source source, Work work, Dialect dialect, boolean shortForm, Predicate<String> isVariable) {
        this.source = source;
        this.numeral = new Numeral(work);
        this.dialect = dialect;
        this.shortForm = shortForm;
        this.isVariable = isVariable;
    }

    Source.Place place() {
        return new Source.Place(offset, line, column);
    }

    boolean startsLine() {
        return column == 1;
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

    Token next() {
        Token previous = token;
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
            token = number();
        } else if (Character.isLetter(c) || c == '_' || (c >= 0 && Character.isHighSurrogate((char) c))) {
            token = name();
        } else {
            token = symbol(c);
        }
        return token;
    }

    /** Passes blanks and comments. */
    void skipBlanks() {
        long start = source.offset();
        newLine = false;
        while (true) {
            int c = source.peek();
            if (c > '/' && c < 0x80 && c != '\\') {
                break;
            }
            newLine |= c == '\n';
            if (isBlank(c)) {
                source.advance();
            } else if (c == '#'
                    || (c == '/' && source.peek(1) == '/' && (newLine || start == 0 || token == Token.SEMICOLON))) {
                // Inside a line, two slashes are Nemo's fraction bar.
                while (source.peek() != '\n' && source.peek() != Source.END) {
                    source.advance();
                }
            } else if ((c == '(' || c == '/') && source.peek(1) == '*') {
                skipComment(c == '(' ? ')' : '/');
            } else if (!source.joinLines()) {
                break;
            }
        }
        spaced = source.offset() > start;
    }

    /** Byte-order marks, zero-width spaces and the end-of-file mark of DOS count as blanks. */
    private static boolean isBlank(int c) {
        return c == ' '
                || Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || c == 0xfeff
                || c == 0x200b
                || c == 0x1a;
    }

    private void skipComment(char last) {
        Source.Place start = source.place();
        source.advance(2);
        while (source.peek() != '*' || source.peek(1) != last) {
            if (source.peek() == Source.END) {
                throw source.error(start, "this comment is never closed");
            }
            newLine |= source.peek() == '\n';
            source.advance();
        }
        source.advance(2);
    }

    private Token number() {
        numeral.readInteger(source);
        numeral.readFraction(source);
        int c = source.peek();
        if (c == '*' && source.peek(1) == '^' && isExponentAt(2)) {
            numeral.readExponent(source, 2);
        } else if (c == ' '
                && !numeral.isPlain()
                && source.peek(1) == 'E'
                && isExponentAt(2)
                && !isVariable.test("E")) {
            // PARI/GP writes 1.5 E-7.
            numeral.readExponent(source, 2);
        } else if ((c == 'e' || c == 'E')
                && isExponentAt(1)
                && dialect != Dialect.MATHEMATICA
                && !(shortForm && numeral.isPlain())) {
            String rival = (char) c + source.ahead(8).substring(1).replaceFirst("(?s)[^0-9].*", "");
            numeral.readExponent(source, 1);
            if (numeral.hasBareExponent() && isVariable.test(rival)) {
                throw error("this could be a power of ten or a product with the variable " + rival
                        + "; write a decimal point or a *");
            }
        }
        if (source.peek() == '.') {
            throw source.error(source.place(), "a number has a second decimal point");
        }
        return Token.NUMBER;
    }

    private boolean isExponentAt(int ahead) {
        int c = source.peek(ahead);
        return Source.isDigit(c) || ((c == '+' || c == '-') && Source.isDigit(source.peek(ahead + 1)));
    }

    private Token name() {
        text.setLength(0);
        do {
            for (int c = source.peek();
                    isNamePart(c) && !(shortForm && !text.isEmpty() && !isLabelAhead());
                    c = source.peek()) {
                append(c);
            }
        } while (!shortForm && source.joinLines());
        int first = text.charAt(0);
        if (text.length() > 1 && (first == 'O' || first == 'S' || source.peek() == '(')) {
            Token special = special(text.toString());
            if (special != null) {
                return special;
            }
        }
        while (index()) {
            if (Names.isFunction(text.substring(0, Math.max(0, Math.max(text.indexOf("["), text.indexOf("(")))))) {
                throw error(text + " is not a polynomial: functions are not read");
            }
        }
        name = text.length() == 1 && first < letters.length ? letter(first) : Names.compose(text.toString());
        if (source.peek() == '['
                || (source.peek() == '(' && dialect != Dialect.MATHEMATICA)
                || (name.length() > 1 && source.peek() == ' ' && source.peek(1) == '(' && Names.isFunction(name))) {
            throw error("'" + name + "' is used as a function, which is not a polynomial; or is a * missing?");
        }
        return assignment() ? Token.LABEL : Token.NAME;
    }

    /** In the short form a longer word can only be a label. */
    private boolean isLabelAhead() {
        int ahead = 0;
        while (ahead < Names.MAX_LENGTH
                && token != Token.NAME
                && token != Token.RAISED
                && token != Token.NUMBER
                && (isNamePart(source.peek(ahead)) || source.peek(ahead) == ' ')) {
            ahead++;
        }
        return source.peek(ahead) == '=';
    }

    private @Nullable Token special(String word) {
        name = word;
        if (source.peek() == '(' && CALLS.contains(word)) {
            source.advance();
            return Token.CALL;
        }
        if (word.equals("Out") && skip(PROMPT.matcher(word + source.ahead(40)), word.length())) {
            return Token.LABEL;
        }
        Matcher subscript = SUBSCRIPT.matcher(word.equals("Subscript") ? source.ahead(Names.MAX_LENGTH) : "");
        if (skip(subscript, 0)) {
            name = subscript.group(1) + "[" + subscript.group(2).replace(" ", "") + "]";
            return Token.NAME;
        }
        return null;
    }

    private boolean skip(Matcher matcher, int alreadyRead) {
        boolean found = matcher.lookingAt();
        source.advance(found ? matcher.end() - alreadyRead : 0);
        return found;
    }

    /** Reads an index of integers in brackets or parentheses, if one follows. */
    private boolean index() {
        int open = source.peek();
        if (open != '[' && (open != '(' || dialect == Dialect.MATHEMATICA)) {
            return false;
        }
        int end = 1;
        boolean digits = false;
        for (int c = source.peek(end);
                end < Names.MAX_LENGTH && (Source.isDigit(c) || c == ',' || c == ' ');
                c = source.peek(++end)) {
            if (Source.isDigit(c) && digits && source.peek(end - 1) == ' ') {
                return false;
            }
            digits = c == ' ' ? digits : c != ',';
        }
        if (!digits || source.peek(end) != (open == '[' ? ']' : ')')) {
            return false;
        }
        for (int i = 0; i <= end; i++) {
            if (source.peek() == ' ') {
                source.advance();
            } else {
                append(source.peek());
            }
        }
        return true;
    }

    /** Reads {@code =} or {@code :=}, if one follows on this line. */
    private boolean assignment() {
        int ahead = 0;
        while (source.peek(ahead) == ' ' && ahead < Names.MAX_LENGTH) {
            ahead++;
        }
        ahead += source.peek(ahead) == ':' ? 1 : 0;
        boolean found = source.peek(ahead) == '=' && source.peek(ahead + 1) != '=';
        source.advance(found ? ahead + 1 : 0);
        return found;
    }

    private Token symbol(int c) {
        if (c == '%' && skip(PROMPT.matcher(source.ahead(40)), 0)) {
            name = "%";
            return Token.LABEL;
        }
        if (c == '$' && source.peek(1) == '.' && Source.isDigit(source.peek(2))) {
            text.setLength(0);
            for (int i = 0; i < 2 || Source.isDigit(source.peek()); i++) {
                append(source.peek());
            }
            name = text.toString();
            return Token.NAME;
        }
        if (RAISED_DIGITS.indexOf(c) >= 0) {
            numeral.readRaised(source, RAISED_DIGITS);
            return Token.RAISED;
        }
        Token kind = operator(c);
        source.advance(c == Source.END ? 0 : 1);
        if ((c == '*' || c == '/') && source.peek() == c) {
            source.advance();
            return c == '*' ? Token.POWER : Token.DIVIDE;
        }
        return kind;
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
            case ';', ':' -> Token.SEMICOLON;
            case '=' -> throw error("an equation is not a polynomial; move all terms to one side");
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

    private static boolean isNamePart(int c) {
        if (c < 0x80) {
            return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || Source.isDigit(c);
        }
        int type = Character.getType(c);
        return Character.isLetter(c)
                || Names.isSubscript(c)
                || type == Character.SURROGATE
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || type == Character.ENCLOSING_MARK;
    }

    private String letter(int c) {
        if (letters[c] == null) {
            letters[c] = String.valueOf((char) c);
        }
        return letters[c];
    }

    private void append(int c) {
        if (text.length() >= Names.MAX_LENGTH) {
            throw error("a name is longer than " + Names.MAX_LENGTH + " characters");
        }
        text.append((char) c);
        source.advance();
    }
}
