package org.polyheap.internal.text;

import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Terms;

/** Reads a whole text: one polynomial, or a list, with any header, and their labels and separators. */
public final class TextReader {

    private final Algebra algebra;
    private final Variables variables;
    private final Header header;
    private final Lexer lexer;
    private final Parser parser;
    private final List<Quotient> list = new ArrayList<>();

    // What has separated the polynomials so far.
    private boolean marks;
    private boolean lines;
    private boolean semicolons;

    /** The last separator, if it is a comma between digits with no blank. */
    private Source.@Nullable Place tightComma;

    private TextReader(
            Algebra algebra, Variables variables, Reader text, Reading syntax, boolean several, boolean fractions) {
        Source source = new Source(text, algebra.work());
        Source.Place start = source.place();
        Layout layout = new Layout(source, syntax, name -> variables.find(name) >= 0, several);
        this.algebra = algebra;
        this.variables = variables;
        this.header = layout.readHeader(several);
        header.requireCharacteristic(source, start, algebra.space().domain());
        Reading reading = syntax.after(header);
        this.lexer = new Lexer(layout, reading, reading.dialect() == Dialect.SINGULAR && variables.areLetters());
        this.parser = new Parser(lexer, algebra, variables, header.kind() == Header.Kind.PHCPACK, fractions);
        if (lexer.next() == Token.END) {
            throw lexer.error(
                    header.kind() == Header.Kind.MSOLVE
                            ? "these two lines read as an msolve header, and no polynomial follows"
                            : header.kind().isProgram() ? "no polynomial follows the ring" : "the input is empty");
        }
    }

    public static Terms readOne(Algebra algebra, Variables variables, Reader text, Reading reading) {
        return new TextReader(algebra, variables, text, reading, false, false)
                .one()
                .numerator();
    }

    public static Terms readOne(Algebra algebra, Variables variables, CharSequence text, Reading reading) {
        Terms plain = PlainExpression.read(algebra, variables, text, reading);
        return plain != null ? plain : readOne(algebra, variables, Reader.of(text), reading);
    }

    /** Reads one rational function. */
    public static Quotient readFraction(Algebra algebra, Variables variables, CharSequence text, Reading reading) {
        Terms plain = PlainExpression.read(algebra, variables, text, reading);
        return plain != null
                ? Quotient.of(plain)
                : readFractions(algebra, variables, Reader.of(text), reading, false)
                        .getFirst();
    }

    public static List<Terms> readAll(Algebra algebra, Variables variables, Reader text, Reading reading) {
        return new TextReader(algebra, variables, text, reading, true, false)
                .all().stream().map(Quotient::numerator).toList();
    }

    /** Reads one rational function, or a list. */
    public static List<Quotient> readFractions(
            Algebra algebra, Variables variables, Reader text, Reading reading, boolean several) {
        TextReader reader = new TextReader(algebra, variables, text, reading, several, true);
        return several ? reader.all() : List.of(reader.one());
    }

    private Quotient one() {
        if (lexer.token == Token.OPEN_LIST || lexer.token == Token.IDEAL) {
            throw lexer.error("a list where one polynomial was expected");
        }
        Quotient result = labelled(header.kind() != Header.Kind.NONE);
        if (lexer.token == Token.COMMA) {
            throw lexer.error(
                    isDecimalComma()
                            ? "a comma inside a number; the decimal mark is a point"
                            : "a comma: a list where one polynomial was expected");
        }
        boolean ended = lexer.token == Token.SEMICOLON;
        if (ended && header.kind() == Header.Kind.PHCPACK) {
            return result;
        }
        while (lexer.token == Token.SEMICOLON) {
            lexer.next();
        }
        if (lexer.token != Token.END || header.kind() == Header.Kind.PHCPACK) {
            throw ended || lexer.newLine || lexer.layout.gap != Layout.Gap.NONE
                    ? lexer.error("two polynomials where one was expected; the second starts here")
                    : unexpected();
        }
        return result;
    }

    private List<Quotient> all() {
        if (header.kind() == Header.Kind.PHCPACK && readCounted()) {
            return list;
        }
        Label label = label();
        Token opening = lexer.token;
        Source.Place open = lexer.place();
        Token closing =
                opening == Token.OPEN_LIST ? Token.CLOSE_LIST : opening == Token.IDEAL ? Token.CLOSE : Token.END;
        if (closing != Token.END) {
            lexer.next();
            label = null;
        }
        marks = closing != Token.END || header.characteristic() != null;
        parser.inIdeal = opening == Token.IDEAL;
        while (lexer.token != Token.END && lexer.token != closing) {
            Source.Place start = lexer.place();
            parser.inList = true;
            list.add(label == null ? labelled(marks) : after(label, true));
            label = null;
            doubtComma();
            separator(start, closing);
        }
        if (lexer.token != closing) {
            throw lexer.source.error(open, opening == Token.IDEAL ? "unclosed parenthesis" : "unclosed bracket");
        }
        if (label != null) {
            throw lexer.error("the text ends early: a number or a variable is missing");
        }
        if (opening == Token.IDEAL) {
            Source.Place end = lexer.place();
            RingClauses.sage(lexer.source)
                    .requireCharacteristic(lexer.source, end, algebra.space().domain());
        }
        while (lexer.token != Token.END && lexer.next() != Token.END) {
            if (lexer.token != Token.SEMICOLON) {
                throw lexer.error("there is more text after the list");
            }
        }
        return list;
    }

