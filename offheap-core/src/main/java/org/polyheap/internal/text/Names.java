package org.polyheap.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polyheap.internal.work.Work;

/** Variable names. A valid name reads back as itself and as nothing else. */
public final class Names {

    public static final int MAX_LENGTH = 256;

    private static final String INDEX = "(?:0|[1-9][0-9]*)";
    private static final String SIGNED = "(?:0|-?[1-9][0-9]*)";
    private static final String INDICES = "(?:" + INDEX + "|" + SIGNED + "(?:," + SIGNED + ")+)";

    /** What only unusual names need, so that a program without any does not wait for it. */
    private static final class Unusual {
        /** A stem with any indices in brackets or parentheses, or Magma's unnamed generator. */
        private static final Pattern NAME = Pattern.compile("([\\p{L}_][\\p{L}\\p{M}_0-9\u2080-\u2089]*)(?:\\["
                + INDICES + "]|\\(" + INDICES + "\\))*|\\$\\." + INDEX);

        /** With a number in parentheses these look like indexed variables, and never are. */
        private static final Set<String> FUNCTIONS = Set.of("""
            sin cos tan cot sec csc sinh cosh tanh coth asin acos atan arcsin arccos arctan asinh acosh atanh
            exp log ln log2 log10 sqrt cbrt surd root rootof abs floor ceil ceiling round factorial binomial erf
            min max pow power mod float integer rational poly complex""".split("\\s+", -1));

        private Unusual() {}
    }

    private Names() {}

    /** Returns a name in its composed Unicode form, or throws if it is not valid. */
    public static String require(String name) {
        String composed = compose(name);
        if (!isValid(composed)) {
            throw new IllegalArgumentException(
                    "'" + printable(name)
                            + "' is not a valid variable name: use a letter, then letters, digits or underscores, then any index such as [1] or (1)");
        }
        return composed;
    }

    static String compose(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) >= 0x80) {
                return Normalizer.normalize(name, Normalizer.Form.NFC);
            }
        }
        return name;
    }

    /** Returns whether a name is a letter, then letters, digits and underscores, all in ASCII. */
    static boolean isPlain(String name) {
        boolean plain = !name.isEmpty() && name.charAt(0) != '_' && !Source.isDigit(name.charAt(0));
        for (int i = 0; plain && i < name.length(); i++) {
            plain = isPlainPart(name.charAt(i));
        }
        return plain;
    }

    static boolean isPlainPart(int c) {
        return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || (c >= '0' && c <= '9');
    }

    static boolean isValid(String name) {
        if (name.length() > MAX_LENGTH || isPlain(name)) {
            return name.length() <= MAX_LENGTH;
        }
        Matcher matcher = Unusual.NAME.matcher(name);
        return matcher.matches()
                && (matcher.group(1) == null || matcher.end(1) == name.length() || !isFunction(matcher.group(1)));
    }

    /** Returns whether a character may stand in a name's stem, after the first. */
    static boolean isPart(int c) {
        if (c < 0x80) {
            return isPlainPart(c);
        }
        int type = Character.getType(c);
        return Character.isLetter(c)
                || isSubscript(c)
                || type == Character.SURROGATE
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || type == Character.ENCLOSING_MARK;
    }

    static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    /** Cuts a list of names at the commas that are not inside an index. */
    static List<String> split(String list) {
        List<String> names = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= list.length(); i++) {
            char c = i < list.length() ? list.charAt(i) : ',';
            depth += c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
            if (c == ',' && (depth == 0 || i == list.length())) {
                names.add(compose(list.substring(start, i).strip()));
                start = i + 1;
            }
        }
        return names;
    }

    /** Returns names in natural order, under an operation's limits. */
    static List<String> sorted(Work work, Collection<String> names) {
        return names.stream()
                .sorted((x, y) -> {
                    work.tick(8L + Math.min(x.length(), y.length()));
                    return compare(x, y);
                })
                .toList();
    }

    static boolean isFunction(String stem) {
        return Unusual.FUNCTIONS.contains(stem.toLowerCase(Locale.ROOT));
    }

    /** Returns the start of a text, without the characters that would upset a terminal or a log. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.chars()
                .limit(MAX_LENGTH)
                .forEach(c -> shown.append(
                        Character.isISOControl(c)
                                        || Character.getType(c) == Character.FORMAT
                                        || c == 0x2028
                                        || c == 0x2029
                                ? ' '
                                : (char) c));
        return shown.toString();
    }

    /** Compares runs of digits by value, so that x2 comes before x10. */
    public static int compare(String x, String y) {
        int i = 0;
        int j = 0;
        while (i < x.length() && j < y.length()) {
            int iEnd = endOfDigits(x, i);
            int jEnd = endOfDigits(y, j);
            boolean numbers = iEnd > i && jEnd > j;
            int order = numbers ? compareNumbers(x, i, iEnd, y, j, jEnd) : x.charAt(i) - y.charAt(j);
            if (order != 0) {
                return order;
            }
            i = numbers ? iEnd : i + 1;
            j = numbers ? jEnd : j + 1;
        }
        int order = (x.length() - i) - (y.length() - j);
        return order != 0 ? order : x.compareTo(y);
    }

    private static int compareNumbers(String x, int xFrom, int xEnd, String y, int yFrom, int yEnd) {
        int order = 0;
        for (int place = Math.max(xEnd - xFrom, yEnd - yFrom); place > 0 && order == 0; place--) {
            order = digit(x, xFrom, xEnd - place) - digit(y, yFrom, yEnd - place);
        }
        return order;
    }

    /** Plain and lowered digits both have their value in their last four bits. */
    private static int digit(String text, int from, int index) {
        return index < from ? 0 : text.charAt(index) & 15;
    }

    private static int endOfDigits(String text, int from) {
        int end = from;
        while (end < text.length() && (Source.isDigit(text.charAt(end)) || isSubscript(text.charAt(end)))) {
            end++;
        }
        return end;
    }

    static boolean isSubscript(int c) {
        return c >= 0x2080 && c <= 0x2089;
    }
}
