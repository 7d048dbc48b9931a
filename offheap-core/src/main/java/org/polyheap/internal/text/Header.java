package org.polyheap.internal.text;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Primality;

/**
 * What a text says of its ring, and how many polynomials it has.
 *
 * @param variables those that it declares, or none
 * @param characteristic the one that it declares
 * @param count the number of polynomials in a PHCpack file, after which all is free text, or -1
 * @param integers whether a characteristic of 0 means Z, and not Q
 */
public record Header(
        Kind kind,
        List<String> variables,
        @Nullable BigInteger characteristic,
        MonomialOrder order,
        int count,
        boolean integers) {
    static final Header NONE = new Header(Kind.NONE, List.of(), null, MonomialOrder.LEX, -1, false);

    private static final Pattern COUNTS = Pattern.compile("([0-9]{1,9})(?:[ \\t]+[0-9]{1,9})?");
    private static final int LONGEST_NUMBER = 1000;
    private static final Pattern COMMENT = Pattern.compile("#.*");

    /** A letter, or a line that neither ends in an operator nor is followed by one. */
    private static final Pattern NOT_ONE_SUM = Pattern.compile("[\\p{L}&&[^eE]]|[0-9)][ \\t]*+\\n\\s*+[0-9(]");

    /** Whose header it is. */
    public enum Kind {
        NONE,
        MSOLVE,
        PHCPACK,
        SINGULAR,
        SAGE,

        MACAULAY2,
        /** The declaration of a ring in a program for Sage or Magma. */
        DECLARED;

        /** Returns whether statements follow, in which an = assigns. */
        boolean isProgram() {
            return this == SINGULAR || this == MACAULAY2 || this == DECLARED;
        }

        boolean hasDashComments() {
            return this == MACAULAY2;
        }
    }

    Header overIntegersIf(boolean wanted) {
        return new Header(kind, variables, characteristic, order, count, wanted);
    }

    boolean singular() {
        return kind == Kind.SINGULAR;
    }

    /**
     * Reads a header if there is one. Lines that could also be polynomials are a header only if the rest fits.
     *
     * @param list whether several polynomials may follow
     */
    static Header read(Source source, Reading reading, boolean list) {
        Header ring = Character.isLetter(source.peek()) ? RingClauses.declaration(source) : null;
        if (ring != null || reading.lines()) {
            return ring != null ? ring : NONE;
        }
        int firstEnd = source.span(0, c -> Names.isPart(c) || ",[]() \t".indexOf(c) >= 0);
        int second = source.span(firstEnd, Character::isWhitespace);
        if (source.peek(firstEnd) != '\n' || source.peek(second) == Source.END) {
            return NONE;
        }
        String first = source.ahead(firstEnd).strip();
        Matcher counts = COUNTS.matcher(first);
        if (counts.matches()) {
            return phcpack(source, Integer.parseInt(counts.group(1)), firstEnd, second, list);
        }
        int digitsEnd = source.span(second, Source::isDigit);
        int secondEnd = source.span(digitsEnd, c -> c == ' ' || c == '\t');
        if (!(Character.isLetter(first.charAt(0)) || first.charAt(0) == '_')
                || first.endsWith(",")
                || digitsEnd == second
                || digitsEnd - second > LONGEST_NUMBER
                || (source.peek(secondEnd) != '\n' && source.peek(secondEnd) != Source.END)) {
            return NONE;
        }
        return msolve(
                source,
                reading,
                Names.split(first),
                new BigInteger(source.ahead(digitsEnd).substring(second)),
                secondEnd);
    }

    /** Checks that a ring has the characteristic that this declares. */
    void requireCharacteristic(Source source, Source.Place place, Domain domain) {
        if (characteristic != null && !characteristic.equals(domain.characteristic())) {
            throw source.error(
                    place,
                    "this " + (kind == Kind.MSOLVE ? "msolve " : "") + "input has characteristic "
                            + Numbers.show(characteristic) + ", and the ring does not"
                            + (kind == Kind.MSOLVE && variables.size() == 1
                                    ? "; if each line is a polynomial, use " + Reading.LINES
                                    : ""));
        }
    }

    static boolean isOfAField(Source source, BigInteger characteristic) {
        return characteristic.signum() == 0 || Primality.isPrime(source.work, characteristic);
    }

    static Header declaring(
            Kind kind,
            Source source,
            Source.Place place,
            List<String> names,
            BigInteger characteristic,
            MonomialOrder order) {
        if (!names.stream().allMatch(Names::isValid) || new HashSet<>(names).size() < names.size()) {
            throw source.error(
                    place,
                    kind == Kind.MSOLVE
                            ? "the first line of an msolve input must be distinct variable names"
                            : "a ring's variables must be distinct names");
        }
        if (characteristic.equals(BigInteger.ONE)) {
            throw source.error(place, "a ring cannot have characteristic 1");
        }
        return new Header(kind, names, characteristic, order, -1, false);
    }

    private static Header msolve(
            Source source, Reading reading, List<String> names, BigInteger characteristic, int end) {
        if (names.size() == 1) {
            // The lines x, 2 and x + 1 are also what a command writes for a gcd and its cofactors.
            String name = names.getFirst();
            String body = COMMENT.matcher(source.ahead(Source.LOOK_AHEAD).substring(end))
                    .replaceAll("");
            String constants = body.replace(name, "0");
            if (constants.indexOf(',') < 0) {
                if (!body.contains(name)
                        || !Names.isValid(name)
                        || characteristic.equals(BigInteger.ONE)
                        || NOT_ONE_SUM.matcher(constants).find()) {
                    return NONE;
                }
                if (!isOfAField(source, characteristic)) {
                    reading.note(
                            source.place(),
                            "the first two lines were read as polynomials and not as an msolve header, whose characteristic is 0 or a prime");
                    return NONE;
                }
                reading.note(
                        source.place(),
                        "the first two lines were read as an msolve header, with characteristic "
                                + Numbers.show(characteristic) + "; if each line is a polynomial, use "
                                + Reading.LINES);
            }
        }
        Header header = declaring(Kind.MSOLVE, source, source.place(), names, characteristic, MonomialOrder.LEX);
        source.advance(end);
        return header;
    }

    /** PHCpack ends each polynomial with a semicolon. Without one, the number is a polynomial or the first term of one. */
    private static Header phcpack(Source source, int count, int firstEnd, int second, boolean list) {
        int start = source.peek(second);
        boolean signed = start == '+' || start == '-';
        if (",;*/^".indexOf(start) >= 0
                || count == 0
                || (!list && (signed || count > 1))
                || source.peek(source.span(second, c -> c != ';')) == Source.END) {
            return NONE;
        }
        if (signed && source.ahead(firstEnd).strip().equals("1")) {
            throw source.error(
                    source.place(),
                    "this could be PHCpack's count or the first term of a sum; remove it or join the lines");
        }
        source.advance(firstEnd);
        return new Header(Kind.PHCPACK, List.of(), null, MonomialOrder.LEX, count, false);
    }
}
