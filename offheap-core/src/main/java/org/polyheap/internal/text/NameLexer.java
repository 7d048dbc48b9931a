package org.polyheap.internal.text;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.PolynomialFormatException;

/** The lexer's part that reads what starts like a name: variables, labels, calls and prefixes. Its fields describe the last. */
final class NameLexer {
    private static final Pattern PROMPT = Pattern.compile("%\\d* *=|\\[\\d+](?: *//\\w+)? *=");
    private static final Pattern NAMED_CHARACTER = Pattern.compile("\\\\\\[([A-Za-z]+)]");
    private static final Pattern SUBSCRIPT_START = Pattern.compile("\\[ *(?=[\\p{L}\\\\])");
    private static final Pattern SUBSCRIPT_END = Pattern.compile(" *, *([0-9][0-9, ]*)]");

    /** A declaration in Singular or FORM. */
    private static final Pattern DECLARATION =
            Pattern.compile("(?:poly|ideal|number|def|Local|Global)\\s+(\\w+)\\s*=(?!=)");

    private static final Pattern IDEAL = Pattern.compile("((?:Principal +)?[Ii]deal) *\\(");
    private static final int SHORT = 40;

    String name = "";
    Call call = Call.POLY;

    /** Whether the name was written as Mathematica's Subscript. */
    boolean subscripted;

    /** Whether the label was a name and a plain {@code =}, as the left side of an equation would be. */
    boolean couldBeEquation;

    /** Whether the name stands right before a parenthesis, and is not known to be a variable. */
    boolean called;

    List<String> prefix = List.of();

    private final Lexer lexer;
    private final Source source;
    private final Dialect dialect;
    private final Predicate<String> isVariable;
    private final StringBuilder text = new StringBuilder();
    private final String[] letters = new String[128];

    NameLexer(Lexer lexer, Predicate<String> isVariable) {
        this.lexer = lexer;
        this.source = lexer.source;
        this.dialect = lexer.reading.dialect();
        this.isVariable = isVariable;
    }

    /** Records a label that the layout has read. */
    void label(String label) {
        name = label;
        couldBeEquation = false;
    }

    /** Returns the error for a name that is {@link #called} and is no variable. */
    PolynomialFormatException function() {
        return lexer.error("'" + name + "' is used as a function, which is not a polynomial; or is a * missing?");
    }

    /** Reads a token that starts with a letter. */
    Token read() {
        subscripted = false;
        called = false;
        couldBeEquation = false;
        boolean starts = lexer.mayStartPolynomial();
        Token keyword = starts && Names.isPart(source.peek(1)) && Names.isPart(source.peek(2)) ? keyword() : null;
        if (keyword != null) {
            return keyword;
        }
        readStem(lexer.shortForm && !isWordAhead(starts));
        int first = text.charAt(0);
        if (text.length() > 1 && (first == 'O' || first == 'S' || source.peek() == '(')) {
            Token special = special(text.toString());
            if (special != null) {
                return special;
            }
        }
        for (int length = indexAhead(); length > 0; length = indexAhead()) {
            readIndex(length);
        }
        name = text.length() == 1 && first < letters.length ? letter(first) : Names.compose(text.toString());
        boolean parenthesis = source.peek() == '(' && dialect != Dialect.MATHEMATICA;
        if (source.peek() == '['
                || (name.length() > 1
                        && (parenthesis || (source.peek() == ' ' && source.peek(1) == '('))
                        && Names.isFunction(name))) {
            throw function();
        }
        if (parenthesis) {
            productOrCall();
        }
        return assignment() ? Token.LABEL : Token.NAME;
    }

    /** A variable before a parenthesis is a factor, as in k(k+2). */
    private void productOrCall() {
        called = !isVariable.test(name);
        if (!called && source.peek(source.span(1, c -> Names.isPart(c) || c == ' ')) == ')') {
            lexer.note(
                    Reading.Note.PRODUCT,
                    name + " is a variable, so '" + name + "(...)' was read as a product and not as a function");
        }
    }

