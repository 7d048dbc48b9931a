package org.polyheap.internal.text;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;

/**
 * The shape of a text around its polynomials: comments and titles, the labels that number them, what separates them, the
 * brackets of their list, and the other statements of a program. It stands before the {@link Lexer}, so the grammar of
 * expressions sees only labels, separators and brackets, however they were spelled.
 *
 * <p>A text is read twice where its variables are not known, first to find them. Each rule here must pass the same text both
 * times, or else make the second reading fail.
 */
final class Layout {
    private static final Pattern AND = Pattern.compile("&&|\u2227|and(?=\\s)");
    private static final Pattern MAXIMA_PROMPT = Pattern.compile("\\(%[io][0-9]+\\)");
    private static final Pattern NAMED =
            Pattern.compile("(Eq(?:n|uation)? [0-9]+|[\\p{L}_][\\p{L}_0-9]*(?:\\[[0-9]+])?)[ \\t]*:(?![=:])");
    private static final Pattern LIST_WORD =
            Pattern.compile("(?:\\w+\\.)?[Ii]deal *(\\(\\s*)?(?=[\\[{])|\\w+\\.ideal\\(");
    private static final Pattern LIST_START =
            Pattern.compile("\\s*(?:[\\[{<\u27e8]|\\\\\\{|\\\\langle|(?:\\w+\\.)?[Ii]deal *[(\\[{<])");
    /** After a tab, one signed term is more likely aligned under others than a polynomial of its own. */
    private static final Pattern SIGNED_COLUMN = Pattern.compile("-[^-+=\\t]+[-+=]");

    private static final Pattern MAGMA_IDEAL = Pattern.compile("ideal *< *\\w+ *\\|");
    private static final int COLUMN = 400;
    private static final int SHORT = 40;

    /** From this many blanks on, two operands are more likely columns than factors. */
    private static final int WIDE = 3;

    /** What lies before a token, beyond blanks. */
    enum Gap {
        NONE,
        /** A tab between operands in a list, which separates them unless it is in parentheses. */
        TAB,
        /** Something that ends a polynomial. */
        BREAK
    }

    final Source source;
    final Predicate<String> isVariable;
    Gap gap = Gap.NONE;
    boolean newLine;

    /** The name of the last label. */
    String label = "";

    private final Reading reading;
    private final boolean several;
    private final Set<Reading.Note> noted = EnumSet.noneOf(Reading.Note.class);
    private final Prose prose;
    private final Numbering numbering;
    private final Statements statements;
    private final Latex.Markup markup;
    private Header header = Header.NONE;
    private boolean begun;
    private boolean inAngles;
    private boolean owesParenthesis;

    /** Makes the layout of a text that holds one polynomial, or may hold several. */
    Layout(Source source, Reading reading, Predicate<String> isVariable, boolean several) {
        this.source = source;
        this.reading = reading;
        this.isVariable = isVariable;
        this.several = several;
        this.prose = new Prose(this, reading.notes() != null);
        this.numbering = new Numbering(this);
        this.statements = new Statements(this);
        this.markup = new Latex.Markup(source);
    }

    /** Passes what comes before the first polynomial, and returns any header there. */
    Header readHeader(boolean list) {
        skip(Token.END);
        header = Header.read(source, reading, list);
        return header;
    }

    /** Treats the rest as the inside of a matrix, where no list starts. */
    void begin() {
        begun = true;
    }

    boolean hasBegun() {
        return begun;
    }

    /** Returns whether {@code name =} assigns, as it does in a program that has declared its ring. */
    boolean assigns(String name) {
        return header.kind().isProgram() && !isVariable.test(name);
    }

    void note(Reading.Note kind, Source.Place place, String text) {
        if (noted.add(kind)) {
            reading.note(place, text);
        }
    }

    /** Records that a name has been given to the polynomials that follow. */
    void defined(String name) {
        label = name;
        if (!statements.defined(name) && header.kind().isProgram()) {
            throw source.error(
                    source.place(),
                    name + " is given a second value, and a program is not run; keep the one that counts");
        }
    }

