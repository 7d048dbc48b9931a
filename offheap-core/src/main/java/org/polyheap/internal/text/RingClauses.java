package org.polyheap.internal.text;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;

/** The words in which Singular and Sage name a ring. */
final class RingClauses {
    private static final Pattern SINGULAR_START = Pattern.compile("ring\\s+\\w+\\s*=");
    private static final Pattern SINGULAR = Pattern.compile(
            "\\(?([0-9]{1,100}|QQ)\\)?,(?:\\((.*)\\)|([^,]*)),\\(?(lp|dp|Dp)(?:\\([0-9]+\\))?(?:,[cC])?\\)?");
    private static final Pattern RANGE = Pattern.compile("(\\w+)\\(([0-9]{1,5})\\.\\.([0-9]{1,5})\\)");
    private static final Pattern SAGE = Pattern.compile(
            "of (?:Multi|Uni)variate Polynomial Ring in (.*?) over (?:(Rational Field)|(Integer Ring)|(?:Finite Field of size|Ring of integers modulo) ([0-9]{1,1000}))(?: \\(using \\w+\\))?");

    private RingClauses() {}

    /** Reads a declaration such as {@code ring r = 7, (x, y), dp;} or returns null if none starts here. */
    static @Nullable Header singular(Source source) {
        Source.Place start = source.place();
        if (source.take(SINGULAR_START, Names.MAX_LENGTH) == null) {
            return null;
        }
        int end = source.span(0, c -> c != ';');
        Matcher ring = SINGULAR.matcher(source.ahead(end).replaceAll("\\s", ""));
        if (source.peek(end) != ';' || !ring.matches()) {
            throw source.error(
                    start,
                    "of Singular's rings, only those with a characteristic, variables and the order lp, dp or Dp are read");
        }
        BigInteger characteristic = ring.group(1).equals("QQ") ? BigInteger.ZERO : new BigInteger(ring.group(1));
        if (!Header.isOfAField(source, characteristic)) {
            throw source.error(start, "in Singular a characteristic must be 0 or a prime");
        }
        List<String> names = new ArrayList<>();
        for (String name : Names.split(ring.group(ring.group(2) != null ? 2 : 3))) {
            Matcher range = RANGE.matcher(name);
            if (range.matches()) {
                int first = Integer.parseInt(range.group(2));
                int last = Integer.parseInt(range.group(3));
                for (int i = 0; i <= Math.abs(last - first); i++) {
                    names.add(range.group(1) + "(" + (first + i * Integer.signum(last - first)) + ")");
                }
            } else {
                names.add(name);
            }
            NameScan.requireCount(names.size());
        }
        source.advance(end + 1);
        return Header.declaring(
                Header.Kind.SINGULAR,
                source,
                start,
                names,
                characteristic,
                switch (ring.group(4)) {
                    case "lp" -> MonomialOrder.LEX;
                    case "Dp" -> MonomialOrder.GRLEX;
                    default -> MonomialOrder.GREVLEX;
                });
    }

    /** Reads the ring that Sage prints after an ideal's closing parenthesis, if there is one. It does not print the order. */
    static Header sage(Source source) {
        Blanks.skip(source, false);
        if (!source.ahead(2).equals("of")) {
            return Header.NONE;
        }
        Source.Place start = source.place();
        String rest = source.ahead(Source.LOOK_AHEAD);
        Matcher ring = SAGE.matcher(rest.strip().replaceAll("\\s+", " "));
        if (!ring.matches()) {
            throw source.error(
                    start, "of Sage's rings, only polynomials over the integers, the rationals or residues are read");
        }
        source.advance(rest.length());
        return Header.declaring(
                ring.group(3) != null ? Header.Kind.SAGE_INTEGERS : Header.Kind.SAGE,
                source,
                start,
                Names.split(ring.group(1)),
                ring.group(4) == null ? BigInteger.ZERO : new BigInteger(ring.group(4)),
                MonomialOrder.LEX);
    }
}
