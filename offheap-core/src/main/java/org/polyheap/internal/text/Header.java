package org.polyheap.internal.text;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines before the polynomials in a solver's input file.
 *
 * @param variables those that an msolve file declares, or none
 * @param characteristic that of an msolve file
 * @param count the number of polynomials in a PHCpack file, after which all is free text, or -1
 */
public record Header(List<String> variables, @Nullable BigInteger characteristic, int count) {
    public static final Header NONE = new Header(List.of(), null, -1);

    private static final int LOOK_AHEAD = 1 << 20;
    private static final Pattern NAMES = Pattern.compile("[\\p{L}_][\\p{L}0-9_,\\[\\]() \\t]*");
    private static final Pattern SEPARATOR = Pattern.compile(",(?![0-9 ,]*[\\])])");
    private static final Pattern INTEGER = Pattern.compile("[0-9]{1,1000}");
    private static final Pattern COUNTS = Pattern.compile("([0-9]{1,9})(?:[ \\t]+[0-9]{1,9})?");

    /** Reads a header if there is one. Neither kind is a valid start of a plain list. */
    static Header read(Lexer lexer) {
        Source source = lexer.source;
        lexer.skipBlanks();
        int firstEnd = lineEnd(source, 0);
        int second = firstEnd;
        while (second < LOOK_AHEAD && Character.isWhitespace(source.peek(second))) {
            second++;
        }
        if (source.peek(firstEnd) != '\n' || source.peek(second) == Source.END) {
            return NONE;
        }
        String first = source.ahead(firstEnd).strip();
        Matcher counts = COUNTS.matcher(first);
        if (counts.matches()) {
            return phcpack(source, Integer.parseInt(counts.group(1)), firstEnd, second);
        }
        int secondEnd = lineEnd(source, second);
        String characteristic = source.ahead(secondEnd).substring(second).strip();
        if (!NAMES.matcher(first).matches() || !INTEGER.matcher(characteristic).matches()) {
            return NONE;
        }
        List<String> names = SEPARATOR
                .splitAsStream(first)
                .map(name -> Names.compose(name.strip()))
                .toList();
        if (!names.stream().allMatch(Names::isValid) || Set.copyOf(names).size() < names.size()) {
            throw source.error(source.place(), "the first line of an msolve input must be distinct variable names");
        }
        source.advance(secondEnd);
        return new Header(names, new BigInteger(characteristic), -1);
    }

    private static Header phcpack(Source source, int count, int firstEnd, int second) {
        int start = source.peek(second);
        if (",;*/^".indexOf(start) >= 0 || count == 0) {
            return NONE;
        }
        // A sign may also continue a sum that starts with this number. PHCpack ends each polynomial with a semicolon.
        if (start == '+' || start == '-') {
            String ahead = source.ahead(LOOK_AHEAD);
            if (ahead.indexOf(';') < 0 && ahead.length() < LOOK_AHEAD) {
                return NONE;
            }
            if (count == 1 && ahead.substring(0, firstEnd).strip().equals("1")) {
                throw source.error(
                        source.place(),
                        "this could be PHCpack's count or the first term of a sum; remove it or join the lines");
            }
        }
        source.advance(firstEnd);
        return new Header(List.of(), null, count);
    }

    private static int lineEnd(Source source, int from) {
        int end = from;
        while (end < LOOK_AHEAD && source.peek(end) != '\n' && source.peek(end) != Source.END) {
            end++;
        }
        return end;
    }
}