    /** Passes all that lies between the last token and the next. */
    void skip(Token last) {
        gap = Gap.NONE;
        newLine = false;
        long start = source.offset();
        // Inside a line, two slashes are Nemo's fraction bar, except in Singular.
        boolean slashesComment =
                last.precedesPolynomial() || reading.dialect() == Dialect.SINGULAR || header.singular();
        do {
            newLine |= Blanks.skip(source, slashesComment);
        } while (passOne(last, source.offset() - start));
    }

    /** Reads a label or a list's bracket that the lexer would take for something else, or returns null. */
    @Nullable
    Token token(Token last) {
        int c = source.peek();
        if (inAngles && (c == '>' || c == 0x27e9)) {
            source.advance();
            return Token.CLOSE_LIST;
        }
        if (!mayStart(last)) {
            return null;
        }
        boolean afterName = last == Token.LABEL && !label.isEmpty() && !newLine;
        label = "";
        if ((last != Token.LABEL
                        && (newLine
                                || gap == Gap.BREAK
                                || last == Token.END
                                || last == Token.SEMICOLON
                                || last == Token.COMMA)
                        && numbering.passLabel())
                || (c == '(' && source.peek(1) == '%' && source.take(MAXIMA_PROMPT, SHORT) != null)
                || (Names.isPart(c) && !Source.isDigit(c) && !afterName && passNamedLabel(last))) {
            return Token.LABEL;
        }
        return several && !begun ? opening(c) : null;
    }

    /** Returns whether a list starts this far ahead. */
    boolean listStartsAt(int ahead) {
        int start = source.span(ahead, Character::isWhitespace);
        return several
                && !begun
                && (LIST_START
                                .matcher(source.ahead(start + SHORT).substring(start))
                                .lookingAt()
                        || isTupleAt(start));
    }

    private boolean mayStart(Token last) {
        return last.precedesPolynomial() || gap == Gap.BREAK || (newLine && last.endsOperand());
    }

    private boolean passOne(Token last, long blanks) {
        int c = source.peek();
        boolean free = newLine || last == Token.END;
        switch (c) {
            case '+', '*', '^', Source.END -> {
                return c == '+' && blanks > 0 && !newLine && betweenOperands(last, blanks);
            }
            case '%', '-', '/', '=' -> {
                return prose.passComment(last, free, blanks > 0, header.kind().hasDashComments())
                        || (c == '-' && blanks > 0 && !newLine && betweenOperands(last, blanks));
            }
            case '\\', '$', '&' -> {
                Gap passed = markup.pass(last);
                if (passed != null) {
                    gap = passed == Gap.BREAK ? passed : gap;
                    return true;
                }
            }
            case '.' -> {
                // A sentence may end in a polynomial.
                if (last.endsOperand()
                        && blanks == 0
                        && source.line(SHORT).matches("\\.(?:\\s+\\([0-9.]+\\))?\\s*(?:\\\\(?:\\\\|end|]).*)?")) {
                    source.advance();
                    return true;
                }
            }
            case ')' -> {
                boolean owed = owesParenthesis && last == Token.CLOSE_LIST;
                owesParenthesis &= !owed;
                source.advance(owed ? 1 : 0);
                return owed;
            }
            default -> {}
        }
        if (blanks == 0 && c != '&' && c != 0x2227 && !last.precedesPolynomial()) {
            return false;
        }
        boolean ends = (last.endsOperand() || last == Token.COMMA || last == Token.SEMICOLON)
                && (passAnd(c) || (c == '(' && !newLine && numbering.passTrailing(blanks)));
        if (!ends && Character.isLetter(c) && last != Token.LABEL && last != Token.OPEN_LIST && mayStart(last)) {
            ends = (last != Token.COMMA && statements.pass()) || (free && prose.passTitle());
        }
        gap = ends ? Gap.BREAK : gap;
        return ends || (!newLine && gap == Gap.NONE && (Names.isPart(c) || c == '(') && betweenOperands(last, blanks));
    }

