package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;

/** The names in a text that were taken for variables, and that its writer may have meant as something else. */
public final class Doubts {
    private static final Set<String> MATHEMATICA_CONSTANTS = Names.words(
            "I E Pi Infinity ComplexInfinity Indeterminate Undefined Degree Catalan EulerGamma GoldenRatio GoldenAngle Glaisher Khinchin True False Null \u03c0 \u2147 \u2148");

    /** Those of SymPy, Sage and PARI/GP. */
    private static final Set<String> PYTHON_CONSTANTS = Names.words(
            "I E pi Pi oo zoo nan NaN inf Infinity EulerGamma Euler euler_gamma GoldenRatio golden_ratio Catalan catalan TribonacciConstant True False None");

    /** Those that are seldom a variable in any system; the last two are FORM's. */
    private static final Set<String> COMMON_CONSTANTS =
            Names.words("I Pi pi \u03c0 oo nan NaN inf Inf Infinity i_ pi_");

    private static final Pattern FACTOR = Pattern.compile("([A-Za-z])([0-9]*)");
    private static final Pattern FACTORS = Pattern.compile("[A-Za-z][A-Za-z0-9]{1,23}");
    private static final Pattern DIGITS_INSIDE = Pattern.compile("[A-Za-z][0-9]+(?:[A-Za-z][0-9]*)+");
    private static final Pattern CALL = Pattern.compile("(?:[^(\\[]{2,}|O)\\(.*");
    private static final Pattern NUMBERED = Pattern.compile("\\p{L}+_?(?:[0-9\u2080-\u2089]+|[\\[(][0-9]+[\\])])");
    private static final int SHOWN = 8;

    /** After a number with no *, a word of up to this many letters is more likely their product. */
    private static final int SHORT_WORD = 3;

    private final Set<String> names = new HashSet<>();
    private final Set<String> afterNumbers = new HashSet<>();
    private final Set<String> exponents = new HashSet<>();
    private final Set<String> calls = new HashSet<>();
    private final Set<String> constants = new HashSet<>();

    /** Names that occur once: numbered ones that are the left side of an equation, and words that stand beside an operand or alone. */
    private final Set<String> leftSides = new HashSet<>();

    private final Set<String> words = new HashSet<>();

    /** Words that occur once, at the start of a line. They are doubted where all other names are letters. */
    private final Set<String> lineWords = new HashSet<>();

    /** The last token, if it is a new name at the start of a polynomial. */
    private @Nullable String starter;

    /** The letters of the current product in Singular's short form, and whether the text has what that form never has. */
    private final Set<String> letters = new HashSet<>();

    private boolean longForm;

    /** Returns the notes on some texts, whose ring has these variables. */
    public static List<String> notes(List<Doubts> texts, Collection<String> variables, Set<String> declared) {
        Doubts all = new Doubts();
        Map<String, Integer> uses = new HashMap<>();
        texts.forEach(text -> text.names.forEach(name -> uses.merge(name, 1, Integer::sum)));
        for (Doubts text : texts) {
            for (Set<String> once : List.of(text.leftSides, text.words)) {
                once.stream()
                        .filter(name -> uses.getOrDefault(name, 0) < 2)
                        .forEach((once.equals(text.words) ? all.words : all.leftSides)::add);
            }
            if (text.names.size() > text.lineWords.size()
                    && text.names.stream()
                            .allMatch(name -> text.lineWords.contains(name)
                                    || FACTOR.matcher(name).matches())) {
                text.lineWords.stream()
                        .filter(name -> uses.getOrDefault(name, 0) < 2)
                        .forEach(all.words::add);
            }
            all.names.addAll(text.names);
            all.afterNumbers.addAll(text.afterNumbers);
            all.exponents.addAll(text.exponents);
            all.calls.addAll(text.calls);
            all.constants.addAll(text.constants);
        }
        List<String> notes = new ArrayList<>();
        add(
                notes,
                all.products(Set.copyOf(variables)),
                declared,
                "for a product or a power, write * and ^, or use the singular dialect");
        add(notes, all.leftSides, declared, "to name a polynomial, write := after the name");
        add(notes, all.words, declared, "start a title or a comment with #");
        add(notes, all.calls, declared, "functions are not evaluated");
        add(notes, all.constants, declared, "constants such as the imaginary unit are not read");
        add(notes, all.exponents, declared, "for a power of ten, write an e");
        if (texts.stream().anyMatch(text -> text.longForm)) {
            notes.add(
                    "each letter was read as a variable and digits after it as a power, as in Singular's short form, but the text may have longer names");
        }
        return notes;
    }

