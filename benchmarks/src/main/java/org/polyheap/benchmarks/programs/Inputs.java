package org.polyheap.benchmarks.programs;

import java.util.List;

/** Random input, which the C twins draw in the same way. */
final class Inputs {
    private long state = 1;

    /** Returns the names x1 to xn. */
    static String[] numbered(int count) {
        String[] names = new String[count];
        for (int i = 0; i < count; i++) {
            names[i] = "x" + (i + 1);
        }
        return names;
    }

    /** Returns a number from 0 up to a bound, by Knuth's linear congruence. */
    int below(int bound) {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return (int) ((state >>> 33) % bound);
    }

    /** Returns the text of a sum of terms, each a digit times up to this many variables. */
    String polynomial(List<String> variables, int terms, int degree) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < terms; i++) {
            text.append(below(2) == 0 ? '+' : '-').append(1 + below(9));
            for (int left = i == 0 ? degree : below(degree + 1); left > 0; left--) {
                text.append('*').append(variables.get(below(variables.size())));
            }
        }
        return text.toString();
    }
}
