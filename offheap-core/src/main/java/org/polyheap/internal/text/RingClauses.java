package org.polyheap.internal.text;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;

/** The words in which Singular, Macaulay2, Sage and Magma name a ring. */
final class RingClauses {
    private static final Pattern SINGULAR_START = Pattern.compile("ring\\s+\\w+\\s*=");
    private static final Pattern SINGULAR = Pattern.compile(
            "\\(?([0-9]{1,100}|QQ)\\)?,(?:\\((.*)\\)|([^,]*)),\\(?(lp|dp|Dp)(?:\\([0-9]+\\))?(?:,[cC])?\\)?");
    private static final Pattern RANGE = Pattern.compile("(\\w+)\\(([0-9]{1,5})\\.\\.([0-9]{1,5})\\)");
    private static final Pattern SAGE = Pattern.compile(
            "of (?:Multi|Uni)variate Polynomial Ring in (.*?) over (?:(Rational Field)|(Integer Ring)|(?:Finite Field of size|Ring of integers modulo) ([0-9]{1,1000}))(?: \\(using \\w+\\))?");

    private static final String COEFFICIENTS =
            "(QQ|ZZ|Rationals\\(\\)|RationalField\\(\\)|Integers\\(\\)|\\(?(?:ZZ *\\/ *\\(?|GF *\\(?|FiniteField\\()([0-9]{1,1000})\\){0,2})";
    private static final Pattern MACAULAY2 =
            Pattern.compile("(?:i[0-9]+ *: *)?\\w+ *= *" + COEFFICIENTS + " *\\[([^]]*)] *;?");
    private static final Pattern MACAULAY2_RANGE =
            Pattern.compile("(\\w+_)([0-9]{1,5})\\.\\.\\1([0-9]{1,5})|([A-Za-z])\\.\\.([A-Za-z])");
    private static final Pattern GENERATORS = Pattern.compile("\\w+\\.?<([^>]*)> *:?= *(?:" + COEFFICIENTS
            + "\\[]|PolynomialRing\\( *" + COEFFICIENTS + "([^)]*)\\)) *;?");
    private static final Pattern GENERATORS_OPTIONS =
            Pattern.compile("(?:,[0-9]+)?(?:,(?:order=)?['\"](lex|deglex|glex|degrevlex|grevlex)['\"])?");
    private static final int LONGEST_DECLARATION = 1 << 14;

    private RingClauses() {}

    /** Reads the declaration of a ring, or returns null if none starts here. */
    static @Nullable Header declaration(Source source) {
        int sign = source.span(0, c -> Names.isPart(c) || c == ' ');
        if ("=:.<".indexOf(source.peek(sign)) < 0) {
            return null;
        }
        Source.Place start = source.place();
        Header singular = singular(source);
        if (singular != null) {
            return singular;
        }
        Matcher ring = source.take(MACAULAY2, LONGEST_DECLARATION);
        if (ring != null) {
            return macaulay2(source, start, ring);
        }
        ring = source.take(GENERATORS, LONGEST_DECLARATION);
        return ring == null ? null : generators(source, start, ring);
    }

    /** Reads {@code R = QQ[x, y, MonomialOrder => Lex]}. */
    private static Header macaulay2(Source source, Source.Place start, Matcher ring) {
        MonomialOrder order = MonomialOrder.GREVLEX;
        List<String> names = new ArrayList<>();
        for (String item : Names.split(ring.group(3).replaceAll("\\s", ""))) {
            Matcher range = MACAULAY2_RANGE.matcher(item);
            if (item.matches("MonomialOrder=>(?:Lex|GLex|GRevLex)")) {
                order = order(item.substring(item.indexOf('>') + 1));
            } else if (item.contains("=>")) {
                throw source.error(start, "of Macaulay2's options, only the orders Lex, GLex and GRevLex are read");
            } else if (!range.matches()) {
                names.add(item);
            } else if (range.group(1) != null) {
                IntStream.rangeClosed(Integer.parseInt(range.group(2)), Integer.parseInt(range.group(3)))
                        .forEach(i -> names.add(range.group(1) + i));
            } else {
                IntStream.rangeClosed(item.charAt(0), item.charAt(3)).forEach(c -> names.add(String.valueOf((char) c)));
            }
            NameScan.requireCount(names.size());
        }
        if (source.peek() == '/' && source.peek(1) != '/') {
            throw source.error(start, "a quotient ring is not read; add its relations to the list");
        }
        return over(Header.Kind.MACAULAY2, source, start, ring, 1, names, order);
    }

    /** Reads Sage's {@code R.<x, y> = QQ[]} or Magma's {@code R<x, y> := PolynomialRing(Rationals(), 2)}. */
    private static Header generators(Source source, Source.Place start, Matcher ring) {
        Matcher options = GENERATORS_OPTIONS.matcher(
                ring.group(6) == null ? "" : ring.group(6).replace(" ", ""));
        if (!options.matches()) {
            throw source.error(start, "of a ring's options, only the lexicographic and the two graded orders are read");
        }
        String usual = ring.group().contains(":=") ? "lex" : "grevlex";
        return over(
                Header.Kind.DECLARED,
                source,
                start,
                ring,
                ring.group(2) != null ? 2 : 4,
                Names.split(ring.group(1)),
                order(options.group(1) != null ? options.group(1) : usual));
    }

    /** Returns the header of a ring whose {@link #COEFFICIENTS} are in this group of a match and the next. */
    private static Header over(
            Header.Kind kind,
            Source source,
            Source.Place start,
            Matcher ring,
            int group,
            List<String> names,
            MonomialOrder order) {
        BigInteger characteristic =
                ring.group(group + 1) == null ? BigInteger.ZERO : new BigInteger(ring.group(group + 1));
        if (ring.group(group).contains("F") && !Header.isOfAField(source, characteristic)) {
            throw source.error(start, "of the finite fields, only those of a prime size are read");
        }
        return Header.declaring(kind, source, start, names, characteristic, order)
                .overIntegersIf(ring.group(group).matches("ZZ|Integers.*"));
    }

    private static MonomialOrder order(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "lex" -> MonomialOrder.LEX;
            case "glex", "deglex" -> MonomialOrder.GRLEX;
            default -> MonomialOrder.GREVLEX;
        };
    }

    /** Reads a declaration such as {@code ring r = 7, (x, y), dp;} or returns null if none starts here. */
    private static @Nullable Header singular(Source source) {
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
        int word = source.span(0, Character::isWhitespace);
        if (source.peek(word) != 'o' || source.peek(word + 1) != 'f') {
            return Header.NONE;
        }
        source.advance(word);
        Source.Place start = source.place();
        String rest = source.ahead(Source.LOOK_AHEAD);
        Matcher ring = SAGE.matcher(rest.strip().replaceAll("\\s+", " "));
        if (!ring.matches()) {
            throw source.error(
                    start, "of Sage's rings, only polynomials over the integers, the rationals or residues are read");
        }
        source.advance(rest.length());
        return Header.declaring(
                        Header.Kind.SAGE,
                        source,
                        start,
                        Names.split(ring.group(1)),
                        ring.group(4) == null ? BigInteger.ZERO : new BigInteger(ring.group(4)),
                        MonomialOrder.LEX)
                .overIntegersIf(ring.group(3) != null);
    }
}
