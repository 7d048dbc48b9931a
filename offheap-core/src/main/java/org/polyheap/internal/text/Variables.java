package org.polyheap.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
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

    // A hash table of the names in ASCII, which is searched without making a string. An index is stored plus one.
    private final char[] @Nullable [] plainNames;
    private final int[] plainIndices;

    /** Checks that the names are valid and distinct. */
    public Variables(List<String> requested) {
        List<String> valid = new ArrayList<>(requested.size());
        for (String name : requested) {
            valid.add(Names.require(name));
        }
        names = Collections.unmodifiableList(valid);
        plainNames = new char[Integer.highestOneBit(4 * names.size() + 1) * 2][];
        plainIndices = new int[plainNames.length];
        for (String name : names) {
            if (indices.put(name, indices.size()) != null) {
                throw new IllegalArgumentException("the variable " + name + " is listed twice");
            }
            if (Names.isPlain(name)) {
                char[] spelled = name.toCharArray();
                int slot = slot(spelled, 0, spelled.length);
                plainNames[slot] = spelled;
                plainIndices[slot] = indices.size();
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

    /** Returns the index of the variable whose {@linkplain Names#isPlain plain} name is a range of characters, or -1. */
    int findPlain(char[] text, int from, int to) {
        return plainIndices[slot(text, from, to)] - 1;
    }

    private int slot(char[] text, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 37 * hash + text[i];
        }
        int slot = hash & (plainNames.length - 1);
        while (plainNames[slot] != null && !spells(plainNames[slot], text, from, to)) {
            slot = (slot + 1) & (plainNames.length - 1);
        }
        return slot;
    }

    private static boolean spells(char[] name, char[] text, int from, int to) {
        boolean same = name.length == to - from;
        for (int i = 0; same && i < name.length; i++) {
            same = name[i] == text[from + i];
        }
        return same;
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