    /** Reads gp's prompt, Magma's unnamed generator or BPAS's prefix, or returns null if none starts with this character. */
    @Nullable
    Token readSpecial(int c) {
        subscripted = false;
        called = false;
        couldBeEquation = false;
        if (c == '%' && source.take(PROMPT, SHORT) != null) {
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
        return c == '[' && lexer.mayStartPolynomial() && readPrefix() ? Token.PREFIX : null;
    }

    /** Names in brackets are a prefix if an operand follows, and otherwise a list. */
    private boolean readPrefix() {
        int close = source.span(1, c -> Names.isPart(c) || c == ',' || c == ' ');
        int after = source.peek(close) == ']' ? source.span(close + 1, Character::isWhitespace) : 0;
        int next = source.peek(after);
        if (after == 0
                || !(Names.isPart(next)
                        || next == '+'
                        || next == '-'
                        || (next == '(' && source.peek(after + 1) != '*'))) {
            return false;
        }
        prefix = Names.split(source.ahead(close).substring(1));
        if (!prefix.stream().allMatch(Names::isValid)) {
            return false;
        }
        source.advance(close + 1);
        return true;
    }

    private @Nullable Token keyword() {
        if ("pindLGIP".indexOf(source.peek()) < 0) {
            return null;
        }
        Matcher declaration = source.take(DECLARATION, Names.MAX_LENGTH);
        if (declaration != null) {
            name = declaration.group(1);
            return Token.LABEL;
        }
        Matcher ideal = IDEAL.matcher(source.ahead(SHORT));
        if (!ideal.lookingAt()
                || isVariable.test(ideal.group(1))
                || isVariable.test(source.ahead(source.span(0, c -> c != ')') + 1))) {
            return null;
        }
        source.advance(ideal.end());
        return Token.IDEAL;
    }

    private void readStem(boolean oneLetter) {
        text.setLength(0);
        if (!Names.isPart(source.peek()) && Latex.startsName(source)) {
            text.append(Latex.name(source));
            if (source.peek() != '_') {
                return;
            }
        }
        while (!oneLetter || text.isEmpty()) {
            int c = source.peek();
            if (c >= 0 && Names.isPart(c)) {
                append(c);
            } else if (c == '\\' && source.peek(1) == '[') {
                appendNamedCharacter();
            } else if (c == '{' && !text.isEmpty() && text.charAt(text.length() - 1) == '_') {
                Latex.subscript(source, text);
                return;
            } else if (oneLetter || !source.joinLines()) {
                return;
            }
        }
    }

    private void appendNamedCharacter() {
        Source.Place place = source.place();
        Matcher named = source.take(NAMED_CHARACTER, SHORT);
        int letter = named == null ? -1 : Greek.named(named.group(1));
        if (letter < 0) {
            throw source.error(place, "of Mathematica's named characters, only the Greek letters are read");
        }
        requireRoom();
        text.append((char) letter);
    }

    /** In the short form a longer word can only be a function, or at the start of a polynomial a label. */
    private boolean isWordAhead(boolean starts) {
        if (!lexer.spaced
                && (lexer.previous == Token.NAME || lexer.previous == Token.RAISED || lexer.previous == Token.NUMBER)) {
            return false;
        }
        int length = source.span(0, Names::isPart);
        if (source.peek(length) == '(' || !starts) {
            return source.peek(length) == '(' && length > 2;
        }
        int end = source.span(length, c -> c == ' ');
        return (source.peek(end) == '=' && !lexer.reading.equations())
                || (source.peek(end) == ':' && source.peek(end + 1) == '=');
    }

    private @Nullable Token special(String word) {
        name = word;
        Call named = source.peek() == '(' ? Call.named(word) : null;
        if (named != null
                && (named == Call.MOD
                        || named == Call.POLY
                        || !(isVariable.test(word)
                                || isVariable.test(
                                        word + source.ahead(indexAhead()).replace(" ", ""))))) {
            call = named;
            source.advance();
            return Token.CALL;
        }
        if (word.equals("Out") && source.take(PROMPT, SHORT) != null) {
            return Token.LABEL;
        }
        if (!word.equals("Subscript") || source.take(SUBSCRIPT_START, SHORT) == null) {
            return null;
        }
        readStem(false);
        Matcher indices = source.take(SUBSCRIPT_END, Names.MAX_LENGTH);
        if (indices == null) {
            throw lexer.error("a Subscript must be a name and integers");
        }
        name = Names.compose(text + "[" + indices.group(1).replace(" ", "") + "]");
        subscripted = true;
        return Token.NAME;
    }

    /** Returns the length of the index of integers, in brackets or parentheses, that comes next, or 0. FORM breaks lines inside one. */
    private int indexAhead() {
        int open = source.peek();
        if (open != '[' && (open != '(' || dialect == Dialect.MATHEMATICA)) {
            return 0;
        }
        int end = 1;
        boolean digits = false;
        boolean several = false;
        boolean negative = false;
        for (int c = source.peek(end); end < Names.MAX_LENGTH; c = source.peek(++end)) {
            if (Source.isDigit(c) && !(digits && isIndexBlank(source.peek(end - 1)))) {
                digits = true;
            } else if (c == ',' && digits) {
                digits = false;
                several = true;
            } else if (c == '-' && !digits && source.peek(end - 1) != '-') {
                negative = true;
            } else if (!isIndexBlank(c)) {
                break;
            }
        }
        // k(-1) is more likely a product.
        return digits && (several || !negative) && source.peek(end) == (open == '[' ? ']' : ')') ? end + 1 : 0;
    }

    private static boolean isIndexBlank(int c) {
        return c == ' ' || c == '\n';
    }

    private void readIndex(int length) {
        boolean function = Names.isFunction(text.toString());
        for (int i = 0; i < length; i++) {
            if (isIndexBlank(source.peek())) {
                source.advance();
            } else {
                append(source.peek());
            }
        }
        if (function) {
            throw lexer.error(text + " is not a polynomial: functions are not read");
        }
    }

    /** Reads {@code :=}, or an {@code =} that is no equation's, if one follows on this line. Singular lists an ideal as {@code _[1]=}. */
    private boolean assignment() {
        int ahead = 0;
        while ((source.peek(ahead) == ' ' || source.peek(ahead) == '\t') && ahead < Names.MAX_LENGTH) {
            ahead++;
        }
        boolean colon = source.peek(ahead) == ':';
        ahead += colon ? 1 : 0;
        if (source.peek(ahead) != '=' || source.peek(ahead + 1) == '=') {
            return false;
        }
        couldBeEquation = !colon
                && !name.startsWith("_[")
                && !(dialect == Dialect.SINGULAR && name.endsWith("]"))
                && !lexer.layout.assigns(name)
                && !lexer.layout.listStartsAt(ahead + 1);
        if (couldBeEquation && lexer.reading.equations()) {
            return false;
        }
        source.advance(ahead + 1);
        return true;
    }

    private String letter(int c) {
        if (letters[c] == null) {
            letters[c] = String.valueOf((char) c);
        }
        return letters[c];
    }

    private void append(int c) {
        requireRoom();
        text.append((char) c);
        source.advance();
    }

    private void requireRoom() {
        if (text.length() >= Names.MAX_LENGTH) {
            throw lexer.error("a name is longer than " + Names.MAX_LENGTH + " characters");
        }
    }
}
