package org.polyheap.internal.text;

import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.Dialect;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.work.Work;

/** Reads a whole text: one polynomial, or a list with any header, with their labels and separators. */
public final class TextReader {
    private final Lexer lexer;
    private final Parser parser;
    private final Algebra algebra;
    private final Variables variables;

    public TextReader(Algebra algebra, Variables variables, Reader text, Dialect dialect) {
        Work work = algebra.work();
        this.algebra = algebra;
        this.variables = variables;
        this.lexer = new Lexer(
                new Source(text, work),
                work,
                dialect,
                dialect == Dialect.SINGULAR && variables.areLetters(),
                name -> variables.find(name) >= 0);
        this.parser = new Parser(lexer, dialect, algebra, variables);
    }

    public Terms readOne() {
        if (lexer.next() == Token.END || lexer.token == Token.OPEN_LIST) {
            throw lexer.error(
                    lexer.token == Token.END ? "the input is empty" : "a list where one polynomial was expected");
        }
        Terms result = labelled(false);
        if (lexer.token == Token.COMMA) {
            throw lexer.error(
                    isDecimalComma()
                            ? "a comma inside a number; the decimal mark is a point"
                            : "a comma: a list where one polynomial was expected");
        }
        boolean ended = lexer.token == Token.SEMICOLON;
        while (lexer.token == Token.SEMICOLON) {
            lexer.next();
        }
        if (lexer.token != Token.END) {
            throw ended || lexer.newLine
                    ? lexer.error("two polynomials where one was expected; the second starts here")
                    : unexpected();
        }
        return result;
    }

    public List<Terms> readAll() {
        Source.Place start = lexer.source.place();
        Header header = Header.read(lexer);
        BigInteger characteristic = header.characteristic();
        if (characteristic != null
                && !characteristic.equals(algebra.space().domain().characteristic())) {
            throw lexer.source.error(
                    start,
                    "this msolve input has characteristic " + Numbers.show(characteristic) + ", and the ring does not");
        }
        if (lexer.next() == Token.END) {
            throw lexer.error(
                    characteristic == null
                            ? "the input is empty"
                            : "these two lines read as an msolve header, and no polynomial follows");
        }
        if (header.count() > 0) {
            return readCounted(header.count());
        }
        skipLabel();
        boolean bracketed = lexer.token == Token.OPEN_LIST;
        Source.Place open = lexer.place();
        if (bracketed) {
            lexer.next();
        }
        List<Terms> list = new ArrayList<>();
        while (lexer.token != Token.END && lexer.token != Token.CLOSE_LIST) {
            parser.inList = true;
            list.add(labelled(bracketed || characteristic != null || !list.isEmpty()));
            separator(bracketed || characteristic != null);
        }
        if (bracketed != (lexer.token == Token.CLOSE_LIST)) {
            throw bracketed ? lexer.source.error(open, "unclosed bracket") : lexer.error("this bracket closes nothing");
        }
        while (lexer.token != Token.END && lexer.next() != Token.END) {
            if (lexer.token != Token.SEMICOLON) {
                throw lexer.error("there is more text after the list");
            }
        }
        return list;
    }

    private List<Terms> readCounted(int count) {
        for (String unit : List.of("i", "I")) {
            if (variables.find(unit) >= 0) {
                throw lexer.error(
                        "in a PHCpack input " + unit + " is the imaginary unit, and complex coefficients are not read");
            }
        }
        List<Terms> list = new ArrayList<>();
        while (true) {
            if (lexer.token == Token.END) {
                throw lexer.error("this PHCpack input announces " + count + " polynomials and has " + list.size());
            }
            list.add(parser.read(true));
            if (lexer.token != Token.SEMICOLON) {
                throw lexer.error("a semicolon must end each polynomial of a PHCpack input");
            }
            if (list.size() == count) {
                return list;
            }
            lexer.next();
        }
    }

    private Terms labelled(boolean delimited) {
        boolean hasLabel = skipLabel();
        return parser.read(delimited || hasLabel);
    }

    private boolean skipLabel() {
        if (lexer.token != Token.LABEL) {
            return false;
        }
        if (variables.find(lexer.name) >= 0) {
            throw lexer.error(lexer.name
                    + " is a variable, so this is an equation and not a polynomial; move all terms to one side");
        }
        lexer.next();
        return true;
    }

    private void separator(boolean surelyAList) {
        if (lexer.token == Token.COMMA && !surelyAList && isDecimalComma()) {
            throw lexer.error(
                    "this comma could be a decimal mark or a separator; the decimal mark is a point, and a separator needs a blank after it here");
        }
        if (lexer.token == Token.COMMA || lexer.token == Token.SEMICOLON) {
            lexer.next();
        } else if (lexer.token != Token.END
                && lexer.token != Token.CLOSE_LIST
                && !(lexer.token == Token.LABEL && lexer.newLine)) {
            throw lexer.newLine
                    ? lexer.error("a comma or a semicolon must separate the polynomials of a list")
                    : unexpected();
        }
    }

    private boolean isDecimalComma() {
        return parser.afterInteger && !lexer.spaced && Source.isDigit(lexer.source.peek());
    }

    private PolynomialFormatException unexpected() {
        return lexer.error(
                lexer.token == Token.LABEL
                        ? "an equation is not a polynomial; move all terms to one side"
                        : "this cannot continue a polynomial");
    }
}
