package org.polyheap.internal.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A ring's variables by name. */
public final class Variables {
    private static final int SHOWN = 10;

    private final List<String> names;
    private final Map<String, Integer> indices = new HashMap<>();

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

    /** Returns the index of the lexer's current name. */
    int indexOf(Lexer lexer) {
        int index = find(lexer.name);
        if (index < 0) {
            throw lexer.error(unknown(lexer.name));
        }

        return index;
    }

    private String unknown(String name) {
        String start = "unknown variable " + Names.printable(name);
        for (String known : names) {
            if (known.equalsIgnoreCase(name)) {
                return start + "; did you mean " + known + "?";
            }
        }
        if (name.length() > 1 && name.chars().allMatch(c -> Source.isDigit(c) || find(String.valueOf((char) c)) >= 0)) {
            return start + "; if it is a product, write a * between the factors or use the singular dialect";
        }
        return start
                + (names.isEmpty()
                        ? "; the ring has none"
                        : "; the ring has " + String.join(", ", names.subList(0, Math.min(SHOWN, names.size())))
                                + (names.size() > SHOWN ? ", ..." : ""));
    }
}
