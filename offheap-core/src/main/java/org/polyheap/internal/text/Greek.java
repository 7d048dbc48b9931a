package org.polyheap.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The Greek letters by name, as LaTeX and Mathematica spell them. */
final class Greek {
    /** In the order of Unicode, from alpha. */
    static final List<String> NAMES = List.of(
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega"
                    .split(" ", -1));

    static final char ALPHA = '\u03b1';

    /** Mathematica's names that do not follow from that list, with the characters that it has for them. */
    private static final Map<String, Character> OTHERS = Map.of(
            "Epsilon",
            '\u03f5',
            "CurlyEpsilon",
            '\u03b5',
            "Phi",
            '\u03d5',
            "CurlyPhi",
            '\u03c6',
            "CurlyTheta",
            '\u03d1',
            "CurlyKappa",
            '\u03f0',
            "CurlyRho",
            '\u03f1',
            "CurlyPi",
            '\u03d6',
            "FinalSigma",
            '\u03c2',
            "ScriptL",
            '\u2113');

    private Greek() {}

    /** Returns the letter that Mathematica writes as a backslash and this name in brackets, or -1. */
    static int named(String name) {
        Character other = OTHERS.get(name);
        if (other != null) {
            return other;
        }
        boolean capital = name.startsWith("Capital");
        int index =
                NAMES.indexOf(name.substring(capital ? "Capital".length() : 0).toLowerCase(Locale.ROOT));
        return index < 0 ? -1 : capital ? Character.toUpperCase(ALPHA + index) : ALPHA + index;
    }
}
