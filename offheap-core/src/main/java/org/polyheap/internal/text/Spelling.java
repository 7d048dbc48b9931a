package org.polyheap.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polyheap.TextFormat;

/** A ring's variables as another system must see them. It refuses a name that would mean something else there. */
final class Spelling {
    private static final Pattern PARTS = Pattern.compile("([^\\[(]*)(.*)");
    private static final Pattern LATEX_PARTS = Pattern.compile("(.*?[^_0-9])_?([0-9]*)");
    private static final Pattern PYTHON_NAME = Pattern.compile("[\\p{L}_][\\p{L}_0-9]*(?:\\[.*])?");
    private static final Pattern MATHEMATICA_NAME = Pattern.compile("\\p{L}[\\p{L}0-9]*(?:\\[.*])?");
    private static final Set<String> PYTHON_WORDS = words(
            "False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield");
    private static final Set<String> MATHEMATICA_WORDS =
            words("E I Pi C D N O Infinity Degree Catalan EulerGamma GoldenRatio Indeterminate True False Null \u03c0");
    private static final List<String> GREEK = List.of(
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega"
                    .split(" ", -1));

    private Spelling() {}

    /** Spells the variables that are used; the others come back as they are. */
    static List<String> of(List<String> names, TextFormat format, IntPredicate used) {
        if (format == TextFormat.PLAIN) {
            return names;
        }
        List<String> spelled = new ArrayList<>(names);
        Map<String, String> taken = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (used.test(i)) {
                String name = names.get(i);
                spelled.set(i, format == TextFormat.LATEX ? latex(name) : code(name, format));
                String other = taken.put(spelled.get(i), name);
                if (other != null) {
                    throw new IllegalArgumentException(
                            "the variables " + other + " and " + name + " would look the same in " + title(format));
                }
            }
        }
        return spelled;
    }

    private static String code(String name, TextFormat format) {
        boolean python = format == TextFormat.PYTHON;
        String spelled = name.replace('(', '[').replace(')', ']');
        if (python) {
            // Python folds the compatibility forms of a name's letters.
            spelled = Normalizer.normalize(spelled, Normalizer.Form.NFKC);
        } else if (name.matches("\\p{L}+_(0|[1-9][0-9]*)")) {
            return "Subscript[" + code(name.substring(0, name.indexOf('_')), format) + ", "
                    + name.substring(name.indexOf('_') + 1) + "]";
        }
        String stem = spelled.replaceFirst("\\[.*", "");
        if (!(python ? PYTHON_NAME : MATHEMATICA_NAME).matcher(spelled).matches()
                || (python ? PYTHON_WORDS : MATHEMATICA_WORDS).contains(stem)) {
            throw new IllegalArgumentException(
                    "the variable " + name + " would mean something else in " + title(format) + "; rename it");
        }
        return spelled;
    }

    private static String latex(String name) {
        Matcher parts = PARTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC));
        String stem = parts.matches() ? parts.group(1) : name;
        String index = parts.group(2).replaceAll("[\\])][\\[(]", ",").replaceAll("[\\[\\]()]", "");
        Matcher numbered = LATEX_PARTS.matcher(stem);
        if (index.isEmpty() && numbered.matches() && !numbered.group(2).isEmpty()) {
            stem = numbered.group(1);
            index = numbered.group(2);
        }
        int greek = stem.length() == 1 ? stem.charAt(0) - '\u03b1' : GREEK.indexOf(stem);
        if (greek >= 0 && greek < GREEK.size() && !GREEK.get(greek).equals("omicron")) {
            stem = "\\" + GREEK.get(greek);
        } else if (stem.length() > 1 || stem.equals("_")) {
            stem = "\\mathit{" + stem.replace("_", "\\_").replace("$", "\\$") + "}";
        }
        return index.isEmpty() ? stem : stem + "_{" + index + "}";
    }

    private static String title(TextFormat format) {
        return format == TextFormat.LATEX ? "LaTeX" : format == TextFormat.PYTHON ? "Python" : "Mathematica";
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
