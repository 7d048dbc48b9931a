package org.polyheap.internal.text;

import java.util.ArrayDeque;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lexer's part that reads LaTeX: braces, fractions and the commands for operators. */
final class Latex {
    private static final Pattern COMMAND =
            Pattern.compile("\\\\(?:[dt]?frac\\s*\\{|(?:cdot|times|over|div|langle|rangle)(?![A-Za-z])|[*{}])");
    private static final Pattern NEXT_ARGUMENT = Pattern.compile("}\\s*\\{");
    private static final Pattern NAME = Pattern.compile(
            "\\\\(?:math(?:it|rm)|operatorname|text)\\{((?:\\w|\\\\_)+)}|\\{\\\\(?:it|rm) +(\\w+)}|\\\\([A-Za-z]+)");
    private static final Pattern SUBSCRIPT = Pattern.compile("\\{ *(\\w+|[0-9]+(?: *, *[0-9]+)+) *}");
    private static final int SHORT = 80;

    /** What a brace has opened. */
    private enum Brace {
        GROUP,
        NUMERATOR
    }

    private final Source source;
    private final ArrayDeque<Brace> open = new ArrayDeque<>();

    Latex(Source source) {
        this.source = source;
    }

    /**
     * Reads a command or a brace, or returns null if it is a name or a list's bracket. A fraction reads as a call with two
     * arguments.
     *
     * @param mayOpenList whether a brace could start a list here
     */
    @Nullable
    Token token(int c, boolean mayOpenList) {
        if (c == '}') {
            return open.isEmpty() ? null : close();
        }
        if (c == '{') {
            boolean fraction = holdsOver();
            if ((mayOpenList && !fraction) || startsName(source)) {
                return null;
            }
            source.advance();
            return push(Brace.GROUP, fraction ? Token.CALL : Token.OPEN);
        }
        Matcher command = source.take(COMMAND, SHORT);
        return command == null
                ? null
                : switch (command.group().substring(1)) {
                    case "cdot", "times", "*" -> Token.TIMES;
                    case "div" -> Token.DIVIDE;
                    case "over" -> Token.COMMA;
                    case "{", "langle" -> Token.OPEN_LIST;
                    case "}", "rangle" -> Token.CLOSE_LIST;
                    default -> push(Brace.NUMERATOR, Token.CALL);
                };
    }

    static boolean startsName(Source source) {
        return source.peek() == '\\'
                ? Character.isLetter(source.peek(1))
                : source.ahead(5).matches("\\{\\\\(?:it|rm) ");
    }

    /** Reads a Greek letter or a name in a font. */
    static String name(Source source) {
        Source.Place place = source.place();
        Matcher name = source.take(NAME, Names.MAX_LENGTH);
        String command = name == null ? "" : name.group(3);
        if (name != null && command == null) {
            return name.group(name.group(1) != null ? 1 : 2).replace("\\", "");
        }
        String letter = command.replaceFirst("^var", "");
        if (!Greek.NAMES.contains(letter.toLowerCase(Locale.ROOT))) {
            throw source.error(
                    place,
                    "of LaTeX's commands, only fractions, products, brackets and Greek letters are read, and not \\"
                            + command);
        }
        return letter;
    }

    /** Reads the braces after a name that ends in an underscore, and makes them part of it: x_1, or x[1,2]. */
    static void subscript(Source source, StringBuilder name) {
        Source.Place place = source.place();
        Matcher subscript = source.take(SUBSCRIPT, SHORT);
        if (subscript == null) {
            throw source.error(place, "a subscript must be letters and digits, or a list of integers");
        }
        String index = subscript.group(1).replace(" ", "");
        if (index.indexOf(',') < 0) {
            name.append(index);
        } else {
            name.replace(name.length() - 1, name.length(), "[" + index + "]");
        }
    }

    private Token push(Brace brace, Token token) {
        if (open.size() > Parser.MAX_DEPTH) {
            throw source.error(source.place(), "braces are nested more than " + Parser.MAX_DEPTH + " deep");
        }
        open.push(brace);
        return token;
    }

