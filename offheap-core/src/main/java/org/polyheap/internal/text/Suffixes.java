package org.polyheap.internal.text;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.polyheap.Dialect;

/** What may follow the digits of a number: a power of ten in each system's spelling, or Fortran's kind. */
final class Suffixes {
    private static final Pattern KIND = Pattern.compile("_(?:[A-Za-z]\\w*|[0-9]{1,2}(?![0-9]))");

    private static final Pattern RADIX = Pattern.compile("[xXbo]\\p{XDigit}+");

    /** Whether the last number has, or stands before, what could be a power of ten as well as a variable. */
    boolean doubtful;

    private final Lexer lexer;
    private final Source source;
    private final Numeral numeral;
    private final Dialect dialect;
    private final Predicate<String> isVariable;

    Suffixes(Lexer lexer, Dialect dialect, Predicate<String> isVariable) {
        this.lexer = lexer;
        this.source = lexer.source;
        this.numeral = lexer.numeral;
        this.dialect = dialect;
        this.isVariable = isVariable;
    }

    /** Reads what belongs to the numeral, whose digits and point have been read. */
    void read(boolean shortForm) {
        int c = source.peek();
        doubtful = false;
        if (c == '*' && source.peek(1) == '^' && isExponentAt(2)) {
            numeral.readExponent(source, 2);
        } else if (c == ' '
                && !numeral.isPlain()
                && source.peek(1) == 'E'
                && isExponentAt(2)
                && !isVariable.test("E")) {
            // PARI/GP writes 1.5 E-7.
            numeral.readExponent(source, 2);
        } else if (c >= 'A' && dialect != Dialect.MATHEMATICA && isExponentAt(1) && !(shortForm && numeral.isPlain())) {
            letter((char) c, shortForm);
        }
        if (dialect == Dialect.PYTHON
                && numeral.isZero()
                && numeral.isPlain()
                && "xXbo".indexOf(c) >= 0
                && RADIX.matcher(nameAhead()).matches()) {
            throw lexer.error("only decimal numbers are read; for a product, write a *");
        }
        if (source.peek() == '_' && !shortForm) {
            kind();
        }
        if (source.peek() == '.') {
            throw source.error(source.place(), "a number has a second decimal point");
        }
        if (dialect == Dialect.PYTHON
                && (source.peek() | 0x20) == 'j'
                && nameAhead().length() == 1
                && !isVariable.test(nameAhead())) {
            throw lexer.error("in Python this is an imaginary number, and complex coefficients are not read");
        }
    }

    /** The marks of a power of ten are e, Fortran's d and q, Maxima's b and Julia's f. Only the first two are common enough to win. */
    private void letter(char mark, boolean shortForm) {
        boolean fortran = (mark | 0x20) == 'd' && !numeral.isPlain() && !shortForm;
        boolean signed = !Source.isDigit(source.peek(1));
        if ((mark | 0x20) != 'e' && !fortran) {
            doubtful = numeral.isPlain() ? (mark | 0x20) == 'd' && !signed : "bfqQ".indexOf(mark) >= 0;
            return;
        }
        String rival = source.ahead(source.span(1, Source::isDigit));
        numeral.readExponent(source, 1);
        if ((fortran || numeral.hasBareExponent()) && isVariable.test(rival)) {
            throw lexer.error("this could be a power of ten or a product with the variable " + rival + "; write "
                    + (fortran ? "an e for the power, or a *" : "a decimal point or a *"));
        }
        if (mark == 'd' && signed) {
            lexer.note(
                    Reading.Note.FORTRAN,
                    "the d in a number was read as Fortran's power of ten; for a variable d, write a * before it");
        }
    }

    private void kind() {
        if (!isVariable.test(nameAhead()) && (numeral.isPlain() || source.take(KIND, Names.MAX_LENGTH) == null)) {
            throw source.error(
                    source.place(),
                    "this underscore could start a variable, group digits or name Fortran's kind; write a * or remove it");
        }
    }

    private String nameAhead() {
        return source.ahead(source.span(0, Names::isPart));
    }

    private boolean isExponentAt(int ahead) {
        int c = source.peek(ahead);
        return Source.isDigit(c) || ((c == '+' || c == '-') && Source.isDigit(source.peek(ahead + 1)));
    }
}
