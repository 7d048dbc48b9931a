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
    private static final Set<String> PYTHON_WORDS = Names.words(
            "False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield");
    private static final Set<String> MATHEMATICA_WORDS = Names.words(
            "E I Pi C D N O Infinity Degree Catalan EulerGamma GoldenRatio Indeterminate True False Null \u03c0");
    /** The constants of PARI/GP, and its functions that have the usual names of variables. */
    private static final Set<String> GP_WORDS = Names.words(
            "I Pi Euler Catalan O oo Mod Pol Set Vec Col Mat Str List Map alias eta gamma omega psi sigma theta zeta"
                    + " arg conj content deriv eval factor for gcd if imag lcm length lift matrix my next norm prime prod quit random read real sign sum trace type until variable vector while"
                    + " Ser Qfb break breakpoint default digits error input install plot print print1 printf printp printtex return self shift sqr variables version warning write");

    private static final Pattern GP_NAME = Pattern.compile("[A-Za-z]\\w*");

    private Spelling() {}

    /** Spells the variables that are used in a format other than the plain one; the others come back as they are. */
    static List<String> of(List<String> names, TextFormat format, IntPredicate used) {

        List<String> spelled = new ArrayList<>(names);
        Map<String, String> taken = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (used.test(i)) {
                String name = names.get(i);
                spelled.set(
                        i,
                        format == TextFormat.LATEX
                                ? latex(name)
                                : format == TextFormat.GP ? gp(name) : code(name, format));
                String other = taken.put(spelled.get(i), name);
                if (other != null) {
                    throw new IllegalArgumentException(
                            "the variables " + other + " and " + name + " would look the same in " + title(format));
                }
            }
        }
        return spelled;
    }

    /** Returns a name as Python sees it: with brackets for its indices, and with the compatibility forms of letters folded. */
    static String folded(String name) {
        return Normalizer.normalize(name.replace('(', '[').replace(')', ']'), Normalizer.Form.NFKC);
    }

    private static String gp(String name) {
        if (!GP_NAME.matcher(name).matches()
                || GP_WORDS.contains(name)
                || (Names.isFunction(name) && Character.isLowerCase(name.charAt(0)))) {
            throw misread(name, TextFormat.GP);
        }
        return name;
    }

    private static IllegalArgumentException misread(String name, TextFormat format) {
        return new IllegalArgumentException(
                "the variable " + name + " would mean something else in " + title(format) + "; rename it");
    }

    private static String code(String name, TextFormat format) {
        boolean python = format == TextFormat.PYTHON;
        String spelled = python ? folded(name) : name.replace('(', '[').replace(')', ']');
        if (!python && name.matches("\\p{L}+_(0|[1-9][0-9]*)")) {
            return "Subscript[" + code(name.substring(0, name.indexOf('_')), format) + ", "
                    + name.substring(name.indexOf('_') + 1) + "]";
        }
        String stem = spelled.replaceFirst("\\[.*", "");
        if (!(python ? PYTHON_NAME : MATHEMATICA_NAME).matcher(spelled).matches()
                || (python ? PYTHON_WORDS : MATHEMATICA_WORDS).contains(stem)) {
            throw misread(name, format);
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
        int greek = stem.length() == 1 ? stem.charAt(0) - Greek.ALPHA : Greek.NAMES.indexOf(stem);
        if (greek >= 0 && greek < Greek.NAMES.size() && !Greek.NAMES.get(greek).equals("omicron")) {
            stem = "\\" + Greek.NAMES.get(greek);
        } else if (stem.length() > 1 || stem.equals("_")) {
            stem = "\\mathit{" + stem.replace("_", "\\_").replace("$", "\\$") + "}";
        }
        return index.isEmpty() ? stem : stem + "_{" + index + "}";
    }

    private static String title(TextFormat format) {
        return switch (format) {
            case LATEX -> "LaTeX";
            case GP -> "PARI/GP";
            case MATHEMATICA -> "Mathematica";
            case PYTHON, PLAIN -> "Python";
        };
    }
}
