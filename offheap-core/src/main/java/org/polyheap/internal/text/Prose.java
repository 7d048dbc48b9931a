package org.polyheap.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The part of a {@link Layout} that knows words from variables: comments whose mark is also an operator, and titles. */
final class Prose {
    private static final Set<String> COMMON_WORDS = Names.words(
            "the of for with from this that these is are was were be by we our let given following where over into each some all"
                    + " system systems equation equations example examples problem exercise polynomial polynomials input output"
                    + " generators variables unknowns benchmark test chapter section constraints solve find");

    private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}_0-9]*");
    private static final Pattern OPERATOR = Pattern.compile("[-+*/^=]");
    private static final Pattern TWO_WORDS = Pattern.compile("\\p{L}{2}[,.:]? +\\p{L}{2}");
    private static final Pattern COMMENT = Pattern.compile("\\s(?:--|//|%|# ).*");
    private static final Pattern RULE = Pattern.compile("-{3,}\\s*|={3,}\\s*");

    /** What no title has: a sign of arithmetic other than a hyphen, or the end of a statement. */
    private static final Pattern NO_TITLE =
            Pattern.compile("[+*^=;$\\\\]|[-/,(]\\s*$|: *[-(0-9]|: *\\p{L}[0-9]*\\s*(?:[-/,]|$)");

    private static final Pattern HEADING =
            Pattern.compile("\\p{Lu}\\p{Ll}{3,}(?:[- ]+[0-9]+(?:\\.[0-9]+)*[.:]?|[ -]+\\p{L}{3,}.*)\\s*");

    /** Maxima's constants and the results of earlier lines, which start with a percent sign. */
    private static final Pattern PERCENT_NAME = Pattern.compile("%(?:[0-9]|(?:i|e|pi|phi|gamma|[iorkc][0-9]+)\\b| *=)");

    private static final int LONGEST_LINE = 400;

    private final Layout layout;
    private final Source source;

    /** Whether anyone hears notes. If not, text is dropped only where it is sure to be words. */
    private final boolean heard;

    Prose(Layout layout, boolean heard) {
        this.layout = layout;
        this.source = layout.source;
        this.heard = heard;
    }

    /** Returns whether a name is more likely a word of a sentence than a variable. */
    static boolean isWordLike(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return COMMON_WORDS.contains(lower)
                || (name.length() > 3 && name.chars().allMatch(Character::isLetter) && !Greek.NAMES.contains(lower));
    }

    /**
     * Passes a comment that starts with %, -- or //, or a ruled line.
     *
     * @param free whether this is the start of a line
     * @param dashes whether two dashes always start a comment
     */
    boolean passComment(Token last, boolean free, boolean spaced, boolean dashes) {
        int mark = source.peek();
        if (mark != '%' && source.peek(1) != mark) {
            return false;
        }
        String line = line();
        String text = line.substring(mark == '%' ? 1 : 2);
        boolean comment = switch (mark) {
            case '%' ->
                !PERCENT_NAME.matcher(line).lookingAt()
                        && (free
                                || last.precedesPolynomial()
                                || (spaced
                                        && (text.strip().matches("[0-9(].*")
                                                ? hasCommonWord(words(text))
                                                : hasOtherWord(text))));
            case '=' -> free && RULE.matcher(line).matches();
            default ->
                (mark == '-' && (dashes || (free && RULE.matcher(line).matches())))
                        || ((spaced || free || last.precedesPolynomial())
                                && isRemark(line.substring(0, 2), text, free || last.precedesPolynomial()));
        };
        if (comment) {
            Blanks.skipLine(source);
        }
        return comment;
    }

    /** Passes a line of words. */
    boolean passTitle() {
        if (source.peek(source.span(0, c -> "+*^=\n".indexOf(c) < 0)) != '\n' && !layout.hasBegun()) {
            return false;
        }
        String line = COMMENT.matcher(line()).replaceFirst("");
        List<String> words = words(line);
        if (NO_TITLE.matcher(line).find()
                || words.stream().noneMatch(word -> isWordLike(word) && !layout.isVariable.test(word))) {
            return false;
        }
        int below = source.span(line().length(), Character::isWhitespace);
        int next = source.peek(below);
        if (("+*/^,;=)]".indexOf(next) >= 0 && source.peek(below + 1) != next)
                || (next == Source.END && !layout.hasBegun())) {
            return false;
        }
        boolean sure = hasCommonWord(words) && line.strip().matches(".*[ :].*");
        boolean likely = HEADING.matcher(line).matches()
                || (line.strip().matches("\\p{Lu}\\p{Ll}+")
                        && source.ahead(below + 4).substring(below).matches("\\(?1[.)] .?"))
                || (!layout.hasBegun()
                        && !OPERATOR.matcher(line).find()
                        && TWO_WORDS.matcher(line).find()
                        && words.stream().noneMatch(layout.isVariable));
        if (!sure && !(likely && heard)) {
            return false;
        }
        layout.note(
                Reading.Note.TITLE,
                source.place(),
                "'" + Names.printable(line.strip())
                        + "' was read as a title and dropped; a line that starts with # gets no note");
        Blanks.skipLine(source);
        return true;
    }

    /** Decides on what follows -- or //, which are also two minus signs and a fraction bar. */
    private boolean isRemark(String mark, String text, boolean betweenPolynomials) {
        List<String> words = words(text);
        // One word with no blank before it is a variable after two minus signs, unless it heads the next polynomial.
        boolean heading = text.matches("\\p{L}{4,}\\s*")
                && (mark.equals("//") || (betweenPolynomials && polynomialFollows(mark.length() + text.length())));
        if (words.isEmpty() || !(heading || text.matches("-*\\s.*|\\p{L}{3,} \\p{L}.*"))) {
            return false;
        }
        boolean arithmetic = OPERATOR.matcher(text).find();
        boolean wordy = words.stream().anyMatch(word -> isWordLike(word) && !layout.isVariable.test(word));
        if (wordy && (hasCommonWord(words) || TWO_WORDS.matcher(text).find() || (betweenPolynomials && !arithmetic))) {
            return true;
        }
        boolean comment = (wordy || (betweenPolynomials && hasOtherWord(text))) && !arithmetic && heard;
        if (comment || !words.stream().allMatch(word -> word.length() == 1) || mark.equals("--")) {
            layout.note(
                    Reading.Note.COMMENT,
                    source.place(),
                    comment
                            ? "what follows " + mark
                                    + " was read as a comment; a comment that starts with # gets no note"
                            : mark + " was read as " + (mark.equals("--") ? "two minus signs" : "a division")
                                    + "; start a comment with #");
        }
        return comment;
    }

    private boolean polynomialFollows(int offset) {
        return source.peek(source.span(offset, Character::isWhitespace)) != Source.END;
    }

    /** After a percent sign, a variable would be a remainder. */
    private boolean hasOtherWord(String text) {
        return words(text).stream().anyMatch(word -> word.length() > 1 && !layout.isVariable.test(word));
    }

    private boolean hasCommonWord(List<String> words) {
        return words.stream()
                .anyMatch(
                        word -> COMMON_WORDS.contains(word.toLowerCase(Locale.ROOT)) && !layout.isVariable.test(word));
    }

    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    /** Returns the rest of the line, or the start of a long one. */
    private String line() {
        return source.line(LONGEST_LINE);
    }
}
