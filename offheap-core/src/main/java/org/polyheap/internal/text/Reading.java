package org.polyheap.internal.text;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.TextSyntax;

/** The choices of a {@link TextSyntax}. */
public record Reading(
        Dialect dialect,
        boolean equations,
        boolean lines,
        @Nullable Consumer<String> notes) {
    // A message names a choice as the command does, and as the library does.
    static final String EQUATIONS = "--equations (withEquations in the library)";
    public static final String FRACTIONS = "; for fractions use cancel (FractionField in the library)";
    static final String LINES = "--lines (withLines in the library)";

    /** The kinds of note, of which each is given once. */
    enum Note {
        COLUMNS,
        COMMA,
        COMMENT,
        FORTRAN,
        LABEL,
        MINUS,
        NUMBERING,
        PRODUCT,
        ROUNDING,
        STATEMENT,
        TITLE,
        WRAPPED
    }

    /** Returns these choices for the text after a header. */
    Reading after(Header header) {
        return header.singular() ? in(Dialect.SINGULAR) : this;
    }

    Reading in(Dialect other) {
        return new Reading(other, equations, lines, notes);
    }

    void note(Source.Place place, String text) {
        if (notes != null) {
            notes.accept("line " + place.line() + ": " + text);
        }
    }
}
