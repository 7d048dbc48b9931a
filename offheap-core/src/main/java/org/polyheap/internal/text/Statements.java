package org.polyheap.internal.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The part of a {@link Layout} that passes the statements of a program which add no polynomial: settings, a list of the
 * polynomials that have been named, and the questions that the program asks about them.
 */
final class Statements {
    private static final Pattern SETTING = Pattern.compile(
            "LIB\\s*\".*\"|(?:option|load|with|needsPackage|loadPackage)\\s*(?:\\(.*\\)|\".*\")|(?:short\\s*=\\s*[01])"
                    + "|display2d\\s*:\\s*\\w+|o[0-9]+ : (?:Ideal|List|PolynomialRing)\\b.*");

    private static final Set<String> SETTING_WORDS =
            Names.words("LIB option load with needsPackage loadPackage short display2d");
    private static final Set<String> ENDINGS = Names.words("quit exit end");

    /** Words that leave the ideal as it is. */
    private static final Set<String> SAME_IDEAL = Names.words(
            "ideal Ideal def std groebner slimgb sba stdfglm stdhilb modStd interred gb gens groebnerBasis groebner_basis"
                    + " GroebnerBasis Basis poly_grobner poly_reduced_grobner print toString transpose");

    private static final Set<String> QUESTIONS = Names.words(
            "dim vdim mult degree codim size lead hilb kbase solve algsys Solve NSolve radical primdecGTZ minAssGTZ decompose"
                    + " primaryDecomposition triangL triangMH variety dimension eliminate factorize");

    /** The arguments that name an order. */
    private static final Set<String> ORDERS = Names.words("plex tdeg grlex lex grevlex order");

    private static final Pattern NO_ARITHMETIC =
            Pattern.compile("(?:(?:ideal\\s+|def\\s+)?(\\w+)\\s*:?=)?([\\w\\s.,()\\[\\]{}'\"]*)");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_]\\w*");
    private static final int LONGEST = 4096;

    private final Layout layout;
    private final Source source;

    /** For each name, the labels whose polynomials it stands for. */
    private final Map<String, Set<String>> meanings = new HashMap<>();

    private final Set<String> labels = new HashSet<>();

    Statements(Layout layout) {
        this.layout = layout;
        this.source = layout.source;
    }

    /** Records a label, and returns whether it is new. A text with more labels than a statement can list is no program. */
    boolean defined(String name) {
        boolean isNew = !labels.contains(name);
        if (labels.size() < LONGEST && NAME.matcher(name).matches() && labels.add(name)) {
            meanings.put(name, Set.of(name));
        }
        return isNew;
    }

    /** Passes a statement that starts here with a letter, and its semicolon. */
    boolean pass() {
        String first = source.ahead(Math.min(Names.MAX_LENGTH, source.span(0, Names::isPart)));
        if (layout.isVariable.test(first)
                || (labels.isEmpty() && !SETTING_WORDS.contains(first) && !first.matches("o[0-9]+"))) {
            return false;
        }
        int end = end();
        String statement = source.ahead(end).strip();
        boolean passed = end < LONGEST
                && (SETTING.matcher(statement).matches()
                        || ENDINGS.contains(statement.replace("()", ""))
                        || usesOnlyNames(statement));
        if (passed) {
            source.advance(end + (source.peek(end) == ';' || source.peek(end) == '$' ? 1 : 0));
        }
        return passed;
    }

    /** A statement ends at its semicolon, or with a line that leaves no bracket open and does not end in a comma. */
    private int end() {
        int depth = 0;
        int last = ' ';
        int end = 0;
        for (; end < LONGEST && source.peek(end) != Source.END; end++) {
            int c = source.peek(end);
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            boolean comment = c == '#' || ((c == '/' || c == '-') && source.peek(end + 1) == c);
            if (c == ';' || c == '$' || comment || (c == '\n' && depth <= 0 && last != ',' && last != '=')) {
                break;
            }
            last = Character.isWhitespace(c) ? last : c;
        }
        source.work.tick(end);
        return end;
    }

    private boolean usesOnlyNames(String statement) {
        Matcher parts = NO_ARITHMETIC.matcher(
                statement.endsWith(":") ? statement.substring(0, statement.length() - 1) : statement);
        if (!parts.matches() || parts.group(2).matches("(?s).*\\b[0-9].*")) {
            return false;
        }
        List<String> words =
                NAME.matcher(parts.group(2)).results().map(MatchResult::group).toList();
        boolean asks = words.stream().anyMatch(QUESTIONS::contains);
        boolean takesVariables =
                asks || words.stream().anyMatch(word -> SAME_IDEAL.contains(word) && !word.matches("[Ii]deal|print"));
        Set<String> used = new HashSet<>();
        for (String word : words) {
            if (meanings.containsKey(word) && !layout.isVariable.test(word)) {
                used.addAll(meanings.get(word));
            } else if (!SAME_IDEAL.contains(word)
                    && !QUESTIONS.contains(word)
                    && !(takesVariables
                            && !used.isEmpty()
                            && (ORDERS.contains(word) || layout.isVariable.test(word)))) {
                return false;
            }
        }
        String target = parts.group(1);
        if (used.isEmpty() || (asks && target != null)) {
            return false;
        }
        if ((target != null || takesVariables) && !used.containsAll(labels)) {
            throw source.error(
                    source.place(),
                    "this uses only some of the named polynomials, and all of them would be read; remove the others");
        }
        if (target != null) {
            meanings.put(target, used);
        }
        if (asks || words.stream().anyMatch(ORDERS::contains)) {
            layout.note(
                    Reading.Note.STATEMENT,
                    source.place(),
                    "'" + Names.printable(statement) + "' was not run; only the polynomials were read");
        }
        return true;
    }
}
