package org.polyheap.internal.text;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A ring's variables by name. */
public final class Variables {
    private static final int SHOWN = 10;

    private final List<String> names;
    private final Map<String, Integer> indices = new HashMap<>();

    private volatile @Nullable Map<String, Integer> spellings;

    /** Checks that the names are valid and distinct. */
    public Variables(List<String> requested) {
        names = requested.stream().map(Names::require).toList();
        for (String name : names) {
            if (indices.put(name, indices.size()) != null) {
                throw new IllegalArgumentException("the variable " + name + " is listed twice");
            }
        }
    }

    public List<String> names() {
        return names;
    }

    /** Returns a variable's index, or -1. */
    public int find(String name) {
        return indices.getOrDefault(name, -1);
    }

    /** Returns a variable's index, or throws. */
    public int require(String name) {
        int index = find(Names.compose(name));
        if (index < 0) {
            throw new IllegalArgumentException(unknown(name));
        }
        return index;
    }

    /** Returns whether Singular would print these variables in its short form. */
    boolean areLetters() {
        return names.stream().allMatch(name -> name.length() == 1 || name.charAt(1) == '(');
    }

    /** Returns whether a word is variables of one letter, each with any exponent. */
    boolean isShortForm(String word) {
        return word.chars().allMatch(c -> Source.isDigit(c) || find(String.valueOf((char) c)) >= 0);
    }

    /** Returns the index of the lexer's current name, which may be spelled as it is written for another system. */
    int indexOf(Lexer lexer) {
        String name = lexer.name();
        int index = lexer.names.subscripted ? find(name.replace('[', '_').replace("]", "")) : -1;
        index = index >= 0 ? index : find(name);
        index = index >= 0 ? index : spellings().getOrDefault(Normalizer.normalize(name, Normalizer.Form.NFKC), -1);
        if (index < 0) {
            throw lexer.names.called ? lexer.names.function() : lexer.error(unknown(name));
        }
        return index;
    }

    /** Returns the variables by the form that their spellings share, with -1 for a form that two of them have. */
    private Map<String, Integer> spellings() {
        Map<String, Integer> known = spellings;
        if (known == null) {
            known = new HashMap<>();
            for (int i = 0; i < names.size(); i++) {
                known.merge(Spelling.folded(names.get(i)), i, (_, _) -> -1);
            }
            spellings = known;
        }
        return known;
    }

    private String unknown(String name) {
        String start = "unknown variable " + Names.printable(name);
        for (String known : names) {
            if (known.equalsIgnoreCase(name)) {
                return start + "; did you mean " + known + "?";
            }
        }
        if (name.length() > 1 && isShortForm(name)) {
            return start + "; if it is a product, write a * between the factors or use the singular dialect";
        }
        return start
                + (names.isEmpty()
                        ? "; the ring has none"
                        : "; the ring has " + String.join(", ", names.subList(0, Math.min(SHOWN, names.size())))
                                + (names.size() > SHOWN ? ", ..." : ""));
    }
}