    /** Reads a PHCpack input. It returns false if that turns out to be a number and a long polynomial at the start of a list of lines. */
    private boolean readCounted() {
        while (true) {
            if (lexer.token == Token.END) {
                throw lexer.error(
                        "this PHCpack input announces " + header.count() + " polynomials and has " + list.size());
            }
            boolean signed = lexer.token == Token.PLUS || lexer.token == Token.MINUS;
            list.add(parser.read(true));
            if (list.size() == 1
                    && (lexer.token == Token.END || (lexer.newLine && lexer.token != Token.SEMICOLON))
                    && !signed
                    && !parser.joinedMinus) {
                list.addFirst(Quotient.of(algebra.constant(BigInteger.valueOf(header.count()))));
                lines = true;
                return false;
            }
            if (lexer.token != Token.SEMICOLON) {
                throw lexer.error(
                        "a semicolon must end each polynomial of a PHCpack input; if each line is a polynomial, use "
                                + Reading.LINES);
            }
            if (list.size() == header.count()) {
                return true;
            }
            lexer.next();
        }
    }

    /** A label that has been passed. */
    private record Label(String name, Source.Place place, boolean couldBeEquation, boolean endsLine) {}

    private Quotient labelled(boolean delimited) {
        Label label = label();
        return after(label, delimited || label != null);
    }

    private Quotient after(@Nullable Label label, boolean delimited) {
        if (lexer.token == Token.PREFIX) {
            lexer.next();
        }
        Quotient result = parser.read(delimited);
        // FORM prints an expression as F = ...; and mostly starts a new line after the sign.
        if (label != null
                && label.couldBeEquation
                && !(lexer.token == Token.SEMICOLON
                        && (label.endsLine || Character.isUpperCase(label.name.charAt(0))))) {
            lexer.layout.note(
                    Reading.Note.LABEL,
                    label.place,
                    "'" + label.name + " =' was read as a label and dropped; to read it as an equation, use "
                            + Reading.EQUATIONS);
        }
        return result;
    }

    private @Nullable Label label() {
        if (lexer.token != Token.LABEL) {
            return null;
        }
        String name = lexer.name();
        boolean couldBeEquation = lexer.names.couldBeEquation;
        if (variables.find(name) >= 0 || (lexer.shortForm && couldBeEquation && variables.isShortForm(name))) {
            throw lexer.error(
                    couldBeEquation
                            ? name
                                    + " is a variable, so this is an equation and not a polynomial; move all terms to one side, or use "
                                    + Reading.EQUATIONS
                            : name + " is assigned to here and is also a variable; assignments are not substituted");
        }
        Source.Place place = lexer.place();
        lexer.next();
        // A prompt or a number may stand before a name.
        return lexer.token == Token.LABEL
                        && (name.isEmpty() || name.matches("[io][0-9]+"))
                        && !lexer.name().isEmpty()
                ? label()
                : new Label(name, place, couldBeEquation, lexer.newLine);
    }

    private void separator(Source.Place start, Token closing) {
        Token token = lexer.token;
        tightComma =
                token == Token.COMMA && closing == Token.END && header.kind() == Header.Kind.NONE && isDecimalComma()
                        ? lexer.place()
                        : null;
        semicolons |= token == Token.SEMICOLON;
        if (tightComma != null
                && (parser.endsInZero()
                        || parser.spacedSigns
                        || (lexer.source.peek() == '0' && Source.isDigit(lexer.source.peek(1))))) {
            noteComma(tightComma);
        }
        if (token == Token.COMMA || token == Token.SEMICOLON) {
            marks = true;
        } else if (token == Token.END
                || token == closing
                || (token == Token.LABEL && lexer.newLine)
                || lexer.layout.gap != Layout.Gap.NONE) {
            return;
        } else if (token == Token.CLOSE_LIST) {
            throw lexer.error("this bracket closes nothing");
        } else if (!lexer.newLine) {
            throw unexpected();
        } else {
            lines = true;
        }
        if (marks && lines && !lexer.reading.lines()) {
            throw lexer.error(
                    "a comma or a semicolon must separate all polynomials of this list, as lines may also be wrapped; or use "
                            + Reading.LINES);
        }
        if (token == Token.COMMA || token == Token.SEMICOLON) {
            lexer.next();
        } else if (!lexer.reading.lines()
                && parser.isIndentedInteger()
                && start.column() > lexer.place().column()) {
            throw lexer.error(Parser.TWO_DIMENSIONAL);
        }
    }

    /**
     * A comma between digits separates. It may have been meant as a decimal mark if it leaves a bare number beside a polynomial,
     * or is all that parts two numbers, or the text has other separators or blanks.
     */
    private void doubtComma() {
        if (tightComma == null) {
            return;
        }
        boolean before = list.get(list.size() - 2).isConstant();
        boolean after = list.getLast().isConstant();
        if (before != after
                || (before && list.size() == 2 && lexer.token == Token.END)
                || parser.spacedSigns
                || semicolons
                || (lexer.token == Token.SEMICOLON
                        && lexer.source.peek(lexer.source.span(0, Character::isWhitespace)) != Source.END)) {
            noteComma(tightComma);
        }
    }

    private void noteComma(Source.Place place) {
        lexer.layout.note(
                Reading.Note.COMMA,
                place,
                "a comma between digits was read as separating two polynomials; the decimal mark is a point");
    }

    private boolean isDecimalComma() {
        return lexer.reading.dialect() != Dialect.SINGULAR
                && parser.afterInteger
                && !lexer.spaced
                && Source.isDigit(lexer.source.peek());
    }

    private PolynomialFormatException unexpected() {
        return lexer.token == Token.LABEL || lexer.token == Token.EQUALS
                ? lexer.equation()
                : lexer.error("this cannot continue a polynomial");
    }
}