    private boolean passAnd(int c) {
        return (c == '&' || c == 0x2227 || (c == 'a' && source.peek(1) == 'n' && !isVariable.test("and")))
                && source.take(AND, SHORT) != null;
    }

    /** Looks at the blanks after an operand and before another, or before a sign. It passes nothing. */
    private boolean betweenOperands(Token last, long blanks) {
        if (!last.endsOperand() || (blanks == 1 && source.behind(1).equals(" "))) {
            return false;
        }
        boolean sign = source.peek() == '-' || source.peek() == '+';
        String passed = source.behind((int) Math.min(blanks, SHORT));
        if ((sign && Character.isWhitespace(source.peek(1))) || !passed.isBlank()) {
            return false;
        }
        if (passed.indexOf('\t') >= 0
                && several
                && (!sign || SIGNED_COLUMN.matcher(source.line(COLUMN)).lookingAt())) {
            gap = Gap.TAB;
            if (sign) {
                note(
                        Reading.Note.COLUMNS,
                        source.place(),
                        "the tab before this sign was read as starting another polynomial");
            }
        } else if (passed.indexOf('\t') >= 0 || blanks >= WIDE) {
            note(
                    Reading.Note.COLUMNS,
                    source.place(),
                    "the two sides of a wide gap were read as one polynomial; if they are two, put a comma between them");
        }
        return false;
    }

    /** Reads Maxima's {@code name:}. In Maple a colon ends a statement, and then it ends the next one too. */
    private boolean passNamedLabel(Token last) {
        int end = source.span(0, c -> Names.isPart(c) || "[] \t".indexOf(c) >= 0);
        if (source.peek(end) != ':'
                || end > Names.MAX_LENGTH
                || (last == Token.SEMICOLON
                        && source.behind(SHORT).stripTrailing().endsWith(":"))) {
            return false;
        }
        Matcher named = NAMED.matcher(source.ahead(end + 2));
        int start = source.span(end + 1, Character::isWhitespace);
        int stop = source.span(start, c -> ":;$,\n".indexOf(c) < 0);
        if (!named.lookingAt() || stop == start || (source.peek(stop) == ':' && source.peek(stop + 1) != '=')) {
            return false;
        }
        if (isVariable.test(named.group(1)) && source.peek(stop) != '$' && source.peek(stop) != ';') {
            note(
                    Reading.Note.LABEL,
                    source.place(),
                    named.group(1) + " is a variable, so it was read as a polynomial and not as a label");
            return false;
        }
        label = named.group(1);
        source.advance(named.end());
        return true;
    }

    private @Nullable Token opening(int c) {
        if (c == 'i' && source.take(MAGMA_IDEAL, SHORT) != null) {
            inAngles = true;
            return Token.OPEN_LIST;
        }
        inAngles = c == '<' || c == 0x27e8;
        if (inAngles || isTupleAt(0)) {
            source.advance();
            return inAngles ? Token.OPEN_LIST : Token.IDEAL;
        }
        Matcher word = Names.isPart(c) && !isVariable.test("ideal") && !isVariable.test("Ideal")
                ? source.take(LIST_WORD, SHORT)
                : null;
        if (word == null) {
            return null;
        }
        owesParenthesis = word.group(1) != null;
        boolean bracket = source.peek() == '[' || source.peek() == '{';
        source.advance(bracket ? 1 : 0);
        return bracket ? Token.OPEN_LIST : Token.IDEAL;
    }

    /** Returns whether parentheses open this far ahead, and hold a comma of their own. */
    private boolean isTupleAt(int ahead) {
        if (source.peek(ahead) != '(' || source.peek(ahead + 1) == '*') {
            return false;
        }
        int[] depth = {1};
        int end = source.span(ahead + 1, c -> {
            depth[0] += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            return depth[0] > 1 || (depth[0] == 1 && c != ',');
        });
        return source.peek(end) == ',' && depth[0] == 1;
    }
}
