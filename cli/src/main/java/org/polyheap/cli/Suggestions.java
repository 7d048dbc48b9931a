package org.polyheap.cli;

import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Finds what a mistyped word was meant to be. */
final class Suggestions {
    private static final int MOST = 3;

    private Suggestions() {}

    /** Returns a clause that names the nearest choices, or nothing if none is near. */
    static String clause(String typed, Collection<String> choices) {
        String word = typed.toLowerCase(Locale.ROOT);
        int best = choices.stream()
                .mapToInt(choice -> distance(word, choice))
                .min()
                .orElse(0);
        List<String> near = choices.stream()
                .filter(choice -> distance(word, choice) == best
                        && best <= Math.clamp(bare(word).length() / 3, 1, 3))
                .toList();
        if (near.isEmpty() && bare(word).length() >= 3) {
            near = choices.stream()
                    .filter(choice ->
                            choice.contains(bare(word)) || (bare(choice).length() >= 3 && word.startsWith(choice)))
                    .toList();
        }
        return near.isEmpty() || near.size() > MOST ? "" : "; did you mean " + String.join(" or ", near) + "?";
    }

    private static String bare(String word) {
        return word.replaceFirst("^-+", "");
    }

    /** Counts insertions, deletions, changes and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] steps = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                steps[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                steps[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                                1 + Math.min(steps[i - 1][j], steps[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    steps[i][j] = Math.min(steps[i][j], steps[i - 2][j - 2] + 1);
                }
            }
        }
        return steps[a.length()][b.length()];
    }
}