    private Token close() {
        if (open.pop() == Brace.GROUP) {
            source.advance();
            return Token.CLOSE;
        }
        if (source.take(NEXT_ARGUMENT, SHORT) == null) {
            throw source.error(source.place(), "\\frac needs a denominator in braces");
        }
        return push(Brace.GROUP, Token.COMMA);
    }

    /** Returns whether the brace ahead holds plain TeX's fraction bar. */
    private boolean holdsOver() {
        int depth = 0;
        int end = 0;
        for (; end < Source.LOOK_AHEAD && source.peek(end) != Source.END; end++) {
            int c = source.peek(end);
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (depth == 0
                    || (depth == 1
                            && (c == ',' || (c == '\\' && source.peek(end + 1) == 'o'))
                            && (c != ',' || source.peek(end - 1) != '\\'))) {
                break;
            }
        }
        source.work.tick(end);
        return depth == 1 && source.ahead(end + 5).endsWith("\\over");
    }

    /** The part of a {@link Layout} that passes what only arranges LaTeX on the page. */
    static final class Markup {
        private static final String ENVIRONMENT =
                "\\{(?:cases|dcases|align|aligned|alignat|equation|eqnarray|gather|gathered|array|split|multline)\\*?}";

        private static final Pattern SPACE = Pattern.compile(
                "\\\\(?:[,;:! ]|(?:q?quad|displaystyle|nonumber|notag|[bB]igg?[lr]?)(?![A-Za-z])"
                        + "|left\\s*\\\\\\{(?=\\s*\\\\begin)|(?:left|right)(?:\\.|(?![A-Za-z]))|(?:label|tag)\\{[^}]*})");

        private static final Pattern BOUNDARY = Pattern.compile("\\\\(?:begin" + ENVIRONMENT
                + "(?:\\{[lcr| 0-9]+})?|end" + ENVIRONMENT + "|\\[(?![A-Za-z]+])|[]()]|land|wedge|text\\{ *and *})");

        /** A row that starts with an operator, after the mark that aligns it, continues the one above. */
        private static final Pattern ROW_END =
                Pattern.compile("\\\\\\\\(?:\\[[^]]*])?(\\s*&(?=(?:\\s|\\\\q?quad|\\{})*[-+=]))?");

        /** What parts two columns, where it stands between two operands. */
        private static final Pattern COLUMN = Pattern.compile("(?:&+|\\\\q?quad(?![A-Za-z]))\\s*(?=[\\p{L}\\p{N}])");

        private final Source source;
        private boolean inEnvironment;
        private boolean inDollars;

        /** Whether the environment holds one formula on several rows. */
        private boolean oneFormula;

        /** Whether a row may break a long formula before a plus, which no row of cases does. */
        private boolean aligns;

        Markup(Source source) {
            this.source = source;
        }

        /** Passes one piece of markup and returns the gap that it makes, or returns null. */
        Layout.@Nullable Gap pass(Token last) {
            int c = source.peek();
            if (last.endsOperand() && (c == '\\' || inEnvironment) && source.take(COLUMN, SHORT) != null) {
                return Layout.Gap.BREAK;
            }
            if (c == '\\') {
                if (source.take(SPACE, SHORT) != null) {
                    return Layout.Gap.NONE;
                }
                Matcher row = source.take(ROW_END, SHORT);
                if (row != null) {
                    return row.group(1) == null
                                    && !oneFormula
                                    && !(aligns
                                            && "+=".indexOf(source.peek(source.span(0, Character::isWhitespace))) >= 0)
                            ? Layout.Gap.BREAK
                            : Layout.Gap.NONE;
                }
                Matcher boundary = source.take(BOUNDARY, SHORT);
                if (boundary == null) {
                    return null;
                }
                inEnvironment = true;
                aligns = !boundary.group().contains("cases");
                oneFormula = boundary.group().startsWith("\\begin{multline");
                return Layout.Gap.BREAK;
            }
            inDollars |= c == '$' && last == Token.END && source.peek(1) != '.';
            if (c == '$' ? !inDollars : !inEnvironment) {
                return null;
            }
            source.advance();
            return c == '$' ? Layout.Gap.BREAK : Layout.Gap.NONE;
        }
    }
}