    /** Looks at a name that is new, and refuses a constant of the dialect. */
    void name(Lexer lexer) {
        String name = lexer.name();
        Dialect dialect = lexer.reading.dialect();
        if ((dialect == Dialect.MATHEMATICA && MATHEMATICA_CONSTANTS.contains(name))
                || (dialect == Dialect.PYTHON && PYTHON_CONSTANTS.contains(name))) {
            throw lexer.error("in this dialect " + name
                    + " is a constant, which is not read; if it is a variable, list the variables");
        }
        starter = lexer.mayStartPolynomial() ? name : null;
        if (lexer.startsLine() && (Prose.isWordLike(name) || name.matches("end|Ex[0-9]+"))) {
            lineWords.add(name);
        }
        if (dialect != Dialect.MATHEMATICA
                && Prose.isWordLike(name)
                && (lexer.previous == Token.OPEN
                        ? lexer.source.peek() == ')'
                        : lexer.spaced && !lexer.newLine && lexer.previous.endsOperand())) {
            words.add(name);
        }
        if (dialect != Dialect.SINGULAR) {
            (COMMON_CONSTANTS.contains(name)
                            ? constants
                            : CALL.matcher(name).matches() || (dialect == Dialect.PYTHON && name.endsWith(")"))
                                    ? calls
                                    : names)
                    .add(name);
        }
    }

    /** Looks at a name that has occurred before. */
    void again(String name) {
        if (!leftSides.isEmpty() || !words.isEmpty() || !lineWords.isEmpty()) {
            lineWords.remove(name);
            leftSides.remove(name);
            words.remove(name);
        }
    }

    /** Looks at any token, before its name is looked at. */
    void token(Lexer lexer) {
        if (starter != null) {
            if (lexer.token == Token.EQUALS && NUMBERED.matcher(starter).matches()) {
                leftSides.add(starter);
            } else if (names.size() == 1
                    && (lexer.newLine || lexer.spaced)
                    && (lexer.token == Token.NAME || lexer.newLine)
                    && lexer.token != Token.END
                    && Prose.isWordLike(starter.replaceFirst("_?[0-9]+$", ""))) {
                words.add(starter);
            }
            starter = null;
        }
        if (lexer.shortForm) {
            shortForm(lexer);
        }
    }

    /** Looks at a name that stands right after a number. */
    void afterNumber(Lexer lexer) {
        if (!lexer.shortForm) {
            (lexer.suffixes.doubtful ? exponents : afterNumbers).add(lexer.name());
        }
    }

    /** Looks at any token of Singular's short form, which has no x1, no x2^3, and no letter twice in a product. */
    private void shortForm(Lexer lexer) {
        switch (lexer.token) {
            case NAME -> longForm |= !letters.add(lexer.name());
            case RAISED -> longForm |= lexer.numeral.isSmall() && lexer.numeral.small() < 2;
            case POWER -> longForm |= lexer.previous == Token.RAISED;
            case TIMES, NUMBER -> {}
            default -> letters.clear();
        }
    }

    /** Returns the names that look like the short form of a product or a power: xy beside x and y, x2 beside x. */
    private Set<String> products(Set<String> variables) {
        Set<String> stems = new HashSet<>();
        for (String name : variables) {
            if (FACTOR.matcher(name).matches()) {
                stems.add(name.substring(0, 1));
            }
        }
        Set<String> products = new HashSet<>();
        Set<String> raised = new HashSet<>(variables);
        for (String name : names) {
            if (FACTORS.matcher(name).matches() && !FACTOR.matcher(name).matches()) {
                List<String> parts = FACTOR.matcher(name)
                        .results()
                        .map(factor -> factor.group(1))
                        .toList();
                boolean greek =
                        Greek.NAMES.contains(name.replaceFirst("[0-9]+$", "").toLowerCase(Locale.ROOT));
                if (stems.containsAll(parts)
                        || DIGITS_INSIDE.matcher(name).matches()
                        || (afterNumbers.contains(name) && parts.size() <= SHORT_WORD && !greek)) {
                    products.add(name);
                    raised.addAll(parts);
                }
            }
        }
        for (String name : names) {
            String stem = name.substring(0, 1);
            if (name.length() > 1
                    && FACTOR.matcher(name).matches()
                    && raised.contains(stem)
                    && !variables.contains(stem + "0")
                    && !variables.contains(stem + "1")) {
                products.add(name);
            }
        }
        return products;
    }

    private static void add(List<String> notes, Set<String> doubted, Set<String> declared, String advice) {
        List<String> odd = doubted.stream()
                .filter(name -> !declared.contains(name))
                .sorted(Names::compare)
                .toList();
        if (!odd.isEmpty()) {
            notes.add(String.join(", ", odd.subList(0, Math.min(SHOWN, odd.size())))
                    + (odd.size() > SHOWN ? " and others" : "")
                    + (odd.size() == 1 ? " was read as a variable; " : " were read as variables; ")
                    + advice);
        }
    }
}
